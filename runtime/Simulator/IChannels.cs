namespace Takt.Simulator;

/// <summary>A device's inputs and outputs as numbers, by their positions in its lists of names.</summary>
public interface IChannels
{
    long ReadInput(int input);

    long ReadOutput(int output);

    void DriveInput(int input, long value);
}

namespace Takt.Blocks.Drives;

/// <summary>How the last <see cref="ITouchProbe.Arm"/> stands; never the result of an earlier one.</summary>
public enum ProbeProgress : byte
{
    Idle,

    /// <summary>The drive is made to drop what it has latched before.</summary>
    Clearing,
    Arming,
    Armed,

    /// <summary>The drive has latched, and the position is on its way.</summary>
    Fetching,
    Latched,
    Failed,
}

/// <summary>One of a drive's position latches. Only the bus task may use it.</summary>
public interface ITouchProbe
{
    /// <summary>False where all of the drive's inputs have other work.</summary>
    bool HasInput { get; }

    ProbeProgress Progress { get; }

    /// <summary>Once latched: where, counted as <see cref="DriveFeedback.Position"/> is.</summary>
    long Position { get; }

    /// <summary>Asks for the position of the next such edge.</summary>
    void Arm(bool fallingEdge);

    void Disarm();
}

using Takt.Simulator.Devices;

namespace Takt.Simulator.Drives.Modes;

/// <summary>A mode of operation. It moves the motor; the family says how it shows in the statusword.</summary>
internal abstract class OperationMode(int number)
{
    /// <summary>Its value in 6060.</summary>
    public int Number { get; } = number;

    /// <summary>One cycle in Operation Enabled.</summary>
    public abstract void Run(in DeviceCycle cycle);

    /// <summary>The drive has left this mode, or Operation Enabled.</summary>
    public abstract void Stop();

    public virtual void PowerUp() => Stop();
}

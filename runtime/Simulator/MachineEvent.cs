namespace Takt.Simulator;

public enum MachineEventKind
{
    /// <summary>The cause of the fault <see cref="MachineEvent.Name"/> appears, and lasts until cleared.</summary>
    Fault,
    Clear,

    /// <summary>The cable into the device is pulled, which also cuts off the devices behind it.</summary>
    LinkDown,
    LinkUp,
    PowerCycle,

    /// <summary>The carriage is blocked, or freed, as <see cref="MachineEvent.Value"/> says.</summary>
    Stall,

    /// <summary>The input <see cref="MachineEvent.Name"/> is driven to <see cref="MachineEvent.Value"/>.</summary>
    Input,

    /// <summary>The cable into the device damages one frame in <see cref="MachineEvent.Number"/>; 0 mends it.</summary>
    DamageEvery,
}

/// <summary>Something that happens to a device. Names are case-insensitive.</summary>
public readonly record struct MachineEvent(string Device, MachineEventKind Kind, string? Name = null, bool Value = true)
{
    /// <summary>Counted from <see cref="SimulatedMachine.StartEvents"/>.</summary>
    public TimeSpan At { get; init; }

    /// <summary>A count of frames; or for an input of more than one bit, its value.</summary>
    public long? Number { get; init; }
}

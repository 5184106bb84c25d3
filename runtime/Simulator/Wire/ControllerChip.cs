using Takt.Simulator.Devices;

namespace Takt.Simulator.Wire;

/// <summary>How slave controllers differ, as the traffic of real devices shows. A master must ask each one.</summary>
/// <param name="Type">Register 0x0000.</param>
internal sealed record ControllerChip(byte Type, int Fmmus, int SyncManagers)
{
    private static readonly ControllerChip Et1100 = new(0x11, FmmuUnit.Count, SyncManagerUnit.Count);
    private static readonly ControllerChip Lan9252 = new(0xC0, 3, 4) { EepromReadBytes = 4 };
    private static readonly ControllerChip InFpga = new(0x04, 3, 4) { EepromReadBytes = 4, HasNarrowClock = true };
    private static readonly ControllerChip[] OfDrives = [Et1100, Lan9252, InFpga];

    private static readonly ControllerChip OfTerminal = new(0x12, 3, 4)
    {
        EmulatesStates = true,
        StampsFrames = true,
        EepromCommandNanoseconds = 200_000,
    };

    public int EepromReadBytes { get; private init; } = 8;

    public long EepromCommandNanoseconds { get; private init; } = 10_000;

    /// <summary>Its system time has 32 bits.</summary>
    public bool HasNarrowClock { get; private init; }

    /// <summary>It announces a clock and notes when frames pass its ports, even if it keeps no system time.</summary>
    public bool StampsFrames { get; private init; }

    /// <summary>With no processor, it copies AL control to AL status, and so an acknowledgement to an error.</summary>
    public bool EmulatesStates { get; private init; }

    /// <summary>No source says which chip a model has, so on a mixed bus the places take turns.</summary>
    public static ControllerChip For(SimulatedDevice device, int position, bool isMixed)
    {
        var chip = device.Identity.HasCoe ? OfDrives[position % OfDrives.Length] : OfTerminal;
        var managers = device.Layout.SyncManagers;
        var isLargeEnough = managers.Count <= chip.SyncManagers
            && managers.Count(manager => manager.Use >= SyncManagerUse.Outputs) <= chip.Fmmus;
        return isMixed && isLargeEnough ? chip : Et1100;
    }
}

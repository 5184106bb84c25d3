using Takt.MasterPort;
using Takt.Soem.Frames;

namespace Takt.Soem;

/// <summary>A run of the process image and the device's memory that it stands for.</summary>
internal readonly record struct Fmmu(int Logical, int Length, int Physical, bool IsOutput)
{
    private const long LastBit = 7;

    public long LogicalRegisters => (uint)Logical | ((long)Length << 32) | (LastBit << 56);

    public long PhysicalRegisters => (uint)Physical | ((IsOutput ? 2L : 1L) << 24) | (1L << 32);
}

/// <summary>
/// A device's place in the process image, outputs before inputs, and the registers that put it there.
/// </summary>
internal sealed record ProcessDataMap(
    int Start, int OutputBytes, int InputBytes, (int Index, SyncManager Setting)[] SyncManagers, Fmmu[] Fmmus)
{
    public static ProcessDataMap None { get; } = new(0, 0, 0, [], []);

    public int InputStart => Start + OutputBytes;

    public int End => InputStart + InputBytes;

    /// <exception cref="BusException">The device cannot hold the layout.</exception>
    public static ProcessDataMap For(Station station, ProcessDataLayout layout, int start)
    {
        var (managers, fmmus, logical) = (new List<(int, SyncManager)>(), new List<Fmmu>(), start);
        foreach (var manager in layout.SyncManagers.Where(each => each.Bytes > 0).OrderBy(each => !each.IsOutput))
        {
            var setting = SettingOf(station, manager);

            // A virtual sync manager only names registers for an FMMU, such as a terminal's time stamps.
            if (setting.Start >= Register.DigitalOutputs)
            {
                managers.Add((manager.Index, setting));
            }

            // Terminals may have fewer FMMUs than sync managers, and count on one spanning those that adjoin.
            if (fmmus is [.., var last] && last.IsOutput == manager.IsOutput
                && last.Physical + last.Length == setting.Start)
            {
                fmmus[^1] = last with { Length = last.Length + manager.Bytes };
            }
            else
            {
                fmmus.Add(new(logical, manager.Bytes, setting.Start, manager.IsOutput));
            }

            logical += manager.Bytes;
        }

        return station.FmmuCount > 0 && fmmus.Count > station.FmmuCount
            ? throw Unfit(station, $"needs {fmmus.Count} FMMUs for its process data, and has {station.FmmuCount}")
            : new(start, layout.OutputBytes, layout.InputBytes, [.. managers], [.. fmmus]);
    }

    private static SyncManager SettingOf(Station station, SyncManagerLayout manager)
    {
        const byte BufferedOutputs = 0x64;
        const byte BufferedInputs = 0x20;
        const int MostSyncManagers = 16;
        var stored = station.SyncManagers.ElementAtOrDefault(manager.Index);
        if (stored.Start == 0 && manager.Described is { } described)
        {
            stored = new(described.Start, Length: 0, described.Control);
        }

        var start = manager.Start ?? stored.Start;
        if (start == 0 || manager.Index >= MostSyncManagers || (station.HasMailbox && manager.Index < 2))
        {
            throw Unfit(station, $"has no sync manager {manager.Index} for process data");
        }

        var control = stored.Start != 0 ? stored.Control : manager.IsOutput ? BufferedOutputs : BufferedInputs;
        return new(start, (ushort)manager.Bytes, manager.Control ?? control);
    }

    private static BusException Unfit(Station station, string reason) => new(
        $"Device {station.Position + 1} on the bus ({station.Identity.Name}) {reason}. "
        + "Check that its model or ESI file in takt.yaml is the right one.");
}

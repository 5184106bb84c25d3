using Takt.Simulator.Coe;

namespace Takt.Simulator.Devices;

/// <summary>The values are those of the EEPROM and of object 1C00.</summary>
public enum SyncManagerUse : byte
{
    MailboxOut = 1,
    MailboxIn = 2,
    Outputs = 3,
    Inputs = 4,
}

public readonly record struct SyncManagerLayout(SyncManagerUse Use, ushort Start, ushort Length, byte Control)
{
    private const ushort DigitalOutputs = 0x0F00;

    /// <summary>It only names registers, such as time stamps, for an FMMU, and must be left off.</summary>
    public bool IsVirtual => Start < DigitalOutputs;
}

/// <param name="Entries">Each as index, sub-index and bits, as in a mapping object.</param>
public sealed record PdoLayout(ushort Index, byte SyncManager, IReadOnlyList<uint> Entries);

/// <summary>A device's sync managers, and the PDOs that are assigned to them at power-up.</summary>
public sealed record DeviceLayout(IReadOnlyList<SyncManagerLayout> SyncManagers, IReadOnlyList<PdoLayout> Pdos)
{
    private const uint Xinje = 0x556;
    private const ushort MailboxBytes = 128;

    internal static DeviceLayout Of(SimulatedDevice device, DeviceDesign design)
    {
        if (design.SyncManagers.Count == 0)
        {
            return Of(device);
        }

        var described = design.Rx.Pdos.Concat(design.Tx.Pdos).ToLookup(pdo => pdo.Index, pdo => pdo.SyncManager);
        PdoLayout[] pdos =
            [.. Of(device).Pdos.Select(pdo => pdo with { SyncManager = (byte)described[pdo.Index].First() })];
        var managers = design.SyncManagers.Select((manager, index) =>
            manager.Use >= SyncManagerUse.Outputs ? manager with { Length = BytesOf(pdos, index) } : manager);
        return new([.. managers], pdos);
    }

    /// <summary>The Xinje's addresses are its ESI's. Other CoE devices are given those of the Leadshine's.</summary>
    internal static DeviceLayout Of(SimulatedDevice device)
    {
        if (device is not CoeDevice { Objects: var objects })
        {
            return new([], []);
        }

        var (replies, outputs) = device.Identity.Vendor == Xinje ? (0x1080, 0x1100) : (0x1100, 0x1200);
        PdoLayout[] pdos = [.. Assigned(Standard.RxAssignment, 2), .. Assigned(Standard.TxAssignment, 3)];
        if (!device.Identity.HasCoe)
        {
            // A terminal has a sync manager only for a direction in which it has data.
            SyncManagerLayout[] both =
            [
                new(SyncManagerUse.Outputs, 0x1000, Bytes(2), 0x64), new(SyncManagerUse.Inputs, 0x1400, Bytes(3), 0x20),
            ];
            var inputs = (byte)(Bytes(2) > 0 ? 1 : 0);
            return new(
                [.. both.Where(manager => manager.Length > 0)],
                [
                    .. pdos.Where(pdo => Bytes(pdo.SyncManager) > 0)
                        .Select(pdo => pdo with { SyncManager = pdo.SyncManager == 2 ? (byte)0 : inputs }),
                ]);
        }

        return new(
            [
                new(SyncManagerUse.MailboxOut, 0x1000, MailboxBytes, 0x26),
                new(SyncManagerUse.MailboxIn, (ushort)replies, MailboxBytes, 0x22),
                new(SyncManagerUse.Outputs, (ushort)outputs, Bytes(2), 0x64),
                new(SyncManagerUse.Inputs, 0x1400, Bytes(3), 0x20),
            ],
            pdos);

        IEnumerable<uint> Listed(ushort index) =>
            Enumerable.Range(1, (int)objects[index].Factory).Select(place => (uint)objects[index, place].Factory);

        IEnumerable<PdoLayout> Assigned(ushort assignment, byte manager) =>
            Listed(assignment).Select(pdo => new PdoLayout((ushort)pdo, manager, [.. Listed((ushort)pdo)]));

        ushort Bytes(int manager) => BytesOf(pdos, manager);
    }

    private static ushort BytesOf(PdoLayout[] pdos, int manager)
    {
        var entries = pdos.Where(pdo => pdo.SyncManager == manager).SelectMany(pdo => pdo.Entries);
        return (ushort)((entries.Sum(entry => (byte)entry) + 7) / 8);
    }
}

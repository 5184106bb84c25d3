using Takt.Config;
using Takt.MasterPort;

namespace Takt.EtherCat.Devices;

/// <summary>
/// The SDOs that give a device its PDO map, in the order of ETG.1020 and the Leadshine manual's 5.7.4.
/// </summary>
internal static class PdoMapping
{
    private const ushort FirstAssignment = 0x1C10;
    private const int OutputSyncManager = 2;
    private const int InputSyncManager = 3;

    public static IEnumerable<Step> Steps(DeviceConfig device)
    {
        Pdo[] pdos = [.. device.Pdos.Rx, .. device.Pdos.Tx];
        if (device.Pdos.IsFixed || pdos.Length == 0)
        {
            return [];
        }

        var assignments = pdos.Select(pdo => pdo.SyncManager).Union([OutputSyncManager, InputSyncManager]).Order()
            .ToDictionary(manager => (ushort)(FirstAssignment + manager), manager => pdos
                .Where(pdo => pdo.SyncManager == manager).Select(pdo => (long)pdo.Index).ToArray());
        var unused = device.Profile.Rx.Indices.Concat(device.Profile.Tx.Indices).Except(pdos.Select(pdo => pdo.Index));
        Step[] writes =
        [
            .. pdos.SelectMany(pdo => Fill(pdo.Index, [.. pdo.Entries.Select(entry => entry.Mapping)], sizeof(uint))),
            .. assignments.SelectMany(assignment => Fill(assignment.Key, assignment.Value, sizeof(ushort))),
        ];
        Step[] steps =
        [
            .. assignments.Keys.Concat(pdos.Select(pdo => pdo.Index)).Select(Clear),
            .. unused.Select(index => Clear(index) with { IsOptional = true }),
            .. writes,
            .. writes.Select(ReadBack),
        ];
        return steps.Select(step => step with
        {
            AlternativeBytes = device.Profile.Find(step.Address.ToId())?.AlternativeBytes ?? 0,
        });
    }

    private static Step Clear(ushort index) =>
        new(StepKind.Write, "clearing the PDO map") { Address = new(index), Bytes = sizeof(byte) };

    /// <summary>The entries come first, because a device takes them only while their count is 0.</summary>
    private static IEnumerable<Step> Fill(ushort index, long[] entries, int bytes) => entries
        .Select((entry, i) => Write(new(index, (byte)(i + 1)), entry, bytes) with { Format = $"X{2 * bytes}" })
        .Append(Write(new(index), entries.Length, sizeof(byte)));

    private static Step Write(ObjectAddress address, long value, int bytes) =>
        new(StepKind.Write, "writing the PDO map") { Address = address, Value = value, Bytes = bytes };

    private static Step ReadBack(Step write) => write with
    {
        Kind = StepKind.Verify,
        Action = "reading the PDO map back",
        Remedy = "It did not keep the map: check that the model or ESI file in takt.yaml fits its firmware",
    };
}

using Takt.Config;
using Takt.Config.Esi;
using Takt.MasterPort;
using Takt.Simulator;
using Takt.Simulator.Devices;
using SyncManagerLayout = Takt.Simulator.Devices.SyncManagerLayout;

namespace Takt.Cli.Simulation;

/// <summary>Describes to the simulator a device that it has no model of, from its ESI or its profile file.</summary>
internal static class DeviceDesigns
{
    private const int OutputSyncManager = 2, InputSyncManager = 3;

    /// <summary>Returns null where the simulator has the model.</summary>
    public static DeviceDesign? Of(DeviceConfig device)
    {
        var profile = device.Profile;
        if (profile.BuiltInModel is not null)
        {
            return null;
        }

        var (rx, tx) = device.Pdos.IsFixed
            ? (Fixed(device.Pdos.Rx), Fixed(device.Pdos.Tx))
            : (Free(profile.Rx, OutputSyncManager), Free(profile.Tx, InputSyncManager));

        // A mailbox takes the first two sync managers.
        var pdos = rx.Pdos.Concat(tx.Pdos).ToList();
        var managers = SyncManagersOf(profile.Esi, pdos);
        var revision = profile.Esi?.Revision ?? 0;
        var identity = new DeviceIdentity(profile.Vendor, profile.Product, revision, 0, 0, profile.Title)
        {
            HasCoe = profile.Esi is { } esi ? esi.Coe is not null : device.Startup.Count > 0
                || (pdos.Count > 0 && pdos.TrueForAll(pdo => pdo.SyncManager >= OutputSyncManager)),
            HasClock = profile.Clock.UsesDistributedClock || managers.Any(manager => manager.IsVirtual),
        };
        return new(identity, rx, tx)
        {
            Objects = [.. ObjectsOf(device)],
            SyncManagers = managers,
            Inputs = ChannelsOf(profile, isOutput: false),
            Outputs = ChannelsOf(profile, isOutput: true),
            AssignActivate = profile.Clock.AssignActivate,
            HasSdoInformation = profile.Esi?.Coe?.SdoInfo ?? false,
            KeepsCycle = profile.Cycle.Allows,
            Drive = profile.IsDrive ? DriveOf(profile) : null,
        };
    }

    /// <summary>None unless the file gives an address for each that is used.</summary>
    private static SyncManagerLayout[] SyncManagersOf(EsiDevice? esi, List<DescribedPdo> pdos)
    {
        const int UsualMailboxBytes = 128;
        if (esi is null || pdos.Exists(pdo => esi.SyncManagers.ElementAtOrDefault(pdo.SyncManager) is not { Start: > 0 })
            || (esi.Coe is not null && esi.SyncManagers is not [{ Kind: "MBoxOut" }, { Kind: "MBoxIn" }, ..]))
        {
            return [];
        }

        return
        [
            .. from manager in esi.SyncManagers
               let length = manager.DefaultSize > 0 ? manager.DefaultSize : UsualMailboxBytes
               select new SyncManagerLayout(UseOf(manager), manager.Start, (ushort)length, manager.Control),
        ];
    }

    private static SyncManagerUse UseOf(EsiSyncManager manager) => manager.Kind switch
    {
        "MBoxOut" => SyncManagerUse.MailboxOut,
        "MBoxIn" => SyncManagerUse.MailboxIn,
        "Outputs" => SyncManagerUse.Outputs,
        _ => SyncManagerUse.Inputs,
    };

    private static DriveDesign DriveOf(DriveProfile profile) => new(profile.Homing.Methods)
    {
        Scale = profile.StepsPerRev is { } scale ? AddressOf(scale.Target.Id) : null,
        ScaleNeedsRestart = profile.StepsPerRev?.NeedsPowerCycle ?? false,
        TopSpeedRpm = profile.MaxRpm,
        HomingSpeedUnit = TurnsPerSecond(profile.Homing.SpeedUnit),
        VelocityUnit = TurnsPerSecond(profile.VelocityUnit),
    };

    // A description may leave out objects that `sdo:` writes with a type of its own.
    private static IEnumerable<DescribedObject> ObjectsOf(DeviceConfig device) => device.Profile.Objects.Values
        .Select(each => new DescribedObject(AddressOf(each.Id), each.Bytes, each.IsSigned)
        {
            Name = each.Name,
            IsReadable = each.Access.HasFlag(ObjectAccess.Read),
            IsWritable = each.Access.HasFlag(ObjectAccess.Write),
            PdoBits = each.IsMappable ? each.PdoBits : 0,
            Minimum = each.Min,
            Maximum = each.Max,
            Factory = device.Profile.StepsPerRev is { } scale && scale.Target.Id == each.Id ? scale.Factory : 0,
        })
        .Concat(device.Startup.Select(write => new DescribedObject(AddressOf(write.Id), write.Bytes, write.Value < 0)));

    private static DescribedChannel[] ChannelsOf(DriveProfile profile, bool isOutput) =>
    [
        .. profile.Channels.Where(channel => channel.IsOutput == isOutput)
            .Select(channel => new DescribedChannel(channel.Name, AddressOf(channel.Id), channel.Bit, channel.Bits)),
    ];

    private static PdoRules Fixed(IReadOnlyList<Pdo> pdos) => new(
    [
        .. pdos.Select((pdo, at) => new DescribedPdo(
            pdo.Index, pdo.SyncManager, [.. pdo.Entries.Select(entry => entry.Mapping), .. GapAfter(pdos, at)])),
    ]);

    /// <summary>Each sync manager begins on a byte.</summary>
    private static uint[] GapAfter(IReadOnlyList<Pdo> pdos, int at)
    {
        var manager = pdos[at].SyncManager;
        var spareBits = -pdos.Where(pdo => pdo.SyncManager == manager).Sum(pdo => pdo.Bits) & 7;
        return at + 1 < pdos.Count && pdos[at + 1].SyncManager != manager && spareBits > 0 ? [(uint)spareBits] : [];
    }

    private static PdoRules Free(PdoLimits limits, int syncManager) => new(
        [.. limits.Indices.Select(index => new DescribedPdo(index, syncManager, []))],
        limits.EntriesEach, limits.BytesInAll);

    private static ObjectAddress AddressOf(ObjectId id) => new(id.Index, id.SubIndex);

    private static double? TurnsPerSecond(SpeedUnit unit) =>
        unit == SpeedUnit.StepsPerSecond ? null : 1 / unit.PerStepPerSecond(1);
}

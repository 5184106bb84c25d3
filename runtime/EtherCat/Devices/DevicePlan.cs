using Takt.Blocks.Drives;
using Takt.Config;
using Takt.EtherCat.Cia402;
using Takt.MasterPort;

namespace Takt.EtherCat.Devices;

/// <summary>What follows for one device from the configuration, worked out before the bus cycles.</summary>
internal sealed class DevicePlan
{
    public DevicePlan(DeviceConfig device, DeviceIdentity identity, ProjectConfig project)
    {
        (Config, Identity, Time, LostFrames) = (device, identity, new(project.Cycle), project.EtherCat.LostFrames);
        Errors = new(device.Profile);
        ProbeInputs = ProbeInputs.Of(device, project);
        Layout = new([.. SyncManagers(device, isOutput: true), .. SyncManagers(device, isOutput: false)]);

        // The device must not give up on the master while the master still rides out lost frames.
        var fewestCycles = Math.Max(LostFrames + 2, device.Profile.Clock.MinWatchdogCycles);
        WatchdogCycles = Math.Max(Time.Cycles(project.EtherCat.Watchdog), fewestCycles);

        var image = new DriveImage(device.Pdos);
        Image = device.Profile.IsDrive && image.CanControl ? image : null;
        Terminals = new(device, project, Answers);
        InitialMode = device.Profile.Modes.Contains(OperationMode.Csp) && image.TargetPosition.IsMapped
            ? DriveMode.CyclicPosition
            : (DriveMode)device.Profile.Modes.FirstOrDefault(mode => mode != OperationMode.Csp);
    }

    public DeviceConfig Config { get; }

    public DeviceIdentity Identity { get; }

    public CycleTime Time { get; }

    public int LostFrames { get; }

    public int WatchdogCycles { get; }

    public ErrorTable Errors { get; }

    public ProbeInputs ProbeInputs { get; }

    public DeviceAnswers Answers { get; } = new();

    public TerminalMap Terminals { get; }

    public ProcessDataLayout Layout { get; }

    /// <summary>Null unless the device is a drive that can be controlled through its process data.</summary>
    public DriveImage? Image { get; }

    public DriveMode InitialMode { get; }

    private static IEnumerable<SyncManagerLayout> SyncManagers(DeviceConfig device, bool isOutput) =>
        from pdo in isOutput ? device.Pdos.Rx : device.Pdos.Tx
        group pdo by pdo.SyncManager into pdos
        let inEsi = device.Profile.Esi?.SyncManagers.ElementAtOrDefault(pdos.Key)
        select new SyncManagerLayout(pdos.Key, isOutput, (pdos.Sum(pdo => pdo.Bits) + 7) / 8)
        {
            Described = inEsi is null ? null : (inEsi.Start, inEsi.Control),
        };
}

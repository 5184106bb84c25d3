using Takt.Config;
using Takt.EtherCat.Commissioning;
using Takt.EtherCat.Messages;
using Takt.MasterPort;

namespace Takt.EtherCat.Devices;

/// <summary>The steps that take a device up to OP, at the start or after it was lost, and down again.</summary>
internal static class Sequences
{
    private const int SyncWithSync0 = 2;
    private const int SyncWithSync1 = 3;

    private static readonly ObjectAddress OutputSyncMode = new(0x1C32, 1);

    public static IEnumerable<Step> BringUp(DevicePlan plan)
    {
        var (device, profile, time) = (plan.Config, plan.Config.Profile, plan.Time);
        var identity = Step.Identity(profile.Vendor, profile.Product);
        yield return new(StepKind.Attach, "finding the device") { Value = identity };
        yield return Go(StepKind.EnterState, EtherCatState.PreOperational, profile.Timeouts.ToPreOperational, time);

        if (device.Verify.Count > 0)
        {
            yield return RefuseMark(PowerCycleMark.Unsaved, "Run `takt commission`, then switch it off and on");
            yield return RefuseMark(PowerCycleMark.Saved, "Switch it off and on");
        }

        foreach (var step in device.Verify.Select(Verify).Concat(device.Startup.Select(Write)))
        {
            yield return step;
        }

        if (plan.Image is not null)
        {
            yield return Write(new(DriveObjects.Mode, (sbyte)plan.InitialMode, sizeof(sbyte), "the mode of operation"));
        }

        foreach (var step in PdoMapping.Steps(device).Concat(StartClock(plan)))
        {
            yield return step;
        }

        yield return new(StepKind.ConfigureProcessData, "setting the sync managers and the watchdog")
        {
            Value = plan.WatchdogCycles * time.Nanoseconds,
        };
        yield return Go(StepKind.EnterState, EtherCatState.SafeOperational, profile.Timeouts.ToOperational, time);

        // A device works out its synchronisation on the way to SAFE-OP, so only now can it be asked.
        if (profile.Clock is { UsesDistributedClock: true, ReportsSyncMode: true })
        {
            yield return new(StepKind.Verify, "checking that the device follows SYNC0")
            {
                Address = OutputSyncMode,
                Value = SyncWithSync0,
                AlternativeValue = SyncWithSync1,
                IsOptional = true,
                Remedy = "It would ignore cyclic targets. Cycle its power, and check that it supports this cycle",
            };
        }

        if (plan.Layout.InputBytes > 0)
        {
            yield return new(StepKind.AwaitProcessData, "exchanging data") { TimeoutCycles = time.Cycles(1000) };
        }

        yield return Go(StepKind.EnterState, EtherCatState.Operational, profile.Timeouts.ToOperational, time);
    }

    public static IEnumerable<Step> Shutdown(DevicePlan plan)
    {
        var (timeouts, time) = (plan.Config.Profile.Timeouts, plan.Time);
        yield return Go(StepKind.DescendTo, EtherCatState.SafeOperational, timeouts.BackToSafeOperational, time);
        yield return Go(StepKind.DescendTo, EtherCatState.PreOperational, timeouts.BackToInit, time);
        if (plan.Config.Profile.Clock.UsesDistributedClock)
        {
            yield return new(StepKind.StopSync0, "stopping SYNC0");
        }

        yield return Go(StepKind.EnterState, EtherCatState.Init, timeouts.BackToInit, time);
    }

    /// <summary>
    /// The clock is set first: a jump in it would leave the start of SYNC0 in the past, where it never comes.
    /// </summary>
    private static IEnumerable<Step> StartClock(DevicePlan plan)
    {
        var usesClock = plan.Config.Profile.Clock.UsesDistributedClock;
        if (usesClock || plan.Identity.HasClock)
        {
            yield return new(StepKind.StopSync0, "stopping an earlier SYNC0");
            yield return new(StepKind.AlignClock, "setting the distributed clock");
        }

        if (usesClock)
        {
            yield return new(StepKind.StartSync0, "starting SYNC0") { Value = plan.Time.Nanoseconds };
        }
    }

    private static Step Go(StepKind kind, EtherCatState state, TimeSpan timeout, CycleTime time) =>
        new(kind, $"going to {state.Name()}") { State = state, TimeoutCycles = time.Cycles(timeout) };

    private static Step RefuseMark(PowerCycleMark mark, string remedy) =>
        new(StepKind.Verify, "checking that the scale is in force")
        {
            Address = PowerCycleMarks.Place.ToAddress(),
            Value = (long)mark,
            IsInverted = true,
            IsOptional = true,
            Remedy = $"the drive was given a new scale, but runs on the old one until a power cycle. {remedy}",
        };

    private static Step Verify(SdoValue setting) => new(StepKind.Verify, $"checking {setting.Purpose}")
    {
        Address = setting.Id.ToAddress(),
        Value = setting.Value,
        Remedy = "It takes this setting only after a power cycle: run `takt commission`, then switch it off and on",
    };

    private static Step Write(SdoValue setting) => new(StepKind.Write, $"setting {setting.Purpose}")
    {
        Address = setting.Id.ToAddress(),
        Value = setting.Value,
        Bytes = setting.Bytes,
        AlternativeBytes = setting.AlternativeBytes ?? 0,
        IsOptional = setting.IsOptional,
    };
}

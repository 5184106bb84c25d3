using Takt.Blocks.Drives;

namespace Takt.Blocks.Motion;

/// <summary>Switches a drive on and off, and knows that its answers come some cycles late.</summary>
internal sealed class PowerStage(DriveCoupling drive, CycleClock clock)
{
    private readonly long _enableTimeout = clock.CyclesIn(seconds: 5);
    private readonly long _disableTimeout = clock.CyclesIn(seconds: 2);
    private Phase _phase;
    private long _since;

    private enum Phase
    {
        Off,
        Enabling,
        On,
        Disabling,
    }

    public bool IsOn => _phase == Phase.On;

    public bool IsOff => _phase == Phase.Off;

    /// <summary>Has no effect until the drive has answered the last <see cref="SwitchOff"/>.</summary>
    public void SwitchOn()
    {
        if (_phase == Phase.Off)
        {
            Enter(Phase.Enabling);
            drive.Demand.Enable = true;
        }
    }

    public void SwitchOff()
    {
        if (_phase is Phase.Enabling or Phase.On)
        {
            Enter(Phase.Disabling);
            drive.Demand.Enable = false;
            drive.ReturnToCyclic();
        }
    }

    /// <summary>False if the drive has failed to switch on.</summary>
    public bool Sense()
    {
        if (_phase is Phase.On or Phase.Off)
        {
            return true;
        }

        ref readonly var feedback = ref drive.Feedback;
        var waited = clock.Now - _since;
        var isEnabled = feedback is { IsOnline: true, Power: PowerState.OperationEnabled };
        if (_phase == Phase.Enabling)
        {
            if (!(isEnabled && feedback is { IsFresh: true, AcceptsTargets: true, IsBrakeClosed: false }))
            {
                return waited < _enableTimeout;
            }

            Enter(Phase.On);
        }
        else if (waited >= (isEnabled ? _disableTimeout : drive.LagCycles))
        {
            Enter(Phase.Off);
        }

        return true;
    }

    private void Enter(Phase phase) => (_phase, _since) = (phase, clock.Now);
}

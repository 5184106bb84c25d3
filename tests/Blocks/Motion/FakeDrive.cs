using Takt.Blocks.Drives;

namespace Takt.Blocks.Tests.Motion;

/// <summary>A drive that answers three cycles late. Its carriage has a home switch at step 5,000.</summary>
internal sealed class FakeDrive : IDrive
{
    public const long HomePoint = 5000;
    public const ushort Overvoltage = 0x3211;
    public const ushort Overcurrent = 0x2211;
    private const int HomingSpeed = 20;

    private readonly DriveDemand[] _underWay = new DriveDemand[3];
    private DriveFeedback _feedback;
    private DriveDemand _demand;
    private int _cycle;
    private long _zero;
    private ushort _fault;

    public DriveCapabilities Capabilities { get; } = new("fake-drive", new HashSet<int> { 19 });

    public ref readonly DriveFeedback Feedback => ref _feedback;

    public ref DriveDemand Demand => ref _demand;

    /// <summary>Where the carriage really is, in steps.</summary>
    public long Carriage { get; set; }

    /// <summary>The carriage's last step in cyclic mode.</summary>
    public long Stride { get; private set; }

    public ushort FaultCause { get; set; }

    public bool IsLinkDown { get; set; }

    public bool LosesFrames { get; set; }

    public bool IsJammed { get; set; }

    public bool RefusesPower { get; set; }

    public bool FailsHoming { get; set; }

    public bool EmergencyStop { get; set; }

    public long PositiveLimit { get; set; } = long.MaxValue;

    public ReadOnlySpan<byte> DescribeError(ushort code) =>
        code == Overvoltage ? "Over-voltage. Brake less."u8 : default;

    public bool CanReset(ushort code) => code != Overcurrent;

    public void Exchange()
    {
        Stride = 0;
        if (IsLinkDown)
        {
            // It comes back as after a power cycle.
            (_feedback, _zero) = (default, Carriage);
            Array.Clear(_underWay);
            return;
        }

        if (LosesFrames)
        {
            _feedback.IsFresh = false;
            return;
        }

        ref var slot = ref _underWay[_cycle++ % _underWay.Length];
        var demand = slot;
        slot = _demand with { TargetPosition = _feedback.AcceptsTargets ? _demand.TargetPosition : _feedback.Position };
        _fault = FaultCause != 0 ? FaultCause : demand.ResetFault && CanReset(_fault) ? default : _fault;
        var isEnabled = demand.Enable && _fault == 0 && !RefusesPower;
        var follows = isEnabled && demand.Mode == DriveMode.CyclicPosition;
        if (follows && _feedback.AcceptsTargets && !IsJammed)
        {
            Stride = demand.TargetPosition + _zero - Carriage;
            Carriage += Stride;
        }

        var homing = isEnabled && demand is { Mode: DriveMode.Homing, Home: true } ? Home() : HomingProgress.Idle;
        _feedback = new()
        {
            IsOnline = true,
            IsFresh = true,
            Power = _fault != 0 ? PowerState.Fault : isEnabled ? PowerState.OperationEnabled : PowerState.SwitchedOn,
            Mode = demand.Mode,
            AcceptsTargets = follows,
            Position = Carriage - _zero,
            Homing = homing,
            ErrorCode = _fault,
            Switches = (Carriage >= PositiveLimit ? DriveSwitches.PositiveLimit : 0)
                | (EmergencyStop ? DriveSwitches.EmergencyStop : 0),
        };
    }

    /// <summary>It comes to rest 30 steps past the home point.</summary>
    private HomingProgress Home()
    {
        var distance = HomePoint + 30 - Carriage;
        Carriage += IsJammed ? 0 : Math.Clamp(distance, -HomingSpeed, HomingSpeed);
        _zero = distance == 0 ? HomePoint : _zero;
        return FailsHoming ? HomingProgress.Failed : distance == 0 ? HomingProgress.Attained : HomingProgress.Running;
    }
}

using Takt.MasterPort;
using Takt.Simulator.Coe;
using Takt.Simulator.Devices;
using Takt.Simulator.Drives;
using Takt.Simulator.Drives.Modes;
using Takt.Simulator.Mechanics;
using static Takt.Simulator.Coe.DataType;

namespace Takt.Simulator.Described;

/// <summary>A closed-loop drive that does as CiA 402 says, with the objects and PDOs of its description.</summary>
internal sealed class StandardDrive : Drive
{
    private const double ServoTopSpeedRpm = 6000;

    // In steps/s², for a drive whose description gives the master no 609A to write.
    private const int OwnHomingAcceleration = 1_000_000;

    private static readonly Fault Deviation = new("following_error", 0x8611);
    private static readonly Fault BusFault = new(Fault.Communication, 0x7500, Register: Fault.CommunicationRegister);

    // Bits 0 to 2 of 60FD.
    private static readonly Signals[] Switches = [Signals.NegativeLimit, Signals.PositiveLimit, Signals.Home];

    private readonly DeviceDesign _design;
    private readonly DriveDesign _motion;
    private readonly Channel[] _inputs, _outputs;
    private long _closedInputs;

    public StandardDrive(DeviceDescription description, DeviceDesign design, DriveDesign motion)
        : base(description, design.Identity with { Alias = description.Alias }, Facts(design, motion), Declare(design))
    {
        DescribedDictionary.Complete(Objects, design);
        (_design, _motion, Motor.IsClosedLoop) = (design, motion, true);
        (_inputs, _outputs) = (Channel.Resolve(design.Inputs, Objects), Channel.Resolve(design.Outputs, Objects));
        InputNames = [.. design.Inputs.Select(channel => channel.Name)];
    }

    public override DeviceLayout Layout => DeviceLayout.Of(this, _design);

    public override IReadOnlyList<string> InputNames { get; }

    public override double TopSpeed => (_motion.TopSpeedRpm ?? ServoTopSpeedRpm) * Motor.StepsPerRev / 60;

    public override double HomingSpeedUnit => _motion.HomingSpeedUnit * Motor.StepsPerRev ?? 1;

    public override double VelocityUnit => _motion.VelocityUnit * Motor.StepsPerRev ?? 1;

    protected override ushort AssignActivate => _design.AssignActivate;

    public override long ReadInput(int input) => _inputs[input].Value;

    public override long ReadOutput(int output) => State == EtherCatState.Operational ? _outputs[output].Value : 0;

    public override bool GetOutput(int output) => ReadOutput(output) != 0;

    public override void DriveInput(int input, long value)
    {
        if (_inputs[input].Entry.Address.Index != Standard.DigitalInputs)
        {
            _inputs[input].Drive(value);
            return;
        }

        _closedInputs = _inputs[input].Into(_closedInputs, value);
        for (var bit = 0; bit < Switches.Length; bit++)
        {
            base.DriveInput(bit, (_closedInputs >> bit) & 1);
        }
    }

    public override double OnOverspeed(double steps, double allowed)
    {
        if (Math.Abs(steps) <= allowed + Motor.StepsPerRev)
        {
            return Math.CopySign(allowed, steps);
        }

        Trip(Deviation);
        return 0;
    }

    protected override void OnMoved()
    {
        ReportTorque();
        if (Math.Abs(Motor.Demand - Motor.Actual) > Motor.StepsPerRev)
        {
            Trip(Deviation);
        }
    }

    protected override AlStatus CheckCycle(long nanoseconds) => DescribedDictionary.CheckCycle(_design, nanoseconds);

    protected override int ComposeStatusword() => CommonStatus | (PowerState, Mode) switch
    {
        (PowerState.OperationEnabled, HomingMode homing) => homing.StandardBits,
        (PowerState.OperationEnabled, ProfilePositionMode position) => position.StandardBits,
        (PowerState.OperationEnabled, ProfileVelocityMode velocity) => velocity.StandardBits,
        (PowerState.OperationEnabled, CyclicPositionMode cyclic) => cyclic.IsFollowing ? Status.Following : 0,
        _ => IsDriving && !IsMoving ? Status.TargetReached : 0,
    };

    protected override Fault FaultOf(AlStatus status) => BusFault;

    // The standard keeps no record beside 603F and 1001.
    protected override void Record(in Fault fault)
    {
    }

    protected override (Signals, bool) ReadInputSetting(int input) => (Switches[input], false);

    protected override int ShowInputs(int levels, int active) => (int)_closedInputs;

    private static DriveFamily Facts(DeviceDesign design, DriveDesign motion) => new()
    {
        RxPdos = DescribedDictionary.LimitsOf(design.Rx),
        TxPdos = DescribedDictionary.LimitsOf(design.Tx),
        StepsPerRev = motion.Scale,
        Direction = null,
        ScaleNeedsRestart = motion.ScaleNeedsRestart,
        Faults =
        [
            new("overvoltage", 0x3210, Register: 0x04),
            new("undervoltage", 0x3220, Register: 0x04),
            new("overcurrent", 0x2310, Register: 0x02),
            new("overtemperature", 0x4210, Register: 0x08),
            Deviation,
            BusFault,
        ],
        Inputs = ["negative_limit", "positive_limit", "home_switch"],
        Outputs = [.. design.Outputs.Select(channel => channel.Name)],
        HomingMethods = [.. motion.HomingMethods],
        MoreModes = drive =>
            drive.Objects.Find(Standard.TargetTorque) is null ? [] : [new TorqueMode(drive, TorqueMode.Cyclic)],
    };

    private static ObjectDictionary Declare(DeviceDesign design)
    {
        var objects = DescribedDictionary.Declare(
            design, Standard.Controlword, Standard.Statusword, Standard.ErrorCode, Standard.ModeDisplay,
            Standard.PositionActual, Standard.VelocityActual, Standard.TargetPosition, Standard.TargetVelocity,
            Standard.HomeOffset);
        Need(Standard.Mode, 0, I8);
        Need(Standard.QuickStopOption, 0, I16).Saved = 2;
        Need(Standard.ProfileVelocity, 0, U32);
        Need(Standard.ProfileAcceleration, 0, U32);
        Need(Standard.ProfileDeceleration, 0, U32);
        Need(Standard.HomingMethod, 0, I8);
        Need(Standard.HomingSpeeds, 1, U32);
        Need(Standard.HomingSpeeds, 2, U32);
        if (objects.Find(Standard.HomingAcceleration) is null)
        {
            objects.Parameter(Standard.HomingAcceleration, 0, U32).Saved = OwnHomingAcceleration;
        }

        _ = objects.Find(Standard.DigitalInputs) ?? objects.Feedback(Standard.DigitalInputs, 0, U32);
        return objects;

        Entry Need(ushort index, int subIndex, DataType type) =>
            objects.Find(index, subIndex) ?? objects.Parameter(index, subIndex, type);
    }
}

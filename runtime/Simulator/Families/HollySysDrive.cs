using Takt.Simulator.Coe;
using Takt.Simulator.Devices;
using Takt.Simulator.Drives;
using Takt.Simulator.Drives.Modes;
using Takt.Simulator.Mechanics;
using static Takt.Simulator.Coe.DataType;

namespace Takt.Simulator.Families;

/// <summary>The HollySys SE-808X, from its manual.</summary>
internal sealed class HollySysDrive(DeviceDescription description)
    : Drive(description, new(0xAB6, 0x1000, 0x10001, 0, description.Alias, DeviceName), Facts, Declare())
{
    private const string DeviceName = "Hollysys_Step";
    private const ushort Parameters = 0x2000, Readings = 0x2001;
    private const byte Scale = 0x02, DeviationLimit = 0x0F, MotorType = 0x11, Direction = 0x16;
    private const byte OutputPolarity = 0x17, InputPolarity = 0x1A, ErrorCopy = 0x02;
    private const int FullStepsPerRev = 200;
    private const int Any = ushort.MaxValue;

    private static readonly Fault Deviation = new("following_error", 0x8611);
    private static readonly Fault BusFault = new(Fault.Communication, 0x7500, Register: Fault.CommunicationRegister);

    // §2.3.
    private static readonly Signals[] InputFunctions = [Signals.Home, Signals.NegativeLimit, Signals.PositiveLimit];

    private static readonly DriveFamily Facts = new()
    {
        // §4.2.
        RxPdos = Pdos([0x60400010, 0x60600008], [0x60810020, 0x60830020, 0x60840020], [0x607A0020], [0x60FF0020]),
        TxPdos = Pdos([0x60410010, 0x60610008], [0x60640020, 0x606C0020], [0x60FD0010], [0x603F0010]),
        StepsPerRev = new(Parameters, Scale),
        Direction = new(Parameters, Direction),
        ScaleNeedsRestart = true,
        // §5.1.
        Faults =
        [
            new("overvoltage", 0x3211, Register: 0x04),
            new("undervoltage", 0x3221, Register: 0x04),
            new("eeprom", 0x5551),
            new("hardware", 0x5552),
            new("hall_sensor", 0x5553),
            new("phase_loss", 0x7122),
            new("overload", 0x8311),
            Deviation,
            BusFault,
        ],
        Inputs = ["IN1", "IN2", "IN3"],
        Outputs = ["OUT1", "OUT2"],
        HomingMethods = [17, 18, 19, 20, 21, 22],
        NeedsSwitchOnAlone = true,
        HaltsInCsp = true,
        // §3.2.2.3.
        MoreModes = drive =>
        [
            new CyclicVelocityMode(drive), new TorqueMode(drive, TorqueMode.Profile),
            new TorqueMode(drive, TorqueMode.Cyclic),
        ],
    };

    private double _deviationLimit;

    public override double OnOverspeed(double steps, double allowed)
    {
        if (Motor.IsClosedLoop && Math.Abs(steps) > allowed + _deviationLimit)
        {
            Trip(Deviation);
            return 0;
        }

        return Math.CopySign(allowed, steps);
    }

    /// <summary>The manual gives the limit switches no effect outside homing.</summary>
    public override bool MayMove(double steps) => true;

    // §2.3: position reached, and alarm.
    public override bool GetOutput(int output) =>
        (output == 0 ? IsDriving && !IsMoving : IsFaulted) != Bit(Objects[Parameters, OutputPolarity].Value, output);

    // §1.2.
    protected override AlStatus CheckCycle(long nanoseconds) =>
        nanoseconds < 500_000 ? AlStatus.InvalidCycle : AlStatus.None;

    // §3.2.2.2: no bits 9 and 11, no bit 12 in CSP and PV, and Fault looks like Fault Reaction Active.
    protected override int ComposeStatusword() =>
        ((Controlword & Control.EnableVoltage) != 0 ? Status.Voltage : 0) | (int)PowerState | (PowerState, Mode) switch
        {
            (PowerState.Fault, _) => (int)PowerState.FaultReactionActive,
            (PowerState.OperationEnabled, HomingMode homing) => homing.StandardBits,
            (PowerState.OperationEnabled, ProfilePositionMode position) => position.StandardBits,
            (PowerState.OperationEnabled, ProfileVelocityMode velocity) => velocity.StandardBits & Status.TargetReached,
            (PowerState.OperationEnabled, TorqueMode torque) => torque.IsTargetReached ? Status.TargetReached : 0,
            _ => IsDriving && !IsMoving ? Status.TargetReached : 0,
        };

    // §3.2.1.1 leaves Quick Stop Active on a command alone.
    protected override QuickStop ReadQuickStop(long option) => base.ReadQuickStop(option) with { Holds = true };

    protected override void OnPowerUp()
    {
        base.OnPowerUp();
        Motor.IsClosedLoop = Objects[Parameters, MotorType].Value is not (2 or 3);
    }

    protected override void OnSettingsChanged()
    {
        base.OnSettingsChanged();
        // The manual gives the limit no unit; full steps are assumed.
        _deviationLimit = (double)Objects[Parameters, DeviationLimit].Value * Motor.StepsPerRev / FullStepsPerRev;
    }

    protected override void OnMoved()
    {
        ReportTorque();
        if (Math.Abs(Motor.Demand - Motor.Actual) > _deviationLimit)
        {
            Trip(Deviation);
        }
    }

    protected override Fault FaultOf(AlStatus status) => BusFault;

    protected override void Record(in Fault fault) => Objects[Readings, ErrorCopy].Value = fault.Code;

    protected override (Signals, bool) ReadInputSetting(int input) =>
        (InputFunctions[input], Bit(Objects[Parameters, InputPolarity].Value, input));

    protected override int ShowInputs(int levels, int active) => 0;

    private static PdoLimits Pdos(params uint[][] defaults) => new(4, defaults) { AssignedByDefault = 4 };

    // §4.1 to §4.4.
    private static ObjectDictionary Declare()
    {
        var objects = new ObjectDictionary();
        objects.Reading(Standard.DeviceType, 0, U32, 0x40192);
        objects.Text(Standard.DeviceName, DeviceName);
        objects.Text(Standard.HardwareVersion, "1.0");
        objects.Text(Standard.SoftwareVersion, "1.0");
        DeclareStorage(objects, 1);
        objects.Settings(
            Parameters, 1, (10, 5, 70), (10_000, 200, 60_000), (4, 1, 200), (100, 1, 10_000), (0, 0, Any), (1, 0, 1),
            (1, 1, Any), (1, 1, Any), (1, 1, Any), (1, 1, Any), (6, 1, 25), (12, 1, 25), (1, 1, Any), (1, 1, Any),
            (50, 1, 60_000), (1000, 1, 60_000), (2, 1, 6), (1, 1, 60_000), (0, 0, 1), (20, 5, 200), (90, 5, 200),
            (0, 0, 1), (0, 0, 3), (0, 0, Any), (3000, 0, 30_000), (0, 0, 7), (50, 10, 100));
        objects.Feedback(Readings, ErrorCopy, U16);
        objects.Setting(Standard.QuickStopOption, 0, I16, 1, 1, 2);
        objects.Setting(Standard.HaltOption, 0, I16, 1, 1, 2);
        objects.Setting(Standard.FaultOption, 0, I16, 0, 0, 0);
        objects.Add(Standard.Mode, 0, I8, Access.Write | Access.RxPdo);
        objects.Command(Standard.TargetTorque, 0, I16);
        objects.Feedback(Standard.TorqueActual, 0, I16);
        // These have 32 bits in §3 and 16 in §4.3; 60FD has 32 in §4.3 and 16 in its default mapping.
        objects.Parameter(Standard.ProfileVelocity, 0, U32).OtherBytes = 2;
        objects.Parameter(Standard.ProfileAcceleration, 0, U32, 30_000).OtherBytes = 2;
        objects.Parameter(Standard.ProfileDeceleration, 0, U32, 30_000).OtherBytes = 2;
        objects.Setting(Standard.QuickStopDeceleration, 0, U32, 30_000).OtherBytes = 2;
        objects.Feedback(Standard.DigitalInputs, 0, U32).OtherBytes = 2;
        objects.Setting(Standard.TorqueSlope, 0, U32);
        objects.Setting(Standard.HomingMethod, 0, I8, 20);
        objects.Parameter(Standard.HomingSpeeds, 1, U32, 10_000);
        objects.Parameter(Standard.HomingSpeeds, 2, U32, 10_000);
        objects.Setting(Standard.HomingAcceleration, 0, U32, 30_000);
        return objects;
    }
}

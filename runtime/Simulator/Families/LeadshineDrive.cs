using Takt.Simulator.Coe;
using Takt.Simulator.Devices;
using Takt.Simulator.Drives;
using Takt.Simulator.Drives.Modes;
using Takt.Simulator.Mechanics;
using static Takt.Simulator.Coe.DataType;

namespace Takt.Simulator.Families;

/// <summary>The Leadshine DM3C-EC, from the EC882AC's manual, V1.3.</summary>
internal sealed class LeadshineDrive : Drive
{
    private const ushort Scale = 0x2001, OutputFunctions = 0x2005, OutputPolarity = 0x2008, Direction = 0x2051;
    private const ushort ClearAlarm = 0x2057, ClearAlarms = 0x2093, InputFunctions = 0x2152, InputPolarity = 0x2154;
    private const ushort InputLevels = 0x2155, Alarms = 0x3FFE, WhyNotMoving = 0x5013, OverspeedLimit = 0x5014;
    private const ushort BrakeReleaseDelay = 0x4003;
    private const int CommandTooFast = 30;
    private const int FirstTerminalBit = 17, ProbeBit = 26;

    private static readonly Fault UnsupportedMode = new("unsupported_mode", 0x5201, 0x870);

    private static readonly DriveFamily Facts = new()
    {
        // §8.1 gives the number of default entries but not the objects, which are taken from §6.5 and §6.6.
        RxPdos = Pdos(
            [0x60400010, 0x607A0020, 0x60B80010],
            [0x60400010, 0x607A0020, 0x60810020, 0x60830020, 0x60840020, 0x60600008],
            [0x60400010, 0x60FF0020, 0x60830020, 0x60840020, 0x60600008],
            [0x60400010, 0x60980008, 0x60990120, 0x60990220, 0x609A0020, 0x607C0020, 0x60600008]),
        TxPdos = Pdos([0x603F0010, 0x60410010, 0x60610008, 0x60640020, 0x60B90010, 0x60BA0020, 0x60FD0020], []),
        StepsPerRev = new(Scale),
        Direction = new(Direction),
        Faults =
        [
            new("overcurrent", 0x2211, 0x0E0, 0x02),
            new("overvoltage", 0x3211, 0x0C0, 0x04),
            new("current_sensor", 0x3150, 0x0A0),
            new("overspeed", 0x8402, 0x1A0),
            new("input_assignment", 0x6321, 0x210),
            new("eeprom", 0x5530, 0x240),
            new("limit_switch", 0x7329, 0x260),
            new("emergency_stop", 0x5441, 0x570),
            Translate(AlStatus.Watchdog),
        ],
        Inputs = ["DI1", "DI2", "DI3", "DI4", "DI5"],
        Outputs = ["DO1", "DO2"],
        HomingMethods = [.. Enumerable.Range(17, 14), 33, 34, 35, 37],
        CspNeedsSync0 = true,
        // Table 6.13.
        SetPoints = SetPointRule.Unbuffered,
        RefusesStraySwitches = true,
        AbortsHomingAtOnce = true,
    };

    private readonly Entry _overspeedLimit;

    public LeadshineDrive(DeviceDescription description, string type, uint product)
        : base(description, new(0x4321, product, 1, 1, description.Alias, type), Facts, Declare(type))
    {
        _overspeedLimit = Objects[OverspeedLimit];
        OnRequest(Objects[ClearAlarm], ResetFault);
        OnRequest(Objects[ClearAlarms], () => ClearHistory(Alarms));
    }

    public override double TopSpeed => Math.Min(base.TopSpeed, _overspeedLimit.Value * Motor.StepsPerRev / 60.0);

    /// <summary>Without SYNC0 it still reaches OP and enables, and then ignores its targets.</summary>
    protected override bool WaitsForSync0 => false;

    public override double OnOverspeed(double steps, double allowed)
    {
        Objects[WhyNotMoving].Value = CommandTooFast;
        return 0;
    }

    // §4.1.2.
    public override bool GetOutput(int output) => Bit(Objects[OutputPolarity].Value, output)
        != Objects[OutputFunctions, output + 1].Value switch
        {
            1 => IsFaulted,
            2 => !IsFaulted,
            4 => IsDriving && !IsMoving,
            8 => IsDriving && SecondsDriving * 1000 >= Objects[BrakeReleaseDelay].Value,
            16 => IsCommanded(FirstTerminalBit + output),
            _ => false,
        };

    // §6.4.3, and E82E, E835 and E836 in §7.2.
    protected override AlStatus CheckCycle(long nanoseconds) =>
        nanoseconds < 250_000 ? AlStatus.CycleTooShort
        : nanoseconds > 20_000_000 ? AlStatus.InvalidSync0Cycle
        : nanoseconds % 250_000 != 0 ? AlStatus.InvalidCycle
        : AlStatus.None;

    // Tables 6.3 and 6.19.
    protected override int ComposeStatusword()
    {
        var atRest = IsMoving ? 0 : Status.TargetReached;
        return CommonStatus | (PowerState, Mode) switch
        {
            (PowerState.OperationEnabled, HomingMode homing) => HomingBits(homing),
            (PowerState.OperationEnabled, ProfilePositionMode position) => PositionBits(position),
            (PowerState.OperationEnabled, ProfileVelocityMode velocity) => VelocityBits(velocity),
            (PowerState.QuickStopActive, ProfileMode) => atRest | Status.AbnormalStop,
            (PowerState.OperationEnabled, CyclicPositionMode csp) =>
                atRest | (csp.IsFollowing ? Status.Following : Status.AbnormalStop),
            (PowerState.Fault, _) or (PowerState.SwitchOnDisabled, HomingMode) => atRest | Status.NoQuickStop,
            _ => atRest,
        };
    }

    protected override void OnEnabledWithoutMode() => Trip(UnsupportedMode);

    protected override Fault FaultOf(AlStatus status) => Translate(status);

    protected override void Record(in Fault fault) => PushHistory(Alarms, fault.Alarm);

    // §4.1.1.
    protected override (Signals, bool) ReadInputSetting(int input) => (
        Objects[InputFunctions, input + 1].Value switch
        {
            1 => Signals.Home,
            2 => Signals.PositiveLimit,
            4 => Signals.NegativeLimit,
            32 => Signals.Probe1,
            _ => Signals.None,
        },
        Bit(Objects[InputPolarity].Value, input));

    protected override int ShowInputs(int levels, int active)
    {
        Objects[InputLevels].Value = levels;
        return (active << FirstTerminalBit) | ((Signals & Signals.Probe1) != 0 ? 1 << ProbeBit : 0);
    }

    // §6.5.3.3.
    private static int PositionBits(ProfilePositionMode position) =>
        position.TriggerBits | (position.IsTargetReached ? Status.TargetReached : 0)
        | (position.IsHeldBack ? Status.AbnormalStop : 0) | (position.HasZeroParameter ? Status.ZeroParameter : 0);

    // §6.6.3.3: bit 12 comes as soon as the motor begins to stop.
    private static int VelocityBits(ProfileVelocityMode velocity) =>
        velocity.StandardBits | (velocity.IsHeldBack ? Status.ZeroSpeed : 0);

    private static int HomingBits(HomingMode homing) =>
        homing.StandardBits | (homing.HasZeroParameter ? Status.ZeroParameter : 0) | homing.Status switch
        {
            HomingStatus.NotStarted => Status.AbnormalStop | Status.Triggerable,
            HomingStatus.Interrupted => Status.AbnormalStop,
            _ => 0,
        };

    // §7.1.
    private static Fault Translate(AlStatus status) => new(
        Fault.Communication,
        status switch
        {
            AlStatus.InvalidStateChange => 0xA001,
            AlStatus.UnknownState => 0xA002,
            >= AlStatus.FatalSyncError => (ushort)(0x8700 | (int)status),
            _ => (ushort)(0x8200 | (int)status),
        },
        (ushort)(0x800 | (int)status),
        Fault.CommunicationRegister);

    // §5.7.2 and §5.7.4; E824 and E825 in §7.2.
    private static PdoLimits Pdos(params uint[][] defaults) =>
        new(8, defaults) { NeedsEmptyAssignment = true, ChecksEntriesLate = true };

    // §8.1.
    private static ObjectDictionary Declare(string type)
    {
        var objects = new ObjectDictionary();
        objects.Reading(Standard.DeviceType, 0, U32, 0x40912);
        objects.Text(Standard.DeviceName, type);
        objects.Text(Standard.HardwareVersion, "V1.0");
        objects.Text(Standard.SoftwareVersion, "V1.0");
        DeclareStorage(objects, 4);
        DeclareVendorObjects(objects);
        objects.Setting(Standard.QuickStopOption, 0, I16, 6, 0, 8);
        objects.Command(Standard.Mode, 0, U8, 8);
        objects.Feedback(Standard.PositionDemand, 0, I32);
        objects.Feedback(Standard.VelocityDemand, 0, I32);
        objects.Setting(Standard.PositionLimits, 1, I32);
        objects.Setting(Standard.PositionLimits, 2, I32);
        objects.Parameter(Standard.MaxMotorSpeed, 0, U32, 3000);
        objects.Parameter(Standard.ProfileVelocity, 0, U32, 50_000);
        objects.Parameter(Standard.StartVelocity, 0, U32);
        objects.Parameter(Standard.ProfileAcceleration, 0, U32, 500_000);
        objects.Parameter(Standard.ProfileDeceleration, 0, U32, 500_000);
        objects.Parameter(Standard.QuickStopDeceleration, 0, U32, 5_000_000);
        objects.Parameter(Standard.HomingMethod, 0, I8, 19);
        objects.Parameter(Standard.HomingSpeeds, 1, U32, 50_000);
        objects.Parameter(Standard.HomingSpeeds, 2, U32, 25_000);
        objects.Parameter(Standard.HomingAcceleration, 0, U32, 25_000);
        DeclareProbes(objects, withCounters: true);
        objects.Setting(Standard.InterpolationPeriod, 1, U8, 2);
        objects.Setting(Standard.InterpolationPeriod, 2, I8);
        objects.Feedback(Standard.DigitalInputs, 0, U32);
        objects.Command(Standard.DigitalOutputs, 1, U32);
        objects.Parameter(Standard.DigitalOutputs, 2, U32);
        objects.Reading(Standard.SupportedModes, 0, U32, 165);
        return objects;
    }

    // The objects given by number alone keep a value and have no effect on the simulation.
    private static void DeclareVendorObjects(ObjectDictionary objects)
    {
        ReadOnlySpan<(ushort, int, int, int)> settings =
        [
            (0x2000, 1000, 100, 7000), (Scale, 50_000, 6400, 51_200), (0x2002, 500, 10, 3000), (0x2003, 50, 0, 100),
            (0x2007, 0, 0, 1), (OutputPolarity, 0, 0, 255), (0x2009, 0, 0, 1), (0x2012, 50, 10, 3000),
            (0x2013, 1, 0, 2), (0x2015, 300, 50, 32_767), (0x2016, 30, 20, 2000), (0x2020, 1000, 0, 20_000),
            (0x2021, 1, 0, 6000), (Direction, 0, 0, 1), (0x2056, 3, 0, 65_535), (0x2058, 0, 0, 1), (0x2073, 0, 0, 1),
            (0x2150, 0, 0, 65_535), (0x2151, 1, 0, 2), (InputPolarity, 0, 0, 65_535), (0x2163, 0, 0, 10),
            (BrakeReleaseDelay, 50, 0, 3000), (0x4004, 50, 0, 3000), (OverspeedLimit, 3000, 0, 3000),
        ];
        foreach (var (index, value, min, max) in settings)
        {
            objects.Setting(index, 0, U16, value, min, max);
        }

        objects.Setting(OutputFunctions, 1, U8, 1);
        objects.Setting(OutputFunctions, 2, U8, 8);
        objects.Setting(0x2010, 1, U16, 1000, 50, 25_600);
        objects.Reading(0x2048, 0, U16, 48);
        objects.Control(ClearAlarm, 0, U16, max: 1);
        objects.Control(ClearAlarms, 0, U16, max: 1);
        objects.Settings(InputFunctions, 1, (32, 0, 255), (1, 0, 255), (2, 0, 255), (4, 0, 255), (16, 0, 255));
        objects.Settings(0x2153, 1, [.. Enumerable.Repeat((1000, 50, 60_000), 5)]);
        objects.Reading(InputLevels, 0, U16);
        objects.Reading(WhyNotMoving, 0, U16);
        for (var subIndex = 1; subIndex <= 10; subIndex++)
        {
            objects.Reading(Alarms, subIndex, U16);
        }
    }
}

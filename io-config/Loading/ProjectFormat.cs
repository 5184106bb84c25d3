using System.Text.Encodings.Web;
using System.Text.Json;
using Takt.Config.Loading;
using Takt.Config.Yaml;
using static Takt.Config.Yaml.Shapes;

namespace Takt.Config;

/// <summary>
/// Every key of takt.yaml. To add one, declare it here, read it in its section's reader, and describe it in
/// docs/configuration.md; the checks of its form and the JSON Schema follow from the declaration.
/// </summary>
public static class ProjectFormat
{
    private static readonly TimeSpan Year = TimeSpan.FromDays(365);
    private static readonly TimeSpan Millisecond = TimeSpan.FromMilliseconds(1);

    private static readonly Shape Sdo = new SectionShape(
        new("value", Integer(int.MinValue, uint.MaxValue), "The value to write.", Required: true),
        new("type", Choice<ObjectType>(), "The object's type, where the model's profile does not list the object."),
        new("commission", Flag, "'takt commission' writes and saves it, and a start only compares it."))
    {
        Shorthand = "value",
    };

    private static readonly Shape Device = Section(
        new("name", Text, "The name by which axes, io and messages refer to the device.", Required: true),
        new("model", Suggested(() => DriveCatalog.Models), "A built-in model; 'takt drives' lists them."),
        new("profile", Text, "A profile file, relative to takt.yaml, in the place of a model."),
        new("esi", Text, "The maker's ESI file, relative to takt.yaml, for a device that is not built in."),
        new("type", Text, "Which device of the ESI file is meant, such as EL1008."),
        new("revision", Integer(0, uint.MaxValue), "Which revision in the ESI file is meant. Default: the newest."),
        new("alias", Integer(1, ushort.MaxValue), "Match the device by this station alias, not by its place."),
        new("steps_per_rev", Integer(1, int.MaxValue), "Steps in one turn of the motor. Default: the factory's."),
        new("current", Current, "The motor current, peak or RMS as the model counts it. Left alone when absent."),
        new("normally_closed", ListOf(Choice<DriveSwitch>()), "The switches that open when they are pressed."),
        new("sdo", TableOf(Sdo), "Further objects to write at every start, such as \"0x2003:00\": 40."));

    private static readonly Shape EtherCat = Section(
        new("interface", Text, "The network interface that the first device is plugged into."),
        new("master", Choice<BusMaster>(), "What sends the frames. Default: soem where it is installed, else builtin."),
        new("lost_frames", Integer(0, 1000), "Frames in a row that may be lost before the axes stop. Default: 3."),
        new("watchdog", Duration(Millisecond, TimeSpan.FromSeconds(6)),
            "How long a device goes without frames before it stops by itself. Default: 100ms."),
        new("devices", ListOf(Device), "The devices, in cable order."));

    private static readonly Shape RealTime = Section(
        new("priority", Integer(0, RealTimeConfig.HighestPriority),
            "The bus task's SCHED_FIFO priority, 3 or more; 0 for none. Default: 80."),
        new("cpu", Integer(0, RealTimeConfig.HighestCpu), "The bus task's CPU. Default: the last one allowed."),
        new("scan_cpu", Integer(0, RealTimeConfig.HighestCpu), "The scan task's CPU. Default: the bus task's."),
        new("pin", Flag, "Hold each task to its CPU. Default: true."),
        new("lock_memory", Flag, "Keep the process's memory in RAM. Default: true."),
        new("timer_slack", Duration(TimeSpan.Zero, Millisecond),
            "How late Linux may wake a task that has no real-time priority. Default: 0."),
        new("keep_cpu_awake", Flag, "Keep the CPUs out of deep sleep, through /dev/cpu_dma_latency. Default: true."));

    private static readonly Shape Limits = Section(
        new("min", Number, "The lowest position, once the axis is homed."),
        new("max", Number, "The highest position, once the axis is homed."),
        new("velocity", Positive, "The highest velocity, in units a second."),
        new("acceleration", Positive, "The highest acceleration, and what a block's 0 stands for."),
        new("deceleration", Positive, "The highest deceleration. Default: the acceleration."),
        new("jerk", NotNegative, "The highest jerk. With none, or 0, profiles are trapezoids."),
        new("following_error", Positive, "How far the motor may fall behind its set position."));

    private static readonly Shape Homing = Section(
        new("method", Integer(sbyte.MinValue, sbyte.MaxValue),
            "The CiA 402 homing method, such as 19 (home switch) or 37 (where the axis stands)."),
        new("by", Choice<HomingBy>(), "Who runs the method. Default: the drive if it can, else the controller."),
        new("fast", Positive, "The speed in search of the switch. Default: a tenth of the velocity limit."),
        new("slow", Positive, "The speed in search of its edge. Default: a tenth of fast."),
        new("acceleration", Positive, "The acceleration while homing. Default: the axis's limit."),
        new("offset", Number, "Added to MC_Home's Position to give the position of the home point."),
        new("timeout", Duration(Millisecond, Year), "Homing fails after this long. Default: 300s."),
        new("required", Flag, "Refuse moves until the axis is homed."));

    private static readonly Shape Axis = Section(
        new("drive", Text, "The device that moves the axis."),
        new("virtual", Flag, "The axis has no drive."),
        new("unit", Text, "The name of the axis's unit, such as mm or deg. Default: rev."),
        new("travel_per_rev", Positive, "Units travelled in one turn of the motor."),
        new("invert", Flag, "The axis counts up while the motor counts down."),
        new("torque_acceleration", Positive, "How fast the rated torque speeds the axis up, for MC_TorqueControl."),
        new("modulo", Positive, "The length of a rotary axis's turn, at which its position wraps."),
        new("mode", Choice<AxisMode>(), "csp: Takt plans the moves. profile: the drive does."),
        new("limits", Limits, "What the axis may do."),
        new("homing", Homing, "How MC_Home finds the home point."));

    private static readonly Shape Binding = new SectionShape(
        new("channel", Text, "The device and its input or output, such as x_drive.DI5.", Required: true),
        new("invert", Flag, "The variable is TRUE while the terminal is off."),
        new("safe", FlagOrInteger, "What the output is sent while no program drives it. Default: off."))
    {
        Shorthand = "channel",
    };

    private static readonly Shape Carriage = Section(
        new("start", Number, "Where the carriage stands at first."),
        new("home_switch", ListOf(Number, 2), "The home switch is on between these two places."),
        new("negative_limit", Number, "The negative limit switch is on here and below."),
        new("positive_limit", Number, "The positive limit switch is on here and above."),
        new("probe_mark", ListOf(Number, 2), "The probe's input is on between these two places."));

    private static readonly Shape Event = Section(
        new("at", Duration(TimeSpan.Zero, Year), "The time, counted from the first scan.", Required: true),
        new("device", Text, "The device that it happens to.", Required: true),
        new("fault", Text, "The cause of this fault appears, and lasts until it is cleared."),
        new("clear", Text, "The cause of this fault goes away."),
        new("link", Choice("down", "up"), "The cable into the device is pulled or put back."),
        new("damage_every", Integer(0, int.MaxValue),
            "The cable into the device damages one frame in this many. 0 mends it."),
        new("power", Choice("cycle"), "The device is switched off and on."),
        new("stall", Flag, "The carriage is blocked or freed."),
        new("input", Text, "This input changes to 'value'."),
        new("value", FlagOrInteger, "The input's new state, or an analogue input's count. Default: true."));

    private static readonly Shape SimulatedDevice = Section(
        new("factory", Flag, "The device has not been commissioned."),
        new("firmware", Choice("manual", "esi"), "Which of the maker's documents it follows, where they differ."));

    private static readonly Shape Simulation = Section(
        new("axes", TableOf(Carriage), "Each axis's carriage and switches, in its unit."),
        new("devices", TableOf(SimulatedDevice), "The state in which each device starts."),
        new("events", ListOf(Event), "What happens to the devices, and when."));

    internal static Shape Root { get; } = Section(
        new("version", Integer(1, FormatVersion.Current), "The version of this file's format."),
        new("cycle", Duration(TimeSpan.FromMicroseconds(10), TimeSpan.FromHours(1)),
            "The period of the scan and of the bus. Default: 1ms."),
        new("programs", ListOf(Text), "The programs to run. Default: the CONFIGURATION's, the only one, or Main."),
        new("watchdog", Duration(TimeSpan.FromMicroseconds(10), TimeSpan.FromDays(1)),
            "The longest scan. Default: 100ms."),
        new("encoding", Text, "The code page of ST files that are not Unicode, such as windows-1252 or gbk."),
        new("libraries", ListOf(Text), "Further ST files or folders, relative to takt.yaml."),
        new("realtime", RealTime, "What the cycle asks of Linux: always on a real bus, else only if this is given."),
        new("ethercat", EtherCat, "The bus."),
        new("axes", TableOf(Axis), "The axes. Each is a global AXIS_REF of its name."),
        new("cams", TableOf(Text), "CSV files, relative to takt.yaml. Each is a global MC_CAM_REF of its name."),
        new("io", TableOf(Binding), "Variables bound to inputs and outputs, such as StartButton: x_drive.DI5."),
        new("modbus", ModbusReader.Shape, "The variables that takt serve offers to operator panels."),
        new("simulation", Simulation, "The machine that --sim stands in for."));

    /// <summary>The text of takt.schema.json.</summary>
    public static string JsonSchema()
    {
        var schema = Root.Schema();
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "takt.yaml");
        return schema.ToJsonString(new JsonSerializerOptions
        {
            WriteIndented = true,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        }) + "\n";
    }
}

using Takt.Config.Yaml;
using static Takt.Config.Yaml.Shapes;

namespace Takt.Config.Profiles;

/// <summary>Every key of a profile file. docs/drive-profiles.md says what each means.</summary>
internal static class ProfileFormat
{
    private static readonly Shape Word = Integer(0, ushort.MaxValue);
    private static readonly Shape DoubleWord = Integer(0, uint.MaxValue);
    private static readonly Shape Value = Integer(int.MinValue, uint.MaxValue);
    private static readonly Shape Count = Integer(1, 4096);
    private static readonly Shape Bit = Integer(0, 31);
    private static readonly Shape Time = Duration(TimeSpan.FromMicroseconds(1), TimeSpan.FromHours(1));
    private static readonly Shape Pattern =
        Section(new("set", ListOf(Integer(0, 15))), new("clear", ListOf(Integer(0, 15))));

    private static readonly Shape Writes = TableOf(
        new SectionShape(
            new("value", Value, Required: true), new("purpose", Text), new("optional", Flag), new("mask", DoubleWord),
            new("if_zero", ListOf(ObjectAddress)))
        {
            Shorthand = "value",
        });

    private static readonly Shape Entry = Section(
        new("name", Text, Required: true),
        new("type", Choice<ObjectType>(), Required: true),
        new("or", Choice<ObjectType>()),
        new("access", Choice("ro", "rw", "wo")),
        new("pdo", Flag),
        new("pdo_bits", Integer(1, 32)),
        new("min", Value),
        new("max", Value),
        new("needs_power_cycle", Flag));

    private static readonly Shape FixedPdo = Section(
        new("index", Word, Required: true),
        new("sync_manager", Integer(0, 15)),
        new("entries", ListOf(Section(new("object", ObjectAddress), new("bits", Integer(1, 255), Required: true)))));

    private static readonly Shape Pdos = Section(
        new("pdos", ListOf(Word)),
        new("entries_each", Integer(1, 254)),
        new("bytes_each", Count),
        new("bytes_in_all", Count),
        new("fixed", ListOf(FixedPdo)));

    private static readonly Shape Channels = TableOf(Section(
        new("object", ObjectAddress),
        new("bit", Bit),
        new("bits", Integer(1, 32)),
        new("enable", Writes),
        new("factory_bit", Bit),
        new("replaces", Text),
        new("function", ObjectAddress),
        new("normally_closed", Section(new("object", ObjectAddress, Required: true), new("bit", Bit, Required: true))),
        new("side_effect",
            Section(new("does", Text, Required: true), new("setting", ObjectAddress, Required: true)))));

    private static readonly Shape Variant = Section(
        new("sign", ObjectAddress, "It is an object that only this firmware has.", Required: true),
        new("objects", TableOf(Section(
            new("from", Choice<ObjectType>(), "It is the object's type on the first firmware.", Required: true),
            new("at", ObjectAddress),
            new("values", TableOf(Value)),
            new("needs_power_cycle", Flag)))),
        new("input_functions", TableOf(Bit)),
        new("normally_closed_bit", Bit),
        new("input_bits", TableOf(Bit)),
        new("output_bits", TableOf(Bit)),
        new("emergency_stop", Bit));

    private static readonly Shape Error = Section(
        new("code", Word),
        new("display", Text),
        new("assumed", Flag),
        new("al_status", Word),
        new("lamp", Text),
        new("reset", Flag),
        new("meaning", Text, Required: true),
        new("remedy", Text, Required: true));

    public static Shape Root { get; } = Section(
        new("version", Integer(1, FormatVersion.Current), Required: true),
        new("extends", Text),
        new("model", Text),
        new("title", Text),
        new("vendor", DoubleWord, "It is the vendor ID in the device's EEPROM.", Required: true),
        new("product", DoubleWord, "It is the product code in the device's EEPROM.", Required: true),
        new("loop", Choice("open", "closed", "either")),
        new("modes", ListOf(Choice<OperationMode>())),
        new("cycle",
            Section(new("values", ListOf(Time)), new("min", Time), new("max", Time), new("multiple_of", Time))),
        new("clock", Section(
            new("assign_activate", Word),
            new("reports_sync_mode", Flag),
            new("interpolation_period", Flag),
            new("min_watchdog_cycles", Count))),
        new("timeouts", Section(
            new("pre_op", Time), new("op", Time), new("back_to_init", Time), new("back_to_safe_op", Time),
            new("mailbox", Time))),
        new("rx", Pdos),
        new("tx", Pdos),
        new("objects", TableOf(Entry)),
        new("steps_per_rev", Section(
            new("object", ObjectAddress, Required: true),
            new("factory", Integer(1, int.MaxValue), Required: true),
            new("needs_power_cycle", Flag))),
        new("current", Section(
            new("object", ObjectAddress, Required: true),
            new("unit", Current, Required: true),
            new("measure", Choice("peak", "rms"), Required: true),
            new("min", Current, Required: true),
            new("max", Current, Required: true),
            new("rated", Current),
            new("factory", Current))),
        new("max_rpm", Positive),
        new("velocity_unit", Choice<SpeedUnit>()),
        new("homing", Section(
            new("methods", ListOf(Text)), new("speed_unit", Choice<SpeedUnit>()), new("done", Pattern),
            new("error", Pattern), new("has_index", Flag))),
        new("statusword", Section(
            new("reports_following", Flag),
            new("reports_remote", Flag),
            new("reports_limit", Flag),
            new("fault_looks_like_reaction", Flag),
            new("halt_acts_in_csp", Flag),
            new("csp_needs_start_bit", Flag),
            new("target_needs_immediate_bit", Flag),
            new("zero_parameter", Pattern))),
        new("switches", Section(
            new("negative_limit", Bit), new("positive_limit", Bit), new("home", Bit), new("emergency_stop", Bit),
            new("limit_fault", Word))),
        new("inputs", Channels),
        new("outputs", Channels),
        new("input_functions", TableOf(Bit)),
        new("variant", Variant),
        new("probes", Section(
            new("count", Integer(0, 2)), new("both_edges", Flag), new("input_bits", ListOf(Bit)),
            new("selector", Integer(0x2000, 0xFFFF)), new("functions", ListOf(Integer(0, 0xFFFF))),
            new("factory_input", Integer(1, 255)), new("home_input", Integer(1, 255)))),
        new("save", Section(new("object", ObjectAddress, Required: true), new("value", Value, Required: true))),
        new("restore", ObjectAddress),
        new("backup", Section(new("ranges", ListOf(Text), Required: true), new("except", ListOf(Text)))),
        new("alias", Section(
            new("object", ObjectAddress), new("source", ObjectAddress), new("switches", Flag),
            new("use_eeprom", Writes))),
        new("brake", Section(
            new("release_delay", ObjectAddress, Required: true), new("engage_delay", ObjectAddress, Required: true))),
        new("startup", Writes),
        new("alarm", ObjectAddress),
        new("errors", ListOf(Error)),
        new("notes", ListOf(Text)),
        new("assumptions", ListOf(Text)));
}

using System.Text;
using Takt.Blocks.Drives;
using Takt.Config;
using Takt.Diagnostics;
using Takt.EtherCat.Commissioning;
using Takt.MasterPort;
using Takt.Simulator;
using static Takt.EtherCat.Tests.Rig;

namespace Takt.EtherCat.Tests;

/// <summary>Drives that follow another of their maker's documents, or that someone has set up before.</summary>
public class SecondSourceTests
{
    private const string AllClosed = "normally_closed: [negative_limit, positive_limit, home_switch]";

    public static TheoryData<string, Firmware> EveryFirmware =>
        [.. Families.Select(model => (model, Firmware.Manual)), (Leadshine, Firmware.Esi)];

    [Theory]
    [InlineData(Firmware.Manual, 2)]
    [InlineData(Firmware.Esi, 4)]
    public void Only_what_differs_is_written_and_at_the_drives_width(Firmware firmware, int bytes)
    {
        var rig = Build(Leadshine, "current: 2A", drive => drive with { Firmware = firmware });
        var writes = RecordWrites(rig);
        rig.Start();
        Assert.Equal([(0x2000, bytes)], writes.Where(write => write.Index is 0x2000 or 0x2001 or 0x605A));
        Assert.Equal(2000, rig.Peek(new(0x2000)));
    }

    [Fact]
    public void A_drive_that_pads_its_answers_gets_the_stated_width()
    {
        var rig = Build(Leadshine, "current: 2A");
        rig.Port.Intercept = request =>
        {
            if (request is not { Kind: RequestKind.ReadSdo, Address.Index: 0x2000 })
            {
                return null;
            }

            request.Data.AsSpan(0, 4).Clear();
            request.Length = 4;
            return RequestOutcome.Done;
        };
        Assert.Equal(2000, rig.Start().Peek(new(0x2000)));
    }

    [Fact]
    public void The_manuals_firmware_refuses_what_only_the_ESI_allows() => Assert.Contains(
        "(0x2000:00 := 8000) failed: SDO abort 0x06090031", Build(Leadshine, "current: 8A").StartAndFail());

    [Fact]
    public void The_manuals_objects_are_found_where_the_ESI_has_them()
    {
        var rig = Build(Leadshine, "sdo: {'0x2003': 40, '0x4003': 300, '0x4004': 70}", AsItsEsi).Start().Enable();
        Assert.Equal((40, 70, 300), (rig.Peek(new(0x201A, 2)), rig.Peek(new(0x4003, 1)), rig.Peek(new(0x4003, 2))));
        rig.Run(280);
        Assert.True(rig.Feedback.IsBrakeClosed);
        rig.Run(30);
        Assert.False(rig.Feedback.IsBrakeClosed);
    }

    [Fact]
    public void On_the_ESIs_firmware_a_new_function_goes_through_commissioning()
    {
        const string Keys = "sdo: {'0x2005:01': 16, '0x2152:02': 16, '0x2152:05': 1}, normally_closed: [home_switch]";
        var rig = Build(Leadshine, Keys, drive => AsItsEsi(drive) with { NormallyClosed = Contacts.HomeSwitch });
        Assert.Contains("takt commission", rig.StartAndFail());

        var config = Project(Leadshine, Keys);
        Commission(rig, config);
        rig = new Rig(config, rig.Machine).Start().Enable();
        Assert.Equal((5, 0x19, 0x96), (rig.Peek(new(0x2156, 1)), rig.Peek(new(0x2152, 2)), rig.Peek(new(0x2152, 5))));
        Assert.Equal(HomingProgress.Attained, rig.Home());
        Assert.Equal(HomeEdge, rig.Carriage, 0.1);
    }

    [Fact]
    public void On_the_ESIs_firmware_bit_23_is_the_emergency_input()
    {
        var rig = Build(Leadshine, "", drive => AsItsEsi(drive) with { Saved = [Saved(0x2152, 5, 0x14)] }).Start();
        Assert.False(rig.Feedback.Switches.HasFlag(DriveSwitches.EmergencyStop));
        rig.Apply(MachineEventKind.Input, "DI5");
        rig.Run(10);
        Assert.True(rig.Feedback.Switches.HasFlag(DriveSwitches.EmergencyStop));
    }

    [Theory]
    [InlineData(Firmware.Manual, 2)]
    [InlineData(Firmware.Esi, 4)]
    public void An_object_is_edited_by_hand_at_the_drives_width(Firmware firmware, int bytes)
    {
        var rig = Build(Leadshine, "", drive => drive with { Firmware = firmware });
        using var bus = new ServiceBus(rig.Port, isRealTime: false);
        var editor = new ObjectEditor(bus.Devices[0], new(0x2000), null);
        editor.Write("2500");
        var (type, value) = editor.Read();
        Assert.Equal((bytes, "2500"), (type.Bytes, type.Format(value)));
    }

    [Theory]
    [InlineData("overcurrent", 0x2211)]
    [InlineData("overvoltage", 0x3211)]
    public void A_reset_is_tried_and_the_remedy_says_what_to_do_if_it_fails(string fault, ushort code)
    {
        var rig = Build(Leadshine, "", drive => drive with { IsUnforgiving = true }).Start();
        rig.Apply(MachineEventKind.Fault, fault);
        rig.Apply(MachineEventKind.Clear, fault);
        rig.Demand.ResetFault = true;
        rig.Until(() => rig.Peek(DriveObjects.Controlword) == 0x80);
        rig.Run(200);
        Assert.Equal(PowerState.Fault, rig.Feedback.Power);
        var words = Encoding.UTF8.GetString(rig.Device.Drive!.DescribeError(code));
        Assert.Contains("If a reset fails, switch the drive off and on", words);
    }

    [Theory]
    [InlineData(Leadshine, Firmware.Manual, "DI2", 0x2152, 2, 2)]
    [InlineData(Leadshine, Firmware.Manual, "DI2", 0x2152, 2, 16)]
    [InlineData(Leadshine, Firmware.Esi, "DI2", 0x2152, 2, 0x01)]
    [InlineData(Leadshine, Firmware.Esi, "DI2", 0x2152, 2, 0x19)]
    [InlineData(Umot, Firmware.Manual, "X0", 0x2702, 1, 32)]
    public void A_terminal_is_read_under_the_function_that_the_drive_has_saved(
        string model, Firmware firmware, string terminal, ushort index, byte subIndex, int function)
    {
        var config = Project(model, "", $"io: {{In: d0.{terminal}}}");
        var rig = new Rig(
            config, [Simulate("d0", model) with { Firmware = firmware, Saved = [Saved(index, subIndex, function)] }]);
        var offset = config.EtherCat.Devices[0].Pdos.FindInput(DriveObjects.DigitalInputs)!.ByteOffset;
        uint Read() => (BitConverter.ToUInt32(rig.Device.Inputs[offset..]) >> config.Io[0].Channel.Bit) & 1;

        rig.Start();
        Assert.Equal(0u, Read());
        rig.Apply(MachineEventKind.Input, terminal);
        rig.Run(10);
        Assert.Equal((1u, function), (Read(), rig.Peek(new(index, subIndex))));
    }

    [Theory]
    [InlineData(Xinje, "sdo: {'0x2002': 20}", 0x2002, 0, 20)]
    [InlineData(HollySys, "sdo: {'0x2000:11': 4}", 0x2000, 0x11, 4)]
    [InlineData(HollySys, "current: 2A", 0x2000, 1, 20)]
    [InlineData(Umot, "sdo: {'0x2103': {value: 3, commission: true}}", 0x2103, 0, 3)]
    public void A_setting_that_needs_a_restart_is_refused_until_it_is_in_force(
        string model, string keys, ushort index, byte subIndex, int value)
    {
        var rig = Build(model, keys);
        Assert.Contains("takt commission", rig.StartAndFail());
        Commission(rig, Project(model, keys));
        Assert.Equal(value, rig.Peek(new(index, subIndex)));
        new Rig(Project(model, keys), rig.Machine).Start();
    }

    [Fact]
    public void The_UMOTs_protections_are_switched_on_and_its_other_bits_kept()
    {
        var rig = Build(Umot, "", drive => drive with { Saved = [Saved(0x2706, 0, 0x803)] }).Start();
        Assert.Equal(0x833, rig.Peek(new(0x2706)));
        rig.Apply(MachineEventKind.Fault, "overtemperature");
        rig.Until(() => rig.Feedback.ErrorCode == 0x4211);
    }

    [Fact]
    public void A_UMOT_moves_that_takes_a_travel_of_0_for_a_limit_and_needs_bit_4()
    {
        var rig = Build(Umot, "", drive => drive with { IsUnforgiving = true }).Start().Enable();
        rig.Move(20, 100);
        Assert.Equal(2, rig.Carriage, 0.002);
        Assert.Equal(HomingProgress.Attained, rig.Home());
        rig.Move(-20, 100);
        Assert.Equal(HomeEdge - 2, rig.Carriage, 0.1);
    }

    [Theory]
    [InlineData("", 0x607D, 1, 1000)]
    [InlineData("sdo: {'0x607D:01': 1000}", 0x2104, 0, 4)]
    public void A_UMOTs_own_travel_limit_stays_in_force(string keys, ushort index, byte subIndex, int saved)
    {
        var rig = Build(Umot, keys, drive => drive with { Saved = [Saved(index, subIndex, saved)] }).Start().Enable();
        rig.Move(20, 100);
        Assert.Equal(0x7329, rig.Feedback.ErrorCode);
    }

    [Theory]
    [InlineData(Xinje, Firmware.Manual, 2)]
    [InlineData(Leadshine, Firmware.Esi, 1)]
    public void The_sync_mode_is_written_where_it_can_be_and_never_refused(string model, Firmware firmware, int mode)
    {
        var rig = Build(model, "", drive => drive with { Firmware = firmware, IsUnforgiving = true });
        rig.Start().Enable().Move(20, 100);
        Assert.Equal((mode, 2), (rig.Device.Drive!.SyncMode, Math.Round(rig.Carriage, 2)));
    }

    [Theory]
    [InlineData("", PowerState.OperationEnabled)]
    [InlineData("sdo: {'0x10F1:02': {value: 4, type: u16}}", PowerState.Fault)]
    public void The_Xinje_bears_as_many_lost_frames_as_the_master(string keys, PowerState expected)
    {
        var rig = Build(Xinje, keys).Start().Enable();
        rig.Machine.LoseFrames(3);
        rig.Run(200);
        Assert.Equal(expected, rig.Feedback.Power);
    }

    [Theory]
    [MemberData(nameof(EveryFirmware))]
    public void Normally_closed_switches_need_only_their_key(string model, Firmware firmware)
    {
        const Contacts All = Contacts.NegativeLimit | Contacts.PositiveLimit | Contacts.HomeSwitch;
        DeviceDescription Wired(DeviceDescription drive) => drive with { Firmware = firmware, NormallyClosed = All };
        Assert.True(Build(model, "", Wired).Start().Feedback.Switches.HasFlag(DriveSwitches.PositiveLimit));

        var rig = Build(model, AllClosed, Wired);
        Commission(rig, Project(model, AllClosed));
        rig = new Rig(Project(model, AllClosed), rig.Machine).Start().Enable();
        Assert.Equal(default, rig.Feedback.Switches);
        Assert.Equal(HomingProgress.Attained, rig.Home());
        Assert.Equal(HomeEdge, rig.Carriage, 0.1);
    }

    [Fact]
    public void A_polarity_goes_to_the_terminal_that_has_the_switch()
    {
        var rig = Build(Umot, "normally_closed: [positive_limit]", drive => drive with
        {
            Saved = [Saved(0x2702, 1, 2), Saved(0x2702, 2, 4), Saved(0x2701, 0, 4)],
        });
        Assert.Equal(0b101, rig.Start().Peek(new(0x2701)));
    }

    [Theory]
    [InlineData(Leadshine, "0x2152:03", 16)]
    [InlineData(Umot, "0x2702:02", 0)]
    public void A_declared_switch_that_no_terminal_has_is_a_warning(string model, string function, int plain)
    {
        var rig = Build(model, $"{AllClosed}, sdo: {{'{function}': {plain}}}").Start();

        Assert.Contains("the positive limit switch", Assert.Single(rig.Log, line => line.Contains("no terminal")));
    }

    private static DeviceDescription AsItsEsi(DeviceDescription drive) => drive with { Firmware = Firmware.Esi };

    private static SavedSetting Saved(ushort index, byte subIndex, long value) => new(new(index, subIndex), _ => value);

    private static Rig Build(string model, string keys, Func<DeviceDescription, DeviceDescription>? change = null) =>
        new(Project(model, keys), [change?.Invoke(Simulate("d0", model)) ?? Simulate("d0", model)]);

    private static ProjectConfig Project(string model, string keys, string rest = "")
    {
        var yaml = $$"""
            ethercat:
              devices:
                - {name: d0, model: {{model}}, steps_per_rev: {{StepsPerRev}}, {{keys}} }
            axes:
              X:
                drive: d0
                travel_per_rev: 10
                limits: {velocity: 200, acceleration: 2000}
                homing: {method: 19, fast: 20, slow: 2, acceleration: 200}
            {{rest}}
            """;
        DiagnosticBag diagnostics = [];
        return ConfigLoader.Load(new SourceText("takt.yaml", yaml), diagnostics)
            ?? throw new InvalidOperationException(string.Join('\n', diagnostics));
    }

    private static List<(int Index, int Bytes)> RecordWrites(Rig rig)
    {
        List<(int, int)> writes = [];
        rig.Port.Intercept = request =>
        {
            if (request.Kind == RequestKind.WriteSdo)
            {
                writes.Add((request.Address.Index, request.Length));
            }

            return null;
        };
        return writes;
    }

    /// <summary>Commissions the drive and cycles its power.</summary>
    private static void Commission(Rig rig, ProjectConfig config)
    {
        using (var bus = new ServiceBus(rig.Port, isRealTime: false))
        {
            bus.Match(config);
            var comparison = Commissioner.Compare(bus.Devices[0]);
            Assert.True(!comparison.NeedsSaving || Commissioner.Apply(bus, comparison));
            Assert.Equal(comparison.NeedsSaving, ScannedDevice.Of(bus.Devices[0]).Mark == PowerCycleMark.Saved);
        }

        rig.Apply(MachineEventKind.PowerCycle);
        for (var cycle = 0; cycle < 500; cycle++)
        {
            rig.Port.Exchange();
        }
    }
}

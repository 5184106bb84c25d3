using System.CommandLine;
using Takt.Config;
using Takt.EtherCat.Commissioning;

namespace Takt.Cli.Commands;

internal sealed class SdoCommand
{
    private const string Examples = """
        takt sdo read 1 0x6041:00 --hex --interface eth1     the first device's statusword
        takt sdo read alias:7 1008 --interface eth1          a name, by station alias
        takt sdo write x_drive 2003 40 --project machine     by name, on the project's interface
        takt sdo write 2 16#607C -500 --type i32 --sim machine
        takt sdo list 1 --interface eth1                     every object, with its width and value

        Index and subindex are hexadecimal. A value lasts until the power goes, unless it is saved.
        It takes the whole bus out of operation: stop any other master first.
        """;

    private readonly Argument<string> _object = new("INDEX[:SUB]") { Description = "0x6041:00, 6041 or 16#6041" };
    private readonly Argument<string> _value = new("VALUE") { Description = "40, -5, 0x1F, 16#1F, 2#101, or text" };
    private readonly Option<bool> _hex = new("--hex") { Description = "Print the value in hexadecimal" };

    private readonly Option<string> _type = new("--type")
    {
        Description = $"{TypeNames}; by default the profile's, or found by reading",
        HelpName = "TYPE",
    };

    private readonly Command _command;
    private readonly DeviceInput _input;
    private readonly bool _writes;

    private SdoCommand(string name, string description, bool writes)
    {
        _command = writes
            ? new(name, description) { _object, _value, _type }
            : new(name, description) { _object, _type, _hex };
        _input = new(_command);
        _writes = writes;
        _command.WithExamples(Examples).SetAction(parsed => (int)Execute(parsed));
    }

    private static string TypeNames => Wording.Or(SdoType.Named.Select(type => type.Name));

    public static Command Create() => new Command("sdo", "Read, write or list the objects of a device")
    {
        new SdoCommand("read", "Print an object's value", writes: false)._command,
        new SdoCommand("write", "Write a value to an object", writes: true)._command,
        SdoListCommand.Create(),
    }.WithExamples(Examples);

    private ExitCode Execute(ParseResult parsed)
    {
        var address = parsed.GetRequiredValue(_object);
        if (!ObjectId.TryParse(address, out var id))
        {
            throw CommandException.Usage(
                $"{Wording.Quote(address)} is no object. Give index and subindex in hexadecimal, as in 0x6041:00.");
        }

        var type = parsed.GetValue(_type) is not { } name ? null
            : SdoType.Named.FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw CommandException.Usage($"There is no type {Wording.Quote(name)}. Give {TypeNames}.");
        return _input.Use(parsed, (_, device) =>
        {
            Transfer(parsed, device, id, new ObjectEditor(device, id, type));
            return ExitCode.Done;
        });
    }

    private void Transfer(ParseResult parsed, ServiceDevice device, ObjectId id, ObjectEditor editor)
    {
        if (_writes)
        {
            var wipesMark = id == PowerCycleMarks.Place && device.ReadMark() != PowerCycleMark.None;
            editor.Write(parsed.GetRequiredValue(_value));
            Terminal.Say($"Wrote {id}{(editor.Info is { } info ? $" ({info.Name})" : "")} of {device.Label}.");
            if (wipesMark)
            {
                Terminal.Warning("That object held the mark by which a run sees that the drive STILL RUNS ON AN OLD "
                    + "SETTING. Run `takt commission`, and switch the drive off and on before the next run.");
            }
        }
        else
        {
            var (type, value) = editor.Read();
            Listing.Line(type.Format(value, parsed.GetValue(_hex)));
            if (type.Kind == SdoKind.AnyInteger && value[^1] > sbyte.MaxValue && !parsed.GetValue(_hex))
            {
                var signed = type with { Kind = SdoKind.SignedInteger };
                Terminal.Say($"If the object is signed (--type {signed.Name}), that is {signed.Format(value)}.");
            }
        }

        var isScale = device.Profile?.StepsPerRev is { NeedsPowerCycle: true } scale && scale.Target.Id == id;
        if (editor.NeedsPowerCycle || (isScale && device.ReadMark() != PowerCycleMark.None))
        {
            Terminal.Warning("The drive shows the new setting but STILL RUNS ON THE OLD ONE, until it is saved "
                + "(`takt commission`) and the drive is switched off and on.");
        }
    }
}

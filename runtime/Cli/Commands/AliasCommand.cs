using System.CommandLine;
using Takt.Config;
using Takt.EtherCat.Commissioning;

namespace Takt.Cli.Commands;

internal static class AliasCommand
{
    public static Command Create()
    {
        var alias = new Argument<string>("ALIAS") { Description = "1 to 65535, or 0 for none" };
        var force = new Option<bool>("--force") { Description = "Write it though the EEPROM's checksum is wrong" };
        var command = new Command("alias", "Give a device the station alias by which it is known") { alias, force };
        var input = new DeviceInput(command);
        command.SetAction(parsed =>
        {
            var wanted = Parse(parsed.GetRequiredValue(alias));
            return (int)input.Use(parsed, (bus, device) => Write(bus, device, wanted, parsed.GetValue(force)));
        });
        return command.WithExamples("""
            takt alias 2 7 --interface eth1          the second device becomes alias 7
            takt alias alias:7 0 --interface eth1    and has none again

            It writes the device's EEPROM; then cycle the device's power. Stop any other master first.
            """);
    }

    private static ushort Parse(string text)
    {
        try
        {
            return BitConverter.ToUInt16(new SdoType(SdoKind.UnsignedInteger, sizeof(ushort)).Parse(text));
        }
        catch (FormatException)
        {
            throw CommandException.Usage($"{Wording.Quote(text)} is no alias. Give 1 to 65535, or 0 for none.");
        }
    }

    private static ExitCode Write(ServiceBus bus, ServiceDevice device, ushort alias, bool isForced)
    {
        // An end between the alias and its checksum would leave a device that does not start.
        using var held = new HeldSignals();
        device.AdoptBuiltInModel();
        var writer = new AliasWriter(bus, device);
        var name = alias == 0 ? "no alias" : $"alias {alias}";
        var isWritten = writer.Write(alias, isForced);
        Listing.Line(isWritten
            ? $"{device.Label}: {name} is written and read back."
            : $"{device.Label} has {name} in its EEPROM already, so nothing was written.");
        foreach (var setting in writer.Settings)
        {
            Listing.Line($"{setting.Id} ({setting.Purpose}) is set to {setting.Value} and saved, to agree with it.");
        }

        if (isWritten)
        {
            Listing.Line("Power cycle needed: the device takes its alias as it starts.");
        }

        Remark(device, writer, alias);
        return ExitCode.Done;
    }

    private static void Remark(ServiceDevice device, AliasWriter writer, ushort alias)
    {
        if (device.Profile?.Alias.HasSwitches == true)
        {
            Terminal.Warning(writer.MayBeOverridden
                ? "This model also takes an alias from its rotary switches. Keep them at 00."
                : "Its rotary switches no longer set the alias.");
        }
        else if (writer.MayBeOverridden)
        {
            Terminal.Warning($"It also shows alias {device.Identity.Alias}, from a switch or an object that Takt "
                + "does not know. Its manual says which counts.");
        }

        if (device.Config is { } entry && alias != device.Identity.Alias)
        {
            Terminal.Say(alias == 0
                ? $"Remove any `alias` from {entry.Name} in takt.yaml."
                : $"Give {entry.Name} `alias: {alias}` in takt.yaml.");
        }
    }
}

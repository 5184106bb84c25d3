using System.CommandLine;
using Takt.Config;
using Takt.Diagnostics;
using Takt.EtherCat.Commissioning;
using Takt.MasterPort;

namespace Takt.Cli.Commands;

/// <summary>The part of a command line that says which device, on which bus, a tool works on.</summary>
internal sealed class DeviceInput
{
    private const string AliasPrefix = "alias:";

    private readonly Argument<string> _device = new("DEVICE")
    {
        Description = "A position from 1, alias:N, or a name in the project",
    };

    private readonly BusInput _bus;

    public DeviceInput(Command command)
    {
        command.Arguments.Insert(0, _device);
        _bus = new(command, takesProject: true);
    }

    /// <summary>The device as it was typed.</summary>
    public string Text(ParseResult parsed) => parsed.GetRequiredValue(_device);

    /// <summary>Opens the bus for some work, in which a <see cref="FormatException"/> is the user's mistake.</summary>
    public ExitCode Use(ParseResult parsed, Func<ServiceBus, ServiceDevice, ExitCode> work)
    {
        var (nic, config) = _bus.Read(parsed);
        return BusInput.Use(nic, _bus.Master.Read(parsed), config, bus =>
        {
            try
            {
                return work(bus, Find(bus, Text(parsed), config));
            }
            catch (FormatException mistake)
            {
                throw CommandException.Usage(mistake.Message);
            }
        });
    }

    private static ServiceDevice Find(ServiceBus bus, string text, ProjectConfig? config)
    {
        var isAlias = text.StartsWith(AliasPrefix, StringComparison.OrdinalIgnoreCase);
        var isNumber = int.TryParse(isAlias ? text[AliasPrefix.Length..] : text, out var number);
        if (config is not null)
        {
            Match(bus, config, isRequired: !isNumber);
        }

        var found = bus.Devices.Where(device => (isNumber, isAlias) switch
        {
            (false, _) => text.Equals(device.Config?.Name, StringComparison.OrdinalIgnoreCase),
            (_, true) => number != 0 && device.Identity.Alias == number,
            _ => device.Position + 1 == number,
        }).ToList();
        var names = config?.EtherCat.Devices.Select(device => device.Name) ?? [];
        return found.Count == 1 ? found[0] : throw CommandException.Usage(found.Count switch
        {
            > 1 => $"{found.Count} devices have alias {number}. Give a position, as `takt scan` lists them.",
            _ when isNumber => $"There is no device {text}. The bus has {Terminal.Count(bus.Devices.Count, "device")}, "
                + "counted from 1; `takt scan` lists them.",
            _ when config is null =>
                $"{Wording.Quote(text)} is no position and no alias:N. For a name, add --project PATH.",
            _ => $"The project has no device {Wording.Quote(text)}.{Spelling.Suggest(text, names)}",
        });
    }

    private static void Match(ServiceBus bus, ProjectConfig config, bool isRequired)
    {
        try
        {
            bus.Match(config);
        }
        catch (BusException) when (!isRequired)
        {
            Terminal.Warning("The bus does not match takt.yaml, so the project's models are not used.");
        }
    }
}

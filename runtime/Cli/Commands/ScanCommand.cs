using System.CommandLine;
using Takt.Config;
using Takt.Diagnostics;
using Takt.EtherCat.Commissioning;
using Takt.EtherCat.Messages;

namespace Takt.Cli.Commands;

internal static class ScanCommand
{
    private static readonly string[] Heading =
        ["Position", "Alias", "Name", "Model", "Vendor", "Product", "Revision", "State", "Steps/rev", "Fault"];

    public static Command Create()
    {
        var yaml = new Option<bool>("--yaml") { Description = "Print a draft takt.yaml in place of the table" };
        var command = new Command("scan", "List the devices on the bus, or draft a takt.yaml for them") { yaml };
        var input = new BusInput(command, takesProject: false);
        command.SetAction(parsed =>
        {
            var (nic, config) = input.Read(parsed);
            return (int)BusInput.Use(nic, config, bus => Scan(bus, nic, parsed.GetValue(yaml)));
        });
        return command.WithExamples("""
            takt scan --interface eth1
            takt scan --interface eth1 --yaml > takt.yaml
            takt scan --sim machine                    practise on a project's simulated devices

            It takes the devices to PRE-OP and writes no object. Stop any other master first.
            """);
    }

    private static ExitCode Scan(ServiceBus bus, string? nic, bool asYaml)
    {
        var devices = bus.Devices.Select(ScannedDevice.Of).ToList();
        if (asYaml)
        {
            Console.Write(ConfigDraft.Write(devices, nic));
        }
        else
        {
            Listing.Columns([Heading, .. devices.Select(Row)]);
        }

        devices.ForEach(Remark);
        return devices.Exists(device => device.Failure is not null) ? ExitCode.Fault : ExitCode.Done;
    }

    private static string[] Row(ScannedDevice scan)
    {
        var (device, identity) = (scan.Device, scan.Device.Identity);
        return
        [
            $"{device.Position + 1}",
            identity.Alias == 0 ? "-" : $"{identity.Alias}",
            TerminalText.Neutralize(Wording.Quote(identity.Name)[1..^1]),
            device.Profile is null ? "unknown" : string.Join('|', device.Models.Select(model => model.Model)),
            $"0x{identity.Vendor:X8}",
            $"0x{identity.Product:X8}",
            $"0x{identity.Revision:X8}",
            device.State.Name(),
            (scan.StepsPerRev is { } steps ? $"{steps}" : "-") + (scan.Mark == PowerCycleMark.None ? "" : " (pending)"),
            scan.Fault ?? "-",
        ];
    }

    private static void Remark(ScannedDevice scan)
    {
        var device = scan.Device;
        if (scan.Failure is not null)
        {
            Terminal.Error(scan.Failure);
        }

        if (scan.Mark != PowerCycleMark.None)
        {
            var remedy = scan.Mark == PowerCycleMark.Saved ? "Switch" : "Run `takt commission`, then switch";
            Terminal.Warning($"{device.Label} shows a new scale but STILL RUNS ON THE OLD ONE. "
                + $"{remedy} it off and on.");
        }

        if (device.Profile is null)
        {
            Terminal.Warning($"{device.Label} is no built-in model. takt.yaml needs its ESI file or a profile.");
        }
    }
}

using System.CommandLine;
using Takt.Config;
using Takt.Config.Esi;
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
        var esi = new Option<string[]>("--esi")
        {
            Description = "Look for other devices in this ESI file, or folder of them; may be repeated",
            HelpName = "PATH",
        };
        var command = new Command("scan", "List the devices on the bus, or draft a takt.yaml for them") { yaml, esi };
        var input = new BusInput(command, takesProject: false);
        var report = new ReportOption(command);
        command.SetAction(parsed =>
        {
            var (nic, config) = input.Read(parsed);
            var library = new EsiLibrary([.. (parsed.GetValue(esi) ?? []).SelectMany(LoadEsi)]);
            var master = input.Master.Read(parsed);
            return (int)report.Use(
                parsed, nic, master, config, library, bus => Scan(bus, library, nic, parsed.GetValue(yaml)));
        });
        return command.WithExamples("""
            takt scan --interface eth1
            takt scan --interface eth1 --yaml > takt.yaml
            takt scan --interface eth1 --yaml --esi esi/ > takt.yaml
            takt scan --sim machine                    practise on a project's simulated devices

            It takes the devices to PRE-OP and writes no object. Stop any other master first.
            """);
    }

    private static List<EsiFile> LoadEsi(string path)
    {
        DiagnosticBag diagnostics = [];
        if (!Directory.Exists(path))
        {
            return [EsiFile.Load(path, diagnostics) ?? throw CommandException.Usage(string.Join('\n', diagnostics))];
        }

        // Makers' folders also hold XML files of other kinds, such as modules and dictionaries.
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        List<EsiFile> files = [.. Directory.GetFiles(path, "*.xml", anyCase).Order(StringComparer.Ordinal)
            .Select(file => EsiFile.Load(file, diagnostics)).OfType<EsiFile>()];
        foreach (var problem in diagnostics)
        {
            Terminal.Warning($"Skipped {problem}");
        }

        return files.Count > 0
            ? files
            : throw CommandException.Usage($"The folder {Wording.Quote(path)} holds no ESI file (*.xml) to read.");
    }

    private static ExitCode Scan(ServiceBus bus, EsiLibrary library, string? nic, bool asYaml)
    {
        var devices = bus.Devices.Select(device => ScannedDevice.Of(device, library)).ToList();
        if (asYaml)
        {
            Console.Write(ConfigDraft.Write(devices, nic));
            CableReport.Findings(bus).ToList().ForEach(Terminal.Warning);
        }
        else
        {
            Listing.Columns([Heading, .. devices.Select(Row)]);
            Listing.Line();
            CableReport.Lines(bus).ToList().ForEach(Listing.Line);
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
            device.Profile is null
                ? TerminalText.Neutralize(scan.Profile?.Model ?? "unknown")
                : string.Join('|', device.Models.Select(model => model.Model)),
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
            Terminal.Warning($"{device.Label} shows a new setting but STILL RUNS ON THE OLD ONE. "
                + $"{remedy} it off and on.");
        }

        if (scan.Profile is null)
        {
            Terminal.Warning($"{device.Label} is no built-in model. It needs its ESI file (--esi) or a profile.");
        }
    }
}

using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text;
using Takt.Config;
using Takt.EtherCat.Commissioning;
using Takt.MasterPort;
using Takt.Soem;

namespace Takt.Cli.Commands;

/// <summary>The option --report of `takt scan`: all that is needed to diagnose a bus from afar, in one file.</summary>
internal sealed class ReportOption
{
    private static readonly TimeSpan Measuring = TimeSpan.FromMilliseconds(500);

    private readonly Option<string> _file = new("--report")
    {
        Description = "Also write all that the host and the devices tell to this file; it changes nothing on them",
        HelpName = "FILE",
    };

    private readonly Option<IndexRange?> _range = SdoListCommand.RangeOption(
        "--report-range", "The indices of the report's objects, each of which is tried; by default the likely ones");

    public ReportOption(Command command)
    {
        command.Options.Add(_file);
        command.Options.Add(_range);
    }

    /// <summary>Opens the bus for a scan. If a report is asked for, it is written even if the bus fails.</summary>
    public ExitCode Use(
        ParseResult parsed, string? nic, LinkKind? master, ProjectConfig? config, EsiLibrary library,
        Func<ServiceBus, ExitCode> scan)
    {
        var range = parsed.GetValue(_range);
        if (parsed.GetValue(_file) is not { } path)
        {
            return range is null
                ? BusInput.Use(nic, master, config, scan)
                : throw CommandException.Usage("--report-range needs --report FILE.");
        }

        WholeFile.CheckPlace(path);
        RefuseOtherFile(path);
        var report = new BusReport();
        report.Add("takt", Program(nic, master));
        var code = ExitCode.Fault;
        try
        {
            code = BusInput.Use(nic, master, config, bus =>
            {
                var scanned = scan(bus);
                AddBus(report, bus, library, range);
                return scanned;
            });
        }
        catch (BusException failure)
        {
            report.AddFailure("bus failure", failure);
        }

        report.Add("host", Host(nic, master));
        WholeFile.Replace(path, Encoding.UTF8.GetBytes(report.ToString()));
        report.Failures.Distinct().ToList().ForEach(Terminal.Error);
        Terminal.Say($"Wrote the report to {path}{(report.Failures.Count > 0 ? ", with what failed" : "")}.");
        return report.Failures.Count > 0 ? ExitCode.Fault : code;
    }

    /// <summary>A slip of the hand must not put a report over a drive's only backup, or over takt.yaml.</summary>
    private static void RefuseOtherFile(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return;
        }

        using var old = new StreamReader(path);
        var start = new char[BusReport.FormatName.Length];
        old.ReadBlock(start);
        if (new string(start) != BusReport.FormatName)
        {
            throw CommandException.Usage($"'{path}' exists and is no report. Give another name, or remove it.");
        }
    }

    private static void AddBus(BusReport report, ServiceBus bus, EsiLibrary library, IndexRange? range)
    {
        report.Add("bus", [["devices", $"{bus.Devices.Count}"]]);
        report.Add("cables", CableReport.Lines(bus).Select(line => new[] { line }));
        foreach (var device in bus.Devices)
        {
            Terminal.Say($"Reading {device.Label} for the report.");
            new DeviceReport(ScannedDevice.Of(device, library), range).AddTo(report);
        }
    }

    private static string[][] Program(string? nic, LinkKind? master)
    {
        var link = (master ?? SoemPort.DefaultLink) == LinkKind.Soem ? "SOEM" : "built-in";
        return
        [
            ["version", $"{typeof(ReportOption).Assembly.GetName().Version?.ToString(3)}"],
            ["written", $"{DateTime.UtcNow:yyyy-MM-dd HH:mm:ss} UTC"],
            ["system", $"{RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}"],
            ["runtime", RuntimeInformation.FrameworkDescription],
            ["interface", nic ?? "none"],
            ["link", nic is null ? "simulated devices (--sim)" : link],
        ];
    }

    private static IEnumerable<string[]> Host(string? nic, LinkKind? master)
    {
        foreach (var (verdict, subject, state, remedy) in DoctorCommand.Survey(nic, master, Measuring))
        {
            yield return [DoctorCommand.MarkOf(verdict), subject, state];
            if (remedy is not null)
            {
                yield return ["", "", remedy];
            }
        }
    }
}

using System.CommandLine;
using Takt.Cli.Running;
using Takt.Config;
using Takt.Engine.Doctor;
using Takt.Engine.Timing;
using Takt.Soem;

namespace Takt.Cli.Commands;

internal sealed class DoctorCommand
{
    private const int SubjectWidth = 15;

    private static readonly TimeSpan Cycle = TimeSpan.FromMilliseconds(1);

    private readonly Option<string> _interface = new("--interface")
    {
        Description = "Check the bus's network interface too; no frame is sent",
        HelpName = "NIC",
    };

    private readonly Option<TimeSpan?> _for = RunOptions.DurationOption("--for", "How long to measure; 3s by default");

    private readonly Option<int?> _cpu = new("--cpu")
    {
        Description = "The CPU to measure on, as realtime.cpu in takt.yaml; the last one by default",
        HelpName = "N",
    };

    private bool _isUnfit;

    public static Command Create()
    {
        var doctor = new DoctorCommand();
        Command command = new("doctor", "Check this machine for real time, and say which cycle it can keep")
        {
            doctor._interface, doctor._for, doctor._cpu,
        };
        var master = new MasterInput(command);
        command.SetAction(parsed => (int)doctor.Examine(parsed, master.Read(parsed)));
        return command.WithExamples("""
            takt doctor
            sudo takt doctor --interface eth1 --for 10m    with the service's rights, and for long enough to trust

            With --interface, the exit code is 1 if a real bus cannot run there.
            """);
    }

    /// <summary>All that the command finds by default, with a short measurement.</summary>
    public static List<Finding> Survey(string? nic, LinkKind? master, TimeSpan duration)
    {
        List<Finding> findings = [.. Settings(nic, master)];

        // Real-time priority and the CPU stay with a thread, so the caller's own is spared them.
        Task.Factory.StartNew(Measure, TaskCreationOptions.LongRunning).GetAwaiter().GetResult();
        return findings;

        void Measure()
        {
            using var realTime = new RealTime(new RealTimeConfig());
            findings.AddRange(Rights(realTime));
            findings.Add(CycleAdvice.Judge(realTime.MeasureLatency(Cycle, duration)));
        }
    }

    public static string MarkOf(Verdict verdict) =>
        verdict switch { Verdict.Good => "ok", Verdict.Improvable => "advice", _ => "problem" };

    private static Finding[] Settings(string? nic, LinkKind? master)
    {
        var files = new SystemFiles();
        var ofInterface = nic is null ? [] : new InterfaceChecks(files, Coalescing.Of).All(nic);
        return [.. new SystemChecks(files).All(), .. Links(master), .. ofInterface];
    }

    private static IEnumerable<Finding> Rights(RealTime realTime) => realTime.Missing
        .Select(text => text.Split(". ", 2))
        .Select(parts => new Finding(Verdict.Improvable, "real time", parts[0], parts.ElementAtOrDefault(1)))
        .DefaultIfEmpty(new(Verdict.Good, "real time",
            $"priority {realTime.Priority} on CPU {realTime.Cpu}, with locked memory and no deep sleep"));

    /// <summary>What is wrong with SOEM is a problem only if a run would use it.</summary>
    private static Finding[] Links(LinkKind? given)
    {
        var usesSoem = (given ?? SoemPort.DefaultLink) == LinkKind.Soem;
        Finding link = new(Verdict.Good, "link", usesSoem
            ? "SOEM; --master builtin takes the built-in link"
            : "the built-in link, which needs no library");
        if (!usesSoem && SoemPort.DefaultLink != LinkKind.Soem)
        {
            return [link, new(Verdict.Good, "SOEM", "not installed, and not needed")];
        }

        if (SoemPort.FindLibraryFault() is not { } fault)
        {
            return [link, new(Verdict.Good, "SOEM", "found, and laid out as Takt expects")];
        }

        return usesSoem
            ? [new(Verdict.Unfit, "SOEM", "chosen, but cannot be used; --master builtin needs no library", fault)]
            : [link, new(Verdict.Improvable, "SOEM", "cannot be used, so a real bus needs --master builtin", fault)];
    }

    private ExitCode Examine(ParseResult parsed, LinkKind? master)
    {
        var duration = parsed.GetValue(_for) ?? TimeSpan.FromSeconds(3);
        if (duration < 100 * Cycle)
        {
            throw CommandException.Usage("--for must be at least 100ms, or there is too little to judge by.");
        }

        if (parsed.GetValue(_cpu) < 0)
        {
            throw CommandException.Usage("--cpu counts from 0.");
        }

        var nic = parsed.GetValue(_interface);
        Show(Settings(nic, master));

        using var realTime = new RealTime(new RealTimeConfig { Cpu = parsed.GetValue(_cpu) });
        Show(Rights(realTime));
        var latency = realTime.MeasureLatency(Cycle, duration);
        Show([CycleAdvice.Judge(latency)]);

        Listing.Line();
        Listing.Line(CycleAdvice.Conclusion(latency));
        Listing.Line("Rare delays show only over time: measure with --for 1h, under the machine's usual load.");
        if (_isUnfit)
        {
            Listing.Line("A real bus cannot run until the problems above are mended.");
        }

        return _isUnfit && nic is not null ? ExitCode.ProjectErrors : ExitCode.Done;
    }

    private void Show(IEnumerable<Finding> findings)
    {
        foreach (var (verdict, subject, state, remedy) in findings)
        {
            _isUnfit |= verdict == Verdict.Unfit;
            Listing.Line($"{MarkOf(verdict),-9}{subject,-SubjectWidth}{state}");
            if (remedy is not null)
            {
                Listing.Line($"{"",-9}{"",-SubjectWidth}{remedy}");
            }
        }
    }
}

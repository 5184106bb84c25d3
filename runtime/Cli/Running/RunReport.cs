using Takt.Engine;

namespace Takt.Cli.Running;

/// <summary>Says how a run ended.</summary>
internal static class RunReport
{
    public static ExitCode Explain(RunResult result, string? until)
    {
        var after = $"after {Terminal.Count(result.Scans, "scan")} ({result.Nanoseconds / 1e9} s of PLC time)";
        if (result.Error is not null && Terminal.ShowsStackTraces)
        {
            Terminal.Say(result.Error.ToString());
        }

        switch (result.End)
        {
            case RunEnd.ProgramFault:
                Terminal.Say($"{result.Failure}\nStopped by this fault {after}.");
                return ExitCode.Fault;
            case RunEnd.BusFailure:
                Terminal.Error($"The bus could not be started, and no drive was enabled.\n{result.Failure}");
                return ExitCode.Fault;
            case RunEnd.LostInterface:
                Terminal.Error($"Stopped {after}: the bus's network interface has been removed, and the drives are "
                    + "left to their watchdogs. Check its adapter and `dmesg`, and start Takt again once it is back.");
                return ExitCode.Fault;
            case RunEnd.InternalError:
                Terminal.Error($"Takt has a bug, and has stopped {after}: {result.Failure} "
                    + "Please report it; TAKT_DEBUG=1 shows where it is.");
                return ExitCode.Fault;
            case RunEnd.MissedDeadline:
                Terminal.Error($"Stopped {after}, but not in order. {result.Failure}");
                return ExitCode.Fault;
            case RunEnd.Condition:
                Terminal.Say($"Stopped {after}: {until} is TRUE.");
                return ExitCode.Done;
            default:
                var stopped = $"Stopped{(result.End == RunEnd.Requested ? " on request" : "")} {after}";
                Terminal.Say(until is null ? $"{stopped}." : $"{stopped}, and {until} has not become TRUE.");
                return until is null ? ExitCode.Done : ExitCode.NotReached;
        }
    }

    public static void PrintStatistics(RunResult result)
    {
        var statistics = result.Statistics;
        var lengths = statistics.OverrunLength;
        (string Key, double Value)[] figures =
        [
            ("cycles", result.Scans),
            ("overruns", statistics.Overruns),
            ("overruns_of_1_cycle", lengths.CountUpTo(1)),
            ("overruns_of_2_to_9_cycles", lengths.CountUpTo(9) - lengths.CountUpTo(1)),
            ("overruns_of_10_or_more_cycles", lengths.Count - lengths.CountUpTo(9)),
            ("overrun_max_cycles", lengths.Max),
            ("latency_p50_us", statistics.Latency.Percentile(0.5) / 1e3),
            ("latency_p99_us", statistics.Latency.Percentile(0.99) / 1e3),
            ("latency_max_us", statistics.Latency.Max / 1e3),
            ("scan_mean_ns", Math.Round(statistics.ScanTime.Mean)),
            ("scan_p99_ns", statistics.ScanTime.Percentile(0.99)),
            ("scan_max_ns", statistics.ScanTime.Max),
            ("bus_mean_ns", Math.Round(statistics.BusTime.Mean)),
            ("bus_p50_ns", statistics.BusTime.Percentile(0.5)),
            ("phase_error_p99_us", statistics.PhaseError.Percentile(0.99) / 1e3),
            ("lost_frames", statistics.LostFrames),
            ("incomplete_frames", statistics.IncompleteFrames),
            ("guard_trips", statistics.GuardTrips),
            ("allocated_bytes", statistics.AllocatedBytes),
            ("collections", statistics.Collections),
            ("compiled_methods", statistics.CompiledMethods),
            ("page_faults", statistics.PageFaults),
            ("resident_bytes", statistics.ResidentBytes),
            ("plc_time_s", result.Nanoseconds / 1e9),
            ("elapsed_s", statistics.ElapsedNanoseconds / 1e9),
        ];
        foreach (var (key, value) in figures)
        {
            Console.WriteLine($"{key} = {value:0.######}");
        }
    }
}

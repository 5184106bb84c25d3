using System.CommandLine;
using Takt.Cli.Running;
using Takt.Engine;
using Takt.Engine.Recording;

namespace Takt.Cli.Commands;

internal static class ReplayCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A recording from `takt run --record`" };
        var command = new Command("replay", "Run a recording again, with no sources and no bus") { file };
        var (limits, shown) = (new LimitOptions(command), new ObservationOptions(command));
        command.SetAction(parsed =>
        {
            using var replay = new Replay(parsed.GetRequiredValue(file));
            var plan = limits.PlanOf(parsed, replay.Variables, Pace.Virtual);
            using var observation = new Observation(shown, parsed, replay.Variables, replay.Hooks, Pace.Virtual);
            var exitCode = RunReport.Explain(replay.Run(plan, Terminal.Warning), plan.Until?.Name);
            return (int)(!observation.Finish() && exitCode == ExitCode.Done ? ExitCode.ProjectErrors : exitCode);
        });
        return command.WithExamples("""
            takt replay fault.rec --print Main.step             the values at the end, or at the fault
            takt replay fault.rec --trace fault.svg --signal X.ActualPosition Main.step
            takt replay fault.rec --until Main.move.Error --print Main.move.ErrorID

            A recording holds the compiled programs and runs them. Replay only what you would run.
            """);
    }
}

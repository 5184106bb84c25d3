using System.CommandLine;
using System.Diagnostics;
using Spectre.Console;

namespace Takt.Cli.Monitoring;

/// <summary>`takt status`, `watch` and `stop`.</summary>
internal static class StatusCommands
{
    private static readonly TimeSpan LongestStop = TimeSpan.FromMinutes(2);

    public static Command Status() => new Command("status", "Show a running controller's axes, devices and timing")
        .WithController((link, _) => StatusView.Screen().Write(new StatusView(link.Info, link.ReadFirst()).Whole()))
        .WithExamples("takt status\ntakt status --name packer");

    public static Command Watch()
    {
        var names = new Argument<string[]>("NAME") { Description = "Variables; by default the axes" };
        return new Command("watch", "Show variables of a running controller live, until Ctrl+C") { names }
            .WithController((link, parsed) => Watcher.Run(link, parsed.GetValue(names) ?? []))
            .WithExamples("takt watch\ntakt watch Main.phase X.ActualPosition");
    }

    public static Command Stop() => new Command("stop", "Ramp a running controller's axes down, and wait for its end")
        .WithController((link, _) =>
        {
            link.Stop(ControllerCommand.Origin("stop"));
            for (var waited = Stopwatch.StartNew(); link.IsAlive; Thread.Sleep(20))
            {
                if (waited.Elapsed > LongestStop)
                {
                    throw new CommandException(ExitCode.Fault, "The controller is still running. See its log.");
                }
            }

            Terminal.Say($"{link.Info.Name} has stopped.");
        })
        .WithExamples("takt stop");
}

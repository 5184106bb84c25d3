using System.CommandLine;
using System.Diagnostics;
using Takt.Monitoring;

namespace Takt.Cli.Monitoring;

/// <summary>What the commands that talk to a running controller share.</summary>
internal static class ControllerCommand
{
    /// <summary>Who is asking, for the controller's log.</summary>
    public static string Origin(string verb) =>
        $"takt {verb} (user {Environment.UserName}, process {Environment.ProcessId})";

    /// <summary>A link's first snapshot, with a warning if the link waited in vain for a new scan.</summary>
    public static Snapshot ReadFirst(this IControllerLink link)
    {
        var waited = Stopwatch.StartNew();
        var snapshot = link.Read();
        if (waited.Elapsed.TotalSeconds > 1 && snapshot.State == RunState.Running)
        {
            Thread.Sleep(200);
            if (link.Read().Scan == snapshot.Scan)
            {
                Terminal.Warning("No new scan is coming from the controller, so these values may be old.");
            }
        }

        return snapshot;
    }

    public static Command WithController(this Command command, Action<IControllerLink, ParseResult> action)
    {
        var name = new Option<string>("--name") { Description = "Which controller, if several run", HelpName = "NAME" };
        command.Options.Add(name);
        command.SetAction(parsed =>
        {
            try
            {
                using var link = ControllerLink.Connect(parsed.GetValue(name));
                action(link, parsed);
            }
            catch (MonitorException failure)
            {
                var isUsage = failure.Failure is MonitorFailure.NoSuchVariable or MonitorFailure.Refused;
                throw new CommandException(isUsage ? ExitCode.WrongUsage : ExitCode.Fault, failure.Message);
            }
        });
        return command;
    }
}

using System.CommandLine;
using Takt.Monitoring;

namespace Takt.Cli.Monitoring;

/// <summary>What the commands that talk to a running controller share.</summary>
internal static class ControllerCommand
{
    /// <summary>Who is asking, for the controller's log.</summary>
    public static string Origin => $"takt (user {Environment.UserName}, process {Environment.ProcessId})";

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

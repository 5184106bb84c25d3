using System.CommandLine;
using Takt.Config;
using Takt.Engine;
using Takt.Engine.Retain;

namespace Takt.Cli.Running;

/// <summary>Says where a run keeps its retained variables.</summary>
internal sealed class StateOption
{
    private readonly Option<string> _folder = new("--state-dir")
    {
        Description = "Where RETAIN variables are kept. Without a real bus, nothing is kept unless this is given",
        HelpName = "DIR",
    };

    public StateOption(Command command) => command.Options.Add(_folder);

    /// <returns>Null where nothing is kept.</returns>
    public RetainStore? Open(ParseResult parsed, Controller controller, bool hasRealBus)
    {
        var given = parsed.GetValue(_folder);
        if (given is "")
        {
            throw CommandException.Usage("--state-dir takes the name of a folder, and this one is empty.");
        }

        if (given is null && !hasRealBus)
        {
            return null;
        }

        var layout = new RetainedLayout(controller.Variables.Roots);
        var holder = string.Join(' ', ["takt", .. parsed.Tokens.Select(token => token.Value)]);
        return given is null && layout.Size == 0
            ? null
            : new(given ?? DefaultFolder(controller.Config), holder, layout, controller.Log);
    }

    private static string DefaultFolder(ProjectConfig config)
    {
        // systemd lists a unit's state folders with colons between them.
        if (Environment.GetEnvironmentVariable("STATE_DIRECTORY")?.Split(':')[0] is { Length: > 0 } ofService)
        {
            return ofService;
        }

        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var states = Environment.GetEnvironmentVariable("XDG_STATE_HOME") is ['/', ..] chosen ? chosen
            : home.Length > 0 ? Path.Combine(home, ".local", "state")
            : throw CommandException.Usage("This user has no home folder for retained variables. Give --state-dir.");
        var project = Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(config.Source!.Path)));
        return Path.Combine(states, "takt", project ?? "");
    }
}

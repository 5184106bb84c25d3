using System.CommandLine;
using Takt.Engine;
using Takt.Engine.Monitoring;
using Takt.Engine.Projects;
using Takt.Monitoring;
using Takt.Monitoring.Shared;

namespace Takt.Cli.Running;

/// <summary>Makes a run visible to `takt status` and its kin.</summary>
internal sealed class MonitorOptions
{
    private const string PlainName = "takt";

    private readonly Option<string> _name = new("--name")
    {
        Description = "The controller's name for status, get, serve and their kin; by default the project folder's",
        HelpName = "NAME",
    };

    public MonitorOptions(Command command) => command.Options.Add(_name);

    /// <summary>Null in virtual time, unless a name is given, and where the files cannot be made.</summary>
    public MonitorServer? Start(ParseResult parsed, BuiltProject project, Controller controller, Pace pace)
    {
        var given = parsed.GetValue(_name);
        if (given is not null && !RuntimeFolder.IsValidName(given))
        {
            throw CommandException.Usage("--name takes up to 40 letters, digits, dots, dashes and underscores.");
        }

        if (given is null && pace == Pace.Virtual)
        {
            return null;
        }

        try
        {
            var folder = RuntimeFolder.Prepare();
            if (given is not null && MonitorServer.IsTaken(folder, given))
            {
                throw CommandException.Usage(
                    $"A controller named '{given}' is running. Stop it, or pick another name.");
            }

            var configPath = project.Config.Source?.Path is { } path ? Path.GetFullPath(path) : null;
            var name = given ?? FreeName(folder, configPath);
            return new(controller, folder, InfoOf(name, configPath, project, controller, pace));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            Terminal.Warning(
                $"`takt status` will not see this run. {failure.Message} Set TAKT_RUNTIME_DIR to a folder.");
            return null;
        }
    }

    private static string FreeName(string folder, string? configPath)
    {
        var own = Path.GetFileName(Path.GetDirectoryName(configPath)) ?? "";
        var name = RuntimeFolder.IsValidName(own) ? own : PlainName;
        return MonitorServer.IsTaken(folder, name) ? $"{name}-{Environment.ProcessId}" : name;
    }

    private static ControllerInfo InfoOf(
        string name, string? configPath, BuiltProject project, Controller controller, Pace pace)
    {
        var (config, devices) = (project.Config, project.Config.EtherCat.Devices);
        var axes = config.Axes.Select(axis => new AxisInfo(
            axis.Name, axis.Unit, axis.Drive,
            devices.FirstOrDefault(device => device.Name == axis.Drive)?.Profile.Model,
            axis.Limits.Min, axis.Limits.Max, axis.Limits.Velocity));
        return new(
            name, $"{Guid.NewGuid():N}", Environment.ProcessId, (long)config.Cycle.TotalNanoseconds,
            IsSimulated: pace != Pace.Threaded && devices.Count > 0, configPath, controller.Variables.Roots,
            [.. project.Sources.Select(source => new SourceListing(source.Path, source.Text))],
            [.. axes],
            [.. devices.Select((device, position) => new DeviceInfo(device.Name, device.Profile.Model, position))]);
    }
}

using System.CommandLine;
using System.Text;
using Takt.Config;
using Takt.EtherCat.Commissioning;

namespace Takt.Cli.Commands;

internal sealed class ParametersCommand
{
    private const string Examples = """
        takt parameters backup x_drive x.txt --project machine    keep the file with the project
        takt parameters compare 2 x.txt --interface eth1          exit code 1 if a setting differs
        takt parameters restore 2 x.txt --interface eth1          onto a replacement; then cycle its power

        The devices stay in PRE-OP, where nothing moves. Stop any other master first.
        """;

    private readonly Argument<string> _file = new("FILE") { Description = "The backup, a text file" };
    private readonly Option<bool> _force = new("--force");
    private readonly Command _command;
    private readonly DeviceInput _input;

    /// <param name="forcing">What --force does; null where there is no such option.</param>
    private ParametersCommand(
        string name, string description, string? forcing, Func<ParametersCommand, ParseResult, ExitCode> action)
    {
        _command = new(name, description) { _file };
        if (forcing is not null)
        {
            _force.Description = forcing;
            _command.Options.Add(_force);
        }

        _input = new(_command);
        _command.WithExamples(Examples).SetAction(parsed => (int)action(this, parsed));
    }

    public static Command Create() => new Command("parameters", "Back up, compare or restore a drive's settings")
    {
        new ParametersCommand(
            "backup", "Write all of a drive's settings to a file", "Replace a backup that differs",
            (command, parsed) => command.Backup(parsed))._command,
        new ParametersCommand(
            "compare", "Show where a drive differs from a backup", null,
            (command, parsed) => command.Compare(parsed))._command,
        new ParametersCommand(
            "restore", "Write and save a backup's settings",
            "Restore though it is another place's backup, or a value is outside the profile's range",
            (command, parsed) => command.Restore(parsed))._command,
    }.WithExamples(Examples);

    private static void WarnIfUnsure(ServiceDevice device)
    {
        if (!DeviceSettings.AreKnown(device))
        {
            Terminal.Warning($"No profile says which objects of {device.Label} are settings. Takt takes those "
                + "described as writable and not mappable: remove any that is a command from the file.");
        }
    }

    private static void Show(BackupComparison comparison)
    {
        var (device, backup, differences, omitted) = comparison;
        if (differences.Count > 0)
        {
            var rows = differences.Select(each =>
                (string[])[$"{each.Wanted.Id}", each.HeldShown, each.Wanted.Shown, each.Held.Name]);
            Listing.Columns([["Object", "Drive", "File", "Name"], .. rows]);
        }

        if (backup.Origin.Revision != device.Identity.Revision)
        {
            Terminal.Warning($"The backup is of revision 0x{backup.Origin.Revision:X8}, and {device.Label} has "
                + $"0x{device.Identity.Revision:X8}.");
        }

        if (omitted.Count > 0)
        {
            const int MostNamed = 8;
            var names = string.Join(", ", omitted.Take(MostNamed).Select(each => each.Id));
            Terminal.Warning($"The backup leaves out {Terminal.Count(omitted.Count, "setting")} of the drive: "
                + $"{names}{(omitted.Count > MostNamed ? " and more" : "")}.");
        }

        if (backup.Origin.Alias != 0 && backup.Origin.Alias != device.Identity.Alias)
        {
            Terminal.Warning($"The backup's drive had alias {backup.Origin.Alias}, which is not restored. If this one "
                + $"takes its place: takt alias {device.Position + 1} {backup.Origin.Alias}");
        }
    }

    private static void Show(ServiceDevice device, RestoreResult result)
    {
        var count = Terminal.Count(result.Written.Count, "setting");
        Listing.Line((result.Written.Count, result.IsSaved) switch
        {
            (0, true) => $"{device.Label} holds the backup's settings already. They are now saved.",
            (_, true) => $"{device.Label}: {count} written, read back and saved.",
            (0, _) => $"{device.Label} needs no change, so nothing was written.",
            _ => $"{device.Label}: {count} written and read back.",
        });
        foreach (var each in result.ReadOnly)
        {
            Terminal.Warning($"{each.Label} is read-only on this drive, and stays {each.HeldShown}.");
        }

        if (result.Written.Count > 0 && !result.IsSaved)
        {
            Terminal.Warning("Takt knows no command to save for this device, so a power cycle may undo this.");
        }

        if (result.Mark != PowerCycleMark.None)
        {
            var names = result.AfterPowerCycle.Select(each => each.Label).DefaultIfEmpty("an earlier change");
            Listing.Line($"Power cycle needed for {Wording.And(names)}.");
            Terminal.Warning("SWITCH THE DRIVE OFF AND ON before the next run. Until then it shows the new settings "
                + "but STILL RUNS ON THE OLD ONES.");
        }
        else if (result.IsSaved)
        {
            Listing.Line("No setting is known to need a power cycle. One, and then `compare`, proves them saved.");
        }
    }

    private ExitCode Backup(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(_file);
        WholeFile.CheckPlace(path);
        return Use(parsed, (_, device) =>
        {
            var backup = DeviceSettings.Read(device);
            var bytes = Encoding.UTF8.GetBytes(BackupWriter.Write(backup));

            // `backup` typed for `restore` would put a new drive's factory settings over the only good copy.
            var old = new FileInfo(path);
            var differs = old.Exists && (old.Length != bytes.Length || !File.ReadAllBytes(path).SequenceEqual(bytes));
            if (differs && !parsed.GetValue(_force))
            {
                throw CommandException.Usage($"'{path}' exists, and is not what {device.Label} holds now. "
                    + "`takt parameters compare` shows how they differ, and --force replaces the file.");
            }

            WholeFile.Replace(path, bytes);
            WarnIfUnsure(device);
            Terminal.Say($"Wrote {Terminal.Count(backup.Parameters.Count, "setting")} of {device.Label} to {path}.");
            return ExitCode.Done;
        });
    }

    private ExitCode Compare(ParseResult parsed)
    {
        var backup = Load(parsed);
        return Use(parsed, (_, device) =>
        {
            var comparison = BackupComparison.Of(device, backup);
            Show(comparison);
            var differing = comparison.Differences.Count;
            var all = Terminal.Count(backup.Parameters.Count, "setting");
            Listing.Line($"{device.Label} differs in {differing} of {all}.");
            if (device.Profile is { IsDrive: true } && device.ReadMark() != PowerCycleMark.None)
            {
                Terminal.Warning("The drive shows settings that are not in force. Cycle its power, and compare again.");
            }

            return differing == 0 ? ExitCode.Done : ExitCode.ProjectErrors;
        });
    }

    private ExitCode Restore(ParseResult parsed)
    {
        var backup = Load(parsed);
        return Use(parsed, (bus, device) =>
        {
            var comparison = BackupComparison.Of(device, backup);
            if (!parsed.GetValue(_force))
            {
                RestoreChecks.Check(bus, comparison);
            }

            Show(comparison);
            using var held = new HeldSignals();
            Show(device, new Restorer(comparison).Restore());
            return ExitCode.Done;
        });
    }

    private ExitCode Use(ParseResult parsed, Func<ServiceBus, ServiceDevice, ExitCode> work) =>
        _input.Use(parsed, (bus, device) =>
        {
            device.AdoptBuiltInModel();
            return work(bus, device);
        });

    private ParameterBackup Load(ParseResult parsed)
    {
        try
        {
            return BackupReader.Load(parsed.GetRequiredValue(_file));
        }
        catch (FormatException mistake)
        {
            var device = Wording.Quote(_input.Text(parsed));
            throw CommandException.Usage(
                $"The backup cannot be used for device {device}, so the bus was not opened.\n{mistake.Message}");
        }
    }
}

using System.CommandLine;
using Takt.Config;

namespace Takt.Cli.Commands;

internal static class NewCommand
{
    private const string TemplatePrefix = "Templates/";

    public static Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "Where to put the project; it is made if need be" };
        var drive = new Option<string>("--drive")
        {
            Description = "The model of the axis's drive; `takt drives` lists them",
            HelpName = "MODEL",
            DefaultValueFactory = _ => "leadshine-dm3c-ec882ac",
        };
        var command = new Command("new", "Make a starter project that runs as it is") { folder, drive };
        command.SetAction(parsed => (int)Write(parsed.GetRequiredValue(folder), parsed.GetRequiredValue(drive)));
        return command.WithExamples("""
            takt new machine
            takt new machine --drive xinje-dp3c-705
            """);
    }

    private static ExitCode Write(string folder, string drive)
    {
        var model = DriveCatalog.Models.FirstOrDefault(known => known.Equals(drive, StringComparison.OrdinalIgnoreCase))
            ?? throw CommandException.Usage(DriveCatalog.UnknownModelMessage(drive));
        if (folder.Length == 0 || File.Exists(folder))
        {
            throw CommandException.Usage($"'{folder}' is not a folder. Choose another name.");
        }

        var assembly = typeof(NewCommand).Assembly;
        var files = assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(TemplatePrefix, StringComparison.Ordinal))
            .ToDictionary(name => name, name => Path.Combine(folder, name[TemplatePrefix.Length..]));
        if (files.Values.FirstOrDefault(Path.Exists) is { } taken)
        {
            throw CommandException.Usage($"'{taken}' is there already, so nothing was written. Choose another folder.");
        }

        Directory.CreateDirectory(folder);
        foreach (var (resource, path) in files)
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
            File.WriteAllText(path, reader.ReadToEnd().Replace("{model}", model, StringComparison.Ordinal));
        }

        Terminal.Say($"Wrote {string.Join(", ", files.Values)}. Run it on a simulated {model}:");
        Terminal.Say($"  takt run {folder} --sim --until Main.finished --print X.ActualPosition");
        return ExitCode.Done;
    }
}

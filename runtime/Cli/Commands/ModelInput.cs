using Takt.Config;
using Takt.Diagnostics;

namespace Takt.Cli.Commands;

/// <summary>The MODEL of a command line: a built-in model's name, or a profile file.</summary>
internal static class ModelInput
{
    public const string Description = "A model that `takt drives` lists, or a profile file";

    public static DriveProfile Find(string model)
    {
        if (DriveCatalog.Find(model) is { } builtIn)
        {
            return builtIn;
        }

        if (!File.Exists(model))
        {
            throw CommandException.Usage(DriveCatalog.UnknownModelMessage(model));
        }

        var diagnostics = new DiagnosticBag();
        var profile = DriveCatalog.Load(model, diagnostics);
        DiagnosticRenderer.Write(Console.Error, diagnostics);
        return profile ?? throw new CommandException(ExitCode.ProjectErrors, $"The profile '{model}' has errors.");
    }
}

using System.CommandLine;
using Takt.Engine.Projects;

namespace Takt.Cli.Commands;

internal static class BuildCommand
{
    public static Command Create()
    {
        var command = new Command("build", "Compile the programs to a .NET assembly that runs without its sources");
        var input = new ProjectInput(command);
        var output = new Option<string>("--output", "-o")
        {
            Description = "The assembly to write; by default NAME.dll in this folder, after the first PATH",
            HelpName = "FILE",
        };
        command.Options.Add(output);
        command.SetAction(parsed => (int)Build(input, parsed, parsed.GetValue(output)));
        return command.WithExamples("""
            takt build machine -o machine.dll                  also writes machine.pdb
            takt run machine.dll --config machine/takt.yaml    the settings stay outside the assembly
            """);
    }

    private static ExitCode Build(ProjectInput input, ParseResult parsed, string? output)
    {
        output ??= $"{NameOf(input.Paths(parsed)[0])}.dll";
        if (!BuiltProject.IsAssembly(output))
        {
            throw CommandException.Usage($"--output needs a file whose name ends in .dll, and '{output}' is none.");
        }

        if (input.Build(parsed) is not { Image: var image })
        {
            return ExitCode.ProjectErrors;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(output))!);
        WholeFile.Replace(Path.ChangeExtension(output, ".pdb"), image.Symbols);
        WholeFile.Replace(output, image.ToBytes());
        Terminal.Say($"Wrote {output}.");
        return ExitCode.Done;
    }

    private static string NameOf(string path)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var name = Directory.Exists(full) ? Path.GetFileName(full)
            : Path.GetFileName(full) == ProjectFiles.ConfigName ? Path.GetFileName(Path.GetDirectoryName(full))
            : Path.GetFileNameWithoutExtension(full);
        return string.IsNullOrEmpty(name) ? "programs" : name;
    }
}

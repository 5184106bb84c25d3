using System.CommandLine;
using System.Runtime.InteropServices;

namespace Takt.Cli.Commands;

/// <summary>The server is a program of its own, so that a controller never loads a web framework.</summary>
internal static partial class ServeCommand
{
    public const string Name = "serve";

    /// <summary>For the list of commands; the server reads its own options.</summary>
    public static Command Create() =>
        new(Name, "Serve the dashboard, the HTTP API, metrics and Modbus TCP for a running controller");

    /// <summary>Replaces this process, and so returns only by throwing.</summary>
    public static int Become(string[] arguments)
    {
        var launcher = Path.Combine(AppContext.BaseDirectory, "takt-serve");
        var dotnet = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet"));
        string[] program = File.Exists(launcher) ? [launcher] : [dotnet, $"{launcher}.dll"];
        _ = Execute(program[0], [.. program, .. arguments, null]);
        throw new CommandException(
            ExitCode.Fault, $"Cannot start {program[^1]}: {Marshal.GetLastPInvokeErrorMessage()}. Install Takt again.");
    }

    [LibraryImport("libc", EntryPoint = "execv", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int Execute(string path, string?[] arguments);
}

using Takt.Compiler;
using Takt.Diagnostics;
using Takt.Engine.Projects;

namespace Takt.Cli;

/// <summary>
/// Most of a small project's check is .NET preparing the compiler's code. Checking a sample has another core do that
/// while this one reads the command line and takt.yaml. It is not for commands that run a cycle: nothing waits for it.
/// </summary>
internal static class CompilerWarmUp
{
    private const string Sample = """
        PROGRAM Main
        VAR axis : AXIS_REF; power : MC_Power; i : INT; a : ARRAY[0..1] OF LREAL := [1.5, -2]; END_VAR
        power(Axis := axis, Enable := NOT power.Error AND i < 2 * 3);
        CASE i OF 0: i := i + 1; 1..2: a[i] := ABS(a[0]); END_CASE;
        END_PROGRAM
        """;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(CheckSample) { IsBackground = true, Name = "warm-up" }.Start();
        }
    }

    private static void CheckSample() => Compilation.Create(
        [new("sample.st", Sample)], new() { LibraryFiles = Project.LibraryFiles() }, new DiagnosticBag());
}

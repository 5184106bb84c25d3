using System.CommandLine;
using System.Text;
using Takt.Cli;
using Takt.Cli.Commands;
using Takt.Cli.Monitoring;
using Takt.Compiler;
using Takt.Engine.Logging;
using Takt.MasterPort;

if (args is ["check" or "build", ..])
{
    CompilerWarmUp.Start();
}

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (args is ["run" or "sim", ..])
{
    StandardError.TakeOverConsole();
}

var root = new RootCommand("Takt runs IEC 61131-3 Structured Text, with PLCopen motion on EtherCAT stepper drives.")
{
    NewCommand.Create(),
    CheckCommand.Create(),
    BuildCommand.Create(),
    RunCommand.Create(),
    ReplayCommand.Create(),
    TestCommand.Create(),
    StatusCommands.Status(),
    StatusCommands.Watch(),
    VariableCommands.Get(),
    VariableCommands.Set(),
    VariableCommands.Force(),
    VariableCommands.Unforce(),
    StatusCommands.Stop(),
    ServeCommand.Create(),
    SimCommand.Create(),
    ScanCommand.Create(),
    SdoCommand.Create(),
    AliasCommand.Create(),
    CommissionCommand.Create(),
    ParametersCommand.Create(),
    DoctorCommand.Create(),
    DrivesCommand.Create(),
    ExplainCommand.Create(),
}.WithExamples("""
    takt new machine                 make a project with one axis
    takt run machine --sim --for 5s  run it on a simulated drive
    takt run --help                  each command explains itself

    Exit codes: 0 done; 1 errors in the project, or failed tests; 2 wrong usage;
    3 program fault or bus failure; 4 --until not reached in time.
    """);

try
{
    if (args is [ServeCommand.Name, .. var rest])
    {
        return ServeCommand.Become(rest);
    }

    // "@name" is a name here, not a file of arguments.
    var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
    return parsed.Errors.Count > 0
        ? Usage.Report(parsed)
        : parsed.Invoke(new() { EnableDefaultExceptionHandler = false });
}
catch (CommandException failure)
{
    Terminal.Error(failure.Message);
    return (int)failure.Code;
}
catch (BusException failure)
{
    Terminal.Error(failure.Message);
    return (int)ExitCode.Fault;
}
catch (Exception failure) when (
    failure is ProgramTooLargeException or ProgramImageException or IOException or UnauthorizedAccessException)
{
    Terminal.Error(failure.Message);
    return (int)ExitCode.ProjectErrors;
}
catch (Exception failure) when (!Terminal.ShowsStackTraces)
{
    Terminal.Error($"Takt has a bug: {failure.Message} Please report it; TAKT_DEBUG=1 shows where it is.");
    return (int)ExitCode.Fault;
}

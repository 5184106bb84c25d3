namespace Takt.Cli;

internal enum ExitCode
{
    Done = 0,
    ProjectErrors = 1,
    WrongUsage = 2,
    Fault = 3,
    NotReached = 4,
}

/// <summary>Ends a command with a message for the user, which includes the remedy.</summary>
internal sealed class CommandException(ExitCode code, string message) : Exception(message)
{
    public ExitCode Code { get; } = code;

    public static CommandException Usage(string message) => new(ExitCode.WrongUsage, message);
}

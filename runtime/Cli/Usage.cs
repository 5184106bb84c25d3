using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Takt.Diagnostics;

namespace Takt.Cli;

/// <summary>Help that teaches by example, and short answers to a mistyped command line.</summary>
internal static class Usage
{
    /// <summary>Shows <paramref name="examples"/> at the end of the command's help.</summary>
    public static TCommand WithExamples<TCommand>(this TCommand command, string examples)
        where TCommand : Command
    {
        if (command.Options.OfType<HelpOption>().FirstOrDefault() is not { } help)
        {
            command.Options.Add(help = new HelpOption());
        }

        help.Recursive = false;
        help.Action = new HelpWithExamples(examples);
        return command;
    }

    /// <summary>A list of paths would take in a mistyped option, which is better named as one.</summary>
    public static Argument<string[]> RefusingOptions(this Argument<string[]> argument)
    {
        argument.Validators.Add(result =>
        {
            var options = (result.Parent as System.CommandLine.Parsing.CommandResult)?.Command.Options ?? [];
            foreach (var word in result.Tokens.Select(token => token.Value).Where(word => word.StartsWith('-')))
            {
                result.AddError(
                    $"There is no option '{word}'.{Spelling.Suggest(word, options.Select(option => option.Name))}");
            }
        });
        return argument;
    }

    public static int Report(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [var word, ..])
        {
            var hint = Spelling.Suggest(word, command.Subcommands.Select(known => known.Name));
            Terminal.Error($"There is no command '{word}'.{hint}");
        }
        else
        {
            parsed.Errors.Select(error => error.Message).Distinct().ToList().ForEach(Terminal.Error);
        }

        Terminal.Say($"`{FullName(command)} --help` shows how to use it.");
        return (int)ExitCode.WrongUsage;
    }

    private static string FullName(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{FullName(parent)} {command.Name}" : "takt";

    private sealed class HelpWithExamples(string examples) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            new HelpAction().Invoke(parseResult);
            Console.WriteLine("Examples:");
            foreach (var line in examples.Split('\n'))
            {
                Console.WriteLine($"  {line}".TrimEnd());
            }

            return (int)ExitCode.Done;
        }
    }
}

using System.CommandLine;
using Takt.Compiler.Layout;
using Takt.Monitoring;

namespace Takt.Cli.Monitoring;

/// <summary>`takt get`, `set`, `force` and `unforce`.</summary>
internal static class VariableCommands
{
    public static Command Get()
    {
        var names = new Argument<string[]>("NAME") { Description = "Variables", Arity = ArgumentArity.OneOrMore };
        var command = new Command("get", "Print variables of a running controller, all from one scan") { names };
        return command.WithController((link, parsed) =>
        {
            var variables = parsed.GetRequiredValue(names).Select(name => Find(link, name)).ToList();
            var snapshot = link.ReadFirst();
            if (snapshot.State != RunState.Running)
            {
                Terminal.Warning(
                    $"The controller is not scanning ({snapshot.State}), so these values are not current.");
            }

            foreach (var variable in variables)
            {
                Console.WriteLine($"{variable.Name} = {ValueText.Format(variable, snapshot.Memory)}");
                if (snapshot.IsForced(variable))
                {
                    Terminal.Warning($"{variable.Name} is forced.");
                }
            }
        }).WithExamples("takt get Main.count X.ActualPosition");
    }

    public static Command Set() => Change(
        "set", "Write a variable of a running controller once, between two scans",
        (link, value) => link.Write([value], ControllerCommand.Origin("set")));

    public static Command Force() => Change(
        "force", "Hold a variable at a value, before and after each scan, until unforce",
        (link, value) => link.Force(value, ControllerCommand.Origin("force")));

    public static Command Unforce()
    {
        var name = new Argument<string?>("NAME") { Description = "A forced variable", Arity = ArgumentArity.ZeroOrOne };
        var all = new Option<bool>("--all") { Description = "Release every forced variable" };
        var command = new Command("unforce", "Give a forced variable back to the program") { name, all };
        return command.WithController((link, parsed) =>
        {
            var path = parsed.GetValue(name);
            if (path is null != parsed.GetValue(all))
            {
                throw CommandException.Usage("Name one variable, or give --all.");
            }

            link.Unforce(path is null ? null : Find(link, path), ControllerCommand.Origin("unforce"));
        }).WithExamples("takt unforce StartButton\ntakt unforce --all");
    }

    public static VariableLayout Find(IControllerLink link, string name) =>
        LiteralParser.Find(link.Info.Variables, name);

    private static Command Change(string verb, string description, Action<IControllerLink, Assignment> change)
    {
        var name = new Argument<string>("NAME") { Description = "A variable, such as Main.speed" };
        var value = new Argument<string>("VALUE") { Description = "An ST literal of its type" };
        return new Command(verb, description) { name, value }
            .WithController((link, parsed) => change(link, LiteralParser.Assign(
                link.Info.Variables, parsed.GetRequiredValue(name), parsed.GetRequiredValue(value))))
            .WithExamples($"""
                takt {verb} Main.speed -12.5
                takt {verb} Main.dwell T#250ms
                takt {verb} Main.recipe "'large'"
                """);
    }
}

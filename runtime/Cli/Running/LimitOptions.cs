using System.CommandLine;
using Takt.Compiler.Layout;
using Takt.Engine;

namespace Takt.Cli.Running;

/// <summary>The options that say when a run or a replay ends.</summary>
internal sealed class LimitOptions
{
    public LimitOptions(Command command)
    {
        command.Options.Add(Cycles);
        command.Options.Add(For);
        command.Options.Add(Until);
    }

    private Option<long?> Cycles { get; } = new("--cycles")
    {
        Description = "Stop after this many scans",
        HelpName = "N",
        CustomParser = result =>
        {
            if (long.TryParse(result.Tokens[0].Value, out var count) && count >= 0)
            {
                return count;
            }

            result.AddError($"--cycles takes a number of scans, such as 1000, not '{result.Tokens[0].Value}'.");
            return null;
        },
    };

    private Option<TimeSpan?> For { get; } =
        RunOptions.DurationOption("--for", "Stop after this much PLC time, such as 500ms, 5s or 2m");

    private Option<string> Until { get; } = new("--until")
    {
        Description = "Stop once this BOOL is TRUE; exit with 4 if the run ends first",
        HelpName = "NAME",
    };

    public RunPlan PlanOf(ParseResult parsed, VariableTable variables, Pace pace)
    {
        var until = parsed.GetValue(Until) is { } name ? Observation.Find(variables, Until, name) : null;
        if (until is { Type.Kind: not TypeKind.Bool })
        {
            throw CommandException.Usage($"--until needs a BOOL, and '{until.Name}' is of type {until.Type.Name}.");
        }

        return new(pace)
        {
            MostScans = parsed.GetValue(Cycles) ?? long.MaxValue,
            Nanoseconds = (long?)parsed.GetValue(For)?.TotalNanoseconds ?? long.MaxValue,
            Until = until,
        };
    }
}

using System.CommandLine;
using Takt.Config.Yaml;

namespace Takt.Cli.Running;

/// <summary>The options that say where and for how long a project runs.</summary>
internal sealed class RunOptions
{
    public RunOptions(Command command)
    {
        foreach (var option in (Option[])[Sim, Interface, Fast, Cycles, For, Until, Stats])
        {
            command.Options.Add(option);
        }
    }

    public Option<bool> Sim { get; } = new("--sim") { Description = "Run on simulated drives" };

    public Option<string> Interface { get; } = new("--interface")
    {
        Description = "The network interface of the EtherCAT bus, in place of the one in takt.yaml",
        HelpName = "NIC",
    };

    public Option<bool> Fast { get; } = new("--fast")
    {
        Description = "Virtual time: no waiting, and the same results. For simulated drives or no bus",
    };

    public Option<long?> Cycles { get; } = new("--cycles")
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

    public Option<TimeSpan?> For { get; } =
        DurationOption("--for", "Stop after this much PLC time, such as 500ms, 5s or 2m");

    public Option<string> Until { get; } = new("--until")
    {
        Description = "Stop once this BOOL is TRUE; exit with 4 if the run ends first",
        HelpName = "NAME",
    };

    public Option<bool> Stats { get; } = new("--stats") { Description = "Print timing and memory figures at the end" };

    public static Option<TimeSpan?> DurationOption(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "TIME",
        CustomParser = result =>
        {
            if (Quantities.Duration(result.Tokens[0].Value) is { } duration)
            {
                return duration;
            }

            result.AddError(
                $"{name} takes a time with its unit, such as 500ms, 5s or 2m, not '{result.Tokens[0].Value}'.");
            return null;
        },
    };
}

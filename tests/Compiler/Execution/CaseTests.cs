using System.Text.RegularExpressions;
using Takt.Tests;

namespace Takt.Compiler.Tests.Execution;

/// <summary>
/// Runs each file in Cases as its comments say: <c>(* run: --cycles N *)</c>, <c>(* expect: NAME = TEXT *)</c>,
/// <c>(* expect: NAME ~ NUMBER TOLERANCE *)</c>, and for a fault <c>(* exit: 3 *)</c> and <c>(* stderr: TEXT *)</c>.
/// </summary>
public sealed class CaseTests
{
    private static readonly string Folder = Repository.PathOf("tests/Compiler/Execution/Cases");

    public static MatrixTheoryData<string, bool> Cases =>
        new(Directory.GetFiles(Folder, "*.st").Select(path => Path.GetFileName(path)).Order(), [true, false]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_case_gives_its_values(string name, bool optimize)
    {
        var source = File.ReadAllText(Path.Combine(Folder, name));
        using var plc = new Plc(source, optimize, name);
        if (Directives("stderr").Contains("watchdog"))
        {
            plc.ExpireWatchdog();
        }

        plc.Scan(Directives("run").Select(options => int.Parse(options.Split(' ')[1])).SingleOrDefault(1));

        Assert.True(Directives("exit").Contains("3") == (plc.Fault is not null), plc.Fault ?? "There was no fault.");
        Assert.All(Directives("stderr"), text => Assert.Contains(text, plc.Fault, StringComparison.OrdinalIgnoreCase));
        var wrong = Directives("expect").Select(line => line.Split(' ', 3))
            .Where(words => !Holds(plc[words[0]], words[1], words[2]))
            .Select(words => $"{words[0]} is {plc[words[0]]}, not {words[2]}")
            .ToList();
        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
        Assert.NotEmpty(Directives("expect").Concat(Directives("stderr")));
        Assert.True(plc.StayedInside);

        List<string> Directives(string key) =>
            [.. Regex.Matches(source, $@"\(\* {key}: (.*?) \*\)").Select(match => match.Groups[1].Value)];
    }

    private static bool Holds(string actual, string relation, string expected) => relation == "="
        ? actual == expected
        : expected.Split(' ') is [var number, var tolerance]
            && double.TryParse(actual, out var value)
            && Math.Abs(value - double.Parse(number)) <= double.Parse(tolerance);
}

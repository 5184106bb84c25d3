using System.Text.RegularExpressions;
using Takt.Tests;

namespace Takt.Cli.Tests;

/// <summary>
/// Runs each project in tests/Cases with --sim --fast. Comments in its main.st say how, and what must come out:
/// <c>(* run: OPTIONS *)</c>, <c>(* expect: NAME = TEXT *)</c>, <c>(* expect: NAME ~ NUMBER TOLERANCE *)</c>,
/// <c>(* exit: N *)</c>, <c>(* stderr: TEXT *)</c>, and <c>(* models: all *)</c> or a list, to repeat it with each
/// model in the place of the Leadshine.
/// </summary>
public class CaseTests
{
    private static readonly string Folder = Repository.PathOf("tests/Cases");

    public static TheoryData<string, string> Cases() =>
    [
        .. from project in Directory.GetDirectories(Folder).Order(StringComparer.Ordinal)
           let listed = Words(File.ReadAllText(Path.Combine(project, "main.st")), "models")
           from model in listed switch { [] => [Families.Models[0]], ["all"] => Families.Models, _ => listed }
           select (Path.GetFileName(project), model),
    ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_case_gives_what_it_expects(string name, string model)
    {
        using var scratch = new ScratchFolder();
        foreach (var file in Directory.GetFiles(Path.Combine(Folder, name)))
        {
            scratch.Write(Path.GetFileName(file), File.ReadAllText(file).Replace(Families.Models[0], model));
        }

        var source = File.ReadAllText(scratch.PathOf("main.st"));
        var expected = Directives(source, "expect").Select(line => line.Split(' ', 3)).ToList();
        var options = Words(source, "run") is { Length: > 0 } given ? given : ["--cycles", "1"];
        var prints = expected.SelectMany(words => (string[])["--print", words[0]]);

        var result = TaktProcess.Run(["run", scratch.Path, "--sim", "--fast", .. options, .. prints]);

        Assert.True(result.ExitCode == int.Parse(Directives(source, "exit").FirstOrDefault("0")), result.ToString());
        Assert.All(
            expected, words => Assert.True(Holds(words, result[words[0]]), $"{string.Join(' ', words)}\n{result}"));
        Assert.All(Directives(source, "stderr"), text => Assert.Contains(text, result.Errors));
    }

    private static bool Holds(string[] expectation, string printed) => expectation[1] == "="
        ? printed == expectation[2]
        : expectation[2].Split(' ') is [var value, var tolerance]
            && Math.Abs(double.Parse(printed) - double.Parse(value)) <= double.Parse(tolerance);

    private static IEnumerable<string> Directives(string source, string key) =>
        Regex.Matches(source, $@"\(\* {key}: (.*?) \*\)").Select(match => match.Groups[1].Value);

    private static string[] Words(string source, string key) =>
        [.. Directives(source, key).SelectMany(line => line.Split(' '))];
}

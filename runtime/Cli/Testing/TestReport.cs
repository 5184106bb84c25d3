using System.Text;
using System.Xml;
using System.Xml.Linq;
using Takt.Diagnostics;

namespace Takt.Cli.Testing;

/// <summary>Results for people, and for build servers.</summary>
internal static class TestReport
{
    private const int MostLogLines = 40;

    public static void Print(TestResult result)
    {
        Line($"{(result.Failure is null ? "pass" : "FAIL")}  {result.Test.Name} ({result.PlcTime} of PLC time)");
        if (result.Failure is null)
        {
            return;
        }

        var log = result.Log.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        string[] heading = log.Length == 0 ? [] : [log.Length > MostLogLines ? "The end of the log:" : "Log:"];
        var failure = result.Failure.ReplaceLineEndings("\n").Split('\n');
        foreach (var line in failure.Concat(heading).Concat(log.TakeLast(MostLogLines).Select(line => $"  {line}")))
        {
            Line($"      {line}");
        }
    }

    public static void WriteJUnit(Stream file, string suite, IReadOnlyList<TestResult> results)
    {
        XAttribute[] Totals() =>
        [
            new("name", Legal(suite)),
            new("tests", results.Count),
            new("failures", results.Count(result => result.Failure is not null)),
            new("errors", 0),
            new("time", Math.Round(results.Sum(result => result.Elapsed.TotalSeconds), 3)),
        ];
        var cases = results.Select(result => new XElement(
            "testcase",
            new XAttribute("name", Legal(result.Test.Name)),
            new XAttribute("classname", Legal(Path.GetFileNameWithoutExtension(result.Test.Span.Source.Path))),
            new XAttribute("file", Legal(result.Test.Span.Source.Path)),
            new XAttribute("line", result.Test.Span.Line),
            new XAttribute("time", Math.Round(result.Elapsed.TotalSeconds, 3)),
            result.Failure is not { } failure ? null : new XElement[]
            {
                new("failure", new XAttribute("message", Legal(failure.Split('\n')[0])),
                    Legal($"{failure}\nat {result.PlcTime} of PLC time")),
                new("system-out", Legal(result.Log)),
            }));
        using var writer = XmlWriter.Create(file, new() { Indent = true, Encoding = new UTF8Encoding(false) });
        new XElement("testsuites", Totals(), new XElement("testsuite", Totals(), cases)).Save(writer);
    }

    private static void Line(string text) => Console.WriteLine(TerminalText.Neutralize(text));

    // XML cannot hold most control characters, not even escaped.
    private static string Legal(string text) => string.Concat(text.EnumerateRunes().Select(
        rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar));
}

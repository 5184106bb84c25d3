using System.Text;
using Takt.Diagnostics;
using Takt.Tests;

namespace Takt.Config.Tests;

public class CamFileTests
{
    [Theory]
    [InlineData("0,0\n90,-12.5\n360,0")]
    [InlineData("\uFEFFMaster,Slave\r\n0,0\r\n\r\n90,-12.5\r\n360,0\r\n,\r\n")]
    [InlineData("sep=;\nWinkel, Grad;Hub\n0;0;\n90;-12,5;\n;;\n360;0;\n")]
    [InlineData("\"a;b\",\"c\"\n\"0\",\"0\"\n\"90\",\"-12,5\"\n\"360\",\"0\"\n")]
    [InlineData("# rev. 2\r0\t0\r 9E1 \t-12,5\r360\t+0\r")]
    public void Files_are_read_as_spreadsheets_save_them(string csv)
    {
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            var text = encoding == Encoding.Unicode ? "\uFEFF" + csv.TrimStart('\uFEFF') : csv;
            var (config, diagnostics) = Load(encoding.GetBytes(text));
            Assert.Empty(diagnostics);
            Assert.Equal([(0, 0), (90, -12.5), (360, 0)], Assert.Single(config!.Cams).Points);
        }
    }

    [Theory]
    [InlineData("m,s\n0,0\n\n90,1\n90,2\n", 5, 1, "90 follows 90")]
    [InlineData("0,0\n90,NaN\n180,0", 2, 4, "'NaN' is no position")]
    [InlineData("0,0\n90,1e999\n180,0", 2, 4, "no position")]
    [InlineData("O,0\n90,1\n180,0", 1, 1, "'O' is no position")]
    [InlineData("0;0\n90;\n180;0", 2, 4, "An empty cell")]
    [InlineData("0;0\n1.000,5;3\n", 2, 1, "thousands")]
    [InlineData("0,0\n90,12,5\n", 2, 7, "two cells")]
    [InlineData("0,0\n90\n", 2, 1, "two cells")]
    [InlineData("master,slave\n0,0\n", 1, 1, "at least 2")]
    [InlineData("", 1, 1, "at least 2")]
    public void A_mistake_is_reported_at_its_cell(string csv, int line, int column, string words)
    {
        var (config, diagnostics) = Load(Encoding.UTF8.GetBytes(csv));
        var error = Assert.Single(diagnostics);
        Assert.Null(config);
        Assert.Contains(words, error.Message);
        Assert.EndsWith($"lift.csv({line},{column})", error.Span.ToString());
    }

    [Fact]
    public void The_first_row_past_the_limit_is_refused()
    {
        static byte[] Rows(int count) =>
            Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, count).Select(row => $"{row},0\n")));
        Assert.Empty(Load(Rows(1024)).Diagnostics);
        Assert.Equal(1025, Assert.Single(Load(Rows(100_000)).Diagnostics).Span.Line);
    }

    [Theory]
    [InlineData("cams: {Lift: ^absent.csv}", ConfigCode.UnknownName, "no cam file")]
    [InlineData("cams: {^my-cam: a.csv}", ConfigCode.WrongValue, "cannot name a cam")]
    [InlineData("cams: {^x: a.csv}", ConfigCode.DuplicateName, "An axis is already")]
    public void A_wrong_entry_is_reported(string cams, ConfigCode code, string words) =>
        Sample.AssertReports(Sample.Machine(rest: cams), code, words);

    private static (ProjectConfig? Config, DiagnosticBag Diagnostics) Load(byte[] csv)
    {
        using var scratch = new ScratchFolder();
        File.WriteAllBytes(Path.Combine(scratch.Path, "lift.csv"), csv);
        DiagnosticBag diagnostics = [];
        var yaml = new SourceText(Path.Combine(scratch.Path, "takt.yaml"), "cams: {Lift: lift.csv}");
        return (ConfigLoader.Load(yaml, diagnostics), diagnostics);
    }
}

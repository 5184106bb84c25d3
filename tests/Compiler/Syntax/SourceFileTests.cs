using System.Text;
using Takt.Diagnostics;
using Takt.Tests;

namespace Takt.Compiler.Tests.Syntax;

public class SourceFileTests
{
    private readonly DiagnosticBag _diagnostics = new();

    [Theory]
    [InlineData("utf-8", false, "s := '轴';", false)]
    [InlineData("utf-8", true, "s := '轴';", false)]
    [InlineData("utf-16", true, "s := '轴';\r\n", false)]
    [InlineData("utf-16", false, "s := '轴';", false)]
    [InlineData("utf-16BE", true, "s := '轴';", false)]
    [InlineData("gbk", false, "(* X轴回零 (* 快 *) 速 *) a := 1; // 电机", false)]
    [InlineData("gbk", false, "s := '(*电机';", true)]
    [InlineData("gbk", false, "速度 := 1;", true)]
    [InlineData("windows-1252", false, "(* Größe *)", false)]
    [InlineData("windows-1252", false, "s := 'März, 5 °C';", true)]
    public void Files_are_read_as_they_were_saved(string name, bool hasMark, string text, bool warns)
    {
        var bytes = EncodingOf(name).GetBytes((hasMark ? "\uFEFF" : "") + text);

        Assert.Equal(text, SourceReader.Decode("a.st", bytes, _diagnostics)?.Text);
        Assert.Equal(warns ? [5] : [], _diagnostics.Select(diagnostic => diagnostic.Code));
    }

    [Fact]
    public void A_stated_encoding_settles_the_guess_and_leaves_UTF8_alone()
    {
        Assert.Equal("'ÄÖ'", SourceReader.Decode("a.st", [39, 0xC4, 0xD6, 39], _diagnostics, "windows-1252")?.Text);
        Assert.Equal("'轴'", SourceReader.Decode("a.st", "'轴'"u8, _diagnostics, "gbk")?.Text);
        Assert.Empty(_diagnostics);
    }

    [Fact]
    public void Unreadable_files_are_refused_with_the_reason()
    {
        using var folder = new ScratchFolder();
        using (var large = File.Create(folder.PathOf("large.st")))
        {
            large.SetLength(SourceReader.MaxBytes + 1);
        }

        Assert.Null(SourceReader.Read(folder.PathOf("absent.st"), _diagnostics));
        Assert.Null(SourceReader.Read(folder.PathOf("large.st"), _diagnostics));
        Assert.Null(SourceReader.Decode("a.st", [0x7F, 69, 76, 70, 0, 0, 1], _diagnostics));
        Assert.Null(SourceReader.Decode("a.st", [0xEF, 0xBB, 0xBF, 10, 65, 0xFF], _diagnostics));
        Assert.Null(SourceReader.Decode("a.st", [65], _diagnostics, "klingon"));
        Assert.Equal([1, 2, 3, 4, 6], _diagnostics.Select(diagnostic => diagnostic.Code));
        Assert.Equal("a.st(2,2)", _diagnostics[3].Span.ToString());
    }

    [Fact]
    public void Diagnostics_are_sorted_shown_once_and_underlined_by_columns()
    {
        var source = new SourceText("a.st", "\t速度 := 电机;\r\n\e[2Jx");
        _diagnostics.Error(2, source.Span(16, 1), "Two\nlines.");
        _diagnostics.Warning(1, source.Span(7, 2), "First.");
        _diagnostics.Warning(1, source.Span(7, 2), "First.");
        _diagnostics.Error(3, new SourceText("b.st", "").Span(0, 0), "Empty.");

        Assert.Equal(
            [
                "a.st(1,8): warning TK0001: First.",
                "        速度 := 电机;",
                "                ^~~~",
                "a.st(2,5): error TK0002: Two<U+000A>lines.",
                "    <U+001B>[2Jx",
                "               ^",
                "b.st(1,1): error TK0003: Empty.",
            ],
            Rendered());
    }

    [Fact]
    public void Long_lines_are_windowed_and_errors_outlast_the_cap()
    {
        var source = new SourceText("a.st", new string('a', 5000) + "X" + new string('a', 5000));
        for (var i = 0; i < DiagnosticRenderer.MaxShown; i++)
        {
            _diagnostics.Warning(1, source.Span(i, 1), "Minor.");
        }

        _diagnostics.Error(2, source.Span(5000, 1), "Major.");

        var lines = Rendered();
        Assert.StartsWith("1 more", lines[^1]);
        Assert.Equal('X', lines[^3][lines[^2].IndexOf('^')]);
        Assert.All(lines, line => Assert.InRange(line.Length, 1, 150));
    }

    private static Encoding EncodingOf(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

    private string[] Rendered()
    {
        using var writer = new StringWriter();
        DiagnosticRenderer.Write(writer, _diagnostics);
        return writer.ToString().TrimEnd().Split(writer.NewLine);
    }
}

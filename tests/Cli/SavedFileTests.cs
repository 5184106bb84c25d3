using System.Text;
using Takt.Tests;

namespace Takt.Cli.Tests;

public sealed class SavedFileTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    [Theory]
    [InlineData("utf-8", "", "Größe电机")]
    [InlineData("utf-8", "\uFEFF", "Größe电机")]
    [InlineData("utf-16", "\uFEFF", "Größe电机")]
    [InlineData("utf-16", "", "电机")]
    [InlineData("utf-16BE", "\uFEFF", "电机")]
    [InlineData("utf-16BE", "", "电机")]
    [InlineData("gbk", "", "电机")]
    [InlineData("gbk", "", "状态")]
    [InlineData("windows-1252", "", "Größe")]
    public void Programs_and_settings_give_the_same_values_in_each_encoding(string encoding, string mark, string word)
    {
        Save("takt.yaml", encoding, $"{mark}version: 1\nencoding: {encoding}\nprograms: [{word}]\n\u001A");
        Save("main.st", encoding, $"{mark}PROGRAM {word}\nVAR s : STRING := '{word}'; END_VAR\nEND_PROGRAM\u001A\n");

        var result = Run("--print", $"{word}.s");

        Assert.Equal($"'{word}'", result[$"{word}.s"]);
        Assert.DoesNotContain("warning", result.Errors);
    }

    [Theory]
    [InlineData("gbk", "电机")]
    [InlineData("gbk", "状态")]
    [InlineData("windows-1252", "20 °C")]
    public void A_guess_warns_of_a_string_until_the_option_settles_it(string encoding, string text)
    {
        Save("notes.st", encoding, $"(* a */ {text} *) {{region '{text}'}} // {text}");
        Save("main.st", encoding, $"PROGRAM Main\nVAR s : STRING := '{text}'; END_VAR\nEND_PROGRAM");

        var (guessed, settled) = (Run("--print", "Main.s"), Run("--print", "Main.s", "--encoding", encoding));

        Assert.Equal(($"'{text}'", $"'{text}'"), (guessed["Main.s"], settled["Main.s"]));
        Assert.Matches(@"main.st\(2,\d+\): warning TK0005", guessed.Errors);
        Assert.DoesNotContain("notes.st", guessed.Errors);
        Assert.DoesNotContain("TK0005", settled.Errors);
    }

    [Fact]
    public void An_unknown_encoding_is_wrong_usage() => Assert.Equal(2, Run("--encoding", "gkb").ExitCode);

    [Theory]
    [InlineData("cycle：1ms", "")]
    [InlineData("cycle: 0。5ms", "")]
    [InlineData("programs: [Main，Other]", "")]
    [InlineData("programs: 【Main】", "")]
    [InlineData("libraries: [“lib”]", "")]
    [InlineData("", "VAR a，b : INT; END_VAR")]
    public void Full_width_punctuation_is_named(string setting, string code)
    {
        Save("takt.yaml", "gbk", $"version: 1\n{setting}\n");
        Save("main.st", "gbk", $"PROGRAM Main {code} END_PROGRAM");

        Assert.Matches(": error .*full-width", Run().Errors);
    }

    [Fact]
    public void A_library_names_its_errors_and_only_counts_its_warnings()
    {
        const string Narrowing = "VAR i : INT; d : DINT; END_VAR i := d;";
        _scratch.Write("machine/takt.yaml", "version: 1\nlibraries: ['..\\common']");
        _scratch.Write("machine/main.st", $"PROGRAM Main {Narrowing} END_PROGRAM");
        _scratch.Write("common/f.st", $"FUNCTION F : INT {Narrowing} i := d; i := d;\nF := oops; END_FUNCTION");

        var errors = TaktProcess.Run("check", _scratch.PathOf("machine")).Errors;

        Assert.Contains("common/f.st(2,6): error", errors);
        Assert.Matches(@"main.st\(1,\d+\): warning", errors);
        Assert.Contains("takt.yaml(2,13): warning TK0040: This library has 3 warnings", errors);
        Assert.EndsWith("1 error, 2 warnings\n", errors);
    }

    public void Dispose() => _scratch.Dispose();

    private void Save(string name, string encoding, string text) => File.WriteAllBytes(
        _scratch.PathOf(name),
        (CodePagesEncodingProvider.Instance.GetEncoding(encoding) ?? Encoding.GetEncoding(encoding))
            .GetBytes(text.ReplaceLineEndings("\r\n")));

    private TaktResult Run(params string[] options) =>
        TaktProcess.Run(["run", _scratch.Path, "--fast", "--cycles", "1", .. options]);
}

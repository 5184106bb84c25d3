using Takt.Blocks;
using Takt.Diagnostics;

namespace Takt.Compiler.Tests.Binding;

/// <summary>Each source has one mistake, marked [[like this]], and must give just that diagnostic.</summary>
public sealed class DiagnosticTests
{
    private const string Variables = """
        TYPE A : (Idle, Run); B : (Idle, Busy); END_TYPE
        FUNCTION F : INT VAR_INPUT n : INT; END_VAR VAR_IN_OUT io : INT; END_VAR END_FUNCTION
        PROGRAM Main VAR CONSTANT K : INT := 1; END_VAR
        VAR speed, i : INT; d : DINT; r : REAL; on1 : BOOL; v : ARRAY[1..3] OF INT; t : TON; e : A; END_VAR t();
        """;

    [Theory]
    [InlineData(300, "i := [[sped]] + sped * 2;", "Did you mean 'speed'?")]
    [InlineData(405, "[[SPLIT_DATE]](YEAR => i);", "needs its input 'IN'")]
    [InlineData(405, "[[CONCAT_TOD]](1, 2);", "3 to 4 arguments")]
    [InlineData(301, "on1 := t.[[QQ]];", "Did you mean 'Q'?")]
    [InlineData(303, "i := [[Idle]];", "A.Idle or B.Idle")]
    [InlineData(310, "t(PT := [[500]]);", "T#500ms")]
    [InlineData(311, "i := [[r * 2]];", "TO_INT")]
    [InlineData(313, "i := [[on1 + 1]];", "BOOL")]
    [InlineData(314, "i := [[i / 0]];", "zero")]
    [InlineData(316, "v[ [[K + 3]] ] := 0;", "1..3")]
    [InlineData(319, "[[K]] := 2;", "constant")]
    [InlineData(319, "[[t.Q]] := TRUE;", "not an input")]
    [InlineData(319, "[[X.Homed]] := TRUE;", "read-only")]
    [InlineData(320, "F(1, [[2]]);", "variable")]
    [InlineData(321, "F(1, [[d]]);", "DINT")]
    [InlineData(402, "t([[PTT]] := T#1s);", "Did you mean 'PT'?")]
    [InlineData(404, "t([[Q]] := on1);", "=>")]
    [InlineData(406, "[[F]](n := 1);", "'io'")]
    [InlineData(450, "[[EXIT]];", "RETURN")]
    [InlineData(451, "CASE i OF 1..5: ; [[3]]: ; END_CASE", "3")]
    [InlineData(500, "i := i + 1; e := Idle; r := r * 0.1; i := [[d]];", "TO_INT")]
    [InlineData(501, "i := [[40000]];", "-25536")]
    public void A_mistake_in_a_statement(int code, string statement, string words) =>
        Check(code, $"{Variables} {statement} END_PROGRAM", words);

    [Theory]
    [InlineData(200, "VAR_GLOBAL a : INT; [[A]] : INT; END_VAR", "already")]
    [InlineData(201, "PROGRAM P VAR a, b : [[DNIT]]; END_VAR a.x := b + 1; END_PROGRAM", "'DINT'")]
    [InlineData(205, "TYPE S : STRUCT next : [[S]]; END_STRUCT END_TYPE", "POINTER TO")]
    [InlineData(206, "VAR_GLOBAL CONSTANT [[a]] : INT := b; b : INT := a; END_VAR", "itself")]
    [InlineData(207, "VAR_GLOBAL n : INT; a : STRING([[n]]); END_VAR", "constant")]
    [InlineData(210, "VAR_GLOBAL a : [[ARRAY[0..2000000000] OF LREAL]]; END_VAR", "256 MB")]
    [InlineData(218, "VAR_GLOBAL X : [[INT]]; END_VAR", "AXIS_REF")]
    [InlineData(225, "INTERFACE I METHOD M END_METHOD END_INTERFACE CLASS [[C]] IMPLEMENTS I END_CLASS", "I.M")]
    [InlineData(408, "FUNCTION F : INT F := [[F()]]; END_FUNCTION", "F calls F")]
    [InlineData(507, "PROGRAM P VAR [[t]] : TON; END_VAR END_PROGRAM", "never called")]
    [InlineData(508, "PROGRAM P VAR m : MC_Halt; END_VAR IF X.Homed THEN [[m]](X); END_IF END_PROGRAM", "every scan")]
    public void A_mistake_in_a_declaration(int code, string source, string words) => Check(code, source, words);

    [Fact]
    public void Long_chains_of_declarations_neither_overflow_nor_hang()
    {
        var chain = Enumerable.Range(0, 12_000).Select(i => $"c{i} : DINT := c{i + 1} + 1;");
        var found = Diagnose($"VAR_GLOBAL CONSTANT {string.Concat(chain)} c12000 : DINT; END_VAR");
        Assert.Equal(212, Assert.Single(found.DistinctBy(diagnostic => diagnostic.Code)).Code);
    }

    private static void Check(int code, string marked, string words)
    {
        var start = marked.IndexOf("[[", StringComparison.Ordinal);
        var text = marked[(start + 2)..marked.IndexOf("]]", StringComparison.Ordinal)];
        var found = Assert.Single(Diagnose(marked.Replace("[[", "").Replace("]]", "")));
        Assert.Equal((code, start, text), (found.Code, found.Span.Start, found.Span.Text.TrimEnd(';')));
        Assert.Contains(words, found.Message);
    }

    private static DiagnosticBag Diagnose(string source)
    {
        DiagnosticBag found = [];
        CompilationOptions options = new()
        {
            Library = [.. BlockLibrary.Sources.Select(file => new SourceText(file.Name, file.Text))],
            HostGlobals = [new("X", "AXIS_REF", new SourceText("takt.yaml", "X").Span(0, 1))],
        };
        Compilation.Create([new("test.st", source)], options, found);
        return found;
    }
}

using System.Reflection;
using System.Text.RegularExpressions;
using Takt.Blocks;
using Takt.Diagnostics;
using Takt.Tests;

namespace Takt.Compiler.Tests.Binding;

/// <summary>Each source has one mistake, marked [[like this]], and must give just that diagnostic.</summary>
/// <remarks>The code 0 stands for a sound source, which must give none.</remarks>
public sealed class DiagnosticTests
{
    private const string Variables = """
        TYPE A : (Idle, Run); B : (Idle, Busy); END_TYPE
        FUNCTION F : INT VAR_INPUT n : INT; END_VAR VAR_IN_OUT io : INT; END_VAR END_FUNCTION
        PROGRAM Main VAR CONSTANT K : INT := 1; END_VAR
        VAR speed, i : INT; d : DINT; r : REAL; on1 : BOOL; v : ARRAY[1..3] OF INT; t : TON; e : A;
        s : STRING(5); END_VAR t();
        """;

    [Theory]
    [InlineData(300, "i := [[sped]] + sped * 2;", "Did you mean 'speed'?")]
    [InlineData(405, "[[SPLIT_DATE]](YEAR => i);", "needs its input 'IN'")]
    [InlineData(405, "[[CONCAT_TOD]](1, 2);", "3 to 4 arguments")]
    [InlineData(300, "[[LIMT]](0, i, 5);", "'LIMIT'")]
    [InlineData(300, "i := [[REAL_TO_ITN]](r);", "'REAL_TO_INT'")]
    [InlineData(300, "e := [[Runn]];", "'Run'")]
    [InlineData(300, "[[tt]](IN := on1, PT := T#1s);", "not declared")]
    [InlineData(300, "CASE e OF [[Runn]]: ; END_CASE", "'Run'")]
    [InlineData(300, "FOR [[n]] := 1 TO 3 DO v[n] := n; END_FOR", "not declared")]
    [InlineData(300, "r := [[pow]](r, 2);", "write EXPT")]
    [InlineData(301, "on1 := t.[[QQ]];", "Did you mean 'Q'?")]
    [InlineData(301, "e := A.[[Runn]];", "'Run'")]
    [InlineData(301, "r := X.[[ActPosition]];", "'ActualPosition'")]
    [InlineData(302, "i := v.[[x]];", "[ ]")]
    [InlineData(303, "i := [[Idle]];", "A.Idle or B.Idle")]
    [InlineData(304, "i := [[A]];", "a value")]
    [InlineData(304, "i := [[F]];", "Call it")]
    [InlineData(306, "[[TON]](IN := on1);", "Declare a variable")]
    [InlineData(308, "[[SUPER]]^();", "EXTENDS")]
    [InlineData(310, "t(PT := [[500]]);", "T#500ms")]
    [InlineData(310, "IF [[i]] THEN ; END_IF", "<> 0")]
    [InlineData(310, "IF [[t]] THEN ; END_IF", "outputs")]
    [InlineData(310, "i := [['12']];", "TO_INT")]
    [InlineData(310, "s := [[i]];", "TO_STRING")]
    [InlineData(311, "i := [[r * 2]];", "TO_INT")]
    [InlineData(312, "FOR [[r]] := 1 TO 3 DO ; END_FOR", "integer")]
    [InlineData(312, "CASE [[s]] OF 1: ; END_CASE", "STRING")]
    [InlineData(313, "i := [[on1 + 1]];", "BOOL")]
    [InlineData(313, "s := [[s + 'a']];", "CONCAT")]
    [InlineData(313, "on1 := [[t.ET > 500]];", "T#")]
    [InlineData(313, "on1 := [[1 < i < 5]];", "do not chain")]
    [InlineData(313, "on1 := [[i = 1 OR 2]];", "its own comparison")]
    [InlineData(314, "i := [[i / 0]];", "zero")]
    [InlineData(315, "i := [[v[1, 2] ]];", "1 index")]
    [InlineData(316, "v[ [[K + 3]] ] := 0;", "1..3")]
    [InlineData(317, "on1 := [[i.16]];", "0 to 15")]
    [InlineData(318, "i := [[d]]^;", "pointer")]
    [InlineData(319, "[[K]] := 2;", "constant")]
    [InlineData(319, "[[t.Q]] := TRUE;", "not an input")]
    [InlineData(319, "[[X.Homed]] := TRUE;", "read-only")]
    [InlineData(320, "F(1, [[2]]);", "variable")]
    [InlineData(321, "F(1, [[d]]);", "DINT")]
    [InlineData(400, "i := [[v]](1);", "[ ]")]
    [InlineData(401, "on1 := [[t(IN := on1)]];", "read an output")]
    [InlineData(402, "t([[PTT]] := T#1s);", "Did you mean 'PT'?")]
    [InlineData(403, "t(IN := on1, [[IN]] := on1);", "twice")]
    [InlineData(404, "t([[Q]] := on1);", "=>")]
    [InlineData(405, "i := [[LIMIT]](1, 2);", "3 arguments")]
    [InlineData(406, "[[F]](n := 1);", "'io'")]
    [InlineData(407, "i := [[MAX(i, s)]];", "STRING")]
    [InlineData(450, "[[EXIT]];", "RETURN")]
    [InlineData(451, "CASE i OF 1..5: ; [[3]]: ; END_CASE", "3")]
    [InlineData(452, "FOR i := 1 TO 3 BY [[0]] DO ; END_FOR", "never end")]
    [InlineData(453, "JMP [[don]]; done: ;", "'done'")]
    [InlineData(454, "JMP [[inner]]; WHILE on1 DO inner: ; END_WHILE", "loop")]
    [InlineData(500, "i := i + 1; e := Idle; r := r * 0.1; i := [[d]];", "TO_INT")]
    [InlineData(501, "i := [[40000]];", "-25536")]
    [InlineData(501, "i := [[16#FFFFFFFFFFFFFFFF + 2]];", "becomes 1")]
    [InlineData(502, "s := [['Größe']];", "7 bytes")]
    [InlineData(503, "e := [[B.Busy]];", "different enums")]
    [InlineData(505, "[[i]];", ":=")]
    [InlineData(506, "FOR i := 1 TO [[40000]] DO ; END_FOR", "32767")]
    public void A_mistake_in_a_statement(int code, string statement, string words) =>
        Check(code, $"{Variables} {statement} END_PROGRAM", words);

    [Theory]
    [InlineData(200, "VAR_GLOBAL a : INT; [[A]] : INT; END_VAR", "already")]
    [InlineData(201, "PROGRAM P VAR a, b : [[DNIT]]; END_VAR a.x := b + 1; END_PROGRAM", "'DINT'")]
    [InlineData(201, "PROGRAM P VAR m : [[MC_MoveAbsolut]]; END_VAR m(Axis := X); END_PROGRAM", "'MC_MoveAbsolute'")]
    [InlineData(201, "VAR_GLOBAL g : [[Double]]; END_VAR", "write LREAL")]
    [InlineData(202, "USING [[Tools]];", "Tools")]
    [InlineData(203, "TYPE [[DINT]] : INT; END_TYPE", "built-in")]
    [InlineData(204, "TYPE S : INT; END_TYPE CLASS C IMPLEMENTS [[S]] END_CLASS", "interface")]
    [InlineData(205, "TYPE S : STRUCT next : [[S]]; END_STRUCT END_TYPE", "POINTER TO")]
    [InlineData(206, "VAR_GLOBAL CONSTANT [[a]] : INT := b; b : INT := a; END_VAR", "itself")]
    [InlineData(207, "VAR_GLOBAL n : INT; a : STRING([[n]]); END_VAR", "constant")]
    [InlineData(208, "VAR_GLOBAL s : STRING([[-1]]); END_VAR", "-1")]
    [InlineData(209, "VAR_GLOBAL a : ARRAY[ [[5..1]] ] OF INT; END_VAR", "lower bound")]
    [InlineData(210, "VAR_GLOBAL a : [[ARRAY[0..2000000000] OF LREAL]]; END_VAR", "256 MB")]
    [InlineData(213, "VAR_GLOBAL a : [[ARRAY[*] OF INT]]; END_VAR", "ARRAY[*]")]
    [InlineData(215, "PROGRAM P END_PROGRAM VAR_GLOBAL q : [[P]]; END_VAR", "PROGRAM")]
    [InlineData(
        216,
        "VAR_GLOBAL speed : INT; END_VAR PROGRAM P VAR_EXTERNAL [[sped]] : INT; END_VAR END_PROGRAM",
        "'speed'")]
    [InlineData(
        217,
        "VAR_GLOBAL g : INT; END_VAR PROGRAM P VAR_EXTERNAL g : [[REAL]]; END_VAR END_PROGRAM",
        "INT, not REAL")]
    [InlineData(218, "VAR_GLOBAL X : [[INT]]; END_VAR", "AXIS_REF")]
    [InlineData(219, "VAR_GLOBAL g AT [[%IX0.9]] : BOOL; END_VAR", "%IX0.9")]
    [InlineData(220, "VAR_GLOBAL g : INT := [[[1, 2] ]]; END_VAR", "single value")]
    [InlineData(221, "VAR_GLOBAL g : ARRAY[1..2] OF INT := [1, 2, [[3]] ]; END_VAR", "2 elements")]
    [InlineData(222, "VAR_GLOBAL t : TON([[PT := T#1s]]); END_VAR", ":= (")]
    [InlineData(223, "CLASS FINAL B END_CLASS CLASS C EXTENDS [[B]] END_CLASS", "FINAL")]
    [InlineData(
        224,
        "CLASS B METHOD M END_METHOD END_CLASS CLASS C EXTENDS B METHOD [[M]] : INT END_METHOD END_CLASS",
        "override")]
    [InlineData(225, "INTERFACE I METHOD M END_METHOD END_INTERFACE CLASS [[C]] IMPLEMENTS I END_CLASS", "I.M")]
    [InlineData(226, "PROGRAM P END_PROGRAM CONFIGURATION C PROGRAM a WITH [[Fast]] : P; END_CONFIGURATION", "Fast")]
    [InlineData(
        299,
        "VAR_GLOBAL g : BOOL; END_VAR CONFIGURATION C TASK T([[SINGLE := g]], PRIORITY := 1); END_CONFIGURATION",
        "INTERVAL")]
    [InlineData(305, "FUNCTION F END_FUNCTION FUNCTION G : INT G := [[F()]]; END_FUNCTION", "no value")]
    [InlineData(
        309,
        "CLASS C METHOD PRIVATE M END_METHOD END_CLASS PROGRAM P VAR c1 : C; END_VAR [[c1.M]](); END_PROGRAM",
        "PRIVATE")]
    [InlineData(
        322,
        "CLASS C PROPERTY V : INT SET END_SET END_PROPERTY METHOD M : INT M := [[V]]; END_METHOD END_CLASS",
        "GET")]
    [InlineData(307, "FUNCTION F : INT F := [[THIS]]^.i; END_FUNCTION", "block")]
    [InlineData(323, "VAR_GLOBAL g : INT := 1 + [[[1, 2] ]]; END_VAR", "initial value")]
    [InlineData(0, "PROGRAM P VAR t : ARRAY[1..2] OF TON; i : INT; END_VAR t[i + 1](IN := TRUE); END_PROGRAM", "")]
    [InlineData(408, "FUNCTION F : INT F := [[F()]]; END_FUNCTION", "F calls F")]
    [InlineData(
        409,
        "CLASS ABSTRACT B METHOD ABSTRACT M END_METHOD END_CLASS "
            + "CLASS C EXTENDS B METHOD M [[SUPER^.M()]]; END_METHOD END_CLASS",
        "ABSTRACT")]
    [InlineData(
        504,
        "TYPE E : (Idle, Run); END_TYPE PROGRAM P VAR run : INT; s : E; END_VAR s := [[Run]]; END_PROGRAM",
        "E.Run")]
    [InlineData(507, "PROGRAM P VAR [[t]] : TON; END_VAR END_PROGRAM", "never called")]
    [InlineData(507, "PROGRAM P VAR [[t]] : ARRAY[1..2] OF TON; END_VAR t[1].IN := TRUE; END_PROGRAM", "never called")]
    [InlineData(508, "PROGRAM P VAR m : MC_Halt; END_VAR IF X.Homed THEN [[m]](X); END_IF END_PROGRAM", "every scan")]
    [InlineData(510, "PROGRAM P VAR m : MC_Halt; y : AXIS_REF; END_VAR m(X); m([[y]]); END_PROGRAM", "for each axis")]
    [InlineData(511, "PROGRAM P VAR j : MC_Jog; END_VAR IF X.Homed THEN [[j]](X); END_IF END_PROGRAM", "JogForward")]
    public void A_mistake_in_a_declaration(int code, string source, string words) => Check(code, source, words);

    [Theory]
    [InlineData(508, "IF go THEN [[m]](X, Execute := TRUE); m(X, Execute := FALSE); END_IF")]
    [InlineData(508, "CASE n OF 1: [[m]](X); 2: m(X); 3: n := 0; END_CASE")]
    [InlineData(508, "[[m]](EN := go, Axis := X);")]
    [InlineData(0, "IF go THEN m(X, Execute := TRUE); ELSE m(X, Execute := FALSE); END_IF")]
    [InlineData(0, "CASE n OF 1: m(X); 2: m(X); END_CASE")]
    [InlineData(0, "IF go THEN m(X, Execute := TRUE); END_IF m(X);")]
    public void A_move_block_needs_a_call_on_every_path(int code, string body) =>
        Check(code, $"PROGRAM P VAR m : MC_Halt; go : BOOL; n : INT; END_VAR {body} END_PROGRAM", "every scan");

    [Theory]
    [InlineData(509, "Lamp := TRUE;", "[[lamp]] R= Button;", "'Fast' and 'Slow'")]
    [InlineData(509, "Valves[2] := TRUE;", "[[Valves]] := Spare;", "Valves")]
    [InlineData(509, "%QX4.1 := TRUE;", "[[%QX4.1]] := FALSE;", "%QX4.1")]
    [InlineData(509, "Port.1 := TRUE;", "[[Port]] := 0;", "Port")]
    [InlineData(0, "Port.1 := TRUE; Valves[1] := TRUE;", "Port.2 := TRUE; Valves[2] := TRUE;", "")]
    [InlineData(0, "Lamp := TRUE; Lamp := Button; Spare[1] := TRUE;", "Spare[1] := Lamp;", "")]
    [InlineData(520, "[[Button]] := FALSE;", "", "takt.yaml")]
    [InlineData(520, "[[sensor]] := FALSE;", "", "a.sensor")]
    [InlineData(520, "", "[[a.sensor]] S= Lamp;", "a.sensor")]
    public void Inputs_have_no_writer_and_outputs_one(int code, string fast, string slow, string words) => Check(
        code,
        $"""
        VAR_GLOBAL Lamp, Button : BOOL; Valves, Spare : ARRAY[1..2] OF BOOL; Port AT %QB0 : BYTE; END_VAR
        PROGRAM P VAR sensor : BOOL; END_VAR {fast} END_PROGRAM
        PROGRAM Q {slow} END_PROGRAM
        CONFIGURATION C
            TASK Fast(INTERVAL := T#1ms, PRIORITY := 1); TASK Slow(INTERVAL := T#10ms, PRIORITY := 2);
            PROGRAM a WITH Fast : P; PROGRAM b WITH Slow : Q;
        END_CONFIGURATION
        """,
        words);

    [Theory]
    [InlineData(211, 300, "TYPE T{0} : ARRAY[1..1] OF T{1}; END_TYPE ", "TYPE T300 : INT; END_TYPE")]
    [InlineData(
        212,
        12_000,
        "VAR_GLOBAL CONSTANT c{0} : DINT := c{1} + 1; END_VAR ",
        "VAR_GLOBAL CONSTANT c12000 : DINT; END_VAR")]
    public void Long_chains_of_declarations_neither_overflow_nor_hang(int code, int length, string link, string end)
    {
        var chain = Enumerable.Range(0, length).Select(i => string.Format(null, link, i, i + 1));
        var found = Diagnose(string.Concat(chain) + end);
        Assert.Equal(code, Assert.Single(found.DistinctBy(diagnostic => diagnostic.Code)).Code);
    }

    [Fact]
    public void Every_code_is_in_the_manual_and_has_a_test()
    {
        var reported = CodesIn("compiler/Binding/Messages", @"bag\.(?:Error|Warning)\(\s*(\d+)");
        var tested = typeof(DiagnosticTests).GetMethods()
            .SelectMany(method => method.GetCustomAttributes<InlineDataAttribute>())
            .Select(row => (int)row.Data[0]!)
            .Where(code => code != 0)
            .Append(214); // The parser refuses a member without a block before the binder can.
        Assert.Equal(reported, CodesIn("docs/diagnostics", @"\| TK0([2-5]\d\d) \|", "meaning.md"));
        Assert.Equal(reported, tested.Distinct().Order());
    }

    [Theory]
    [InlineData(0, 4096)]
    [InlineData(227, 4097)]
    public void A_function_has_only_so_many_pins(int code, int count)
    {
        var pins = string.Join(", ", Enumerable.Range(0, count).Select(number => $"p{number}"));
        Check(code, $"FUNCTION {(code == 0 ? "F" : "[[F]]")} VAR_INPUT {pins} : INT; END_VAR END_FUNCTION", "4096");
    }

    private static List<int> CodesIn(string folder, string pattern, string files = "*.cs") =>
    [
        .. Directory.GetFiles(Path.Combine(Repository.Root, folder), files)
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), pattern))
            .Select(match => int.Parse(match.Groups[1].Value, provider: null))
            .Distinct()
            .Order(),
    ];

    private static void Check(int code, string marked, string words)
    {
        if (code == 0)
        {
            Assert.Empty(Diagnose(marked));
            return;
        }

        var start = marked.IndexOf("[[", StringComparison.Ordinal);
        var text = marked[(start + 2)..marked.IndexOf("]]", StringComparison.Ordinal)];
        var all = Diagnose(marked.Remove(start, text.Length + 4).Insert(start, text));
        Assert.True(
            all.ToList() is [var found]
                && (found.Code, found.Span.Start, found.Span.Text.TrimEnd(';')) == (code, start, text.TrimEnd())
                && found.Message.Contains(words, StringComparison.Ordinal),
            $"Expected {code} at '{text}', but found: "
                + string.Join(" | ", all.Select(item => $"{item.Code} at '{item.Span.Text}': {item.Message}")));
    }

    private static DiagnosticBag Diagnose(string source)
    {
        DiagnosticBag found = [];
        var yaml = new SourceText("takt.yaml", "X").Span(0, 1);
        CompilationOptions options = new()
        {
            Library = [.. BlockLibrary.Sources.Select(file => new SourceText(file.Name, file.Text))],
            HostGlobals = [new("X", "AXIS_REF", yaml)],
            WiredVariables =
            [
                new("Button", false, yaml), new("a.sensor", false, yaml),
                new("Lamp", true, yaml), new("Valves[1]", true, yaml), new("Valves[2]", true, yaml),
            ],
        };
        Compilation.Create([new("test.st", source)], options, found);
        return found;
    }
}

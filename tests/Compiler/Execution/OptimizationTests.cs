namespace Takt.Compiler.Tests.Execution;

/// <summary>
/// Random programs of loops, arrays, pointers and calls leave the same values and faults, optimised or not.
/// </summary>
public sealed class OptimizationTests
{
    private const int Programs = 40;

    [Fact]
    public void Optimizing_changes_no_value_and_no_fault()
    {
        var faults = 0;
        for (var seed = 0; seed < Programs; seed++)
        {
            var source = new RandomProgram(new Random(seed)).Write();
            using var plain = new Plc(source, optimize: false).Scan(3);
            using var optimized = new Plc(source).Scan(3);

            var (expected, actual) = ($"{plain.Fault} {plain["Main"]}", $"{optimized.Fault} {optimized["Main"]}");
            Assert.True(expected == actual && optimized.StayedInside, $"Seed {seed}:\n{source}\n{expected}\n{actual}");
            faults += plain.Fault is null ? 0 : 1;
        }

        Assert.InRange(faults, 1, Programs - 1);
    }

    private sealed class RandomProgram(Random random)
    {
        private const string Variables = """
            s : SINT := -7; b : BYTE := 200; n : INT := 3; d : DINT := 100000; u : UDINT := 4000000000; l : LINT := -5;
            c0 : SINT; c1 : INT; c2 : DINT; a : ARRAY[-2..9] OF INT; p : POINTER TO INT;
            """;

        private static readonly string[] Counts =
            ["-2 TO 9", "0 TO 7 BY 3", "9 TO -2 BY -1", "0 TO n MOD 10", "125 TO 127", "8 TO d MOD 3 BY -2", "1 TO 8"];

        private static readonly string[] RiskyIndices = ["c0", "c1 + 1", "n MOD 10"];
        private static readonly string[] SafeIndices = ["c2 MOD 3", "b MOD 10", "c1 AND 7", "u MOD 4"];

        private bool _mayCall;

        public string Write()
        {
            var function = $"FUNCTION F : DINT VAR_INPUT x : DINT; END_VAR VAR {Variables} END_VAR "
                + $"d := x; {Body(2)} F := d + n; END_FUNCTION";
            var block = $"FUNCTION_BLOCK G VAR_IN_OUT x : INT; END_VAR VAR {Variables} END_VAR "
                + $"n := x; {Body(2)} x := n; END_FUNCTION_BLOCK";
            _mayCall = true;
            return $"{function}\n{block}\nPROGRAM Main VAR {Variables} g, h : G; END_VAR {Body(0)} END_PROGRAM";
        }

        private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

        private string Body(int depth) =>
            $"p := ADR({Pick("n", "a[1]", "a[1]")}); {Statements(depth, false)} {Statements(depth, false)}";

        private string Statements(int depth, bool inLoop) =>
            string.Join('\n', Enumerable.Range(0, random.Next(1, 4)).Select(_ => Statement(depth, inLoop)));

        private string Statement(int depth, bool inLoop) => random.Next(depth < 3 ? 12 : 6) switch
        {
            0 when inLoop => $"IF {Condition()} THEN {Pick("EXIT", "EXIT", "CONTINUE", "RETURN")}; END_IF;",
            1 when _mayCall => $"{Pick("g", "h")}(x := {Pick("n", "a[3]")});",
            2 => $"IF {Condition()} THEN d := {Number(1)}; ELSE d := {Number(1)}; END_IF;",
            < 6 => $"{Place()} := {Number(3)};",
            6 => $"IF {Condition()} THEN {Statements(depth + 1, inLoop)} ELSE {Statements(depth + 1, inLoop)} END_IF;",
            7 => $"CASE {Number(1)} OF 0, 2: {Statements(depth + 1, inLoop)} "
                + $"3..7: {Statements(depth + 1, inLoop)} END_CASE;",
            8 => $"c{depth} := {Pick("9", "n MOD 9")}; WHILE c{depth} > 0 DO "
                + $"c{depth} := c{depth} - 1; {Statements(depth + 1, true)} END_WHILE;",
            _ => $"FOR c{depth} := {Pick(Counts)} DO {Statements(depth + 1, true)} END_FOR;",
        };

        private string Condition() => random.Next(5) == 0
            ? $"{Pick("", "NOT ")}({Condition()} {Pick("AND", "OR", "XOR", "AND_THEN")} {Condition()})"
            : $"({Number(1)} {Pick("<", "<=", ">", ">=", "=", "<>")} {Number(1)})";

        private string Place() => random.Next(4) > 0
            ? Pick("s", "b", "n", "d", "u", "l", "a[1]", "n", "d", "p^")
            : $"a[{Pick(random.Next(25) == 0 ? RiskyIndices : SafeIndices)}]";

        private string Number(int depth) => random.Next(depth > 0 ? 10 : 4) switch
        {
            0 => Pick("1", "2", "3", "7", "100", "127"),
            1 => Pick("c0", "c1", "c2"),
            < 4 => Place(),
            4 => $"({Place()} {Pick("/", "MOD")} {Pick("2", "4", "7", "-3", "(b OR 1)")})",
            5 => $"{Pick("SHL", "SHR", "ROL")}({Place()}, {Pick("1", "3", "b AND 63")})",
            6 when _mayCall => $"F({Place()})",
            7 => $"{Pick("MIN", "MAX")}({Place()}, {Number(depth - 1)})",
            _ => $"({Place()} {Pick("+", "-", "*", "AND", "OR", "XOR")} {Number(depth - 1)})",
        };
    }
}

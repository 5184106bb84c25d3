namespace Takt.Compiler.Tests.Execution;

/// <summary>Routines too large for one method are split; locals, EXIT and RETURN must work across the parts.</summary>
public sealed class LargeProgramTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_long_loop_body_keeps_its_locals_and_exits(bool optimize)
    {
        var steps = Lines(
            1500, n => $"a[k] := a[k] + 1; sum := sum + {n}; IF i = 3 AND sum > limit THEN EXIT; END_IF;");
        using var plc = new Plc(
            $"""
            FUNCTION Total : DINT
            VAR_INPUT limit : DINT; END_VAR
            VAR i, k, sum : DINT; a : ARRAY[0..1] OF DINT; END_VAR
              FOR i := 1 TO 5 DO {steps} IF limit = 0 THEN Total := sum; RETURN; END_IF; END_FOR;
              Total := a[0];
            END_FUNCTION
            PROGRAM Main VAR once, stopped : DINT; END_VAR
              once := Total(0); stopped := Total(2 * once + 10); END_PROGRAM
            """,
            optimize).Scan();

        Assert.Equal(("1125750", "3005"), (plc["Main.once"], plc["Main.stopped"]));
    }

    [Fact]
    public void Thousands_of_cases_and_branches_are_told_apart()
    {
        using var plc = new Plc($"""
            PROGRAM Main
            VAR i, byCase, byBranch : DINT; END_VAR
              FOR i := 0 TO 3001 DO
                CASE i OF {Lines(3000, n => $"{n}: byCase := byCase + {n};")} ELSE byCase := byCase - 1; END_CASE;
                IF i = 0 THEN ; {Lines(3000, n => $"ELSIF i = {n} THEN byBranch := byBranch + {n};")} END_IF;
              END_FOR;
            END_PROGRAM
            """).Scan();

        Assert.Equal(("4501498", "4501500"), (plc["Main.byCase"], plc["Main.byBranch"]));
    }

    [Fact]
    public void Thousands_of_calls_of_indexed_instances_run()
    {
        using var plc = new Plc($"""
            FUNCTION_BLOCK Lamp VAR_INPUT lit : BOOL; END_VAR VAR calls : DINT; END_VAR
              calls := calls + 1;
            END_FUNCTION_BLOCK
            PROGRAM Main VAR lamps : ARRAY[1..2] OF Lamp; k : INT := 2; END_VAR
              {Lines(9000, _ => "lamps[k](lit := TRUE);")}
            END_PROGRAM
            """).Scan();

        Assert.Equal("9000", plc["Main.lamps[2].calls"]);
    }

    [Fact]
    public void A_function_with_thousands_of_variables_starts_afresh_in_each_call()
    {
        using var plc = new Plc($"""
            FUNCTION Total : DINT
            VAR {Lines(9000, n => $"v{n} : DINT := {n};")} END_VAR
              {Lines(9000, n => $"v{n} := v{n} + 1;")}
              {Lines(9000, n => $"Total := Total + v{n};")}
            END_FUNCTION
            PROGRAM Main VAR total2 : DINT; END_VAR total2 := Total() + Total(); END_PROGRAM
            """).Scan();

        Assert.Equal($"{2 * ((9000 * 9001 / 2) + 9000)}", plc["Main.total2"]);
    }

    [Fact]
    public void Nested_string_functions_need_little_memory()
    {
        var nested = Enumerable.Range(0, 60).Aggregate("text", (inner, _) => $"REPLACE({inner}, 'ab', 1, place)");
        using var plc = new Plc($"""
            PROGRAM Main VAR text : STRING(255) := 'x'; place : INT := 1; length : INT; END_VAR
              text := {nested}; length := LEN(text);
            END_PROGRAM
            """).Scan();

        Assert.Equal("61", plc["Main.length"]);
        Assert.InRange(plc.Program.Layout.MemorySize, 0, 100_000);
    }

    [Fact]
    public void A_check_finds_string_temporaries_that_would_not_fit()
    {
        var nested = Enumerable.Range(0, 100).Aggregate("text", (inner, _) => $"DELETE({inner}, 1, place)");
        var source = $"PROGRAM Main VAR text : STRING(16000000); place : INT; END_VAR text := {nested}; END_PROGRAM";

        var compilation = Compilation.Create([new("main.st", source)], new(), []);

        Assert.Throws<ProgramTooLargeException>(compilation.CheckMemory);
    }

    [Fact]
    public void Calls_that_fan_out_heed_the_watchdog()
    {
        var functions = Lines(30, n => $"FUNCTION F{n} : DINT F{n} := F{n - 1}() + F{n - 1}(); END_FUNCTION");
        using var plc = new Plc(
            $"FUNCTION F0 : DINT F0 := 1; END_FUNCTION {functions} PROGRAM Main F30(); END_PROGRAM");

        plc.ExpireWatchdog();

        Assert.Contains("watchdog", plc.Scan().Fault);
    }

    private static string Lines(int count, Func<int, string> line) =>
        string.Join('\n', Enumerable.Range(1, count).Select(line));
}

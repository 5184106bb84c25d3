namespace Takt.Compiler.Tests.Properties;

/// <summary>
/// A random program whose variables can be reached in many ways: as elements of arrays of structs and blocks, through
/// pointers, in-outs, open arrays and interfaces. Now and then an index or a pointer faults in the middle of a loop.
/// </summary>
internal sealed class AliasingProgram
{
    private const string Variables = """
        VAR i, j, d, e : DINT; k : INT; r : REAL; f : BOOL; p : POINTER TO DINT; q : POINTER TO Item; one : Item;
        nums, more : ARRAY[0..39] OF DINT; items : ARRAY[0..39] OF Item; grid : ARRAY[0..7, -1..6] OF DINT; END_VAR
        """;

    private const string InOuts = "VAR_IN_OUT x : DINT; it : Item; open : ARRAY[*] OF DINT; END_VAR";

    private readonly Random _random;
    private readonly List<string> _counters = [];
    private readonly double _recklessness;
    private Unit _unit;

    public AliasingProgram(int seed)
    {
        _random = new Random(seed);
        _recklessness = Pick(0, 0.02, 0.1);
        Source = $$"""
            TYPE Item : STRUCT a : DINT; b : INT; w : WORD; r : REAL; f : BOOL; v : ARRAY[0..7] OF DINT; END_STRUCT
            END_TYPE
            VAR_GLOBAL g : DINT := 3; shared : ARRAY[-2..39] OF DINT; table : ARRAY[0..39] OF Item; END_VAR
            INTERFACE IStep METHOD Advance : DINT VAR_INPUT n : DINT; END_VAR END_METHOD END_INTERFACE
            FUNCTION Work : DINT VAR_INPUT n : DINT; copy : Item; END_VAR {{InOuts}}
            {{Variables}} VAR fuel : DINT; END_VAR
            one := copy; d := n;
            {{Body(Unit.Function)}}
            Work := {{Number(1)}};
            END_FUNCTION
            FUNCTION_BLOCK Cell IMPLEMENTS IStep VAR_INPUT n : DINT; own : Item; END_VAR {{InOuts}}
            {{Variables}} VAR delay : TON; edge : R_TRIG; END_VAR VAR_TEMP fuel : DINT; END_VAR
            METHOD Advance : DINT VAR_INPUT n : DINT; END_VAR VAR fuel : DINT; END_VAR
            {{Body(Unit.Method)}}
            Advance := n + {{Number(1)}};
            END_METHOD
            {{Body(Unit.Block)}}
            END_FUNCTION_BLOCK
            PROGRAM Main
            {{Variables}} VAR cells : ARRAY[0..7] OF Cell; single : Cell; any1 : IStep; END_VAR
            VAR_TEMP fuel : DINT; END_VAR
            FOR i := 0 TO 39 DO
                nums[i] := nums[i] + i * 7; shared[i] := 100 - i; items[i].a := i; table[i].r := DINT_TO_REAL(9 - i);
            END_FOR
            any1 := single;
            {{Body(Unit.Program)}}
            END_PROGRAM
            """;
    }

    private enum Unit
    {
        Function,
        Method,
        Block,
        Program,
    }

    public string Source { get; }

    private bool HasInOuts => _unit is Unit.Function or Unit.Block;

    private bool IsReckless => _random.NextDouble() < _recklessness;

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private string Body(Unit unit)
    {
        _unit = unit;
        var pointers = $"p := ADR({Pick("nums[2]", "shared[0]", "more")}); q := ADR({Pick("items", "table[1]")});";
        return $"{pointers}\n{Statements(2, _random.Next(2, 7))}";
    }

    private string Statements(int depth, int count) =>
        string.Join('\n', Enumerable.Range(0, count).Select(_ => Statement(depth)));

    private string Inner(int depth) => Statements(depth - 1, _random.Next(1, 5));

    private string Statement(int depth) => _random.Next(depth > 0 ? 26 : 15) switch
    {
        < 4 => $"{Place()} := {Number(2)};",
        4 => $"{Item()}.b := DINT_TO_INT({Number(1)});",
        5 => $"{RealPlace()} := {Real(2)};",
        6 => SetBits(),
        7 => $"{Item()} := {Item()};",
        8 => $"p := {Pointer()};",
        9 => $"q := {(IsReckless ? "q + 4000" : $"ADR({Item()})")};",
        10 => Accumulate(),
        11 => Flags(),
        < 15 => Call(),
        < 17 => $"IF {Condition()} THEN\n{Inner(depth)}\n{Pick("", $"ELSE\n{Inner(depth)}\n")}END_IF",
        17 => $"CASE {Number(0)} AND 3 OF\n0: {Inner(depth)}\n1, 2: {Inner(depth)}\nEND_CASE",
        < 20 when _counters.Count < 2 => Shift(),
        20 or 21 when _counters.Count < 2 => Walk(),
        _ when _counters.Count < 2 => Loop(depth),
        _ => $"IF {Condition()} THEN {Pick("EXIT", "CONTINUE", "RETURN")}; END_IF",
    };

    private string SetBits()
    {
        var item = Item();
        return $"{item}.w.0 := {Condition()}; {item}.w.{_random.Next(16)} := {Condition()};";
    }

    /// <summary>A flag that is stored and then tested, and arms whose constants settle what follows them.</summary>
    private string Flags()
    {
        var flag = Pick("f", "one.f", $"{Item()}.f");
        var step = Pick("d", "e", Place());
        string[] parts =
        [
            $"{flag} := {Condition()};",
            $"{Place()} := {Number(0)};",
            $"IF {Pick("", "NOT ")}{flag} THEN {step} := 2; f := FALSE; {Pick("", $"ELSE {step} := 1;")} END_IF",
            $"{Pick("p^", "e", "one.a", "nums[2]")} := {Pick(step, "7")};",
            $"one.f := {step} = 2 AND NOT f;",
            $"IF {step} = 2 THEN g := g + 1; ELSIF {step} <> 1 THEN {flag} := TRUE; END_IF",
            $"IF one.f OR {flag} THEN e := e + 5; END_IF",
        ];
        return string.Join('\n', parts.Where((_, i) => i == 0 || _random.Next(4) > 0));
    }

    private string Accumulate()
    {
        var place = Place();
        return Pick(
            $"{place} := {place} + {Number(0)};",
            $"{place} := MAX({place}, {Number(0)});",
            $"IF {Condition()} THEN {place} := {place} + {Pick("1", "d")}; END_IF",
            $"IF {Condition()} THEN one.b := one.b + {Pick(1, 30000)}; END_IF");
    }

    private string Call()
    {
        var array = HasInOuts ? Pick("nums", "shared", "open") : Pick("nums", "more", "shared");
        var arguments = $"n := {Number(1)}, x := {Place()}, it := {Item()}, open := {array}";
        return (_unit, _random.Next(6)) switch
        {
            (Unit.Function, _) => $"open[{Index(39)}] := x + it.a;",
            (Unit.Block, < 3) => $"edge(CLK := {Condition()}); delay(IN := NOT edge.Q, PT := T#1ms, Q => f);",
            (Unit.Program, < 3) => $"{Cell()}({arguments});",
            (Unit.Program, 3) => $"{Place()} := {Pick(Cell(), "any1")}.Advance({Number(0)});",
            (Unit.Program, 4) => $"any1 := {Cell()};",
            _ => $"{Place()} := Work({arguments}, copy := {Item()});",
        };
    }

    private string Loop(int depth)
    {
        var header = OpenLoop();
        var body = Inner(depth);
        _counters.RemoveAt(_counters.Count - 1);

        // A pointer may set the counter back.
        return $"{header}\nfuel := fuel + 1; IF fuel > 150 THEN EXIT; END_IF\n{body}\nEND_FOR";
    }

    private string Shift()
    {
        var header = OpenLoop();
        var counter = _counters[^1];
        var copies = Enumerable.Range(0, Pick(1, 1, 2)).Select(_ => Copy()).ToList();
        _counters.RemoveAt(_counters.Count - 1);
        return $"{header} {string.Join(' ', copies)} END_FOR";

        string Copy()
        {
            string[] arrays = Pick<string[]>(
                ["items", "table"], ["nums", "nums", "more", "shared", HasInOuts ? "open" : "nums", "p"]);
            return $"{Pick(arrays)}[{Near()}] := {Pick(arrays)}[{Near()}];";
        }

        string Near() => _random.Next(12) == 0 ? $"39 - {counter}" : counter + Pick("", "", " + 1", " - 1", " + 2");
    }

    /// <summary>A loop whose pointer moves along an array, or across the variables that the loop itself uses.</summary>
    private string Walk()
    {
        var start = Pick("nums", "more", "nums[38]", "grid", "shared", "shared[20]", "d", "e", "i", "one");
        var header = OpenLoop();
        var counter = _counters[^1];
        var (place, step) = Pick(
            ("p^", "p := p + 4;"),
            ("p^", Pick("p := p - 4;", "p := p + 2;", "IF f THEN p := p + 4; END_IF", "p := p + 4000;")),
            ($"p[{counter} - 1]", ""),
            ($"p[39 - {counter}]", ""),
            (HasInOuts ? $"open[{counter}]" : $"q[{counter}].a", ""),
            ($"q^.v[{Index(7)}]", "q := q + SIZEOF(Item);"));
        var work = Pick(
            $"e := e + {place};",
            $"d := d + 1; {place} := d;",
            $"IF {place} > e THEN {place} := e; e := e + 3; END_IF",
            $"{place} := nums[{counter}];",
            $"{place} := {place} + 1; d := d + e; IF d > 900 THEN {Pick("EXIT", "CONTINUE")}; END_IF");
        _counters.RemoveAt(_counters.Count - 1);
        return $"p := ADR({start}); {Pick("", "p := p + (g AND 4);")} {header} {work} {step} END_FOR p := ADR(more);";
    }

    private string OpenLoop()
    {
        var counter = Pick([.. "ijk".Select(name => name.ToString()).Except(_counters)]);
        var low = IsReckless ? "-1" : Pick("1", "1", "2");
        var high = IsReckless ? "41" : Pick("3", "6", "20", "37", $"DINT_TO_INT({Number(0)} AND 31)");
        _counters.Add(counter);
        return _random.Next(3) == 0
            ? $"FOR {counter} := {high} TO {low} BY -1 DO"
            : $"FOR {counter} := {low} TO {high} DO";
    }

    private string Index(int highest)
    {
        if (IsReckless)
        {
            return Pick("d", "e", "i", "g + 36");
        }

        var counter = _counters.Count > 0 ? Pick([.. _counters]) : "(g AND 3) + 1";
        return _random.Next(8) switch
        {
            < 5 when highest < 39 => $"({counter}) AND 7",
            < 5 => counter + Pick("", "", "", " + 1", " - 1"),
            5 => $"{Pick("d", "e", "g", "one.a")} AND 7",
            _ => $"{_random.Next(4)}",
        };
    }

    private string Cell() => Pick("single", $"cells[{Index(7)}]", $"cells[{Index(7)}]");

    private string Item() => _random.Next(8) switch
    {
        0 => "one",
        1 or 2 => "q^",
        3 => $"table[{Index(39)}]",
        4 when HasInOuts => "it",
        4 when _unit == Unit.Program => $"{Cell()}.own",
        _ => $"items[{Index(39)}]",
    };

    private string Place() => _random.Next(14) switch
    {
        < 3 => Pick("d", "e", "g"),
        3 or 4 => $"{Pick("nums", "shared")}[{Index(39)}]",
        5 or 6 => $"{Item()}.a",
        7 => $"{Item()}.v[{Index(7)}]",
        8 => $"grid[{Index(7)}, ({Index(7)}) - 1]",
        9 or 10 when HasInOuts => Pick("x", $"open[{Index(39)}]"),
        9 when _unit == Unit.Program => $"{Cell()}.n",
        11 => $"p[{_random.Next(2)}]",
        _ => "p^",
    };

    private string Pointer() => _random.Next(8) switch
    {
        _ when IsReckless => Pick("0", "p + 100000", "ADR(p)", "ADR(q)", "ADR(d) + 2000000000", "ADR(d) - 70000"),
        0 => $"ADR({Pick("i", "j")})",
        1 => "p + 4",
        2 => $"ADR(nums) + 4 * ({Index(39)})",
        _ => $"ADR({Place()})",
    };

    private string Number(int depth) => _random.Next(depth > 0 ? 10 : 5) switch
    {
        < 3 => Place(),
        3 => Pick("i", "j", "INT_TO_DINT(k)", $"INT_TO_DINT({Item()}.b)"),
        4 => $"DINT#{_random.Next(50)}",
        5 => $"REAL_TO_DINT({Real(depth - 1)})",
        6 => $"{Pick("MIN", "MAX")}({Number(depth - 1)}, {Number(depth - 1)})",
        _ => $"({Number(depth - 1)} {Pick("+", "-", "*", "XOR", "MOD", IsReckless ? "/" : "+")} {Number(depth - 1)})",
    };

    private string RealPlace() => Pick("r", $"{Item()}.r");

    private string Real(int depth) => _random.Next(depth > 0 ? 6 : 3) switch
    {
        < 2 => RealPlace(),
        2 => $"DINT_TO_REAL({Place()})",
        3 => $"({Real(depth - 1)} * 0.5)",
        _ => $"{Pick("MIN", "MAX")}({Real(depth - 1)}, {Real(depth - 1)})",
    };

    private string Condition() => _random.Next(6) switch
    {
        0 => $"{Item()}.f {Pick("AND", "OR", "AND NOT", "OR NOT")} f",
        1 => $"{Item()}.f {Pick("AND", "OR")} {Number(0)} > 5",
        2 => $"{Real(0)} < {Real(0)}",
        _ => $"{Number(1)} {Pick("<", ">", "<>")} {Number(0)}",
    };
}

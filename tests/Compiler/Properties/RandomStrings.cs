namespace Takt.Compiler.Tests.Properties;

/// <summary>
/// A random program of string statements, with a plain model of it. Its variables are reached under several names, are
/// cut, lose their terminators, and change in the middle of expressions.
/// </summary>
internal sealed class RandomStrings
{
    private const int Passes = 3;

    private static readonly int[] Numbers = [int.MinValue, -1, 0, 1, 1, 2, 2, 3, 5, 9, 17, 33, 70, int.MaxValue];

    private readonly Random _random;
    private readonly bool _isWide;
    private readonly (string Name, char[] Units)[] _places;
    private readonly Code<Action> _body;

    public RandomStrings(int seed)
    {
        _random = new Random(seed);
        _isWide = seed % 4 == 3;
        _places =
        [
            ("a", Variables["unit.a"]), ("unit.a", Variables["unit.a"]), ("b", Variables["unit.b"]),
            ("io", Variables["unit.b"]), ("p^", Variables["shared"]), ("shared", Variables["shared"]),
            ("long", Variables["long"]), ("row[1]", Variables["row[1]"]), ("row[one]", Variables["row[1]"]),
        ];
        _body = Statements(25, depth: 0);
    }

    /// <summary>Every unit of each variable, the terminator and what follows it included.</summary>
    public Dictionary<string, char[]> Variables { get; } = new()
    {
        ["unit.a"] = new char[6],
        ["unit.b"] = new char[21],
        ["shared"] = new char[41],
        ["long"] = new char[151],
        ["row[1]"] = new char[13],
    };

    public int Digest { get; private set; }

    public int Width => _isWide ? 2 : 1;

    public string Source => $"""
        VAR_GLOBAL
          unit : Worker; shared : {Type}(40); long : {Type}(150); row : ARRAY[0..2] OF {Type}(12);
          digest, zero : DINT; one : DINT := 1;
        END_VAR
        FUNCTION Swap : {Type}(30)
        VAR_INPUT text : {Type}(25); END_VAR
          Swap := shared;
          shared := text;
        END_FUNCTION
        FUNCTION_BLOCK Worker
        VAR_IN_OUT io : {Type}(20); END_VAR
        VAR_INPUT a : {Type}(5); b : {Type}(20); END_VAR
        VAR p : POINTER TO {Type}(40); i0, i1 : INT; END_VAR
          p := ADR(shared);
        {_body.Text}
        END_FUNCTION_BLOCK
        PROGRAM Main unit(io := unit.b); END_PROGRAM
        """;

    private string Type => _isWide ? "WSTRING" : "STRING";

    public void Scan() => _body.Run();

    private static string Read(char[] units) => new([.. units.SkipLast(1).TakeWhile(unit => unit != 0)]);

    private static string Left(string text, long count) => text[..(int)Math.Clamp(count, 0, text.Length)];

    private static string After(string text, long count) => text[Left(text, count).Length..];

    private static void Write(char[] units, string text) => (Left(text, units.Length - 1) + '\0').CopyTo(units);

    private Code<Action> Statements(int count, int depth)
    {
        var statements = Enumerable.Range(0, count).Select(_ => Statement(depth)).ToList();
        return new(
            string.Join('\n', statements.Select(statement => statement.Text)),
            () => statements.ForEach(statement => statement.Run()));
    }

    private Code<Action> Statement(int depth)
    {
        var (name, units) = Pick(_places);
        var value = Text(_random.Next(4));
        switch (_random.Next(depth < 2 ? 10 : 8))
        {
            case 0:
                var index = _random.Next(2) == 0 ? _random.Next(units.Length) : _random.Next(4);
                var unit = Pick(['\0', 'a', 'z']);
                return new($"{name}[{index}] := {(int)unit};", () => units[index] = unit);
            case 1:
                return new($"{name} := CONCAT({name}, {value.Text});", () => Write(units, Read(units) + value.Run()));
            case 2 or 3:
                var measure = Measure();
                return new($"digest := digest * 31 + {measure.Text};", () => Digest = (Digest * 31) + measure.Run());
            case 8:
                var test = Measure();
                var (then, otherwise) = (Statements(2, depth + 1), Statements(_random.Next(3), depth + 1));
                return new(
                    $"IF {test.Text} MOD 2 = 1 THEN {then.Text} ELSE {otherwise.Text} END_IF;",
                    () => (test.Run() % 2 == 1 ? then : otherwise).Run());
            case 9:
                return Loop(depth);
            default:
                return new($"{name} := {value.Text};", () => Write(units, value.Run()));
        }
    }

    private Code<Action> Loop(int depth)
    {
        var (first, test, second) = (Statements(2, depth + 1), Measure(), Statements(1, depth + 1));
        var jump = Pick(["EXIT", "CONTINUE"]);
        var body = $"{first.Text} IF {test.Text} MOD 2 = 1 THEN {jump}; END_IF; {second.Text}";
        return new($"FOR i{depth} := 1 TO {Passes} DO {body} END_FOR;", Run);

        void Run()
        {
            for (var pass = 0; pass < Passes; pass++)
            {
                first.Run();
                if (test.Run() % 2 == 0)
                {
                    second.Run();
                }
                else if (jump == "EXIT")
                {
                    break;
                }
            }
        }
    }

    private Code<Func<int>> Measure()
    {
        var (left, right) = (Text(_random.Next(2)), Text(_random.Next(2)));
        return _random.Next(5) switch
        {
            0 => new($"FIND({left.Text}, {right.Text})", () => Find(left.Run(), right.Run())),
            1 => new($"BOOL_TO_DINT({left.Text} = {right.Text})", () => left.Run() == right.Run() ? 1 : 0),
            2 => new(
                $"BOOL_TO_DINT({left.Text} < {right.Text})",
                () => string.CompareOrdinal(left.Run(), right.Run()) < 0 ? 1 : 0),
            _ => new($"LEN({left.Text})", () => left.Run().Length),
        };

        static int Find(string text, string sought) =>
            sought == "" ? 0 : 1 + text.IndexOf(sought, StringComparison.Ordinal);
    }

    private Code<Func<string>> Text(int depth)
    {
        if (depth == 0)
        {
            var (name, units) = Pick(_places);
            return _random.Next(3) == 0 ? Literal() : new(name, () => Read(units));
        }

        var (x, y) = (Text(_random.Next(depth)), Text(_random.Next(depth)));
        var (count, position) = (Pick(Numbers), Pick(Numbers));
        var (l, p) = (Number(count), Number(position));
        return _random.Next(10) switch
        {
            0 => new($"LEFT({x.Text}, {l})", () => Left(x.Run(), count)),
            1 => new($"RIGHT({x.Text}, {l})", () => string.Concat(x.Run().TakeLast(count))),
            2 => new($"MID({x.Text}, {l}, {p})", () => Left(After(x.Run(), position - 1L), count)),
            3 => new($"DELETE({x.Text}, {l}, {p})", () => Splice(x.Run(), "", count, position - 1L)),
            4 => new($"INSERT({x.Text}, {y.Text}, {p})", () => Splice(x.Run(), y.Run(), 0, position)),
            5 => new($"REPLACE({x.Text}, {y.Text}, {l}, {p})", () => Splice(x.Run(), y.Run(), count, position - 1L)),
            6 => new($"Swap({x.Text})", () => Swap(x.Run())),
            7 => new($"SEL(digest > 0, {x.Text}, {y.Text})", () => Digest > 0 ? y.Run() : x.Run()),
            _ => new($"CONCAT({x.Text}, {y.Text})", () => x.Run() + y.Run()),
        };

        static string Splice(string text, string inserted, int removed, long before) =>
            Left(text, before) + inserted + After(After(text, before), removed);
    }

    private string Swap(string text)
    {
        var old = Left(Read(Variables["shared"]), 30);
        Write(Variables["shared"], Left(text, 25));
        return old;
    }

    private Code<Func<string>> Literal()
    {
        var length = _random.Next(3) == 0 ? _random.Next(80) : _random.Next(4);
        var text = new string(_random.GetItems<char>(_isWide ? "aaĀz" : "aabz", length));
        return new(_isWide ? $"\"{text}\"" : $"'{text}'", () => text);
    }

    private string Number(int value) => _random.Next(2) == 0 ? $"DINT#{value}" : $"zero + DINT#{value}";

    private T Pick<T>(T[] choices) => choices[_random.Next(choices.Length)];

    private sealed record Code<T>(string Text, T Run);
}

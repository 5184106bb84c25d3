namespace Takt.Compiler.Tests.Properties;

/// <summary>Writes expressions, each with its value by the rules of docs/structured-text.md.</summary>
internal sealed class RandomExpressions(Random random, Func<int> currentLine)
{
    public const int First = -2;
    public const int Last = 9;

    public static readonly (string Name, Whole Type)[] Counters =
        [.. Whole.All.Take(8).Select(type => ($"c{type.Name}", type))];

    public static readonly (string Name, Whole Type)[] Values =
        [.. Whole.All.Select(type => ($"v{type.Name}", type))];

    /// <summary>The counters of the loops around the expression.</summary>
    public List<Place> Active { get; } = [];

    public Func<Int128, Int128>? Function { get; set; }

    public bool HasInOut { get; set; }

    public static Place Variable(string name, Whole type) => new(name, type, scope => scope[name]);

    public static Number Read(Place place) => new(place.Text, place.Type, scope => place.Find(scope).Value);

    public static Number Literal(Whole type, Int128 value) => new($"{type.Name}#{value}", type, _ => value);

    public static Number Convert(Number from, Whole to) => from.Type == to
        ? from
        : new($"TO_{to.Name}({from.Text})", to, scope => to.Wrap(from.Evaluate(scope)));

    public T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    public Int128 Constant(Whole type) => type.Wrap(random.Next(6) switch
    {
        0 => type.Max - random.Next(3),
        1 => type.Min + random.Next(3),
        2 => (Int128)random.NextInt64() * 3,
        3 => Int128.One << random.Next(type.Bits),
        _ => random.Next(-3, 12),
    });

    public Place Target() => random.Next(10) switch
    {
        0 => Variable("p^", Whole.Int),
        1 when HasInOut => Variable("x", Whole.Int),
        2 or 3 => Element(),
        4 => Variable("vINT", Whole.Int),
        _ => Named(Values),
    };

    public Place Named((string Name, Whole Type)[] names)
    {
        var (name, type) = Pick(names);
        return Variable(name, type);
    }

    public Number Integer(int depth) => random.Next(depth > 0 ? 16 : 5) switch
    {
        0 => AnyLiteral(Pick(Whole.All)),
        1 => Counter(),
        < 5 => Read(Target()),
        5 => Convert(Integer(depth - 1), Pick(Whole.All)),
        6 => Shift(Convert(Integer(depth - 1), Pick(Whole.All))),
        7 => Logic(Pick(Whole.All), depth - 1),
        8 => Choice(Pick(Whole.All), depth - 1),
        9 when Function is { } function && Convert(Integer(depth - 1), Whole.Dint) is var input =>
            new($"F({input.Text})", Whole.Dint, scope => function(input.Evaluate(scope))),
        10 => Rounded(Real(depth - 1), Pick(Whole.All)),
        11 or 12 => Arithmetic(Integer(depth - 1), Pick("/", "MOD", "MOD"), Divisor()),
        _ => Arithmetic(Integer(depth - 1), Pick("+", "-", "*"), Integer(depth - 1)),
    };

    public Term<double> Real(int depth)
    {
        if (depth <= 0)
        {
            var (constant, whole) = (random.Next(1, 40) / 2.0, Integer(0));
            return Pick<Term<double>>(
                new("r", scope => scope.Real),
                new(FormattableString.Invariant($"LREAL#{constant:F1}"), _ => constant),
                new($"TO_LREAL({whole.Text})", scope => double.Parse(whole.Evaluate(scope).ToString())));
        }

        var (left, right, sign) = (Real(depth - 1), Real(depth - 1), Pick("+", "-", "*", "/", "narrow"));
        return sign == "narrow"
            ? new($"TO_LREAL(TO_REAL({left.Text}))", scope => (float)left.Evaluate(scope))
            : new($"({left.Text} {sign} {right.Text})", scope => (left.Evaluate(scope), right.Evaluate(scope)) switch
            {
                var (a, b) => sign switch { "+" => a + b, "-" => a - b, "*" => a * b, _ => a / b },
            });
    }

    public Term<bool> Condition(int depth)
    {
        if (depth > 0 && random.Next(3) == 0)
        {
            var (a, b) = (Condition(depth - 1), Condition(depth - 1));
            return Pick<Term<bool>>(
                new($"({a.Text} AND {b.Text})", scope => a.Evaluate(scope) & b.Evaluate(scope)),
                new($"({a.Text} OR {b.Text})", scope => a.Evaluate(scope) | b.Evaluate(scope)),
                new($"({a.Text} XOR NOT {b.Text})", scope => a.Evaluate(scope) == b.Evaluate(scope)),
                new($"({a.Text} AND_THEN {b.Text})", scope => a.Evaluate(scope) && b.Evaluate(scope)),
                new($"({a.Text} OR_ELSE {b.Text})", scope => a.Evaluate(scope) || b.Evaluate(scope)));
        }

        var sign = Pick("<", "<=", ">", ">=", "=", "<>");
        if (random.Next(8) == 0)
        {
            var (a, b) = (Real(1), Real(0));
            return new($"({a.Text} {sign} {b.Text})", scope => Holds(a.Evaluate(scope), sign, b.Evaluate(scope)));
        }

        var (left, right) = random.Next(2) == 0 ? (Counter(), Small(0, 10)) : (Integer(depth), Integer(0));
        return new($"({left.Text} {sign} {right.Text})", s => Holds(left.Evaluate(s), sign, right.Evaluate(s)));
    }

    public Number Arithmetic(Number left, string sign, Number right)
    {
        var (type, line) = (Whole.OfArithmetic(left.Type, right.Type), currentLine());
        if (sign is "/" or "MOD" && left.Type.Signed != right.Type.Signed)
        {
            // The manual gives the value of a mixed quotient but not its type, so the text names one.
            var quotient = new Number($"({left.Text} {sign} {right.Text})", Whole.Lint, Exact);
            return Convert(quotient, Whole.Dint);
        }

        return new($"({left.Text} {sign} {right.Text})", type, scope => type.Wrap(Exact(scope)));

        Int128 Exact(Scope scope)
        {
            var (a, b) = (left.Evaluate(scope), right.Evaluate(scope));
            return sign switch
            {
                "+" => a + b,
                "-" => a - b,
                "*" => a * b,
                "/" => b == 0 ? throw new ReferenceFaultException(line) : a / b,
                _ => b == 0 ? 0 : a % b,
            };
        }
    }

    private static bool Holds<T>(T a, string sign, T b)
        where T : System.Numerics.INumber<T> =>
        sign switch { "<" => a < b, "<=" => a <= b, ">" => a > b, ">=" => a >= b, "=" => a == b, _ => a != b };

    private static Number Rounded(Term<double> real, Whole type) =>
        new($"TO_{type.Name}({real.Text})", type, scope => type.Wrap(Int128.Clamp(
            Int128.CreateSaturating(Math.Round(real.Evaluate(scope), MidpointRounding.ToEven)),
            long.MinValue,
            type is { Bits: 64, Signed: false } ? ulong.MaxValue : long.MaxValue)));

    private Number AnyLiteral(Whole type) => Literal(type, Constant(type));

    private Number Small(int from, int below) => Literal(Whole.Int, random.Next(from, below));

    private Number Counter() => Read(Active.Count > 0 && random.Next(5) > 0 ? Pick([.. Active]) : Named(Counters));

    private Number Divisor()
    {
        var type = Pick(Whole.All);
        return random.Next(8) == 0 ? Read(Named(Values)) : Literal(type, Constant(type) is var c && c != 0 ? c : 7);
    }

    private Place Element()
    {
        var line = currentLine();
        var index = random.Next(Active.Count > 0 ? 14 : 60) switch
        {
            0 => Counter(),
            1 => Arithmetic(Counter(), Pick("+", "-", "*"), Small(1, 3)),
            2 => Arithmetic(Read(Named(Values)), "MOD", Small(2, 13)),
            < 8 => Arithmetic(Counter(), "MOD", Small(2, 4)),
            _ => Arithmetic(Read(Named(Values[4..])), "MOD", Literal(Whole.All[5], 10)),
        };
        return new($"a[{index.Text}]", Whole.Int, scope =>
            scope.GetValueOrDefault($"a[{index.Evaluate(scope)}]") ?? throw new ReferenceFaultException(line));
    }

    private Number Shift(Number input)
    {
        var (type, name) = (input.Type, input.Type.Signed ? Pick("SHL", "ROL", "ROR") : Pick("SHL", "SHR", "ROL"));
        var count = Pick(Small(0, 9), Small(0, 70), Read(Variable("vUSINT", Whole.All[4])));
        return new($"{name}({input.Text}, {count.Text})", type, scope =>
        {
            var (bits, by) = (input.Evaluate(scope) & type.Mask, (int)count.Evaluate(scope));
            var left = name == "ROR" ? type.Bits - (by % type.Bits) : by % type.Bits;
            return type.Wrap(name switch
            {
                "SHL" or "SHR" when by >= type.Bits => 0,
                "SHL" => bits << by,
                "SHR" => bits >> by,
                _ => (bits << left) | (bits >> (type.Bits - left)),
            });
        });
    }

    private Number Logic(Whole type, int depth)
    {
        var (a, b) = (Convert(Integer(depth), type), Convert(Integer(0), type));
        return Pick<Number>(
            new($"({a.Text} AND {b.Text})", type, scope => a.Evaluate(scope) & b.Evaluate(scope)),
            new($"({a.Text} OR {b.Text})", type, scope => a.Evaluate(scope) | b.Evaluate(scope)),
            new($"({a.Text} XOR {b.Text})", type, scope => a.Evaluate(scope) ^ b.Evaluate(scope)),
            new($"(NOT {a.Text})", type, scope => type.Wrap(~a.Evaluate(scope))));
    }

    private Number Choice(Whole type, int depth)
    {
        var (a, b, which) = (Convert(Integer(depth), type), Convert(Integer(0), type), Condition(0));
        return Pick<Number>(
            new($"MIN({a.Text}, {b.Text})", type, scope => Int128.Min(a.Evaluate(scope), b.Evaluate(scope))),
            new($"MAX({a.Text}, {b.Text})", type, scope => Int128.Max(a.Evaluate(scope), b.Evaluate(scope))),
            new($"SEL({which.Text}, {a.Text}, {b.Text})", type, s => (which.Evaluate(s) ? b : a).Evaluate(s)));
    }
}

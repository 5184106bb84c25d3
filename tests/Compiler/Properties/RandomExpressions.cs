namespace Takt.Compiler.Tests.Properties;

/// <summary>Writes expressions, each with its value by the <see cref="Rules"/>.</summary>
internal sealed partial class RandomExpressions(Random random, Func<int> currentLine)
{
    public const int First = -2;
    public const int Last = 9;

    public static readonly (string Name, Whole Type)[] Counters =
        [.. Whole.All.Take(8).Select(type => ($"c{type.Name}", type))];

    public static readonly (string Name, Whole Type)[] Values =
        [.. Whole.All.Select(type => ($"v{type.Name}", type))];

    /// <summary>The counters of the loops around the expression.</summary>
    public List<Place> Active { get; } = [];

    public List<Number> Constants { get; } = [];

    /// <summary>Makes a call of the program's function, if it has one.</summary>
    public Func<Number, Number>? Function { get; set; }

    public bool HasInOut { get; set; }

    /// <summary>For expressions that the compiler works out itself.</summary>
    public bool UsesConstantsOnly { get; set; }

    public static Place Variable(string name, Whole type) => new(name, type, scope => scope[name]);

    public static Number Read(Place place) => new(place.Text, place.Type, scope => place.Find(scope).Value);

    public T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    public Int128 Constant(Whole type) => type.Wrap(random.Next(7) switch
    {
        0 => type.Max - random.Next(3),
        1 => type.Min + random.Next(3),
        2 => (Int128)random.NextInt64() * 3,
        3 => Int128.One << random.Next(type.Bits),
        4 => random.Next(-1, 2),
        _ => random.Next(-3, 12),
    });

    public Place Target() => random.Next(12) switch
    {
        0 => Variable("p^", Whole.Int),
        1 when HasInOut => Variable("x", Whole.Int),
        2 or 3 => Element(),
        _ => Named(Values),
    };

    public Place Named((string Name, Whole Type)[] names)
    {
        var (name, type) = Pick(names);
        return Variable(name, type);
    }

    /// <summary>An expression whose type does not depend on its surroundings.</summary>
    public Number Integer(int depth) => depth <= 0 ? Leaf() : random.Next(20) switch
    {
        0 or 1 => Leaf(),
        2 => Rules.Convert(Integer(depth - 1), Pick(Whole.All)),
        3 or 4 => Rules.Shift(Pick("SHL", "SHR", "ROL", "ROR"), Integer(depth - 1), Count()),
        5 or 6 => EitherWay(Integer(depth - 1), Operand(depth - 1), Logic),
        7 or 8 => Selection(Integer(depth - 1), () => Operand(0)),
        9 when Function is { } call && !UsesConstantsOnly => call(Rules.Convert(Integer(depth - 1), Whole.Dint)),
        10 => Rounded(Real(depth - 1), Pick(Whole.All)),
        11 => Pick(Rules.Negate, Rules.Abs, Rules.Not)(Integer(depth - 1)),
        12 => JoinedShifts(),
        13 => Converted(Pick(Whole.All)),
        14 or 15 => Arithmetic(Integer(depth - 1), Pick("/", "/", "MOD"), Divisor()),
        16 when !UsesConstantsOnly => Folded(depth),
        _ => EitherWay(Integer(depth - 1), Operand(depth - 1), (a, b) => Arithmetic(a, Pick("+", "-", "*"), b)),
    };

    public Term<bool> Condition(int depth)
    {
        var sign = Pick("<", "<=", ">", ">=", "=", "<>");
        return random.Next(12) switch
        {
            < 3 when depth > 0 => Connected(Condition(depth - 1), Condition(depth - 1)),
            3 => CompareReals(sign),
            4 => Compare(Rotated(), Pick("=", "<>"), Rules.Untyped(0)),
            5 when Plain(Integer(0)) is var partner =>
                EitherWay(partner, Open(partner.Type), (a, b) => Compare(a, sign, b)),
            6 => Compare(BesideOpen(null), sign, Rules.Untyped(0)),
            7 or 8 when !UsesConstantsOnly => Compare(Counter(), sign, Small(0, 10)),
            _ => EitherWay(Integer(depth), Operand(0), (a, b) => Compare(a, sign, b)),
        };
    }

    public Number Arithmetic(Number left, string sign, Number right) =>
        Rules.Arithmetic(left, sign, right, currentLine());

    private static Term<bool> Compare(Number left, string sign, Number right) =>
        new($"({left.Text} {sign} {right.Text})", s => Rules.Holds(left.Evaluate(s), sign, right.Evaluate(s)));

    private static Number Plain(Number number) =>
        number.IsWidened || number.IsExact ? Rules.Convert(number, number.Type) : number;

    private Term<bool> Connected(Term<bool> a, Term<bool> b) => Pick<Term<bool>>(
        new($"({a.Text} AND {b.Text})", scope => a.Evaluate(scope) & b.Evaluate(scope)),
        new($"({a.Text} OR {b.Text})", scope => a.Evaluate(scope) | b.Evaluate(scope)),
        new($"({a.Text} XOR NOT {b.Text})", scope => a.Evaluate(scope) == b.Evaluate(scope)),
        new($"({a.Text} AND_THEN {b.Text})", scope => a.Evaluate(scope) && b.Evaluate(scope)),
        new($"({a.Text} OR_ELSE {b.Text})", scope => a.Evaluate(scope) || b.Evaluate(scope)));

    private TResult EitherWay<T, TResult>(T one, T other, Func<T, T, TResult> combine) =>
        random.Next(2) == 0 ? combine(one, other) : combine(other, one);

    private Number Leaf() => random.Next(8) switch
    {
        0 when Constants.Count > 0 => Pick([.. Constants]),
        1 => AnyLiteral(Pick(Whole.All)),
        _ when UsesConstantsOnly => AnyLiteral(Pick(Whole.All)),
        2 => Counter(),
        _ => Read(Target()),
    };

    private Number Operand(int depth) =>
        random.Next(3) == 0 ? Rules.Untyped(Constant(Pick(Whole.All))) : Integer(depth);

    private Number Folded(int depth)
    {
        UsesConstantsOnly = true;
        var number = Integer(depth);
        UsesConstantsOnly = false;
        return number;
    }

    private Number AnyLiteral(Whole type) => Rules.Literal(type, Constant(type));

    private Number Small(int from, int below) =>
        Pick(Rules.Untyped, value => Rules.Literal(Whole.Int, value), Rules.Untyped)(random.Next(from, below));

    private Number Counter() => Read(Active.Count > 0 && random.Next(5) > 0 ? Pick([.. Active]) : Named(Counters));

    private Number Count() => random.Next(4) switch
    {
        0 => Small(0, 9),
        1 => Small(0, 70),
        2 => Integer(0),
        _ => Rules.Logic(Integer(0), "AND", Rules.Untyped(63)),
    };

    private Number Divisor()
    {
        var type = Pick(Whole.All);
        var value = Constant(type) is var any && any != 0 ? any : 7;
        return random.Next(8) switch
        {
            0 when !UsesConstantsOnly => Read(Named(Values)),
            < 4 => Rules.Logic(Integer(0), "OR", Rules.Untyped(1)),
            4 => Rules.Untyped(value),
            _ => Rules.Literal(type, value),
        };
    }

    // A constant mask of one byte makes its result count as unsigned, and only the compiler knows what is constant.
    private Number Logic(Number left, Number right)
    {
        var sign = Pick("AND", "OR", "XOR");
        var result = Rules.Logic(left, sign, right);
        return sign == "AND" && result.IsSigned ? Rules.Convert(result, result.Type) : result;
    }

    private Place Element()
    {
        var line = currentLine();
        var index = random.Next(Active.Count > 0 ? 24 : 90) switch
        {
            0 => Counter(),
            1 => Arithmetic(Counter(), Pick("+", "-", "*"), Small(1, 3)),
            2 => Arithmetic(Read(Named(Values)), Pick("MOD", "/"), Small(2, 13)),
            < 12 => Arithmetic(Counter(), "MOD", Small(2, 4)),
            _ => Arithmetic(Read(Named(Values[4..])), "MOD", Small(10, 11)),
        };
        return new($"a[{index.Text}]", Whole.Int, scope =>
            scope.GetValueOrDefault($"a[{index.Evaluate(scope)}]") ?? throw new ReferenceFaultException(line));
    }

    private Number Rotated() =>
        random.Next(3) == 0 ? JoinedShifts() : Rules.Shift(Pick("ROL", "ROR"), Integer(0), Count());

    // The ways in which a rotation is written by hand.
    private Number JoinedShifts()
    {
        var input = Integer(0);
        var width = input.Type.Bits;
        var places = random.Next(1, width);
        var (count, mask) = (Integer(0), Rules.Untyped(width - 1));
        var rest = Arithmetic(Rules.Untyped(width), "-", count);
        var (left, right) = random.Next(3) switch
        {
            0 => (Rules.Untyped(places), Rules.Untyped(width - places)),
            1 => (count, rest),
            _ => (Rules.Logic(count, "AND", mask), Rules.Logic(rest, "AND", mask)),
        };
        (left, right) = EitherWay(left, right, (a, b) => (a, b));
        var high = left.Untyped is { } known && random.Next(3) == 0
            ? Arithmetic(input, "*", Rules.Untyped(Int128.One << (int)known))
            : Rules.Shift("SHL", input, left);
        return EitherWay(high, Rules.Shift("SHR", input, right), (a, b) => Rules.Logic(a, Pick("OR", "XOR"), b));
    }

    private Number Selection(Number one, Func<Number> other)
    {
        var kind = Pick("MIN", "MAX", "SEL", "LIMIT", "MUX");
        Number[] inputs = kind is "LIMIT" or "MUX" ? [one, other(), other()] : [one, other()];
        random.Shuffle(inputs);
        var list = string.Join(", ", inputs.Select(input => input.Text));
        switch (kind)
        {
            case "SEL":
                var which = Condition(0);
                return Rules.Selection($"SEL({which.Text}, {list})", inputs, scope =>
                    inputs[which.Evaluate(scope) ? 1 : 0].Evaluate(scope));
            case "MUX":
                var selector = Integer(0);
                return Rules.Selection($"MUX({selector.Text}, {list})", inputs, scope =>
                    inputs[selector.Evaluate(scope) is var k && k >= 0 && k < 2 ? (int)k : 2].Evaluate(scope));
            default:
                return Rules.Selection($"{kind}({list})", inputs, scope =>
                {
                    var values = Array.ConvertAll(inputs, input => input.Evaluate(scope));
                    return kind switch
                    {
                        "MIN" => values.Min(),
                        "MAX" => values.Max(),
                        _ => Int128.Min(Int128.Max(values[0], values[1]), values[2]),
                    };
                });
        }
    }
}

using System.Numerics;

namespace Takt.Compiler.Tests.Properties;

/// <summary>The type and the value of each operation on integers, by docs/structured-text.md.</summary>
internal static class Rules
{
    public static Number Literal(Whole type, Int128 value) => new($"{type.Name}#{value}", type, _ => value);

    public static Number Untyped(Int128 value)
    {
        var type = new[] { Whole.Dint, Whole.Udint, Whole.Lint, Whole.Ulint }.First(each => each.Holds(value));
        return new($"{value}", type, _ => value) { Untyped = value, IsSigned = value < 0 };
    }

    public static Number Convert(Number from, Whole to) =>
        new($"TO_{to.Name}({from.Text})", to, scope => to.Wrap(from.Evaluate(scope)));

    /// <param name="line">Where a division by zero is reported.</param>
    public static Number Arithmetic(Number left, string sign, Number right, int line)
    {
        Whole[] types = [InArithmetic(left, right), InArithmetic(right, left)];
        var bits = Math.Max(32, types.Max(each => each.Bits));
        var hasFullUnsigned = types.Any(each => each.Bits == bits && !each.Signed);
        var isSigned = left.IsSigned || right.IsSigned;
        var type = Whole.Of(bits, isSigned || !hasFullUnsigned);
        var text = $"({left.Text} {sign} {right.Text})";
        var mixesSigns = (hasFullUnsigned && types.Any(each => each.Signed)) || left.IsExact || right.IsExact;
        if (sign is "/" or "MOD" && mixesSigns)
        {
            return bits == 32
                ? new(text, Whole.Lint, Exact) { IsWidened = true }
                : new(text, type, Exact) { IsExact = true };
        }

        return new(text, type, scope => type.Wrap(Exact(scope)))
        {
            IsSigned = isSigned,
            IsWidened = AreWidened(left, right),
        };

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

    public static Number Negate(Number operand)
    {
        var type = Whole.Of(Math.Max(32, operand.Type.Bits), signed: true);
        return new($"(-{operand.Text})", type, scope => type.Wrap(-operand.Evaluate(scope)))
        {
            IsWidened = operand.IsWidened,
        };
    }

    public static Number Abs(Number operand)
    {
        var type = operand.Type.Signed ? Whole.Of(Math.Max(32, operand.Type.Bits), signed: true) : operand.Type;
        return operand with
        {
            Text = $"ABS({operand.Text})",
            Type = type,
            Evaluate = operand.IsExact
                ? scope => Int128.Abs(operand.Evaluate(scope))
                : scope => type.Wrap(Int128.Abs(operand.Evaluate(scope))),
        };
    }

    public static Number Logic(Number left, string sign, Number right)
    {
        var type = new[] { Beside(left, right), Beside(right, left) }.MaxBy(each => (each.Bits, !each.Signed))!;
        return new($"({left.Text} {sign} {right.Text})", type, scope => type.Wrap(sign switch
        {
            "AND" => left.Evaluate(scope) & right.Evaluate(scope),
            "OR" => left.Evaluate(scope) | right.Evaluate(scope),
            _ => left.Evaluate(scope) ^ right.Evaluate(scope),
        }))
        {
            IsSigned = type.Signed && (left.IsSigned || right.IsSigned),
            IsWidened = AreWidened(left, right),
        };
    }

    public static Number Not(Number operand)
    {
        var type = operand.IsWidened ? Whole.Dint : operand.Type;
        return new($"(NOT {operand.Text})", type, scope => type.Wrap(~operand.Evaluate(scope)))
        {
            IsSigned = operand.IsSigned,
        };
    }

    public static Number Shift(string name, Number input, Number count)
    {
        var type = input.IsWidened ? Whole.Dint : input.Type;
        return new($"{name}({input.Text}, {count.Text})", type, Shifted) { IsSigned = input.IsSigned };

        Int128 Shifted(Scope scope)
        {
            var (bits, by) = (input.Evaluate(scope) & type.Mask, count.Evaluate(scope));
            var places = (int)((name == "ROR" ? -by : by) & (type.Bits - 1));
            return type.Wrap(name switch
            {
                "SHL" or "SHR" when by < 0 || by >= type.Bits => 0,
                "SHL" => bits << places,
                "SHR" => bits >> places,
                _ => (bits << places) | (bits >> (type.Bits - places)),
            });
        }
    }

    /// <summary>MIN, MAX, LIMIT, SEL or MUX, which give one of their inputs unchanged.</summary>
    /// <param name="surroundings">The type that counts where no input has one.</param>
    public static Number Selection(string text, Number[] inputs, Func<Scope, Int128> choose, Whole? surroundings = null)
    {
        var typed = inputs.Where(input => input.Untyped is null).Select(input => input.Type).ToList();
        var (lowest, highest) = (inputs.Min(input => input.Untyped ?? input.Type.Min),
            inputs.Max(input => input.Untyped ?? input.Type.Max));
        if (inputs.Any(input => input.IsExact) || (lowest < 0 && highest > long.MaxValue))
        {
            return new(text, Whole.Lint, choose) { IsExact = true };
        }

        var type = typed.DefaultIfEmpty(surroundings ?? Whole.Dint).Aggregate(Holding);
        foreach (var input in inputs.Where(input => input.Untyped is not null))
        {
            type = type.Holds(input.Untyped!.Value) ? type : Holding(type, input.Type);
        }

        return new(text, highest > long.MaxValue ? Whole.Ulint : type, choose)
        {
            IsSigned = inputs.Any(input => input.IsSigned),
            IsWidened = AreWidened(inputs),
        };
    }

    public static Int128 Rounded(double real, Whole type) => type.Wrap(Saturated(Math.Round(real), type));

    /// <summary>A whole real within 64 bits, which are unsigned only for a positive value and such a type.</summary>
    public static Int128 Saturated(double whole, Whole type) => Int128.Clamp(
        Int128.CreateSaturating(whole),
        long.MinValue,
        type is { Bits: 64, Signed: false } ? ulong.MaxValue : long.MaxValue);

    /// <summary>By way of its digits, so that it is rounded once and by none of the processor's conversions.</summary>
    public static double ToReal(Int128 value, bool isSingle) =>
        isSingle ? float.Parse(value.ToString()) : double.Parse(value.ToString());

    public static bool Holds<T>(T a, string sign, T b)
        where T : INumber<T> =>
        sign switch { "<" => a < b, "<=" => a <= b, ">" => a > b, ">=" => a >= b, "=" => a == b, _ => a != b };

    private static bool AreWidened(params Number[] operands) =>
        operands.Any(each => each.IsWidened) && operands.All(each => each.IsWidened || each.Type.Bits < 64);

    private static Whole Beside(Number operand, Number partner) =>
        operand.Untyped is { } value && partner.Type.Holds(value) ? partner.Type : operand.Type;

    private static Whole InArithmetic(Number operand, Number partner)
    {
        var type = Beside(operand, partner);
        return operand.Untyped is not null && type == Whole.Udint && partner.Type.Signed ? Whole.Lint : type;
    }

    private static Whole Holding(Whole a, Whole b) => Whole.All.OrderBy(type => type.Bits)
        .FirstOrDefault(type => type.Min <= Int128.Min(a.Min, b.Min) && type.Max >= Int128.Max(a.Max, b.Max))
        ?? Whole.Lint;
}

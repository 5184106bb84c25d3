namespace Takt.Compiler.Tests.Properties;

// Expressions without a type of their own, which take one from their partners and their target.
internal sealed partial class RandomExpressions
{
    public Number AnythingFor(Whole? target) => random.Next(5) switch
    {
        0 => Open(target),
        1 => Rules.Abs(Truncated(target)),
        2 => Selection(Truncated(target), () => Rules.Untyped(random.Next(-2, 3) * 500)),
        _ => BesideOpen(target),
    };

    public Number Open(Whole? surroundings) =>
        Pick(Truncated, Truncated, UntypedChoice, UntypedShift, UntypedShift, UntypedPattern)(surroundings);

    private static Whole Wider(Whole partner, Whole? target) => target?.Bits > partner.Bits ? target : partner;

    // A conversion is a target only if it is to 64 bits.
    private Number Converted(Whole type) => Rules.Convert(AnythingFor(type.Bits == 64 ? type : null), type);

    private Number BesideOpen(Whole? target)
    {
        var partner = Plain(Integer(random.Next(2)));
        switch (random.Next(3))
        {
            case 0:
                return EitherWay(
                    partner, Open(Wider(partner.Type, target)), (a, b) => Rules.Logic(a, Pick("AND", "OR", "XOR"), b));
            case 1:
                return Selection(partner, () => Open(Wider(partner.Type, target)));
            default:
                var longType = new[] { partner.Type, target }.FirstOrDefault(type => type?.Bits == 64);
                var open = Pick(Truncated, UntypedShift)(longType);
                return EitherWay(partner, open, (a, b) => Arithmetic(a, Pick("+", "-", "*", "MOD"), b));
        }
    }

    private Number Truncated(Whole? surroundings)
    {
        var real = Real(random.Next(2));
        var type = surroundings is { Bits: 64 } or { Bits: 32, Signed: false } ? Whole.Lint : Whole.Dint;
        var isExact = surroundings is { Bits: 64, Signed: false };
        return new($"TRUNC({real.Text})", type, scope => isExact
            ? Rules.Saturated(Math.Truncate(real.Evaluate(scope)), Whole.Ulint)
            : Rules.Rounded(Math.Truncate(real.Evaluate(scope)), type))
        {
            IsExact = isExact,
            IsWidened = surroundings is { Bits: 32, Signed: false },
        };
    }

    // With a constant condition it would be an untyped number.
    private Number UntypedChoice(Whole? surroundings)
    {
        if (UsesConstantsOnly)
        {
            return UntypedShift(surroundings);
        }

        var which = Compare(Read(Named(Values)), ">", Rules.Untyped(2));
        var (a, b) = (Rules.Untyped(random.Next(-1, 3)), Rules.Untyped(random.Next(300)));
        return Rules.Selection(
            $"SEL({which.Text}, {a.Text}, {b.Text})", [a, b], scope => (which.Evaluate(scope) ? b : a).Evaluate(scope),
            surroundings);
    }

    private Number UntypedShift(Whole? surroundings) => Rules.Shift(
        Pick("SHL", "SHL", "SHR"), UntypedAs(surroundings?.Bits >= 32 ? surroundings : Whole.Udint), Count());

    private Number UntypedPattern(Whole? surroundings) => random.Next(2) == 0
        ? Rules.Not(UntypedAs(surroundings ?? Whole.Dint))
        : Rules.Shift(Pick("ROL", "ROR"), UntypedAs(surroundings ?? Whole.Udint), Count());

    private Number UntypedAs(Whole type)
    {
        var value = Pick(1, 1, 3, 127);
        return new($"{value}", type, _ => value);
    }
}

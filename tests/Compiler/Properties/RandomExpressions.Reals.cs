namespace Takt.Compiler.Tests.Properties;

// Reals, and the integers that meet them.
internal sealed partial class RandomExpressions
{
    public Fraction RealFor(bool isSingle)
    {
        var partner = Real(random.Next(3));
        return random.Next(5) switch
        {
            0 => AsFraction(Integer(2), isSingle),
            1 => Scaled(isSingle),
            2 => EitherWay(partner, Scaled(isSingle && partner.IsSingle == true), Calculate),
            _ => partner,
        };
    }

    private static Fraction AsFraction(Number whole, bool isSingle) =>
        new(whole.Text, isSingle, scope => Rules.ToReal(whole.Evaluate(scope), isSingle));

    private static Number Rounded(Fraction real, Whole type) =>
        new($"TO_{type.Name}({real.Text})", type, scope => Rules.Rounded(real.Evaluate(scope), type));

    private static double At(bool isSingle, double value) => isSingle ? (float)value : value;

    /// <summary>Gives both operands the wider of their types, and rounds the result to that.</summary>
    private static Fraction Combine(string text, Fraction left, Fraction right, Func<double, double, double> operate)
    {
        var isSingle = left.IsSingle != false && right.IsSingle != false;
        return new(text, isSingle, scope =>
            At(isSingle, operate(At(isSingle, left.Evaluate(scope)), At(isSingle, right.Evaluate(scope)))));
    }

    private static Fraction Converted(Fraction real, bool isSingle) => new(
        $"TO_{(isSingle ? "REAL" : "LREAL")}({real.Text})", isSingle, scope => At(isSingle, real.Evaluate(scope)));

    /// <summary>A REAL or an LREAL, wherever it stands.</summary>
    private Fraction Real(int depth)
    {
        if (depth <= 0)
        {
            return RealLeaf();
        }

        var operand = Real(depth - 1);
        var isSingle = operand.IsSingle == true;
        return random.Next(10) switch
        {
            0 => Converted(operand, !isSingle),
            1 => new($"ABS({operand.Text})", isSingle, scope => Math.Abs(operand.Evaluate(scope))),
            2 => new($"(-{operand.Text})", isSingle, scope => -operand.Evaluate(scope)),
            3 => new($"SQRT({operand.Text})", isSingle, scope => At(isSingle, Math.Sqrt(operand.Evaluate(scope)))),
            4 => EitherWay(operand, RealOperand(isSingle, 0), Extreme),
            _ => EitherWay(operand, RealOperand(isSingle, depth - 1), Calculate),
        };
    }

    private Fraction RealLeaf()
    {
        var isSingle = random.Next(2) == 0;
        return random.Next(UsesConstantsOnly ? 2 : 4) switch
        {
            0 when UntypedReal() is var real => new(
                $"{(isSingle ? "REAL" : "LREAL")}#{real.Text}", isSingle, scope => At(isSingle, real.Evaluate(scope))),
            1 => Converted(AsFraction(Integer(0), isSingle), isSingle),
            _ => isSingle ? new("f", true, scope => scope.Real) : new("r", false, scope => scope.Lreal),
        };
    }

    private Fraction UntypedReal()
    {
        var text = $"{random.Next(-20, 40)}.{Pick(0, 1, 5, 5, 7)}{Pick("", "", "", "E8", "E18")}";
        return new(text, null, _ => double.Parse(text));
    }

    private Fraction RealOperand(bool partnerIsSingle, int depth) => random.Next(4) switch
    {
        0 => UntypedReal(),
        1 => AsFraction(Integer(depth), partnerIsSingle),
        _ => Real(depth),
    };

    // An integer and an untyped real, which are as precise as their surroundings.
    private Fraction Scaled(bool isSingle) => EitherWay(AsFraction(Integer(0), isSingle), UntypedReal(), Calculate);

    private Fraction Calculate(Fraction left, Fraction right)
    {
        var sign = Pick("+", "-", "*", "/");
        return Combine($"({left.Text} {sign} {right.Text})", left, right, (a, b) => sign switch
        {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            _ => a / b,
        });
    }

    private Fraction Extreme(Fraction left, Fraction right) => random.Next(2) == 0
        ? Combine($"MIN({left.Text}, {right.Text})", left, right, (a, b) => b < a ? b : a)
        : Combine($"MAX({left.Text}, {right.Text})", left, right, (a, b) => b > a ? b : a);

    private Term<bool> CompareReals(string sign)
    {
        var one = Real(random.Next(2));
        var isSingle = one.IsSingle == true;
        var other = random.Next(3) == 0 ? Scaled(isSingle) : RealOperand(isSingle, 0);
        var test = EitherWay(one, other, (left, right) =>
            Combine($"({left.Text} {sign} {right.Text})", left, right, (a, b) => Rules.Holds(a, sign, b) ? 1 : 0));
        return new(test.Text, scope => test.Evaluate(scope) != 0);
    }
}

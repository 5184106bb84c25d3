using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;

namespace Takt.Compiler.Binding;

// What has no type of its own, such as SHL(1, n), takes one from its surroundings: the other operands and the target.
// The side on which it stands must not matter, so operands are bound in the order of their openness.
internal sealed partial class CodeBinder
{
    // Remembered, so that long chains do not take quadratic time, nor operands that are bound again exponential time.
    private Dictionary<BinaryExpression, Openness>? _chains;
    private Dictionary<ExpressionSyntax, TypeSymbol>? _precisions;

    private enum Openness
    {
        Typed,

        /// <summary>Has a typed operand and an open one: <c>flags OR SHL(1, n)</c>.</summary>
        Partly,

        /// <summary>Untyped numbers, and arithmetic on them.</summary>
        Literal,

        /// <summary>A selection among untyped numbers.</summary>
        Choice,

        Truncation,

        /// <summary>An untyped number that is inverted, shifted or rotated.</summary>
        Bits,
    }

    private enum Meeting
    {
        Arithmetic,
        LogicOrComparison,
        Selection,
    }

    private (BoundExpression Left, BoundExpression Right) BindOperands(
        ExpressionSyntax first, ExpressionSyntax second, BinaryOperator? op, TypeSymbol? expected)
    {
        var operands = BindOperands([first, second], op, expected);
        return (operands[0], operands[1]);
    }

    private BoundExpression[] BindOperands(ExpressionSyntax[] operands, BinaryOperator? op, TypeSymbol? expected) =>
        op switch
        {
            >= BinaryOperator.Equal => BindTogether(operands, Meeting.LogicOrComparison, null),
            >= BinaryOperator.And => BindTogether(operands, Meeting.LogicOrComparison, expected),
            _ => BindTogether(
                operands, Meeting.Arithmetic, expected is { IsReal: true } or { Size: 8 } ? expected : null),
        };

    private BoundExpression[] BindTogether(ExpressionSyntax[] operands, Meeting meeting, TypeSymbol? target)
    {
        var values = new BoundExpression[operands.Length];
        var hints = new TypeSymbol?[operands.Length];
        var openness = Array.ConvertAll(operands, OpennessOf);
        TypeSymbol? partner = null;
        foreach (var i in Enumerable.Range(0, operands.Length).OrderBy(i => (GoesLast(operands[i]), openness[i])))
        {
            var hint = meeting switch
            {
                Meeting.Arithmetic => HintInArithmetic(openness[i], partner, target),
                Meeting.Selection => HintInSelection(openness[i], partner, target),
                _ => HintAmongAlike(partner, target) ?? (IsPower(operands[i]) ? values[0]?.Type : null),
            };
            hints[i] = Broader(_precisions?.GetValueOrDefault(operands[i]), hint);
            values[i] = BindValue(operands[i], partner is null ? HintForFirst(operands, i) ?? hints[i] : hints[i]);
            partner = Broader(TypeOffered(values[i], openness[i]), partner);
        }

        // Only binding shows that an operand such as `count * 0.1` has no real type of its own.
        if (Broader(partner, target) is { IsReal: true } precision)
        {
            foreach (var (i, operand) in operands.Index())
            {
                if (hints[i] != precision && MayChangePrecision(operand, values[i], precision))
                {
                    _precisions ??= new(ReferenceEqualityComparer.Instance);
                    _precisions[operand] = precision;
                    values[i] = BindValue(operand, precision);
                }
            }
        }

        return values;
    }

    // A partner says which enum a bare member belongs to, and that 2 ** 3 is wanted as an integer.
    private bool GoesLast(ExpressionSyntax syntax) => IsBareMember(syntax) || IsPower(syntax);

    private static bool IsPower(ExpressionSyntax syntax) => syntax is ParenthesizedExpression outer
        ? IsPower(outer.Inner)
        : syntax is BinaryExpression { Operator: Syntax.BinaryOperator.Power };

    // In `Homing = state`, where another enum has a member named State, the variable says which enum is meant.
    private TypeSymbol? HintForFirst(ExpressionSyntax[] operands, int index) =>
        index == 0 && operands is [NameExpression first, NameExpression second]
        && IsBareMember(first) && scope.FindValue(first.Name.Text) is null
        && scope.FindValue(second.Name.Text) is VariableDefinition variable
            ? TypeOf(variable)
            : null;

    private static bool MayChangePrecision(ExpressionSyntax syntax, BoundExpression value, TypeSymbol precision) =>
        syntax is BinaryExpression or UnaryExpression or ParenthesizedExpression or CallExpression
        && value is not BoundCall
        && !IsUntyped(value)
        && value.Type != precision
        && Apparent(value) == ElementaryType.Real;

    private static TypeSymbol? TypeOffered(BoundExpression value, Openness openness)
    {
        if (value.Type.IsReal)
        {
            return IsUntyped(value) || Apparent(value) != value.Type ? null : value.Type;
        }

        if (IsUntyped(value))
        {
            var type = Fold.IntegerOf(value) < 0 ? ElementaryType.LInt : ElementaryType.ULInt;
            return value.Type.Size == sizeof(long) ? type : null;
        }

        if (value.IsWidened)
        {
            return openness <= Openness.Partly ? ElementaryType.DInt : null;
        }

        return openness <= Openness.Partly || !value.Type.IsInteger ? value.Type : null;
    }

    // The wider of two types of one kind, and otherwise the first. A real has the say over an integer.
    private static TypeSymbol? Broader(TypeSymbol? first, TypeSymbol? second) => (first, second) switch
    {
        (null, _) => second,
        (EnumType, _) => first,
        ({ IsInteger: true }, EnumType or { IsReal: true }) => second,
        ({ IsReal: true }, { IsReal: true }) or ({ IsInteger: true }, { IsInteger: true })
            when second.Size > first.Size => second,
        _ => first,
    };

    private static TypeSymbol? HintAmongAlike(TypeSymbol? partner, TypeSymbol? target) =>
        partner is { IsInteger: true } && target is { IsReal: true } ? partner : Broader(partner, target);

    private static TypeSymbol? HintInSelection(Openness openness, TypeSymbol? partner, TypeSymbol? target)
    {
        if (openness != Openness.Typed)
        {
            return HintAmongAlike(partner, target);
        }

        return partner is EnumType or { IsReal: true } ? Broader(partner, target) : target;
    }

    // Arithmetic is done in 32 bits or more, and an unsigned target must not keep a difference from being negative.
    private static TypeSymbol? HintInArithmetic(Openness openness, TypeSymbol? partner, TypeSymbol? target)
    {
        if (partner is EnumType or { IsReal: true })
        {
            return Broader(partner, target);
        }

        if (partner is { IsInteger: true, Size: sizeof(long) } && openness != Openness.Typed)
        {
            return partner;
        }

        return openness == Openness.Choice && target is { IsInteger: true } ? ElementaryType.LInt : target;
    }

    private Openness OpennessOf(ExpressionSyntax syntax) => syntax switch
    {
        IntegerLiteral { TypeName: null } => Openness.Literal,
        ParenthesizedExpression inner => OpennessOf(inner.Inner),
        UnaryExpression { Operator: Syntax.UnaryOperator.Not } not => AsBits(OpennessOf(not.Operand)),
        UnaryExpression signed => OpennessOf(signed.Operand),
        BinaryExpression binary when Translate(binary.Operator) < BinaryOperator.AndThen => OpennessOfChain(binary),
        CallExpression call => OpennessOfCall(call),
        _ => Openness.Typed,
    };

    private Openness OpennessOfChain(BinaryExpression chain)
    {
        _chains ??= new(ReferenceEqualityComparer.Instance);
        if (!_chains.TryGetValue(chain, out var openness))
        {
            openness = _chains[chain] = Joint(OpennessOf(chain.Left), OpennessOf(chain.Right));
        }

        return openness;
    }

    private Openness OpennessOfCall(CallExpression call)
    {
        var operands = call.Arguments.Where(argument => argument.Name?.Text.ToUpperInvariant() is not ("EN" or "ENO"))
            .ToList();
        return StandardNameOf(call) switch
        {
            "TRUNC" => Openness.Truncation,
            "NOT" => AsBits(Without("", -1)),
            "SHL" or "SHR" or "ROL" or "ROR" => AsBits(Without("N", 1)),
            "SEL" => AsChoice(Without("G", 0)),
            "MUX" => AsChoice(Without("K", 0)),
            "ABS" or "MOVE" or "MIN" or "MAX" or "LIMIT" or "ADD" or "SUB" or "MUL" or "DIV" or "MOD" or "AND" or "OR"
                or "XOR" => Without("", -1),
            _ => Openness.Typed,
        };

        // The pin that only steers, such as a count, has no say in the type.
        Openness Without(string pin, int position) => operands
            .Where((argument, i) => !(argument.Name?.Is(pin) ?? (i == position)))
            .Select(argument => OpennessOf(argument.Value))
            .DefaultIfEmpty(Openness.Typed)
            .Aggregate(Joint);

        static Openness AsChoice(Openness inputs) => inputs == Openness.Literal ? Openness.Choice : inputs;
    }

    private string? StandardNameOf(CallExpression call) =>
        WithoutLibraryName(call).Target is NameExpression { Name: var name } && FindCallable(name) is null
            ? name.Text.ToUpperInvariant()
            : null;

    private static Openness AsBits(Openness operand) => operand >= Openness.Literal ? Openness.Bits : operand;

    private static Openness Joint(Openness a, Openness b)
    {
        var (least, most) = a < b ? (a, b) : (b, a);
        return (least, most) switch
        {
            ( >= Openness.Literal, _) => most,
            (Openness.Typed, Openness.Typed or Openness.Literal) => Openness.Typed,
            _ => Openness.Partly,
        };
    }
}

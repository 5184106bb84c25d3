using Takt.Compiler.Symbols;

namespace Takt.Compiler.Binding;

/// <summary>
/// A formula in LINTs that a standard function is made of. Being ordinary operators, it folds for constants just as it
/// runs for variables.
/// </summary>
internal readonly record struct Term(BoundExpression Value)
{
    public static implicit operator Term(long value) => new(Fold.Integer(default, ElementaryType.LInt, value));

    public static Term operator +(Term a, Term b) => a.Apply(BinaryOperator.Add, b);

    public static Term operator -(Term a, Term b) => a.Apply(BinaryOperator.Subtract, b);

    public static Term operator *(Term a, Term b) => a.Apply(BinaryOperator.Multiply, b);

    public static Term operator /(Term a, long b) => a.Apply(BinaryOperator.Divide, b);

    public static Term operator %(Term a, long b) => a.Apply(BinaryOperator.Modulo, b);

    public static Term operator &(Term a, Term b) => a.Apply(BinaryOperator.And, b);

    public static Term operator |(Term a, Term b) => a.Apply(BinaryOperator.Or, b);

    public static Term operator <<(Term a, int bits) => a.Shift(Intrinsic.ShiftLeft, bits);

    public static Term operator >>>(Term a, int bits) => a.Shift(Intrinsic.ShiftRight, bits);

    /// <summary>1 or 0.</summary>
    public Term IsBelow(Term limit) => Apply(BinaryOperator.Less, limit);

    /// <summary>1 or 0.</summary>
    public Term IsWithin(Term least, Term most) =>
        Apply(BinaryOperator.GreaterOrEqual, least) & Apply(BinaryOperator.LessOrEqual, most);

    /// <summary>The remainder that is never negative.</summary>
    public Term Wrapped(long period) => ((this % period) + period) % period;

    public BoundExpression As(TypeSymbol type) => Fold.Conversion(Value, type);

    private Term Apply(BinaryOperator op, Term other) => new(Fold.Binary(
        Value.Span == default ? other.Value.Span : Value.Span, ElementaryType.LInt, op, Value, other.Value));

    private Term Shift(Intrinsic function, int bits) => new(Fold.Call(
        Value.Span, ElementaryType.LInt, function, As(ElementaryType.LInt),
        Fold.Integer(Value.Span, ElementaryType.UDInt, bits)));
}

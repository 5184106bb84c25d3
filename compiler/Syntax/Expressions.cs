using System.Collections.Immutable;
using Takt.Diagnostics;

namespace Takt.Compiler.Syntax;

public abstract record ExpressionSyntax(SourceSpan Span) : SyntaxNode(Span);

/// <summary>Stands for an expression whose mistake has been reported.</summary>
public sealed record ErrorExpression(SourceSpan Span) : ExpressionSyntax(Span);

/// <summary>
/// <c>12</c>, <c>16#FF</c>, <c>INT#-5</c>, <c>REAL#1</c>. <paramref name="TypeName"/> is the prefix in upper case.
/// Without a prefix the value is never negative: <c>-5</c> is a negation.
/// </summary>
public sealed record IntegerLiteral(SourceSpan Span, Int128 Value, string? TypeName, bool IsBased)
    : ExpressionSyntax(Span);

public sealed record RealLiteral(SourceSpan Span, double Value, string? TypeName) : ExpressionSyntax(Span);

/// <summary><c>TRUE</c>, <c>BOOL#FALSE</c>, <c>BOOL#1</c>.</summary>
public sealed record BoolLiteral(SourceSpan Span, bool Value) : ExpressionSyntax(Span);

/// <summary>
/// Text with its escapes decoded. <paramref name="Bytes"/> is what a STRING holds: UTF-8, in which <c>$hh</c> is that
/// one byte. <paramref name="TypeName"/> is STRING, WSTRING, CHAR, WCHAR or null.
/// </summary>
public sealed record StringLiteral(
    SourceSpan Span, string Value, ImmutableArray<byte> Bytes, bool IsWide, string? TypeName) : ExpressionSyntax(Span);

public enum TimeLiteralKind
{
    Time,
    LongTime,
    Date,
    LongDate,
    TimeOfDay,
    LongTimeOfDay,
    DateAndTime,
    LongDateAndTime,
}

/// <summary>A duration, or a time since midnight or 1970. The parser has checked that its type can hold it.</summary>
public sealed record TimeLiteral(SourceSpan Span, TimeLiteralKind Kind, long Nanoseconds) : ExpressionSyntax(Span);

/// <summary><c>Color#Red</c>.</summary>
public sealed record EnumLiteral(SourceSpan Span, QualifiedName Type, Identifier Member) : ExpressionSyntax(Span);

/// <summary>A plain name. NULL, TIME in <c>TIME()</c> and the type in <c>SIZEOF(INT)</c> are names too.</summary>
public sealed record NameExpression(SourceSpan Span, Identifier Name) : ExpressionSyntax(Span);

/// <summary><c>.name</c>, which passes over local names.</summary>
public sealed record GlobalNameExpression(SourceSpan Span, Identifier Name) : ExpressionSyntax(Span);

/// <summary><c>THIS</c>; <c>THIS^</c> is a dereference of it.</summary>
public sealed record ThisExpression(SourceSpan Span) : ExpressionSyntax(Span);

public sealed record SuperExpression(SourceSpan Span) : ExpressionSyntax(Span);

/// <summary>
/// <c>%IX1.2</c>. <paramref name="Area"/> is I, Q or M, and <paramref name="Size"/> X (also when left out), B, W, D or
/// L. <c>%I*</c> has no <paramref name="Indices"/>.
/// </summary>
public sealed record DirectAddress(SourceSpan Span, char Area, char Size, ImmutableArray<int> Indices)
    : ExpressionSyntax(Span);

public sealed record MemberExpression(SourceSpan Span, ExpressionSyntax Target, Identifier Member)
    : ExpressionSyntax(Span);

/// <summary><c>x.3</c> and <c>x.%X3</c> (<paramref name="Bits"/> is 1), <c>x.%B1</c> (8), and so on to 64.</summary>
public sealed record PartialAccessExpression(SourceSpan Span, ExpressionSyntax Target, int Bits, int Index)
    : ExpressionSyntax(Span);

public sealed record IndexExpression(SourceSpan Span, ExpressionSyntax Target, ImmutableArray<ExpressionSyntax> Indices)
    : ExpressionSyntax(Span);

public sealed record DereferenceExpression(SourceSpan Span, ExpressionSyntax Target) : ExpressionSyntax(Span);

/// <summary>A call. In <c>AND(a, b)</c>, <c>MOD(a, b)</c> and their kin, the target is a name.</summary>
public sealed record CallExpression(SourceSpan Span, ExpressionSyntax Target, ImmutableArray<ArgumentSyntax> Arguments)
    : ExpressionSyntax(Span);

/// <summary>
/// <c>value</c>, <c>name := value</c>, <c>name => target</c> or <c>NOT name => target</c>. A pin left open, as in
/// <c>Q => ,</c>, is not in the tree.
/// </summary>
public sealed record ArgumentSyntax(
    SourceSpan Span, Identifier? Name, ExpressionSyntax Value, bool IsOutput, bool IsNegated) : SyntaxNode(Span);

public enum UnaryOperator
{
    Plus,
    Negate,
    Not,
}

public sealed record UnaryExpression(SourceSpan Span, UnaryOperator Operator, ExpressionSyntax Operand)
    : ExpressionSyntax(Span);

public enum BinaryOperator
{
    Power,
    Multiply,
    Divide,
    Modulo,
    Add,
    Subtract,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    AndThen,
    Xor,
    Or,
    OrElse,
}

public sealed record BinaryExpression(
    SourceSpan Span, ExpressionSyntax Left, BinaryOperator Operator, SourceSpan OperatorSpan, ExpressionSyntax Right)
    : ExpressionSyntax(Span);

public sealed record ParenthesizedExpression(SourceSpan Span, ExpressionSyntax Inner) : ExpressionSyntax(Span);

public enum AssignmentOperator
{
    /// <summary><c>:=</c></summary>
    Assign,

    /// <summary><c>S=</c></summary>
    Set,

    /// <summary><c>R=</c></summary>
    Reset,

    /// <summary><c>REF=</c></summary>
    Reference,

    /// <summary><c>?=</c></summary>
    Attempt,
}

/// <summary>An assignment used as a value: the <c>b := c</c> of <c>a := b := c</c>, or <c>(b := c)</c>.</summary>
public sealed record AssignmentExpression(
    SourceSpan Span, ExpressionSyntax Target, AssignmentOperator Operator, ExpressionSyntax Value)
    : ExpressionSyntax(Span);

/// <summary><c>[1, 2, 3(0)]</c>, with or without the brackets.</summary>
public sealed record ArrayInitializer(SourceSpan Span, ImmutableArray<ArrayElementSyntax> Elements)
    : ExpressionSyntax(Span);

/// <summary>
/// <c>value</c>, <c>3(value)</c> or <c>3()</c>. With a named count, <c>N(0)</c> reads as a call and arrives as one.
/// </summary>
public sealed record ArrayElementSyntax(SourceSpan Span, ExpressionSyntax? Count, ExpressionSyntax? Value)
    : SyntaxNode(Span);

/// <summary><c>(x := 1, y := 2)</c>. Only initial values hold one; elsewhere <c>(x := 1)</c> assigns.</summary>
public sealed record StructInitializer(SourceSpan Span, ImmutableArray<FieldInitializer> Fields)
    : ExpressionSyntax(Span);

public sealed record FieldInitializer(SourceSpan Span, Identifier Name, ExpressionSyntax Value) : SyntaxNode(Span);

/// <summary><c>1..5</c>. <paramref name="High"/> is null only in a CASE label of one value.</summary>
public sealed record RangeSyntax(SourceSpan Span, ExpressionSyntax Low, ExpressionSyntax? High) : SyntaxNode(Span);

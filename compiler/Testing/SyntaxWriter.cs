using System.Collections.Immutable;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Testing;

/// <summary>Whether two values are equal. It also keeps both in the <see cref="TestState"/>, for the report.</summary>
internal sealed record TestComparison(
    SourceSpan Span, ExpressionSyntax Actual, ExpressionSyntax Expected, TestStep Step) : ExpressionSyntax(Span);

/// <summary>Writes syntax that stands for the source at one place.</summary>
internal readonly struct SyntaxWriter(SourceSpan span)
{
    public ReturnStatement Return => new(span);

    public NameExpression Name(string name) => new(span, new(span, name));

    public IntegerLiteral Number(int value) => new(span, value, null, false);

    public IndexExpression Element(string array, string index) => new(span, Name(array), [Name(index)]);

    public BinaryExpression Binary(ExpressionSyntax left, BinaryOperator op, ExpressionSyntax right) =>
        new(span, left, op, span, right);

    public CallExpression Call(string function, ExpressionSyntax value) =>
        new(span, Name(function), [new(span, null, value, false, false)]);

    public AssignmentStatement Set(ExpressionSyntax target, ExpressionSyntax value) =>
        new(span, target, AssignmentOperator.Assign, value);

    public AssignmentStatement Set(string name, ExpressionSyntax value) => Set(Name(name), value);

    public AssignmentStatement Raise(string flag) => Set(flag, new BoolLiteral(span, true));

    public IfStatement If(ExpressionSyntax condition, params ImmutableArray<StatementSyntax> body) =>
        new(span, [new(span, condition, body)], []);

    public IfStatement Unless(ExpressionSyntax condition, params ImmutableArray<StatementSyntax> body) =>
        If(condition) with { Else = body };

    public JumpStatement Jump(string label) => new(span, new(span, label));

    public LabelStatement Label(string label) => new(span, new(span, label));

    public NamedTypeSyntax Type(string name) => new(span, new(span, [new(span, name)]));

    public ArrayTypeSyntax Array(int length, string element) =>
        new(span, [new(span, Number(0), Number(length - 1))], Type(element));

    public VariableDeclaration Variable(string name, TypeSyntax type) =>
        new(span, new(span, name), null, type, EdgeKind.None, [], null, []);

    public VariableSection Section(SectionKind kind, ImmutableArray<VariableDeclaration> variables) =>
        new(span, kind, SectionQualifiers.None, Modifiers.None, variables);
}

/// <summary>An integer cut to the type of a loop's counter.</summary>
internal sealed record TestTruncation(SourceSpan Span, ExpressionSyntax Value, ExpressionSyntax Counter)
    : ExpressionSyntax(Span);

using Takt.Compiler.Layout;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

internal abstract record BoundStatement(SourceSpan Span);

internal sealed record BoundBlock(SourceSpan Span, IReadOnlyList<BoundStatement> Statements) : BoundStatement(Span);

/// <summary>
/// The target is a place, and the value has its representation. A string is cut to the target's capacity, and may
/// overlap the target; arrays, structs and blocks copy the target's size in bytes, but for a block's tag. A call of a
/// block arrives as assignments to its inputs, a call of its body, and assignments from its outputs.
/// </summary>
internal sealed record BoundAssignment(SourceSpan Span, BoundExpression Target, BoundExpression Value)
    : BoundStatement(Span);

/// <summary>Evaluates an expression and drops its value, if it has one.</summary>
internal sealed record BoundEvaluation(SourceSpan Span, BoundExpression Expression) : BoundStatement(Span);

internal sealed record BoundBranch(BoundExpression Condition, BoundBlock Body);

/// <summary>IF and each ELSIF are one branch.</summary>
internal sealed record BoundIf(SourceSpan Span, IReadOnlyList<BoundBranch> Branches, BoundBlock? Else)
    : BoundStatement(Span);

/// <summary>The labels of a CASE never overlap. They are ordered as the selector's type orders them.</summary>
internal sealed record BoundCaseArm(IReadOnlyList<Bounds> Labels, BoundBlock Body);

/// <summary>The selector is a DINT, UDINT, LINT or ULINT.</summary>
internal sealed record BoundCase(
    SourceSpan Span, BoundExpression Selector, IReadOnlyList<BoundCaseArm> Arms, BoundBlock? Else)
    : BoundStatement(Span);

/// <summary>
/// The counter is an integer place without side effects, and the body may assign it. The start has the counter's type.
/// End and step are read once, after the counter is set. The end has the counter's type, or is a LINT or ULINT,
/// perhaps with a <see cref="BoundExpression.Sign"/>, where it may lie outside that type. The step is a DINT, LINT or
/// ULINT, and a negative one counts down. The loop also ends when the step wraps the counter, which is left one step
/// past the last pass.
/// </summary>
internal sealed record BoundFor(
    SourceSpan Span,
    BoundExpression Counter,
    BoundExpression Start,
    BoundExpression End,
    BoundExpression Step,
    BoundBlock Body) : BoundStatement(Span);

internal sealed record BoundWhile(SourceSpan Span, BoundExpression Condition, BoundBlock Body) : BoundStatement(Span);

internal sealed record BoundRepeat(SourceSpan Span, BoundBlock Body, BoundExpression Until) : BoundStatement(Span);

/// <summary>Leaves the innermost loop.</summary>
internal sealed record BoundExit(SourceSpan Span) : BoundStatement(Span);

internal sealed record BoundContinue(SourceSpan Span) : BoundStatement(Span);

internal sealed record BoundReturn(SourceSpan Span) : BoundStatement(Span);

internal sealed class JumpLabel(string name)
{
    public string Name { get; } = name;
}

internal sealed record BoundLabel(SourceSpan Span, JumpLabel Label) : BoundStatement(Span);

/// <summary>JMP: forwards or backwards within a routine, but never into a loop.</summary>
internal sealed record BoundJump(SourceSpan Span, JumpLabel Label) : BoundStatement(Span);

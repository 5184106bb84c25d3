using System.Collections.Immutable;
using Takt.Diagnostics;

namespace Takt.Compiler.Syntax;

/// <summary>A statement. Empty statements are not in the tree.</summary>
public abstract record StatementSyntax(SourceSpan Span) : SyntaxNode(Span);

/// <summary>Stands for a statement whose mistake has been reported.</summary>
public sealed record ErrorStatement(SourceSpan Span) : StatementSyntax(Span);

public sealed record AssignmentStatement(
    SourceSpan Span, ExpressionSyntax Target, AssignmentOperator Operator, ExpressionSyntax Value)
    : StatementSyntax(Span);

/// <summary>A call, or a bare path such as <c>timer;</c> or <c>MyAction;</c>.</summary>
public sealed record ExpressionStatement(SourceSpan Span, ExpressionSyntax Expression) : StatementSyntax(Span);

/// <summary>The IF and each ELSIF are <paramref name="Branches"/>. Without an ELSE, that body is empty.</summary>
public sealed record IfStatement(
    SourceSpan Span, ImmutableArray<IfBranch> Branches, ImmutableArray<StatementSyntax> Else) : StatementSyntax(Span);

public sealed record IfBranch(SourceSpan Span, ExpressionSyntax Condition, ImmutableArray<StatementSyntax> Body)
    : SyntaxNode(Span);

public sealed record CaseStatement(
    SourceSpan Span,
    ExpressionSyntax Selector,
    ImmutableArray<CaseBranch> Branches,
    ImmutableArray<StatementSyntax> Else) : StatementSyntax(Span);

public sealed record CaseBranch(
    SourceSpan Span, ImmutableArray<RangeSyntax> Labels, ImmutableArray<StatementSyntax> Body) : SyntaxNode(Span);

public sealed record ForStatement(
    SourceSpan Span,
    ExpressionSyntax Counter,
    ExpressionSyntax From,
    ExpressionSyntax To,
    ExpressionSyntax? By,
    ImmutableArray<StatementSyntax> Body) : StatementSyntax(Span);

public sealed record WhileStatement(SourceSpan Span, ExpressionSyntax Condition, ImmutableArray<StatementSyntax> Body)
    : StatementSyntax(Span);

public sealed record RepeatStatement(SourceSpan Span, ImmutableArray<StatementSyntax> Body, ExpressionSyntax Until)
    : StatementSyntax(Span);

public sealed record ExitStatement(SourceSpan Span) : StatementSyntax(Span);

public sealed record ContinueStatement(SourceSpan Span) : StatementSyntax(Span);

public sealed record ReturnStatement(SourceSpan Span) : StatementSyntax(Span);

/// <summary><c>JMP label;</c>. The form <c>JMP (condition) label;</c> arrives as an IF around one.</summary>
public sealed record JumpStatement(SourceSpan Span, Identifier Label) : StatementSyntax(Span);

public sealed record LabelStatement(SourceSpan Span, Identifier Label) : StatementSyntax(Span);

using System.Collections.Immutable;
using Takt.Diagnostics;
using static Takt.Compiler.Syntax.Parsing.StParser;

namespace Takt.Compiler.Syntax.Parsing;

internal sealed partial class TreeBuilder
{
    private SyntaxNode? Statement(StatementContext node) => node.GetChild(0) switch
    {
        SimpleStatementContext { IsBroken: false } simple => Simple(simple),
        JumpContext { IsBroken: false } jump => Jump(jump),
        IfStatementContext block => new IfStatement(
            Span(block),
            [.. block.branch().Select(Branch)],
            Body(block.statements())),
        CaseStatementContext block =>
            new CaseStatement(Span(block), Value(block.expression()), Branches(block.branches), Body(block.otherwise)),
        ForStatementContext loop => new ForStatement(
            Span(loop),
            Value(loop.operand()),
            Value(loop.first),
            Value(loop.last),
            OptionalValue(loop.step),
            Body(loop.statements())),
        WhileStatementContext loop =>
            new WhileStatement(Span(loop), Condition(loop.assignment()), Body(loop.statements())),
        RepeatStatementContext loop =>
            new RepeatStatement(Span(loop), Body(loop.statements()), Condition(loop.assignment())),
        _ => node.IsBroken ? new ErrorStatement(Span(node)) : null,
    };

    private IfBranch Branch(BranchContext node) =>
        new(Span(node), Condition(node.assignment()), Body(node.statements()));

    private SyntaxNode Simple(SimpleStatementContext node)
    {
        var (span, value) = (Span(node), Value(node.assignment()));
        if (node.end.Type == Colon)
        {
            var high = OptionalValue(node.expression());
            var others = node.range().Select(range =>
                new RangeSyntax(Span(range), Value(range.expression(0)), OptionalValue(range.expression(1))));
            return new Labels(span, [new(value.Span.Through((high ?? value).Span), value, high), .. others]);
        }

        if (node.expression() is not null || node.range(0) is not null)
        {
            errors.Expected(Span(TokenAt(node, 1)), "';'");
            return new ErrorStatement(span);
        }

        switch (value)
        {
            case AssignmentExpression assignment:
                return new AssignmentStatement(span, assignment.Target, assignment.Operator, assignment.Value);
            case CallExpression or NameExpression or GlobalNameExpression or MemberExpression or IndexExpression
                or DereferenceExpression or PartialAccessExpression:
                return new ExpressionStatement(span, value);
            case BinaryExpression when TokenAt(node.assignment().expression(0), 1) is { Type: Equal } sign:
                errors.EqualsForAssignment(Span(sign));
                break;
            case not ErrorExpression:
                errors.UnusedValue(value.Span);
                break;
        }

        return new ErrorStatement(span);
    }

    private StatementSyntax Jump(JumpContext node)
    {
        var span = Span(node);
        StatementSyntax jump = node.Start.Type switch
        {
            EXIT => new ExitStatement(span),
            CONTINUE => new ContinueStatement(span),
            RETURN => new ReturnStatement(span),
            _ => new JumpStatement(span, NameOf(node.Name().Symbol)),
        };
        return node.expression() is { } condition
            ? new IfStatement(span, [new(span, Value(condition), [jump])], []) : jump;
    }

    private ExpressionSyntax Condition(AssignmentContext node)
    {
        if (node is { IsBroken: false, ChildCount: > 1 })
        {
            errors.AssignmentAsCondition(Span(TokenAt(node, 1)));
        }

        return Value(node);
    }

    private ImmutableArray<StatementSyntax> Body(GrammarNode? list) =>
        [.. list?.Items?.Select(item => item as StatementSyntax ?? JumpLabel((Labels)item, list)) ?? []];

    private StatementSyntax JumpLabel(Labels labels, GrammarNode list)
    {
        if (labels.Ranges is [{ Low: NameExpression name, High: null }])
        {
            return new LabelStatement(labels.Span, name.Name);
        }

        // A block that lacks its end takes in the CASE branches after it.
        if ((list.Parent is BranchContext ? list.Parent.Parent : list.Parent) is GrammarNode { IsBroken: false })
        {
            errors.Misplaced(labels.Span, "A label like this belongs directly in a CASE, outside any IF or loop.");
        }

        return new ErrorStatement(labels.Span);
    }

    private ImmutableArray<CaseBranch> Branches(StatementsContext list)
    {
        var items = list.Items ?? [];
        if (items is [StatementSyntax first, ..] && !list.IsBroken)
        {
            errors.Misplaced(first.Span, "A statement in a CASE needs a label before it, such as '1:'.");
        }

        var branches = ImmutableArray.CreateBuilder<CaseBranch>();
        for (var start = 0; start < items.Count; start++)
        {
            if (items[start] is Labels labels)
            {
                ImmutableArray<StatementSyntax> body =
                    [.. items.Skip(start + 1).TakeWhile(item => item is StatementSyntax).Cast<StatementSyntax>()];
                branches.Add(new(labels.Span.Through(items[start + body.Length].Span), labels.Ranges, body));
            }
        }

        return branches.DrainToImmutable();
    }

    /// <summary>What stands before a colon, until its block shows whether it is of a CASE or a jump.</summary>
    private sealed record Labels(SourceSpan Span, ImmutableArray<RangeSyntax> Ranges) : SyntaxNode(Span);
}

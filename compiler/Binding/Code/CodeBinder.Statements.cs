using System.Collections.Immutable;
using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// A routine's body, IF and CASE.
internal sealed partial class CodeBinder
{
    private int _conditionDepth;

    public BoundBlock BindBody(RoutineDefinition definition)
    {
        var span = definition.Name.Span;
        List<BoundStatement> statements = [];
        var locals = definition.Variables.FindAll(local => table.VariableOf(local).Storage == Storage.Local);
        foreach (var variable in locals)
        {
            table.InitialOf(variable);
            if (variable is { Section: SectionKind.Output, Type.IsError: false })
            {
                var output = new BoundDereference(span, variable.Type, new BoundVariable(span, variable.Variable!));
                statements.Add(new BoundAssignment(span, output, table.DefaultOf(variable, span)));
            }
        }

        // The initial value of a VAR_TEMP may read an edge.
        if (definition == definition.Owner?.Body)
        {
            statements.AddRange(PrepareFields(span, definition.Owner));
        }

        statements.AddRange(table.StartupOf(locals));
        statements.AddRange(definition.Syntax.Body.Select(BindStatement));
        CheckJumps();
        return new(span, statements);
    }

    private BoundStatement BindStatement(StatementSyntax syntax) => WithoutPlaceholder(syntax switch
    {
        AssignmentStatement assignment =>
            BindAssignment(syntax.Span, Bind(assignment.Target), assignment.Operator, assignment.Value),
        ExpressionStatement { Expression: CallExpression call } => BindCallStatement(call),
        ExpressionStatement statement => BindBareExpression(statement.Expression),
        IfStatement statement => new BoundIf(
            syntax.Span,
            [.. statement.Branches.Select(
                branch => new BoundBranch(BindCondition(branch.Condition), BindBranch(branch.Span, branch.Body)))],
            statement.Else.IsEmpty ? null : BindBranch(syntax.Span, statement.Else)),
        CaseStatement statement => BindCase(statement),
        ForStatement loop => BindFor(loop),
        WhileStatement loop =>
            new BoundWhile(syntax.Span, BindCondition(loop.Condition), BindLoopBody(syntax.Span, loop.Body)),
        RepeatStatement loop =>
            new BoundRepeat(syntax.Span, BindLoopBody(syntax.Span, loop.Body), BindCondition(loop.Until)),
        ExitStatement => InLoop(new BoundExit(syntax.Span), "EXIT"),
        ContinueStatement => InLoop(new BoundContinue(syntax.Span), "CONTINUE"),
        ReturnStatement => new BoundReturn(syntax.Span),
        JumpStatement jump => BindJump(jump),
        LabelStatement label => BindLabel(label),
        _ => new BoundBlock(syntax.Span, []),
    });

    private static BoundStatement WithoutPlaceholder(BoundStatement statement) =>
        statement is BoundEvaluation { Expression: EffectsOnly call }
            ? new BoundBlock(call.Span, call.Effects)
            : statement;

    // CoDeSys 2 calls a block or an action by its bare name.
    private BoundStatement BindBareExpression(ExpressionSyntax syntax)
    {
        var value = Bind(syntax);
        if (value is RoutineReference callee)
        {
            return new BoundEvaluation(syntax.Span, BindRoutineCall(syntax.Span, callee, []));
        }

        if (value.Type is BlockType)
        {
            return BindBlockCall(syntax.Span, Finish(value), []);
        }

        if (!Finish(value).Type.IsError)
        {
            Diagnostics.NoEffect(syntax.Span);
        }

        return new BoundBlock(syntax.Span, []);
    }

    private BoundExpression BindCondition(ExpressionSyntax syntax) => BindAs(syntax, ElementaryType.Bool);

    private BoundBlock BindBranch(SourceSpan span, ImmutableArray<StatementSyntax> statements)
    {
        _conditionDepth++;
        BoundBlock block = new(span, [.. statements.Select(BindStatement)]);
        _conditionDepth--;
        return block;
    }

    private BoundCase BindCase(CaseStatement syntax)
    {
        var selector = BindValue(syntax.Selector);
        selector = selector.Type.IsSigned ? Saturated(selector) : selector;
        if (!selector.Type.IsInteger && selector.Type.Kind is not (TypeKind.Character or TypeKind.Bool))
        {
            selector = WrongType(selector, "The selector of CASE", "an integer or an enum");
        }

        List<(Int128 Low, Int128 High, SourceSpan Span)> all = [];
        List<BoundCaseArm> arms = [];
        foreach (var branch in syntax.Branches)
        {
            List<Bounds> labels = [];
            foreach (var label in branch.Labels)
            {
                var low = BindCaseLabel(label.Low, selector.Type);
                var high = label.High is null ? low : BindCaseLabel(label.High, selector.Type);
                if (low > high)
                {
                    Diagnostics.EmptyRange(label.Span, low.Value, high.Value);
                }
                else if (low <= high)
                {
                    all.Add((low.Value, high.Value, label.Span));
                    labels.Add(new((long)low.Value, (long)high.Value));
                }
            }

            arms.Add(new(labels, BindBranch(branch.Span, branch.Body)));
        }

        CheckOverlaps(all);
        selector = Fold.Conversion(selector, TypeRules.Promoted(selector.Type));
        return new(syntax.Span, selector, arms, syntax.Else.IsEmpty ? null : BindBranch(syntax.Span, syntax.Else));
    }

    private Int128? BindCaseLabel(ExpressionSyntax syntax, TypeSymbol selector)
    {
        if (selector.IsError && syntax is NameExpression)
        {
            return null;
        }

        var label = BindValue(syntax, selector);
        if (!label.Type.IsInteger || !selector.IsInteger || (label.Type is EnumType && selector is EnumType))
        {
            label = Coerce(label, selector);
        }

        var value = Fold.IntegerOf(label);
        if (value is null && !label.Type.IsError)
        {
            Diagnostics.NotConstant(syntax.Span, "A CASE label", "a constant");
        }
        else if (value is { } number && selector.Scalar is { } type && !type.Holds(number))
        {
            Diagnostics.ConstantOutOfRange(syntax.Span, $"A label for {selector}", number, type.Lowest, type.Highest);
            return null;
        }

        return value;
    }

    private void CheckOverlaps(List<(Int128 Low, Int128 High, SourceSpan Span)> labels)
    {
        (Int128 High, SourceSpan Span)? reach = null;
        foreach (var (low, high, span) in labels.OrderBy(label => label.Low))
        {
            if (reach is var (end, other) && low <= end)
            {
                var (earlier, later) = other.Start < span.Start ? (other, span) : (span, other);
                Diagnostics.LabelsOverlap(later, low, earlier);
            }

            reach = reach?.High >= high ? reach : (high, span);
        }
    }
}

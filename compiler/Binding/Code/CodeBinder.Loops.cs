using System.Collections.Immutable;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// Loops and jumps.
internal sealed partial class CodeBinder
{
    private Dictionary<string, JumpTarget>? _labels;
    private SourceSpan? _loop;

    private sealed class JumpTarget(string name)
    {
        public JumpLabel Label { get; } = new(name);

        public Identifier? Declaration { get; set; }

        public SourceSpan? Loop { get; set; }

        public List<Identifier> Jumps { get; } = [];
    }

    private BoundBlock BindLoopBody(SourceSpan span, ImmutableArray<StatementSyntax> statements)
    {
        var outer = _loop;
        _loop = span;
        BoundBlock body = new(span, [.. statements.Select(BindStatement)]);
        _loop = outer;
        return body;
    }

    private BoundStatement InLoop(BoundStatement statement, string keyword)
    {
        if (_loop is null)
        {
            Diagnostics.OutsideLoop(statement.Span, keyword);
        }

        return statement;
    }

    private BoundStatement BindFor(ForStatement syntax)
    {
        List<BoundStatement> statements = [];
        var counter = BindOperand(syntax.Counter);
        counter = !counter.Type.IsInteger ? WrongType(counter, "The counter of FOR", "an integer variable")
            : CheckAssignable(counter) ? Pin(counter, statements)
            : new BoundError(counter.Span);
        var type = counter.Type;
        var start = BindAs(syntax.From, type);
        var end = BindValue(syntax.To, type);
        if (!end.Type.IsInteger || type.IsError)
        {
            end = type.IsError ? counter : WrongType(end, "The end of FOR", "an integer");
        }
        else
        {
            end = EndOfCount(end, type);
        }

        var step = syntax.By is null ? Fold.Untyped(syntax.Span, 1) : BindIntegerValue(syntax.By, "The step of FOR");
        if (Fold.IntegerOf(step) == 0)
        {
            Diagnostics.ZeroStep(step.Span);
        }

        var isUnsignedLong = step.Type is { Size: sizeof(long), IsSigned: false };
        step = Fold.Conversion(step, step.Type == ElementaryType.DInt ? step.Type
            : isUnsignedLong ? ElementaryType.ULInt
            : ElementaryType.LInt);
        statements.Add(new BoundFor(syntax.Span, counter, start, end, step, BindLoopBody(syntax.Span, syntax.Body)));
        return statements is [var only] ? only : new BoundBlock(syntax.Span, statements);
    }

    // The end keeps its value, also where the counter's type does not hold it.
    private BoundExpression EndOfCount(BoundExpression end, TypeSymbol counter)
    {
        if (Fold.ValueOf(end) > counter.Scalar!.Highest)
        {
            Diagnostics.EndBeyondCounter(end.Span, counter);
        }

        if (end.Sign is not null)
        {
            return end;
        }

        return Holds(counter.Scalar, end)
            ? Fold.Conversion(end, counter)
            : Fold.Conversion(end, Holds(ElementaryType.LInt, end) ? ElementaryType.LInt : ElementaryType.ULInt);
    }

    private JumpTarget TargetNamed(Identifier name)
    {
        _labels ??= new(StringComparer.OrdinalIgnoreCase);
        _labels.TryAdd(name.Text, new(name.Text));
        return _labels[name.Text];
    }

    private BoundJump BindJump(JumpStatement syntax)
    {
        var target = TargetNamed(syntax.Label);
        target.Jumps.Add(syntax.Label);
        return new(syntax.Span, target.Label);
    }

    private BoundLabel BindLabel(LabelStatement syntax)
    {
        var target = TargetNamed(syntax.Label);
        if (target.Declaration is { } first)
        {
            Diagnostics.AlreadyDeclared(syntax.Label, first.Span);
        }

        (target.Declaration, target.Loop) = (syntax.Label, _loop);
        return new(syntax.Span, target.Label);
    }

    private void CheckJumps()
    {
        foreach (var target in _labels?.Values.AsEnumerable() ?? [])
        {
            foreach (var jump in target.Jumps)
            {
                if (target.Declaration is null && !scope.IsIncomplete)
                {
                    var known = _labels!.Values.Select(other => other.Declaration?.Text).OfType<string>();
                    Diagnostics.UnknownLabel(jump, table.Suggest(jump.Text, known));
                }
                else if (target.Loop is { } loop && (jump.Span.Start < loop.Start || jump.Span.End > loop.End))
                {
                    Diagnostics.JumpIntoLoop(jump);
                }
            }
        }
    }
}

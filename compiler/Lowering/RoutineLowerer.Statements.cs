using Takt.Compiler.Binding;
using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Lowering;

// Assignments, choices and jumps.
internal sealed partial class RoutineLowerer
{
    private readonly Dictionary<JumpLabel, int> _jumpTargets = [];

    private void Lower(BoundStatement statement)
    {
        var frameTop = _frameTop;
        if (statement is not BoundBlock && statement.Span.Source is not null)
        {
            Add(new SourceMark(statement.Span.Place()));
        }

        LowerConstruct(statement);
        _frameTop = frameTop;
    }

    private List<Statement> Nested(BoundBlock? block) => block is null ? [] : Nested(() => Lower(block));

    private void LowerConstruct(BoundStatement statement)
    {
        switch (statement)
        {
            case BoundBlock block:
                foreach (var inner in block.Statements)
                {
                    Lower(inner);
                }

                break;
            case BoundAssignment assignment:
                LowerAssignment(assignment.Target, assignment.Value);
                break;
            case BoundEvaluation evaluation:
                Evaluate(evaluation.Expression);
                break;
            case BoundIf choice:
                LowerIf(choice, 0);
                break;
            case BoundCase choice:
                LowerCase(choice);
                break;
            case BoundFor loop:
                LowerFor(loop);
                break;
            case BoundWhile loop:
                LowerWhile(loop);
                break;
            case BoundRepeat loop:
                LowerRepeat(loop);
                break;
            case BoundExit:
                Add(new Leave(_loops.Peek().End));
                break;
            case BoundContinue:
                Add(new Leave(_loops.Peek().EndOfPass));
                break;
            case BoundReturn:
                Add(new Leave(_return));
                break;
            case BoundLabel label:
                Add(new JumpStructuring.Target(NumberOf(label.Label)));
                break;
            case BoundJump jump:
                Add(PollAt(jump));
                Add(new JumpStructuring.Jump(NumberOf(jump.Label)));
                break;
            default:
                throw new System.Diagnostics.UnreachableException(statement.GetType().Name);
        }
    }

    private int NumberOf(JumpLabel label)
    {
        _jumpTargets.TryAdd(label, _jumpTargets.Count + 1);
        return _jumpTargets[label];
    }

    private void Evaluate(BoundExpression expression)
    {
        switch (expression)
        {
            case BoundCall call:
                LowerCall(call, null);
                break;
            case BoundSequence sequence:
                LowerEffects(sequence);
                Evaluate(sequence.Value);
                break;
            case { Type.Scalar: not null }:
                ValueOf(expression);
                break;
            case { Type.Size: > 0 }:
                PlaceOf(expression);
                break;
        }
    }

    // The value comes first, and then the place that it goes to.
    private void LowerAssignment(BoundExpression target, BoundExpression source)
    {
        if (target.Type is StringType)
        {
            AssignString(target, source);
            return;
        }

        if (target.Type.Scalar is null)
        {
            var from = HasEffects(target) ? Computed(source) : AddressOf(source);
            CopyValue(AddressOf(target), target.Type, from, source.Type);
            return;
        }

        var value = HasEffects(target) ? Snapshot(ValueOf(source)) : ValueOf(source);
        while (target is BoundSequence sequence)
        {
            LowerEffects(sequence);
            target = sequence.Value;
        }

        if (target is BoundBit bit)
        {
            WriteBit(bit, value);
        }
        else
        {
            Write(PlaceOf(target), target.Type, value);
        }
    }

    private void LowerIf(BoundIf choice, int index)
    {
        var (condition, body) = choice.Branches[index];
        Add(new If(
            ValueOf(condition),
            Nested(body),
            index + 1 < choice.Branches.Count ? Nested(() => LowerIf(choice, index + 1)) : Nested(choice.Else)));
    }

    private void LowerCase(BoundCase choice)
    {
        var selector = ValueOf(choice.Selector);
        Add(new Switch(selector, [.. choice.Arms.Select(Section)], Nested(choice.Else)));

        SwitchSection Section(BoundCaseArm arm) => new([.. arm.Labels.SelectMany(InSignedOrder)], Nested(arm.Body));

        // A range of unsigned values that spans the sign bit is two ranges of signed ones.
        Bounds[] InSignedOrder(Bounds label)
        {
            var (low, high) =
                (Build.Number(selector.Kind, label.Low).Bits, Build.Number(selector.Kind, label.High).Bits);
            var highest = selector.Kind == Kind.Int32 ? int.MaxValue : long.MaxValue;
            return !choice.Selector.Type.IsSigned && low >= 0 && high < 0
                ? [new(low, highest), new(~highest, high)]
                : [new(low, high)];
        }
    }
}

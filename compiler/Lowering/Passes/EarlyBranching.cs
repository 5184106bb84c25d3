using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Where a BOOL is computed, stored and then tested, as a timer's input is, branches on its expression at once. The
/// few statements between go into both arms, in each of which the BOOL is a constant.
/// </summary>
internal sealed class EarlyBranching(int room, bool isRepeated) : Rewriter
{
    private const int HeaviestBetween = 90;
    private const int MostBetween = 24;

    private int _room = room;
    private bool _isRepeated = isRepeated;
    private bool _hasChanged;

    /// <param name="isRepeated">Whether a loop calls the routine. Other code is better kept short.</param>
    /// <returns>Whether any branch was moved.</returns>
    public static bool Run(Routine routine, bool isRepeated)
    {
        var branching = new EarlyBranching(Outlining.HeaviestBody - routine.Body.Weight(), isRepeated);
        routine.Body = branching.Rewrite(routine.Body);
        return branching._hasChanged;
    }

    protected override void Rewrite(Statement statement, List<Statement> output)
    {
        var wasRepeated = _isRepeated;
        _isRepeated |= statement is Loop;
        base.Rewrite(statement, output);
        _isRepeated = wasRepeated;
        if (!_isRepeated || statement is not If || output is not [.., If branch])
        {
            return;
        }

        switch (branch.Condition)
        {
            case Local flag:
                MoveUp(flag, branch.Then, branch.Else, output);
                break;
            case Binary { Operator: BinaryOp.Equal, Left: Local flag, Right: Constant { Bits: 0 } }:
                MoveUp(flag, branch.Else, branch.Then, output);
                break;
        }
    }

    private void MoveUp(Local flag, Body whenSet, Body whenClear, List<Statement> output)
    {
        var between = new List<Statement>();
        for (var i = output.Count - 2; i >= 0 && between.Count <= MostBetween; i--)
        {
            if (output[i] is Assign assign && assign.Target == flag)
            {
                var weight = between.Weight();
                if (Build.IsTruthValue(assign.Value) && weight <= Math.Min(HeaviestBetween, _room))
                {
                    output.RemoveRange(i, output.Count - i);
                    output.Add(new If(
                        assign.Value,
                        [new Assign(flag, Build.True), .. between, .. whenSet],
                        [new Assign(flag, Build.False), .. between, .. whenClear]));
                    _room -= weight;
                    _hasChanged = true;
                }

                return;
            }

            // An element's local must stay assigned in one place, to stand for its address.
            if (output[i] is not (SourceMark or Assign { Target.Range: null } or Store or Copy))
            {
                return;
            }

            between.Insert(0, output[i]);
        }
    }
}

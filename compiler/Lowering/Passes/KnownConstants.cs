using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>The locals and variables that hold constants along one straight path, and what that saves there.</summary>
internal sealed class KnownConstants(MemoryUse memory) : Rewriter
{
    private const int SavingOfBranch = 4;

    private Facts _facts = Facts.None;

    public bool IsEmpty => _facts.All.Count == 0;

    /// <summary>The weight that copies have lost against their originals.</summary>
    public int Saving { get; private set; }

    /// <summary>What is known at the start of an arm.</summary>
    public KnownConstants Assuming(Value condition, bool holds)
    {
        var known = new KnownConstants(memory) { _facts = _facts };
        switch (condition, holds)
        {
            case (Binary { Operator: BinaryOp.Equal, Left.IsReal: false } equal, true):
                known.Note(equal.Left, equal.Right);
                break;
            case (Binary { Operator: BinaryOp.NotEqual, Left.IsReal: false } unequal, false):
                known.Note(unequal.Left, unequal.Right);
                break;
            case (_, false):
                known.Note(condition, Build.Number(condition.Kind, 0));
                break;
        }

        return known;
    }

    public void Follow(Statement statement)
    {
        switch (statement)
        {
            case SourceMark or Check or Poll:
                break;
            case Assign assign:
                _facts = _facts.Without(fact => fact.Uses(assign.Target));
                Note(assign.Target, assign.Value);
                break;
            case Store store:
                Forget(store);
                Note(new Load(store.Cell, store.Address), Build.Narrow(store.Value, store.Cell));
                break;
            case Copy:
                Forget(statement);
                break;
            default:
                _facts = Facts.None;
                break;
        }
    }

    /// <summary>Adds a simplified copy of the statement, and follows it. False if it is no straight path.</summary>
    public bool TryCopy(Statement statement, List<Statement> output)
    {
        switch (statement)
        {
            case If branch when Rewrite(branch.Condition) is Constant condition:
                Saving += SavingOfBranch + branch.OwnWeight();
                return (condition.Bits != 0 ? branch.Then : branch.Else).All(inner => TryCopy(inner, output));
            case SourceMark or Assign or Store or Copy:
                Rewrite(statement, output);
                Saving += statement.OwnWeight() - output[^1].OwnWeight();
                Follow(output[^1]);
                return true;
            default:
                return false;
        }
    }

    protected override Value Rewrite(Value value)
    {
        value = base.Rewrite(value);
        return (value is Local or Load ? _facts.Find(FactSource.Write, value) : null) ?? value;
    }

    // With a constant for its index, an address would be another than the facts name.
    protected override Address Rewrite(Address address) => address;

    private void Forget(Statement statement)
    {
        var writes = memory.Of(statement).FindAll(access => access.IsWrite).ConvertAll(access => access.Region);
        _facts = _facts.Without(fact => fact.IsChangedBy(writes));
    }

    private void Note(Value holder, Value value)
    {
        if (holder is Local or Load && value is Constant)
        {
            _facts = _facts.With(new Fact(FactSource.Write, holder, value));
        }
    }
}

using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Replaces a local that is assigned in one place only by its value, where that costs nothing to repeat: a constant,
/// another such local, or a pointer made of those. An access through such a pointer becomes one to its variable.
/// </summary>
internal sealed class CopyPropagation(Routine routine) : Rewriter
{
    private readonly Dictionary<Local, Value> _values = [];
    private readonly HashSet<Local> _reassigned =
    [
        .. routine.Body.Descendants().Select(Walk.Target).OfType<Local>().Concat(routine.Parameters)
            .CountBy(local => local).Where(count => count.Value > 1).Select(count => count.Key),
    ];

    /// <summary>Whether the value needs no register of its own.</summary>
    public static bool IsFree(Value value) => value is Constant or Local || Address.Behind(value) is not null;

    /// <summary>Whether the value may stand for the local, without losing what the local promises of itself.</summary>
    public static bool MayReplace(Local local, Value value) => (local, value) switch
    {
        ({ Extent: > 0 }, Local other) => other.Extent > 0,
        ({ Range: not null }, Local other) => other.Range == local.Range,
        _ => IsFree(value),
    };

    /// <summary>The address, with its base replaced by a value that the base is known to have.</summary>
    public static Address Rebased(Address address, Value @base, Value? index)
    {
        if (Address.Behind(@base) is not { } target)
        {
            return Address.Folded(@base is Local ? @base : address.Base, address.Offset, index);
        }

        var distances = Build.Add(target.Index ?? Build.Int(0), index ?? Build.Int(0));
        return Address.Folded(target.Base, target.Offset + address.Offset, distances);
    }

    public bool IsAssignedOnce(Local local) => !_reassigned.Contains(local);

    public Value? ValueOf(Local local) => _values.GetValueOrDefault(local);

    /// <returns>Whether the local is replaced from now on.</returns>
    public bool TryNote(Local local, Value value)
    {
        if (!IsAssignedOnce(local) || !MayReplace(local, value) || !value.Locals().TrueForAll(IsAssignedOnce))
        {
            return false;
        }

        _values[local] = value;
        return true;
    }

    public void Forget(Local local) => _values.Remove(local);

    protected override void Rewrite(Statement statement, List<Statement> output)
    {
        base.Rewrite(statement, output);
        if (statement is Assign && output[^1] is Assign assign)
        {
            TryNote(assign.Target, assign.Value);
        }
    }

    protected override Value Rewrite(Value value) =>
        value is Local local ? ValueOf(local) ?? local : base.Rewrite(value);

    protected override Address Rewrite(Address address) => address.Base is null
        ? base.Rewrite(address)
        : Rebased(address, Rewrite(address.Base), RewriteOptional(address.Index));
}

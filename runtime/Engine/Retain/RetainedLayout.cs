using Takt.Blocks;
using Takt.Compiler.Layout;

namespace Takt.Engine.Retain;

/// <summary>
/// The part of PLC memory that is kept: the symbol table, pruned to what is retained and can be restored. A snapshot
/// holds its leaves one after another, without padding.
/// </summary>
public sealed class RetainedLayout
{
    private const VariableTraits Kept = VariableTraits.Retain | VariableTraits.Persistent;

    private const VariableTraits NeverKept =
        VariableTraits.Constant | VariableTraits.ReadOnly | VariableTraits.InOut | VariableTraits.NonRetain;

    private readonly Dictionary<(TypeLayout, bool), TypeLayout?> _pruned = [];
    private readonly List<(int Offset, int Length)> _pieces = [];
    private readonly (int Offset, int Length)[] _runs;

    public RetainedLayout(IReadOnlyList<VariableLayout> variables)
    {
        var roots = variables.Select(root => Prune(root, isInherited: false)).OfType<VariableLayout>().ToList();
        var names = roots.ToLookup(root => root.Name, StringComparer.OrdinalIgnoreCase);
        Root = new("", TypeKind.Struct, 0)
        {
            Members = [.. roots.Select(root =>
                names[root.Name].Count() > 1 ? root with { Name = $"{root.List}.{root.Name}" } : root)],
        };
        Collect(Root, 0);
        _runs = [.. _pieces];
        Size = _pieces.Sum(run => run.Length);
    }

    /// <summary>A struct of the globals and programs, with their offsets in PLC memory.</summary>
    public TypeLayout Root { get; }

    /// <summary>The bytes of values in a snapshot.</summary>
    public int Size { get; }

    /// <summary>The number of separate pieces of memory that a snapshot is made of.</summary>
    public int Runs => _runs.Length;

    public void Gather(ReadOnlySpan<byte> memory, Span<byte> snapshot)
    {
        foreach (var (offset, length) in _runs)
        {
            memory.Slice(offset, length).CopyTo(snapshot);
            snapshot = snapshot[length..];
        }
    }

    internal static bool IsLeaf(TypeLayout type) =>
        type.Kind is not (TypeKind.Array or TypeKind.Struct or TypeKind.Block);

    internal static int LengthOf(TypeLayout array) =>
        array.Dimensions.Aggregate(1, (count, bounds) => checked(count * (int)(bounds.High - bounds.Low + 1)));

    // What these hold describes a bus, an axis or a clock that is gone after a restart.
    private static bool IsTransient(TypeLayout type) =>
        type.Kind == TypeKind.Pointer
        || (type.Kind == TypeKind.Block && (type.Name == "RTC" || BlockLibrary.NativeBodies.ContainsKey(type.Name)));

    // Of the hidden members, only the memory of an R_EDGE or F_EDGE input is the program's own state.
    // A member that lies outside its holder is a static or located variable, which is a root as well.
    private static bool IsOwnState(TypeLayout holder, VariableLayout member) =>
        (!member.Traits.HasFlag(VariableTraits.Hidden) || member.Name.EndsWith("__last", StringComparison.Ordinal))
        && member.Offset >= 0 && member.Offset < holder.Size;

    private VariableLayout? Prune(VariableLayout variable, bool isInherited) =>
        (variable.Traits & NeverKept) == 0
        && Prune(variable.Type, isInherited || (variable.Traits & Kept) != 0) is { } type
            ? variable with { Type = type }
            : null;

    private TypeLayout? Prune(TypeLayout type, bool isKept)
    {
        if (IsTransient(type) || IsLeaf(type))
        {
            return isKept && !IsTransient(type) ? type : null;
        }

        if (_pruned.TryGetValue((type, isKept), out var known))
        {
            return known;
        }

        if (type.Kind == TypeKind.Array)
        {
            // The pruned element keeps its size, which is the stride.
            return _pruned[(type, isKept)] =
                Prune(type.Element!, isKept) is { } element ? type with { Element = element } : null;
        }

        List<VariableLayout> members = [.. type.Members.Where(member => IsOwnState(type, member))
            .Select(member => Prune(member, isKept)).OfType<VariableLayout>()];
        return _pruned[(type, isKept)] = members.Count == 0 ? null : type with { Members = members };
    }

    private void Collect(TypeLayout type, int offset)
    {
        if (IsLeaf(type) || (type.Kind == TypeKind.Array && IsLeaf(type.Element!)))
        {
            if (_pieces is [.., var last] && last.Offset + last.Length == offset)
            {
                _pieces[^1] = (last.Offset, last.Length + type.Size);
            }
            else
            {
                _pieces.Add((offset, type.Size));
            }
        }
        else if (type.Kind == TypeKind.Array)
        {
            for (int i = 0, count = LengthOf(type); i < count; i++)
            {
                Collect(type.Element!, offset + (i * type.Element!.Size));
            }
        }
        else
        {
            for (var i = 0; i < type.Members.Count; i++)
            {
                Collect(type.Members[i].Type, offset + type.Members[i].Offset);
            }
        }
    }
}

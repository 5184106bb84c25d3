using Takt.Compiler.Binding;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Support;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Lowering;

// Writes the pieces of a string straight into their target.
internal sealed partial class RoutineLowerer
{
    private void AssignString(BoundExpression target, BoundExpression source)
    {
        var pieces = PiecesOf(source);
        if (HasEffects(target))
        {
            pieces = [Gathered(pieces)];
        }

        StorePieces(TextAt(AddressOf(target), (StringType)target.Type), pieces);
    }

    /// <returns>The target's new length.</returns>
    private Value StorePieces(TextArgument target, List<TextPiece> pieces)
    {
        // The first piece is moved before anything is written, so only a later one can be spoilt.
        pieces = [pieces[0], .. pieces.Skip(1).Select(piece => ApartFrom(target, piece))];
        Value end = Build.Int(0);
        long most = 0;
        foreach (var (index, piece) in pieces.Index())
        {
            most += piece.Most;
            var isInPlace = index == 0 && pieces.Count > 1 && IsSameText(piece.First, target);
            end = isInPlace ? piece.Count : Put(target, end, piece, isSureToFit: most <= target.Capacity);
        }

        return end;
    }

    private TextPiece ApartFrom(TextArgument target, TextPiece piece) =>
        !piece.IsSettled && MayOverlap(piece.Text, target) ? Gathered([piece]) : piece;

    private Value Put(TextArgument target, Value end, TextPiece piece, bool isSureToFit)
    {
        var written = target with { IsWritten = true };
        if (isSureToFit && piece is { Count: Constant, IsSettled: true, Text.Width: 1 })
        {
            CallSupport(
                typeof(NarrowStrings), nameof(NarrowStrings.PutConstant), [written, end, piece.First, piece.Count]);
            return Build.Add(end, piece.Count);
        }

        Value[] arguments = [written, Build.Int(target.Capacity), end, piece.First, piece.Count];
        return CallSupport(RoutinesFor(target), nameof(NarrowStrings.Put), arguments);
    }

    /// <summary>The pieces as one, in a temporary.</summary>
    private TextPiece Gathered(List<TextPiece> pieces, int longest = int.MaxValue)
    {
        var capacity = (int)Math.Min(longest, pieces.Sum(piece => (long)piece.Most));
        var room = ReserveText(new StringType(pieces[0].Text.Width == 2, capacity));
        return TextPiece.Whole(room, StorePieces(room, pieces), isSettled: true);
    }

    private TextArgument ReserveText(StringType type) => TextAt(Reserve(type), type, isWritten: true);

    private bool MayOverlap(TextArgument first, TextArgument second)
    {
        var (address, other) = (first.Address, second.Address);
        if (Equals(address.Base, other.Base))
        {
            return address.Touching(first.Size).MayOverlap(other.Touching(second.Size));
        }

        // A pointer may lead to any variable, and the instance may be a global.
        return !IsTemporary(address) && !IsTemporary(other)
            && (IsThroughPointer(address) || IsThroughPointer(other) || !(IsLocal(address) || IsLocal(other)));
    }

    private bool IsThroughPointer(Address address) =>
        address.Base is not null && address.Base != _routine.Self && !IsLocal(address);

    private static bool IsSameText(TextArgument text, TextArgument other) =>
        text.Address == other.Address && text.Capacity == other.Capacity && text.Width == other.Width;
}

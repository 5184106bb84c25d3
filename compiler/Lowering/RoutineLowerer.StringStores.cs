using Takt.Compiler.Binding;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Support;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Lowering;

// Writes the pieces of a string straight into their target, and remembers the lengths that this shows.
internal sealed partial class RoutineLowerer
{
    private const int MostStatementsRecalled = 40;

    /// <summary>The string whose length is known just after a statement.</summary>
    private readonly Dictionary<Statement, (TextArgument Text, Value Length)> _lengths =
        new(ReferenceEqualityComparer.Instance);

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
        pieces =
        [
            pieces[0],
            .. pieces.Skip(1).Select(piece => !piece.IsSettled && MayOverlap(piece.Text, target) ? Gathered([piece]) : piece),
        ];
        Value end = Build.Int(0);
        long most = 0;
        foreach (var (index, piece) in pieces.Index())
        {
            most += piece.Most;
            var isInPlace = index == 0 && pieces.Count > 1 && IsSameText(piece.First, target) && most <= target.Capacity;
            end = isInPlace ? piece.Count : Put(target, end, piece, isSureToFit: most <= target.Capacity);
        }

        _lengths[_output[^1]] = (target, end);
        return end;
    }

    private Value Put(TextArgument target, Value end, TextPiece piece, bool isSureToFit)
    {
        if (!isSureToFit || piece.Count is not Constant count)
        {
            return CallSupport(
                RoutinesFor(target),
                nameof(NarrowStrings.Put),
                [target with { IsWritten = true }, Build.Int(target.Capacity), end, piece.First, piece.Count]);
        }

        var start = TextPiece.UnitOf(target, end);
        var size = (int)count.Bits * target.Width;
        if (size > 0)
        {
            Add(new Copy(start, piece.First.Address, size));
        }

        Add(new Store(target.Width == 1 ? Cell.UInt8 : Cell.UInt16, start.Plus(size), Build.Int(0)));
        return Build.Add(end, count);
    }

    /// <summary>The pieces as one, in a temporary.</summary>
    private TextPiece Gathered(List<TextPiece> pieces, int longest = int.MaxValue)
    {
        var capacity = (int)Math.Min(longest, pieces.Sum(piece => (long)piece.Most));
        var room = ReserveText(new StringType(pieces[0].Text.Width == 2, capacity));
        return TextPiece.Whole(room, StorePieces(room, pieces), isSettled: true);
    }

    private TextArgument ReserveText(StringType type) => TextAt(Reserve(type), type, isWritten: true);

    private TextPiece Measured(TextArgument text)
    {
        var length = RecalledLength(text);
        if (length is null)
        {
            length = CallSupport(RoutinesFor(text), nameof(NarrowStrings.Length), [text, Build.Int(text.Capacity)]);
            _lengths[_output[^1]] = (text, length);
        }

        return TextPiece.Whole(text, length, IsTemporary(text.Address));
    }

    private Value? RecalledLength(TextArgument text)
    {
        for (var i = _output.Count - 1; i >= Math.Max(0, _output.Count - MostStatementsRecalled); i--)
        {
            if (_lengths.TryGetValue(_output[i], out var known) && IsSameText(known.Text, text))
            {
                return known.Length;
            }

            if (MayChange(_output[i], text))
            {
                break;
            }
        }

        return null;
    }

    private bool MayChange(Statement statement, TextArgument text) => statement switch
    {
        SourceMark or Check => false,
        Assign assign => IsPartOf(assign.Target, text),
        Store store => MayOverlap(store.Address, store.Cell.Size(), text),
        Copy copy => MayOverlap(copy.Target, copy.Size, text),
        SupportCall call => call.Arguments.OfType<TextArgument>().Any(other => other.IsWritten && MayOverlap(other, text)),
        _ => true,
    };

    private bool MayOverlap(TextArgument text, TextArgument other) => MayOverlap(text.Address, text.Size, other);

    private bool MayOverlap(Address address, int size, TextArgument text)
    {
        var other = text.Address;
        if (Equals(address.Base, other.Base))
        {
            return address.Touching(size).MayOverlap(other.Touching(text.Size));
        }

        // A pointer may lead to any variable, and the instance may be a global.
        return !IsTemporary(address) && !IsTemporary(other)
            && (IsThroughPointer(address) || IsThroughPointer(other) || !(IsLocal(address) || IsLocal(other)));
    }

    private bool IsThroughPointer(Address address) =>
        address.Base is not null && address.Base != _routine.Self && !IsLocal(address);

    private static bool IsSameText(TextArgument text, TextArgument other) =>
        text.Address == other.Address && text.Capacity == other.Capacity && text.Width == other.Width;

    private static bool IsPartOf(Local local, Value whole)
    {
        var isFound = false;
        whole.ForEachValue(part => isFound |= part == local);
        return isFound;
    }
}

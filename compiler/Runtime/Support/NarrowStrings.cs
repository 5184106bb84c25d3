using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text.Unicode;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Takt.Compiler.Support;

/// <summary>
/// What the string functions of ST are made of, for STRING. They take pointers and counts, because a struct or a span
/// would be a local that the calling routine clears on every entry. None writes past the terminator that it sets.
/// </summary>
public static unsafe class NarrowStrings
{
    private const int Stride = 32;

    /// <summary>The terminator may have been overwritten, so a string also ends at its capacity.</summary>
    [MethodImpl(NoInlining)]
    public static int Length(byte* text, int capacity) => Math.Min(IndexOf(text, capacity, 0), capacity);

    /// <summary>
    /// Puts as much as fits after the target's first <paramref name="end"/> units, and gives its new length. The two
    /// may overlap.
    /// </summary>
    [MethodImpl(NoInlining)]
    public static int Put(byte* target, int capacity, int end, byte* source, int count)
    {
        count = Math.Min(count, capacity - end);
        target += end;
        if (count > 2 * Stride)
        {
            return end + PutLong(target, source, count);
        }

        MoveShort(target, source, count);
        target[count] = 0;
        return end + count;
    }

    /// <summary>As <see cref="Put"/>, for a constant count that fits and does not overlap: a few moves.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int PutConstant(byte* target, int end, byte* source, int count)
    {
        Unsafe.CopyBlockUnaligned(target + end, source, (uint)count);
        target[end + count] = 0;
        return end + count;
    }

    [MethodImpl(NoInlining)]
    public static int Find(byte* text, int length, byte* sought, int count)
    {
        var starts = count == 0 ? 0 : length - count + 1;
        for (var start = 0; start < starts; start++)
        {
            start += IndexOf(text + start, starts - start, *sought);
            if (start < starts && CommonLength(text + start, sought, count) == count)
            {
                return start + 1;
            }
        }

        return 0;
    }

    [MethodImpl(NoInlining)]
    public static int Compare(byte* left, int leftLength, byte* right, int rightLength)
    {
        var shorter = Math.Min(leftLength, rightLength);
        var common = CommonLength(left, right, shorter);
        return common < shorter ? left[common] - right[common] : leftLength - rightLength;
    }

    /// <summary>0 if so many units are the same. The count is a constant, so this is a few instructions.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int CompareConstant(byte* left, byte* right, int count)
    {
        var isSame = count switch
        {
            0 => true,
            1 => *left == *right,
            < sizeof(int) => HaveSameEnds<short>(left, right, count),
            < sizeof(long) => HaveSameEnds<int>(left, right, count),
            <= 2 * sizeof(long) => HaveSameEnds<long>(left, right, count),
            _ => Compare(left, count, right, count) == 0,
        };
        return isSame ? 0 : 1;
    }

    /// <summary>From a WSTRING. It gives the length, and sets no terminator.</summary>
    [MethodImpl(NoInlining)]
    public static int Transcode(byte* target, int capacity, byte* source, int count)
    {
        Utf8.FromUtf16(new ReadOnlySpan<char>(source, count), new Span<byte>(target, capacity), out _, out var written);
        return written;
    }

    /// <summary>
    /// Where the byte first is; without one, the count or more. It reads whole aligned blocks, which cannot leave PLC
    /// memory, since that starts and ends at a multiple of 64.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static int IndexOf(byte* text, int count, byte sought)
    {
        var pattern = Vector256.Create(sought);
        var ahead = (int)text & (Stride - 1);
        var found = Matches(text - ahead, pattern) >> ahead;
        if (found != 0)
        {
            return BitOperations.TrailingZeroCount(found);
        }

        for (var offset = Stride - ahead; offset < count; offset += Stride)
        {
            found = Matches(text + offset, pattern);
            if (found != 0)
            {
                return offset + BitOperations.TrailingZeroCount(found);
            }
        }

        return count;
    }

    [MethodImpl(AggressiveInlining)]
    private static uint Matches(byte* block, Vector256<byte> pattern) =>
        Vector256.Equals(Vector256.Load(block), pattern).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    private static int CommonLength(byte* left, byte* right, int count)
    {
        var same = 0;
        for (; same + sizeof(ulong) <= count; same += sizeof(ulong))
        {
            var difference = *(ulong*)(left + same) ^ *(ulong*)(right + same);
            if (difference != 0)
            {
                return same + (BitOperations.TrailingZeroCount(difference) >> 3);
            }
        }

        while (same < count && left[same] == right[same])
        {
            same++;
        }

        return same;
    }

    [MethodImpl(AggressiveInlining)]
    private static bool HaveSameEnds<T>(byte* left, byte* right, int count)
        where T : unmanaged, IEqualityOperators<T, T, bool> =>
        *(T*)left == *(T*)right && *(T*)(left + count - sizeof(T)) == *(T*)(right + count - sizeof(T));

    [MethodImpl(NoInlining)]
    private static int PutLong(byte* target, byte* source, int count)
    {
        PlcMemory.Move(target, source, count);
        target[count] = 0;
        return count;
    }

    [MethodImpl(AggressiveInlining)]
    private static void MoveShort(byte* target, byte* source, int count)
    {
        if (count >= 16)
        {
            if (count > 32)
            {
                MoveEnds<Vector256<byte>>(target, source, count);
            }
            else
            {
                MoveEnds<Vector128<byte>>(target, source, count);
            }
        }
        else if (count >= sizeof(long))
        {
            MoveEnds<long>(target, source, count);
        }
        else if (count >= sizeof(int))
        {
            MoveEnds<int>(target, source, count);
        }
        else if (count >= sizeof(short))
        {
            MoveEnds<short>(target, source, count);
        }
        else if (count > 0)
        {
            *target = *source;
        }
    }

    /// <summary>Moves between one and two Ts' worth of bytes, as the first T and the last.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void MoveEnds<T>(byte* target, byte* source, nint count)
        where T : unmanaged
    {
        var first = Unsafe.ReadUnaligned<T>(source);
        var last = Unsafe.ReadUnaligned<T>(source + count - sizeof(T));
        Unsafe.WriteUnaligned(target, first);
        Unsafe.WriteUnaligned(target + count - sizeof(T), last);
    }
}

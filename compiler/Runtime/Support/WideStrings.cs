using System.Runtime.CompilerServices;
using System.Text.Unicode;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Takt.Compiler.Support;

/// <summary>The routines of <see cref="NarrowStrings"/> for WSTRING. They count UTF-16 units.</summary>
public static unsafe class WideStrings
{
    [MethodImpl(NoInlining)]
    public static int Length(byte* text, int capacity) =>
        Units(text, capacity).IndexOf('\0') is >= 0 and var end ? end : capacity;

    [MethodImpl(NoInlining)]
    public static int Put(byte* target, int capacity, int end, byte* source, int count)
    {
        var bytes = NarrowStrings.Put(
            target, capacity * sizeof(char), end * sizeof(char), source, count * sizeof(char));
        target[bytes + 1] = 0;
        return bytes / sizeof(char);
    }

    [MethodImpl(NoInlining)]
    public static int Find(byte* text, int length, byte* sought, int count) =>
        count == 0 ? 0 : 1 + Units(text, length).IndexOf(Units(sought, count));

    [MethodImpl(NoInlining)]
    public static int Compare(byte* left, int leftLength, byte* right, int rightLength) =>
        Units(left, leftLength).SequenceCompareTo(Units(right, rightLength));

    /// <summary>From a STRING. It gives the length, and sets no terminator.</summary>
    [MethodImpl(NoInlining)]
    public static int Transcode(byte* target, int capacity, byte* source, int count)
    {
        Utf8.ToUtf16(new ReadOnlySpan<byte>(source, count), new Span<char>(target, capacity), out _, out var written);
        return written;
    }

    private static ReadOnlySpan<char> Units(byte* text, int count) => new(text, count);
}

using System.Runtime.InteropServices;
using System.Text.Unicode;

namespace Takt.Compiler.Support;

/// <summary>
/// Kept for assemblies and recordings from release 0.1.0, which call these routines by name. New programs call
/// <see cref="NarrowStrings"/> and <see cref="WideStrings"/>.
/// </summary>
public static class Strings
{
    public static void Assign(Text result, Text text) => result.Set(text.Bytes);

    public static int Length(Text text) => text.Length;

    public static void Left(Text result, Text text, int length) => Mid(result, text, length, 1);

    public static void Right(Text result, Text text, int length)
    {
        var bytes = text.Bytes;
        result.Set(bytes[^Clamp(length, text, bytes.Length)..]);
    }

    public static void Mid(Text result, Text text, int length, int position)
    {
        var bytes = text.Bytes;
        result.Set(bytes[Stretch(text, bytes.Length, length, position)]);
    }

    public static void Concat(Text result, Text first, Text second) => result.Set(first.Bytes, second.Bytes);

    public static void Insert(Text result, Text text, Text inserted, int after)
    {
        var bytes = text.Bytes;
        var split = Clamp(after, text, bytes.Length);
        result.Set(bytes[..split], inserted.Bytes, bytes[split..]);
    }

    public static void Delete(Text result, Text text, int length, int position) =>
        Splice(result, text, default, length, position);

    public static void Replace(Text result, Text text, Text replacement, int length, int position) =>
        Splice(result, text, replacement.Bytes, length, position);

    public static int Find(Text text, Text sought) => sought.Length == 0
        ? 0
        : 1 + (text.Width == 1 ? text.Bytes.IndexOf(sought.Bytes) : Wide(text).IndexOf(Wide(sought)));

    public static int Compare(Text left, Text right) =>
        left.Width == 1 ? left.Bytes.SequenceCompareTo(right.Bytes) : Wide(left).SequenceCompareTo(Wide(right));

    public static void Widen(Text result, Text text)
    {
        Utf8.ToUtf16(text.Bytes, MemoryMarshal.Cast<byte, char>(result.Room), out _, out var written);
        result.EndAt(written * sizeof(char));
    }

    public static void Narrow(Text result, Text text)
    {
        Utf8.FromUtf16(Wide(text), result.Room, out _, out var written);
        result.EndAt(written);
    }

    private static ReadOnlySpan<char> Wide(Text text) => MemoryMarshal.Cast<byte, char>(text.Bytes);

    private static int Clamp(long units, Text text, int byteCount) => (int)Math.Clamp(units * text.Width, 0, byteCount);

    private static Range Stretch(Text text, int byteCount, int length, int position)
    {
        var start = Clamp(position - 1L, text, byteCount);
        return start..(start + Clamp(length, text, byteCount - start));
    }

    private static void Splice(Text result, Text text, ReadOnlySpan<byte> replacement, int length, int position)
    {
        var bytes = text.Bytes;
        var removed = Stretch(text, bytes.Length, length, position);
        result.Set(bytes[..removed.Start], replacement, bytes[removed.End..]);
    }
}

using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text.Unicode;

namespace Takt.Blocks.Logging;

/// <summary>
/// Builds UTF-8 text in a given span, cut on the right where it is full. It neither allocates nor has generic methods,
/// which the JIT would compile on first use, so the cycle may use it.
/// </summary>
[InterpolatedStringHandler]
public ref struct TextBuffer(Span<byte> destination)
{
    private readonly Span<byte> _destination = destination;

    /// <summary>For the compiler's use in <see cref="Write"/>.</summary>
    public TextBuffer(int literalLength, int formattedCount, Span<byte> destination)
        : this(destination)
    {
    }

    public int Length { get; private set; }

    public readonly ReadOnlySpan<byte> Written => _destination[..Length];

    private readonly Span<byte> Free => _destination[Length..];

    /// <summary>
    /// Formats <paramref name="text"/> into <paramref name="destination"/>, and returns what was written.
    /// </summary>
    public static ReadOnlySpan<byte> Write(
        Span<byte> destination, [InterpolatedStringHandlerArgument(nameof(destination))] scoped TextBuffer text) =>
        destination[..text.Length];

    public void AppendLiteral(string text) => AppendFormatted(text);

    public void AppendFormatted(string text) => AppendFormatted(text.AsSpan());

    public void AppendFormatted(scoped ReadOnlySpan<char> text)
    {
        Utf8.FromUtf16(text, Free, out _, out var written);
        Length += written;
    }

    public void AppendFormatted(scoped ReadOnlySpan<byte> utf8)
    {
        var count = Math.Min(utf8.Length, Free.Length);
        while (count > 0 && count < utf8.Length && (utf8[count] & 0xC0) == 0x80)
        {
            count--;
        }

        utf8[..count].CopyTo(Free);
        Length += count;
    }

    public void AppendFormatted(long value) => AppendFormatted(value, "");

    public void AppendFormatted(long value, string format)
    {
        Length += value.TryFormat(Free, out var written, format, null) ? written : 0;
    }

    /// <summary>Six significant digits are enough for a message.</summary>
    public void AppendFormatted(double value)
    {
        Length += Utf8Formatter.TryFormat(value, Free, out var written, new('G', 6)) ? written : 0;
    }
}

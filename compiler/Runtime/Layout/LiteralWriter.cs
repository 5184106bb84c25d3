using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace Takt.Compiler.Layout;

/// <summary>Writes the pieces of ST literals as UTF-8 into a span, and notes when they no longer fit.</summary>
internal ref struct LiteralWriter(Span<byte> destination)
{
    private readonly Span<byte> _destination = destination;

    public int Length { get; private set; }

    public bool IsFull { get; private set; }

    private readonly Span<byte> Free => _destination[Length..];

    public void Text(string text) =>
        Advance(Utf8.FromUtf16(text, Free, out _, out var written) == OperationStatus.Done, written);

    public void Signed(long value, string format = "") =>
        Advance(value.TryFormat(Free, out var written, format, null), written);

    public void Unsigned(ulong value) => Advance(value.TryFormat(Free, out var written, "", null), written);

    public void Real(scoped ReadOnlySpan<byte> value)
    {
        int written;
        var fits = value.Length == sizeof(float)
            ? MemoryMarshal.Read<float>(value).TryFormat(Free, out written, "", null)
            : MemoryMarshal.Read<double>(value).TryFormat(Free, out written, "", null);
        Advance(fits, written);
    }

    public void Quoted(scoped ReadOnlySpan<byte> utf8)
    {
        Text("'");
        while (utf8 is [not 0, ..])
        {
            var isValid = Rune.DecodeFromUtf8(utf8, out var rune, out var used) == OperationStatus.Done;
            if (isValid && !Rune.IsControl(rune))
            {
                Character(rune);
            }
            else
            {
                Escape(utf8[0], "X2");
                used = 1;
            }

            utf8 = utf8[used..];
        }

        Text("'");
    }

    public void Quoted(scoped ReadOnlySpan<char> utf16)
    {
        Text("'");
        while (utf16 is [not '\0', ..])
        {
            var isValid = Rune.DecodeFromUtf16(utf16, out var rune, out var used) == OperationStatus.Done;
            if (isValid && !Rune.IsControl(rune))
            {
                Character(rune);
            }
            else
            {
                Escape(utf16[0], "X4");
            }

            utf16 = utf16[used..];
        }

        Text("'");
    }

    private void Character(Rune rune)
    {
        Text(rune.Value is '\'' or '$' ? "$" : "");
        Advance(rune.TryEncodeToUtf8(Free, out var written), written);
    }

    private void Escape(int code, string hexFormat)
    {
        var named = code switch { '\n' => "$N", '\r' => "$R", '\t' => "$T", '\f' => "$P", _ => null };
        Text(named ?? "$");
        if (named is null)
        {
            Signed(code, hexFormat);
        }
    }

    private void Advance(bool fits, int written)
    {
        IsFull |= !fits;
        Length += written;
    }
}

using System.Globalization;
using System.Text;

namespace Takt.Compiler.Literals;

/// <summary>What stands between a literal's quotes, with its $ escapes decoded.</summary>
/// <param name="Units">As a WSTRING holds it.</param>
/// <param name="Bytes">As a STRING holds it.</param>
internal sealed record QuotedText(string Units, byte[] Bytes)
{
    public static int EscapeDigits(bool isWide) => isWide ? 4 : 2;

    /// <param name="flawAt">With no result, the offset of the bad escape, or of a quote that has none.</param>
    public static QuotedText? Read(ReadOnlySpan<char> body, char quote, bool isWide, out int flawAt)
    {
        var digits = EscapeDigits(isWide);
        var units = new StringBuilder();
        List<byte> bytes = [];
        for (flawAt = 0; flawAt < body.Length;)
        {
            var rest = body[flawAt..];
            var plain = rest.IndexOfAny('$', quote) is >= 0 and var end ? rest[..end] : rest;
            if (!plain.IsEmpty)
            {
                units.Append(plain);
                bytes.AddRange(Encoding.UTF8.GetBytes(plain.ToString()));
                flawAt += plain.Length;
            }
            else if (Escape(rest, digits) is var (code, length))
            {
                units.Append(code);
                bytes.Add((byte)code);
                flawAt += length;
            }
            else
            {
                return null;
            }
        }

        return new(units.ToString(), [.. bytes]);
    }

    private static (char Code, int Length)? Escape(ReadOnlySpan<char> text, int digits)
    {
        if (text is not ['$', var letter, ..])
        {
            return null;
        }

        if (Named(letter) is { } named)
        {
            return (named, 2);
        }

        return text.Length > digits
            && ushort.TryParse(text.Slice(1, digits), NumberStyles.AllowHexSpecifier, null, out var code)
                ? ((char)code, 1 + digits)
                : null;
    }

    private static char? Named(char letter) => char.ToUpperInvariant(letter) switch
    {
        '$' or '\'' or '"' => letter,
        'L' or 'N' => '\n',
        'P' => '\f',
        'R' => '\r',
        'T' => '\t',
        _ => null,
    };
}

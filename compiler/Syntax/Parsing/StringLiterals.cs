using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Takt.Diagnostics;

namespace Takt.Compiler.Syntax.Parsing;

/// <summary>Decodes quoted text and its $ escapes.</summary>
internal static class StringLiterals
{
    public static ExpressionSyntax Decode(SourceSpan span, SyntaxErrors errors)
    {
        var text = span.Text;
        var isWide = text[0] == '"';
        var digits = isWide ? 4 : 2;
        var value = new StringBuilder();
        List<byte> bytes = [];
        for (var i = 1; i < text.Length - 1;)
        {
            var rest = text.AsSpan(i..^1);
            if (rest[0] != '$')
            {
                var plain = rest.IndexOf('$') is >= 0 and var dollar ? rest[..dollar] : rest;
                value.Append(plain);
                bytes.AddRange(Encoding.UTF8.GetBytes(plain.ToString()));
                i += plain.Length;
            }
            else if (Named(rest[1]) is { } named)
            {
                value.Append(named);
                bytes.Add((byte)named);
                i += 2;
            }
            else if (rest.Length > digits
                && ushort.TryParse(rest.Slice(1, digits), NumberStyles.AllowHexSpecifier, null, out var code))
            {
                value.Append((char)code);
                bytes.Add((byte)code);
                i += 1 + digits;
            }
            else
            {
                errors.BadEscape(span.Source.Span(span.Start + i, 2), digits);
                return new ErrorExpression(span);
            }
        }

        var stored = isWide ? Encoding.UTF8.GetBytes(value.ToString()) : [.. bytes];
        var decoded = !isWide && Utf8.IsValid(stored) ? Encoding.UTF8.GetString(stored) : value.ToString();
        return new StringLiteral(span, decoded, [.. stored], isWide, null);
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

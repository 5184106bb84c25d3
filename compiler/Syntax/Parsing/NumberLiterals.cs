using System.Globalization;
using Takt.Compiler.Literals;
using Takt.Diagnostics;

namespace Takt.Compiler.Syntax.Parsing;

/// <summary>Decodes numbers, and the literals that hold them.</summary>
internal static class NumberLiterals
{
    public static ExpressionSyntax Integer(SourceSpan span, SyntaxErrors errors)
    {
        var reader = LiteralReader.Of(span.Text);
        var value = reader.Integer();
        return reader.FlawOfWhole switch
        {
            LiteralFlaw.None => new IntegerLiteral(span, value, null, reader.Base is not null),
            LiteralFlaw.Over64Bits => Bad(span, errors, "it needs more than 64 bits"),
            _ when reader.Rest.IsEmpty => Bad(span, errors, "digits must follow the #"),
            _ when reader.Base is { } radix => Bad(span, errors, $"base {radix} has no digit '{(char)reader.Rest[0]}'"),
            _ when reader.Rest.Contains((byte)'#') => Bad(span, errors, "the base must be 2, 8, 10 or 16"),
            _ => Bad(span, errors, "write hexadecimal as 16#FF and a time as T#5s, and begin a name with a letter"),
        };
    }

    public static ExpressionSyntax Real(SourceSpan span, SyntaxErrors errors) =>
        double.TryParse(LiteralReader.Of(span.Text).Real(), CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value)
            ? new RealLiteral(span, value, null)
            : Bad(span, errors, "it is too large for an LREAL");

    public static ExpressionSyntax Address(SourceSpan span, SyntaxErrors errors)
    {
        var text = span.Text.ToUpperInvariant().Replace("_", "");
        var hasSize = char.IsAsciiLetter(text[2]);
        var numbers = text[(hasSize ? 3 : 2)..];
        List<int> indices = [];
        foreach (var number in numbers == "*" ? [] : numbers.Split('.'))
        {
            if (!int.TryParse(number, out var index))
            {
                return Bad(span, errors, "it is too large for an address");
            }

            indices.Add(index);
        }

        return new DirectAddress(span, text[1], hasSize ? text[2] : 'X', [.. indices]);
    }

    /// <summary>The <paramref name="part"/> is the <c>3</c> of <c>x.3</c>, or the <c>%B1</c> of <c>x.%B1</c>.</summary>
    public static ExpressionSyntax PartOf(ExpressionSyntax target, SourceSpan part, SyntaxErrors errors)
    {
        var text = part.Text.ToUpperInvariant();
        var (bits, number) = text[0] == '%'
            ? (text[1] switch { 'B' => 8, 'W' => 16, 'D' => 32, 'L' => 64, _ => 1 }, text[2..])
            : (1, text);
        return int.TryParse(number, out var index)
            ? new PartialAccessExpression(target.Span.Through(part), target, bits, index)
            : Bad(part, errors, "bits are counted from 0 to 63");
    }

    /// <summary>Applies a prefix such as INT#; null when the type has no such literal.</summary>
    public static ExpressionSyntax? Typed(SourceSpan span, string type, int? sign, ExpressionSyntax value) =>
        (type, value) switch
        {
            (_, ErrorExpression) => value,
            ("BOOL", BoolLiteral truth) when sign is null => truth with { Span = span },
            ("BOOL", IntegerLiteral bit) when sign is null && bit.Value <= 1 => new BoolLiteral(span, bit.Value == 1),
            ("REAL" or "LREAL", RealLiteral real) => new RealLiteral(span, (sign ?? 1) * real.Value, type),
            ("SINT" or "INT" or "DINT" or "LINT" or "USINT" or "UINT" or "UDINT" or "ULINT"
                or "BYTE" or "WORD" or "DWORD" or "LWORD" or "REAL" or "LREAL" or "CHAR" or "WCHAR",
                    IntegerLiteral whole) =>
                new IntegerLiteral(span, (sign ?? 1) * whole.Value, type, whole.IsBased),
            ("STRING" or "WSTRING" or "CHAR" or "WCHAR", StringLiteral text) when sign is null =>
                text with { Span = span, TypeName = type, IsWide = type[0] == 'W' },
            ("UTF8", StringLiteral { IsWide: false } text) when sign is null => text with { Span = span },
            _ => null,
        };

    private static ErrorExpression Bad(SourceSpan span, SyntaxErrors errors, string reason)
    {
        errors.BadNumber(span, reason);
        return new(span);
    }
}

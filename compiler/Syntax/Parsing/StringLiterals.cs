using System.Text;
using System.Text.Unicode;
using Takt.Compiler.Literals;
using Takt.Diagnostics;

namespace Takt.Compiler.Syntax.Parsing;

/// <summary>Makes a node of quoted text.</summary>
internal static class StringLiterals
{
    public static ExpressionSyntax Decode(SourceSpan span, SyntaxErrors errors)
    {
        var text = span.Text;
        var isWide = text[0] == '"';
        if (QuotedText.Read(text.AsSpan(1..^1), text[0], isWide, out var flawAt) is not { } read)
        {
            errors.BadEscape(span.Source.Span(span.Start + 1 + flawAt, 2), QuotedText.EscapeDigits(isWide));
            return new ErrorExpression(span);
        }

        var stored = isWide ? Encoding.UTF8.GetBytes(read.Units) : read.Bytes;
        var decoded = !isWide && Utf8.IsValid(stored) ? Encoding.UTF8.GetString(stored) : read.Units;
        return new StringLiteral(span, decoded, [.. stored], isWide, null);
    }
}

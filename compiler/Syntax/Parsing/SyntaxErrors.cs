using System.Text;
using Takt.Diagnostics;

namespace Takt.Compiler.Syntax.Parsing;

/// <summary>Ends the reading of a file that is past a limit, after the reason has been reported.</summary>
internal sealed class ParseAbandonedException : Exception;

/// <summary>The syntax diagnostics, TK0100 to TK0199.</summary>
internal sealed class SyntaxErrors(DiagnosticBag diagnostics)
{
    private const int LongestQuote = 40;

    public int Count { get; private set; }

    /// <summary>An unclosed comment took the rest of the file, so what is missing there is no news.</summary>
    public bool LostEndOfFile { get; set; }

    public void Expected(SourceSpan found, string expected, string hint = "") =>
        Report(100, found, $"Expected {expected}, but found {Quote(found)}.{hint}");

    public void Missing(SourceSpan before, string missing) =>
        Report(101, before, $"{missing} is missing after {Quote(before)}.");

    public void MissingEnd(SourceSpan opener, string end, SourceSpan found, bool followsElse) => Report(
        102,
        opener,
        $"This {opener.Text.ToUpperInvariant()} has no {end}. Add it before {Quote(found)}"
        + (found.Length > 0 ? $" on line {found.Line}." : ".")
        + (followsElse ? " ELSE IF opens a second IF; to go on with the first, write ELSIF." : ""));

    public void Unmatched(SourceSpan span) =>
        Report(103, span, $"{Quote(span)} belongs to no block that is open here. Remove it, or check those above.");

    public void WrongEnd(SourceSpan span, string opener) =>
        Report(104, span, $"A {opener} ends with END_{opener}, not with {Quote(span)}.");

    public void EqualsForAssignment(SourceSpan span) => Report(105, span, "'=' compares. To assign, write ':='.");

    public void AssignmentAsCondition(SourceSpan span) => diagnostics.Warning(
        106, span, "':=' assigns. To compare, write '='; if the assignment is meant, put it in parentheses.");

    public void ForeignSpelling(SourceSpan span, string ours) =>
        Report(107, span, $"Structured Text has no {Quote(span)}. Write '{ours}'.");

    public void KeywordAsName(SourceSpan span) =>
        Report(108, span, $"{Quote(span)} is a keyword and cannot be a name. Choose another name.");

    public void Unclosed(SourceSpan span, string what, string closer) => Report(
        109,
        span,
        $"This {what} is never closed. End it with {closer}" + what switch
        {
            "string" => " on the same line. Inside a string, write $ as $$.",
            "comment" => " (comments nest, so each one inside it needs its own).",
            _ => "",
        });

    public void StrayCharacter(SourceSpan span)
    {
        Rune.DecodeFromUtf16(span.Text, out var rune, out _);
        Report(110, span, $"The character {Quote(span)} (U+{rune.Value:X4}) may stand only in a comment or a string.");
    }

    public void FullWidthPunctuation(SourceSpan span, char plain) => Report(
        111,
        span,
        $"{Quote(span)} is full-width or typographic punctuation. Switch the keyboard to English and type {plain}");

    public void BadNumber(SourceSpan span, string reason) =>
        Report(112, span, $"{Quote(span)} is not a valid number: {reason}.");

    public void BadTime(SourceSpan span, string reason) =>
        Report(113, span, $"{Quote(span)} is not a valid time or date: {reason}.");

    public void UnitsOutOfOrder(SourceSpan span) => diagnostics.Warning(
        122,
        span,
        $"The units of {Quote(span)} are out of order, and are added up all the same. Is one mistyped, such as m for "
        + "ms? Write them in the order d, h, m, s, ms, us, ns.");

    public void BadEscape(SourceSpan span, int digits) => Report(
        114,
        span,
        $"{Quote(span)} is no escape. Write $$ for a dollar sign, or use $', $\", $L, $N, $P, $R, $T "
        + $"or $ and {digits} hexadecimal digits.");

    public void BadTypedLiteral(SourceSpan span) => Report(
        115,
        span,
        $"{Quote(span)} is not a literal. These are: INT#5, REAL#1.5, T#1s, D#2024-01-31, TOD#12:00:00, Color#Red.");

    public void Misplaced(SourceSpan span, string rule) => Report(116, span, rule);

    public void UnusedValue(SourceSpan span) =>
        Report(117, span, "This value is not used. A statement assigns with ':=', or calls something.");

    public void ConditionalPragma(SourceSpan span, string problem) => Report(118, span, problem);

    public ParseAbandonedException NestedTooDeeply(SourceSpan span)
    {
        Report(119, span, $"This nests more than {SyntaxTree.MaxNesting} levels deep. Move a part into a function.");
        return new();
    }

    public void ExpressionTooLong(SourceSpan span) => Report(
        120,
        span,
        $"This expression chains more than {SyntaxTree.MaxExpressionDepth} operations. Split it into several.");

    public ParseAbandonedException TooManyTokens(SourceSpan span)
    {
        Report(123, span, $"Here the project passes {SyntaxTree.MaxTokens:N0} words and signs, which is the most that "
            + "Takt compiles. Leave out the files that it does not use.");
        return new();
    }

    public ParseAbandonedException ItemTooLong(SourceSpan span)
    {
        Report(123, span, $"What begins here has more than {SyntaxTree.MaxTokensOfItem:N0} words and signs. Split it.");
        return new();
    }

    private static string Quote(SourceSpan span) => span.Length switch
    {
        0 => "the end of the file",
        > LongestQuote => $"'{(span with { Length = LongestQuote }).Text}...'",
        _ => span.Text[0] == '\'' ? span.Text : $"'{span.Text}'",
    };

    private void Report(int code, SourceSpan span, string message)
    {
        if (++Count > SyntaxTree.MaxErrors)
        {
            diagnostics.Error(121, span, $"After {SyntaxTree.MaxErrors} syntax errors, this file is read no further.");
            throw new ParseAbandonedException();
        }

        diagnostics.Error(code, span, message);
    }
}

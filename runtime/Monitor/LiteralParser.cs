using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Takt.Compiler.Layout;
using Takt.Diagnostics;

namespace Takt.Monitoring;

/// <summary>
/// Turns an ST literal into a variable's bytes. Unlike an assignment in a program, it never wraps or cuts.
/// </summary>
public static partial class LiteralParser
{
    private const int LongestLiteral = 64 * 1024;

    /// <exception cref="MonitorException">There is no such variable.</exception>
    public static VariableLayout Find(IReadOnlyList<VariableLayout> roots, string path) =>
        VariablePath.TryResolve(roots, path, out var variable, out var problem)
            ? variable
            : throw new MonitorException(MonitorFailure.NoSuchVariable, problem);

    /// <summary>Why nothing may be written to the variable; null if something may.</summary>
    public static string? WhyNotWritable(VariableLayout variable) => variable switch
    {
        { Traits: var traits } when traits.HasFlag(VariableTraits.Constant) => "is a constant",
        { Traits: var traits } when traits.HasFlag(VariableTraits.ReadOnly) => "is read-only",
        { Type.Kind: TypeKind.Pointer } => "refers to another variable; write that one",
        { Type.Kind: TypeKind.Array or TypeKind.Struct or TypeKind.Block } => "has parts; write them one by one",
        _ => null,
    };

    /// <exception cref="MonitorException">The variable cannot take the value; the message says what it can.</exception>
    public static Assignment Assign(IReadOnlyList<VariableLayout> roots, string path, string text)
    {
        var variable = Find(roots, path);
        if (WhyNotWritable(variable) is { } reason)
        {
            throw new MonitorException(MonitorFailure.Refused, $"'{path}' {reason}.");
        }

        return text.Length <= LongestLiteral && Parse(variable.Type, text.Trim()) is { } bytes
            ? new(variable, bytes)
            : throw new MonitorException(MonitorFailure.Refused,
                $"'{path}' is {variable.Type.Name}, which takes {Takes(variable.Type, text)}");
    }

    private static byte[]? Parse(TypeLayout type, string text) => type.Kind switch
    {
        TypeKind.Bool => Untyped(text).ToUpperInvariant() switch
        {
            "TRUE" or "1" => [1],
            "FALSE" or "0" => [0],
            _ => null,
        },
        TypeKind.Real => Real(type, Untyped(text)),
        TypeKind.String or TypeKind.WideString or TypeKind.Character => Text(type, text),
        TypeKind.Enum => Whole(type, Member(type, text)),
        TypeKind.Signed or TypeKind.Unsigned or TypeKind.BitString => Whole(type, Integer(Untyped(text))),
        _ => Whole(type, CalendarText.Parse(type, text)),
    };

    private static string Takes(TypeLayout type, string typed) => type.Kind switch
    {
        TypeKind.Bool => "TRUE or FALSE.",
        TypeKind.Real => "a finite number such as 1.5 or -2E3.",
        TypeKind.String => $"a text in quotes, such as \"'abc'\" in a shell, of at most {type.Size - 1} bytes.",
        TypeKind.WideString => $"a text in quotes of at most {(type.Size / 2) - 1} characters.",
        TypeKind.Character => "one character in quotes.",
        TypeKind.Enum => $"one of {string.Join(", ", type.EnumValues.Take(20).Select(member => member.Name))}."
            + Spelling.Suggest(typed, type.EnumValues.Select(member => member.Name)),
        TypeKind.Signed or TypeKind.Unsigned or TypeKind.BitString =>
            $"a whole number from {RangeOf(type).Low} to {RangeOf(type).High}.",
        _ => $"a value within its range and resolution, written like {ValueText.Format(type, new byte[type.Size])}.",
    };

    private static string Untyped(string text) => TypePrefix().Replace(text, "").Replace("_", "");

    private static (Int128 Low, Int128 High) RangeOf(TypeLayout type)
    {
        var isLongTime = type is { Size: sizeof(long), Kind: >= TypeKind.Duration and <= TypeKind.DateAndTime };
        var isSigned =
            isLongTime || (type.Kind == TypeKind.Enum ? type.Element : type)?.Kind is null or TypeKind.Signed;
        var low = isSigned ? -(Int128.One << ((type.Size * 8) - 1)) : 0;
        return type.Range is { } range ? (range.Low, range.High) : (low, low + (Int128.One << (type.Size * 8)) - 1);
    }

    private static byte[]? Whole(TypeLayout type, Int128? value) =>
        value >= RangeOf(type).Low && value <= RangeOf(type).High
            ? BitConverter.GetBytes((long)value.Value)[..type.Size]
            : null;

    private static Int128? Integer(string text)
    {
        var (digits, style) = text.Split('#') switch
        {
            ["16", { Length: > 0 } hex] => ($"0{hex}", NumberStyles.AllowHexSpecifier),
            ["2", { Length: > 0 } binary] => ($"0{binary}", NumberStyles.AllowBinarySpecifier),
            ["8", { Length: > 0 } octal] when octal.All(digit => digit is >= '0' and <= '7') =>
                ($"0{string.Concat(octal.Select(digit => $"{digit - '0':B3}"))}", NumberStyles.AllowBinarySpecifier),
            _ => (text, NumberStyles.AllowLeadingSign),
        };
        return Int128.TryParse(digits, style, null, out var value) && (value >= 0 || digits[0] == '-') ? value : null;
    }

    private static Int128? Member(TypeLayout type, string text)
    {
        var end = text.LastIndexOfAny(['.', '#']);
        var isOwn = end > 0 && $".{type.Name}".EndsWith($".{text[..end]}", StringComparison.OrdinalIgnoreCase);
        var (name, number) = (isOwn ? text[(end + 1)..] : text, Integer(text));
        return type.EnumValues
            .Where(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase) || member.Value == number)
            .Select(member => (Int128?)member.Value)
            .FirstOrDefault();
    }

    private static byte[]? Real(TypeLayout type, string text) => type.Size == sizeof(float)
        ? float.TryParse(text, NumberStyles.Float, null, out var single) && float.IsFinite(single)
            ? BitConverter.GetBytes(single)
            : null
        : double.TryParse(text, NumberStyles.Float, null, out var wide) && double.IsFinite(wide)
            ? BitConverter.GetBytes(wide)
            : null;

    private static byte[]? Text(TypeLayout type, string text)
    {
        var isWide = type.Kind == TypeKind.WideString || type is { Kind: TypeKind.Character, Size: 2 };
        var (encoding, unit) = isWide ? (Encoding.Unicode, 2) : (Encoding.UTF8, 1);
        if (TypePrefix().Replace(text, "") is not [('\'' or '"') and var quote, .. var body, var last] || last != quote)
        {
            return null;
        }

        List<byte> bytes = [];
        foreach (var piece in (isWide ? WidePieces() : Pieces()).Matches(body).Select(match => match.Value))
        {
            byte[]? part = piece.ToUpperInvariant() switch
            {
                "$$" or "$'" or "$\"" => encoding.GetBytes(piece[1..]),
                "$N" or "$L" => encoding.GetBytes("\n"),
                "$R" => encoding.GetBytes("\r"),
                "$T" => encoding.GetBytes("\t"),
                "$P" => encoding.GetBytes("\f"),
                ['$', .. { Length: > 1 } hex] => [.. Convert.FromHexString(hex).Reverse()],
                ['$', ..] => null,
                _ => piece.Contains(quote) ? null : encoding.GetBytes(piece),
            };

            // A zero would end the text there.
            if (part is null || (type.Kind != TypeKind.Character && part.All(value => value == 0)))
            {
                return null;
            }

            bytes.AddRange(part);
        }

        var room = type.Kind == TypeKind.Character ? type.Size : type.Size - unit;
        return bytes.Count <= room ? [.. bytes, .. new byte[type.Size - bytes.Count]] : null;
    }

    // Not T# and the like: T#5 is no number.
    [GeneratedRegex("^(BOOL|U?[SDL]?INT|BYTE|[DL]?WORD|L?REAL|W?STRING|W?CHAR)#", RegexOptions.IgnoreCase)]
    private static partial Regex TypePrefix();

    [GeneratedRegex(@"\$[0-9A-Fa-f]{2}|\$.?|[^$]+")]
    private static partial Regex Pieces();

    [GeneratedRegex(@"\$[0-9A-Fa-f]{4}|\$.?|[^$]+")]
    private static partial Regex WidePieces();
}

using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Takt.Compiler.Layout;
using Takt.Compiler.Literals;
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
        TypeKind.Bool => Truth(Untyped(text)),
        TypeKind.Real => Real(type, Untyped(text)),
        TypeKind.Character when CharacterCode().IsMatch(text) => Whole(type, Integer(Untyped(text))),
        TypeKind.String or TypeKind.WideString or TypeKind.Character => Text(type, text),
        TypeKind.Enum => Whole(type, Member(type, text)),
        TypeKind.Signed or TypeKind.Unsigned or TypeKind.BitString => Whole(type, Integer(Untyped(text))),
        _ => Whole(type, Calendar(type, text)),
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

    private static string Untyped(string text) => TypePrefix().Replace(text, "");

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

    private static byte[]? Truth(string text) => text.Replace("_", "").ToUpperInvariant() switch
    {
        "TRUE" => [1],
        "FALSE" => [0],
        _ => Integer(text) is { } number && (number == 0 || number == 1) ? [(byte)number] : null,
    };

    private static Int128? Integer(string text)
    {
        var reader = LiteralReader.Of(text);
        var value = reader.Integer();
        return reader.FlawOfWhole == LiteralFlaw.None ? value : null;
    }

    /// <summary>Null unless the literal is of the type's kind, and a whole number of its units.</summary>
    private static Int128? Calendar(TypeLayout type, string text)
    {
        if (CalendarLiteral.Read(text) is not { Flaw: LiteralFlaw.None, IsExact: true } read || read.Kind != type.Kind)
        {
            return null;
        }

        var unit = type switch
        {
            { Size: sizeof(long) } => 1,
            { Kind: TypeKind.Duration or TypeKind.TimeOfDay } => LiteralReader.Millisecond,
            _ => LiteralReader.Second,
        };
        return read.Nanoseconds % unit == 0 ? read.Nanoseconds / unit : null;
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

    private static byte[]? Real(TypeLayout type, string text)
    {
        var reader = LiteralReader.Of(text.Contains('#') ? $"{Integer(text)}" : text.Trim());
        var number = reader.Real();
        if (!reader.Rest.IsEmpty || !double.TryParse(number, CultureInfo.InvariantCulture, out var wide))
        {
            return null;
        }

        if (type.Size == sizeof(double))
        {
            return double.IsFinite(wide) ? BitConverter.GetBytes(wide) : null;
        }

        var single = float.Parse(number, CultureInfo.InvariantCulture);
        return float.IsFinite(single) ? BitConverter.GetBytes(single) : null;
    }

    private static byte[]? Text(TypeLayout type, string text)
    {
        var isWide = type.Kind == TypeKind.WideString || type is { Kind: TypeKind.Character, Size: 2 };
        if (Untyped(text) is not [('\'' or '"') and var quote, .. var body, var last] || last != quote
            || QuotedText.Read(body, quote, isWide, out _) is not { } read)
        {
            return null;
        }

        // A zero would end the text there.
        if (type.Kind != TypeKind.Character && read.Units.Contains('\0'))
        {
            return null;
        }

        var bytes = isWide ? MemoryMarshal.AsBytes(read.Units.AsSpan()) : read.Bytes;
        var terminator = isWide ? 2 : 1;
        var room = type.Kind == TypeKind.Character ? type.Size : type.Size - terminator;
        return bytes.Length <= room ? [.. bytes, .. new byte[type.Size - bytes.Length]] : null;
    }

    // Not T# and the like: T#5 is no number.
    [GeneratedRegex("^(BOOL|U?[SDL]?INT|BYTE|[DL]?WORD|L?REAL|W?STRING|W?CHAR|UTF8)#", RegexOptions.IgnoreCase)]
    private static partial Regex TypePrefix();

    [GeneratedRegex("^W?CHAR#[0-9]", RegexOptions.IgnoreCase)]
    private static partial Regex CharacterCode();
}

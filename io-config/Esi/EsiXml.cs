using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace Takt.Config.Esi;

/// <summary>The forms of values in an ESI file. A wrong one throws an XmlException with its place.</summary>
internal static class EsiXml
{
    private const string English = "1033";

    public static XmlException Mistake(this IXmlLineInfo place, string message) =>
        new(message, null, place.LineNumber, place.LinePosition);

    public static XElement Required(this XElement parent, string name) =>
        parent.Element(name) ?? throw parent.Mistake($"<{parent.Name}> lacks <{name}>.");

    public static string Text(this XElement? element) =>
        string.Join(' ', (element?.Value ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    public static string EnglishName(this XElement parent) =>
        parent.Elements("Name").OrderBy(name => name.Attribute("LcId")?.Value is not (null or English))
            .FirstOrDefault().Text();

    public static bool Flag(this XElement element, string name) =>
        element.Attribute(name)?.Value.Trim() is "1" or "true";

    public static long? Number(this XElement? element, long max) =>
        element is null ? null : Number(element, element.Value, max);

    public static long? Number(this XAttribute? attribute, long max) =>
        attribute is null ? null : Number(attribute, attribute.Value, max);

    public static byte SubIndex(this XElement parent) => (byte)(parent.Element("SubIndex").Number(byte.MaxValue) ?? 0);

    public static long? Parse(string text) => text.Trim() switch
    {
        ['#' or '0', 'x' or 'X', .. var digits] =>
            long.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out var value) ? value : null,
        var digits => long.TryParse(digits, CultureInfo.InvariantCulture, out var value) ? value : null,
    };

    public static byte[]? Bytes(this XElement element) =>
        element.Text().Replace(" ", "") is var digits && digits.Length % 2 == 0 && digits.All(char.IsAsciiHexDigit)
            ? Convert.FromHexString(digits)
            : null;

    public static long LittleEndian(IEnumerable<byte> bytes) =>
        bytes.Take(sizeof(long)).Reverse().Aggregate(0L, (value, next) => (value << 8) | next);

    private static long Number(IXmlLineInfo place, string text, long max) => Parse(text) switch
    {
        // The schema's decimals are signed, so an identity with its top bit set is written as a negative.
        >= int.MinValue and < 0 and { } value when max == uint.MaxValue => (uint)value,
        >= 0 and { } value when value <= max => value,
        _ => throw place.Mistake($"{Wording.Quote(text)} must be a number from 0 to {max}, written as 26 or #x1A."),
    };
}

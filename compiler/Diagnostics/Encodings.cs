using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Takt.Diagnostics;

/// <summary>Tells the encodings of PLC source files apart.</summary>
internal static partial class Encodings
{
    private const int GbkCodePage = 936;
    private const int WesternCodePage = 1252;

    public static Encoding Gbk => CodePage(GbkCodePage);

    [GeneratedRegex("""^encoding[ \t]*:[ \t]*["']?([\w-]+)""", RegexOptions.Multiline)]
    private static partial Regex YamlKey { get; }

    [GeneratedRegex("""\A<\?xml[^>]*\sencoding\s*=\s*["'](?!(?i:utf))([\w-]+)""")]
    private static partial Regex XmlDeclaration { get; }

    /// <summary>The encoding that takt.yaml or an XML file names for itself.</summary>
    public static Encoding? Declared(ReadOnlySpan<byte> bytes, bool isYaml) =>
        Ascii.IsValid(bytes) ? null
        : (isYaml ? YamlKey : XmlDeclaration).Match(Encoding.Latin1.GetString(bytes)) is { Success: true } match
            ? Find(match.Groups[1].Value)
        : null;

    /// <summary>
    /// A few Chinese words in GBK, such as 状态, are valid UTF-8 by chance. They read as phonetic signs, loose accents
    /// or stray Hebrew and Arabic then, and lack the bytes below A1 that real text in those scripts has.
    /// </summary>
    public static bool IsUtf8ByChance(ReadOnlySpan<byte> bytes) =>
        (bytes.ContainsAnyInRange<byte>(0xC9, 0xCD) || bytes.ContainsAnyInRange<byte>(0xD4, 0xDF))
        && !bytes.ContainsAnyInRange<byte>(0x80, 0xA0) && !bytes.ContainsAnyInRange<byte>(0xE0, 0xFF)
        && Utf8.IsValid(bytes);

    public static Encoding? Find(string name) => name.ToUpperInvariant().Replace("-", "") switch
    {
        "UTF8" => Encoding.UTF8,
        "UTF16" or "UTF16LE" => Encoding.Unicode,
        "UTF16BE" => Encoding.BigEndianUnicode,
        "LATIN1" or "ISO88591" or "CP1252" => CodePage(WesternCodePage),
        _ => CodePagesEncodingProvider.Instance.GetEncoding(name),
    };

    public static string NameOf(Encoding encoding) => encoding.CodePage == GbkCodePage ? "gbk" : encoding.WebName;

    /// <summary>By its byte order mark, or by the zero bytes that ASCII has in UTF-16.</summary>
    public static Encoding? Recognize(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>
    /// Common Chinese characters are two high bytes. Western text has its high bytes singly, or inside a word, as
    /// "Größe" does.
    /// </summary>
    public static Encoding Guess(ReadOnlySpan<byte> bytes)
    {
        var leadOfChinese = 0;
        for (var i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] >= 0x80)
            {
                var isPunctuation = bytes[i] <= 0xA3;
                var insideWord = !isPunctuation && IsLetter(bytes, i - 1) && IsLetter(bytes, i + 2);
                leadOfChinese += bytes[i..] is [>= 0xA1, >= 0xA1, ..] && !insideWord ? 1 : -1;
                i++;
            }
        }

        return leadOfChinese > 0 && FirstInvalid(Gbk, bytes) is null ? Gbk : CodePage(WesternCodePage);
    }

    /// <summary>The offset of the first bytes that mean nothing in the encoding.</summary>
    public static int? FirstInvalid(Encoding encoding, ReadOnlySpan<byte> bytes)
    {
        var strict = (Encoding)encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
        try
        {
            strict.GetCharCount(bytes);
            return null;
        }
        catch (DecoderFallbackException e)
        {
            return Math.Clamp(e.Index, 0, bytes.Length);
        }
    }

    private static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number)!;

    private static bool IsLetter(ReadOnlySpan<byte> bytes, int index) =>
        index >= 0 && index < bytes.Length && char.IsAsciiLetter((char)bytes[index]);
}

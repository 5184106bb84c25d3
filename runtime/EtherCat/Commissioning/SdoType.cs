using System.Globalization;
using System.Numerics;
using System.Text;
using Takt.Config;

namespace Takt.EtherCat.Commissioning;

public enum SdoKind
{
    UnsignedInteger,
    SignedInteger,

    /// <summary>An integer whose width was found by reading it, which does not tell its sign.</summary>
    AnyInteger,
    Real,
    Text,
    Bytes,
}

/// <summary>How an object's bytes are typed and shown. Text and raw bytes have no fixed width.</summary>
public sealed record SdoType(SdoKind Kind, int Bytes = 0)
{
    public static IReadOnlyList<SdoType> Named { get; } =
    [
        .. Integers(SdoKind.UnsignedInteger), .. Integers(SdoKind.SignedInteger),
        new(SdoKind.Real, 4), new(SdoKind.Real, 8), new(SdoKind.Text), new(SdoKind.Bytes),
    ];

    public string Name => Kind switch
    {
        SdoKind.UnsignedInteger => $"u{Bits}",
        SdoKind.SignedInteger => $"i{Bits}",
        SdoKind.AnyInteger => $"{Bits} bits",
        SdoKind.Real => $"f{Bits}",
        SdoKind.Text => "string",
        _ => "bytes",
    };

    public bool IsInteger => Kind <= SdoKind.AnyInteger;

    private int Bits => 8 * Bytes;

    public static SdoType Of(ObjectInfo info) =>
        new(info.IsSigned ? SdoKind.SignedInteger : SdoKind.UnsignedInteger, info.Bytes);

    /// <summary>The likeliest type of an object that no profile lists.</summary>
    public static SdoType Guess(ObjectId id, byte[] value)
    {
        // CiA 301: the device's name, and its hardware and software versions.
        var isName = id.Index is 0x1008 or 0x1009 or 0x100A;
        var text = value.AsSpan().TrimEnd((byte)0);
        return isName ? new(SdoKind.Text)
            : value.Length is 1 or 2 or 4 or 8 ? new(SdoKind.AnyInteger, value.Length)
            : !text.IsEmpty && !text.ContainsAnyExceptInRange((byte)' ', (byte)'~') ? new(SdoKind.Text)
            : new(SdoKind.Bytes);
    }

    public static byte[] Encode(long value, int bytes)
    {
        var encoded = new byte[bytes];
        LittleEndian.Write(encoded, value);
        return encoded;
    }

    public BigInteger Number(byte[] value) => new(value, isUnsigned: Kind != SdoKind.SignedInteger);

    public string Format(byte[] value, bool asHex = false) => Kind switch
    {
        SdoKind.Text when !asHex => Encoding.UTF8.GetString([.. value.TakeWhile(letter => letter != 0)]),
        SdoKind.Text or SdoKind.Bytes => BitConverter.ToString(value).Replace('-', ' '),
        _ when asHex => $"0x{Convert.ToHexString([.. Enumerable.Reverse(value)])}",
        SdoKind.Real => Bytes == sizeof(float) ? $"{BitConverter.ToSingle(value)}" : $"{BitConverter.ToDouble(value)}",
        _ => $"{Number(value)}",
    };

    /// <exception cref="FormatException">The text is no value of this type. The message is for the user.</exception>
    public byte[] Parse(string text)
    {
        var value = Kind switch
        {
            SdoKind.Text => Encoding.UTF8.GetBytes(text),
            SdoKind.Bytes => ParseBytes(text),
            SdoKind.Real => ParseReal(text),
            _ => ParseInteger(text),
        };
        return value.Length is > 0 and <= ServiceDevice.LongestValue
            ? value
            : throw new FormatException($"A value has 1 to {ServiceDevice.LongestValue} bytes, not {value.Length}.");
    }

    private static IEnumerable<SdoType> Integers(SdoKind kind) =>
        [new(kind, 1), new(kind, 2), new(kind, 4), new(kind, 8)];

    private static byte[] ParseBytes(string text)
    {
        var digits = text.Replace(" ", "", StringComparison.Ordinal);
        return digits.Length % 2 == 0 && digits.All(char.IsAsciiHexDigit)
            ? Convert.FromHexString(digits)
            : throw new FormatException($"{Wording.Quote(text)} is not pairs of hexadecimal digits, as in '01 A0'.");
    }

    private byte[] ParseReal(string text) =>
        !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real)
        || !double.IsFinite(Bytes == sizeof(float) ? (float)real : real)
            ? throw new FormatException($"{Wording.Quote(text)} is not a number that {Name} can hold.")
            : Bytes == sizeof(float) ? BitConverter.GetBytes((float)real) : BitConverter.GetBytes(real);

    private byte[] ParseInteger(string text)
    {
        var isNegative = text.StartsWith('-');
        var (digits, style) = (isNegative || text.StartsWith('+') ? text[1..] : text) switch
        {
            ['0', 'x' or 'X', .. var rest] => (rest, NumberStyles.AllowHexSpecifier),
            ['1', '6', '#', .. var rest] => (rest, NumberStyles.AllowHexSpecifier),
            ['2', '#', .. var rest] => (rest, NumberStyles.AllowBinarySpecifier),
            var rest => (rest, NumberStyles.None),
        };
        digits = digits.Replace("_", "", StringComparison.Ordinal);

        // Without the zero in front, a high first digit would count as a sign.
        if (digits.Length == 0 || !BigInteger.TryParse($"0{digits}", style, null, out var number))
        {
            throw new FormatException($"{Wording.Quote(text)} is not a whole number, such as 40, -5 or 0x1F. "
                + "Text needs the type string.");
        }

        // Hexadecimal and binary give the bits, so 0xFF is a signed byte's -1.
        var (half, isPattern) = (BigInteger.One << (Bits - 1), style != NumberStyles.None);
        var min = Kind == SdoKind.UnsignedInteger ? 0 : -half;
        var max = (Kind == SdoKind.SignedInteger && !isPattern ? half : 2 * half) - 1;
        number = isNegative ? -number : number;
        return number >= min && number <= max
            ? Encode(long.CreateTruncating(number), Bytes)
            : throw new FormatException($"{Wording.Quote(text)} does not fit in {Name}: {min} to {max}.");
    }
}

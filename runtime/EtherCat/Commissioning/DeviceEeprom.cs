using Takt.MasterPort;

namespace Takt.EtherCat.Commissioning;

/// <summary>A device's EEPROM (ETG.2010), by words. Any call may throw a <see cref="BusException"/>.</summary>
public sealed class DeviceEeprom(ServiceDevice device)
{
    public const int AliasWord = 4, ChecksumWord = 7;

    /// <summary>The words that the controller loads at power-up, with their checksum.</summary>
    public const int HeaderBytes = 16;

    private const int SizeWord = 0x3E, FirstCategoryWord = 0x40, GeneralCategory = 30, Erased = 0xFFFF;
    private const int BytesPerKibit = 128, UsualBytes = 2048, MostBytes = 0x20000, MostCategories = 256;
    private const int BytesAtOnce = 128;

    private readonly DeviceRequest _request = new(device.Position, BytesAtOnce);

    /// <summary>CRC-8 with the polynomial 0x07, from 0xFF, of the words before the checksum.</summary>
    public static byte Checksum(byte[] header)
    {
        var sum = 0xFF;
        foreach (var value in header.AsSpan(0, 2 * ChecksumWord))
        {
            sum ^= value;
            for (var bit = 0; bit < 8; bit++)
            {
                sum = (sum << 1) ^ (sum >= 0x80 ? 0x107 : 0);
            }
        }

        return (byte)sum;
    }

    public static bool IsChecksumRight(byte[] header) => Checksum(header) == header[2 * ChecksumWord];

    /// <summary>The size that it states, or the usual one where that was never filled in.</summary>
    public int ReadSize()
    {
        var bytes = ((ReadWord(SizeWord) ?? 0) + 1) * BytesPerKibit;
        return bytes is > BytesPerKibit and <= MostBytes ? bytes : UsualBytes;
    }

    /// <summary>It ends early where the EEPROM refuses a word.</summary>
    public IEnumerable<byte> Read(int word, int bytes)
    {
        for (var done = 0; done < bytes && (2 * word) + done < MostBytes; done += BytesAtOnce)
        {
            _request.Kind = RequestKind.ReadEeprom;
            _request.Offset = (ushort)(word + (done / 2));
            _request.Length = Math.Min(bytes - done, BytesAtOnce);
            var outcome = device.Perform(_request, $"reading word 0x{_request.Offset:X4} of the EEPROM");
            foreach (var value in _request.Data[.._request.Length])
            {
                yield return value;
            }

            if (outcome != RequestOutcome.Done)
            {
                yield break;
            }
        }
    }

    public byte[] ReadHeader() => Read(0, HeaderBytes).ToArray() is { Length: HeaderBytes } header
        ? header
        : throw device.Failure("reading the EEPROM", "it refuses its first words. The device needs repair");

    /// <summary>False also if the list of categories is damaged.</summary>
    public bool OffersSdoInformation()
    {
        // The high byte of the general category's third word holds the details of CoE.
        const int CoeDetailsWord = 2, SdoInformation = 0x0200;
        var at = FirstCategoryWord;
        for (var count = 0; count < MostCategories && ReadWord(at) is { } category and not Erased; count++)
        {
            if (category == GeneralCategory)
            {
                return (ReadWord(at + 2 + CoeDetailsWord) & SdoInformation) > 0;
            }

            at += 2 + (ReadWord(at + 1) ?? Erased);
        }

        return false;
    }

    /// <summary>Writes one word of a header, as it stands there.</summary>
    internal void Write(int word, byte[] header)
    {
        var action = $"writing word {word} of the EEPROM";
        _request.Kind = RequestKind.WriteEeprom;
        _request.Offset = (ushort)word;
        header.AsSpan(2 * word, sizeof(ushort)).CopyTo(_request.Data);
        if (device.Perform(_request, action) != RequestOutcome.Done)
        {
            throw device.Failure(action, "the EEPROM refuses it. It may be protected against writing");
        }
    }

    private int? ReadWord(int word) => Read(word, 2).ToArray() is [var low, var high] ? low | (high << 8) : null;
}

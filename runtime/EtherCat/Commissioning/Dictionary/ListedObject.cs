using Takt.Config;
using Takt.EtherCat.Messages;

namespace Takt.EtherCat.Commissioning;

/// <summary>One entry that a device has, and its value. What neither it nor its profile tells is null.</summary>
public sealed record ListedObject(ObjectId Id)
{
    public static IReadOnlyList<string> Heading { get; } = ["Object", "Type", "Access", "PDO", "Value", "Name"];

    public string Name { get; init; } = "";

    /// <summary>As the device or its profile states it. The value may prove it wrong.</summary>
    public SdoType? StatedType { get; init; }

    public ObjectAccess? Access { get; init; }

    public bool? IsMappable { get; init; }

    /// <summary>It is sub-index 0 of a record, and so counts the others.</summary>
    public bool IsCount { get; init; }

    /// <summary>Null if it is write-only, or the device refused.</summary>
    public byte[]? Value { get; init; }

    public uint AbortCode { get; init; }

    /// <summary>The type at the width that the device answered with.</summary>
    public SdoType? Type => (Value, StatedType) switch
    {
        (null, _) => StatedType,
        (_, { Bytes: 0 }) => StatedType,
        (_, { } stated) when stated.Bytes == Value.Length => stated,
        _ => SdoType.Guess(Id, Value),
    };

    /// <summary>The cells under <see cref="Heading"/>. They hold the device's text as it came.</summary>
    public string[] Cells()
    {
        var access = Access switch
        {
            ObjectAccess.Read => "ro",
            ObjectAccess.Write => "wo",
            ObjectAccess.ReadWrite => "rw",
            _ => "?",
        };
        var pdo = IsMappable switch { true => "yes", false => "no", null => "?" };
        var doubt = StatedType is { } stated && stated != Type ? $" (described as {stated.Name})" : "";
        return [$"{Id}", Type?.Name ?? "?", access, pdo, ShownValue(), $"{Name}{doubt}".Trim()];
    }

    private string ShownValue() => (Value, Type) switch
    {
        (null, _) when AbortCode == 0 => "-",
        (null, _) or (_, null) => $"(abort 0x{AbortCode:X8}, {SdoAborts.Explain(AbortCode).Meaning})",
        ({ } value, { Kind: SdoKind.Text } type) => $"'{type.Format(value)}'",
        ({ } value, { IsInteger: true } type) => $"{type.Format(value)} ({type.Format(value, asHex: true)})",
        ({ } value, { } type) => type.Format(value),
    };
}

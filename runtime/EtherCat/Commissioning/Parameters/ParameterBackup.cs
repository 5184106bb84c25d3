using Takt.Config;

namespace Takt.EtherCat.Commissioning;

/// <summary>One setting and its value.</summary>
public sealed record Parameter(ObjectId Id, SdoType Type, byte[] Value)
{
    public string Name { get; init; } = "";

    /// <summary>Its line in the file that it was read from; else 0.</summary>
    public int Line { get; init; }

    public string Shown => Type.Format(Value);
}

/// <summary>Which of a model's two dictionaries a drive has: see <see cref="FirmwareVariant"/>.</summary>
public enum FirmwareScheme
{
    Standard,
    Variant,
}

/// <summary>The device that a backup was taken from.</summary>
public sealed record BackupOrigin(uint Vendor, uint Product, FirmwareScheme Firmware)
{
    public uint Revision { get; init; }

    public uint Serial { get; init; }

    /// <summary>The built-in model, where the bus or the project tells which it is.</summary>
    public string? Model { get; init; }

    /// <summary>From 1; 0 if it is not known.</summary>
    public int Position { get; init; }

    public ushort Alias { get; init; }

    public static BackupOrigin Of(ServiceDevice device) => new(
        device.Identity.Vendor, device.Identity.Product,
        device.IsVariant() ? FirmwareScheme.Variant : FirmwareScheme.Standard)
    {
        Revision = device.Identity.Revision,
        Serial = device.Identity.Serial,
        Model = device.Config?.Profile.BuiltInModel ?? (device.Models is [var only] ? only.Model : null),
        Position = device.Position + 1,
        Alias = device.Identity.Alias,
    };

    public bool IsSameModelAs(BackupOrigin other) =>
        Vendor == other.Vendor && Product == other.Product && Firmware == other.Firmware
        && (Model is null || other.Model is null || Model.Equals(other.Model, StringComparison.OrdinalIgnoreCase));

    public string DescribeModel()
    {
        var known = DriveCatalog.All.Where(model => model.Vendor == Vendor && model.Product == Product).ToList();
        var name = Model ?? Wording.Or(known.Select(model => model.Model).DefaultIfEmpty("no built-in model"));
        var hasTwoFirmwares = Firmware == FirmwareScheme.Variant || known.Exists(model => model.Variant is not null);
        var firmware = hasTwoFirmwares ? $", {Firmware.ToString().ToLowerInvariant()} firmware" : "";
        return $"{name} (vendor 0x{Vendor:X8}, product 0x{Product:X8}{firmware})";
    }
}

/// <summary>A device's settings at one time.</summary>
public sealed record ParameterBackup(BackupOrigin Origin, IReadOnlyList<Parameter> Parameters)
{
    /// <summary>The file that it was read from, for messages.</summary>
    public string Path { get; init; } = "";
}

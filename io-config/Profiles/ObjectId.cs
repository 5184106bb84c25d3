using System.Globalization;

namespace Takt.Config;

/// <summary>The address of an entry in a device's object dictionary.</summary>
public readonly record struct ObjectId(ushort Index, byte SubIndex = 0)
{
    /// <summary>Reads 0x2003:00, 16#2003:0, 2003h or 2003. Both parts are hexadecimal, as in the manuals.</summary>
    public static bool TryParse(string text, out ObjectId id)
    {
        id = default;
        var parts = text.Split(':');
        byte subIndex = 0;
        if (parts.Length > 2
            || !ushort.TryParse(Digits(parts[0]), NumberStyles.AllowHexSpecifier, null, out var index)
            || (parts.Length == 2
                && !byte.TryParse(Digits(parts[1]), NumberStyles.AllowHexSpecifier, null, out subIndex)))
        {
            return false;
        }

        id = new(index, subIndex);
        return true;
    }

    public override string ToString() => $"0x{Index:X4}:{SubIndex:X2}";

    private static string Digits(string text) => text.Trim() switch
    {
        ['0', 'x' or 'X', .. var digits] => digits,
        ['1', '6', '#', .. var digits] => digits,
        [.. var digits, 'h' or 'H'] => digits,
        var digits => digits,
    };
}

/// <summary>The objects of CiA 402.</summary>
public static class DriveObjects
{
    public static readonly ObjectId ErrorCode = new(0x603F);
    public static readonly ObjectId Controlword = new(0x6040);
    public static readonly ObjectId Statusword = new(0x6041);
    public static readonly ObjectId QuickStopOption = new(0x605A);
    public static readonly ObjectId Mode = new(0x6060);
    public static readonly ObjectId ModeDisplay = new(0x6061);
    public static readonly ObjectId ActualPosition = new(0x6064);
    public static readonly ObjectId ActualVelocity = new(0x606C);
    public static readonly ObjectId TargetTorque = new(0x6071);
    public static readonly ObjectId ActualTorque = new(0x6077);
    public static readonly ObjectId TargetPosition = new(0x607A);
    public static readonly ObjectId HomeOffset = new(0x607C);
    public static readonly ObjectId ProfileVelocity = new(0x6081);
    public static readonly ObjectId ProfileAcceleration = new(0x6083);
    public static readonly ObjectId ProfileDeceleration = new(0x6084);
    public static readonly ObjectId QuickStopDeceleration = new(0x6085);
    public static readonly ObjectId TorqueSlope = new(0x6087);
    public static readonly ObjectId HomingMethod = new(0x6098);
    public static readonly ObjectId HomingFastSpeed = new(0x6099, 1);
    public static readonly ObjectId HomingSlowSpeed = new(0x6099, 2);
    public static readonly ObjectId HomingAcceleration = new(0x609A);
    public static readonly ObjectId ProbeFunction = new(0x60B8);
    public static readonly ObjectId ProbeStatus = new(0x60B9);
    public static readonly ObjectId Probe1Rising = new(0x60BA);
    public static readonly ObjectId Probe1Falling = new(0x60BB);
    public static readonly ObjectId Probe2Rising = new(0x60BC);
    public static readonly ObjectId Probe2Falling = new(0x60BD);
    public static readonly ObjectId InterpolationPeriod = new(0x60C2, 1);
    public static readonly ObjectId InterpolationExponent = new(0x60C2, 2);
    public static readonly ObjectId DigitalInputs = new(0x60FD);
    public static readonly ObjectId DigitalOutputs = new(0x60FE, 1);
    public static readonly ObjectId DigitalOutputMask = new(0x60FE, 2);
    public static readonly ObjectId TargetVelocity = new(0x60FF);
}

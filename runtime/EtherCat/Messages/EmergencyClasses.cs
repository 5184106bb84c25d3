namespace Takt.EtherCat.Messages;

/// <summary>The classes of CiA 301, for an emergency code that the device's own table lacks.</summary>
internal static class EmergencyClasses
{
    public static string Of(ushort code) => (code >> 8) switch
    {
        >= 0x20 and <= 0x2F => "a current error",
        >= 0x30 and <= 0x3F => "a voltage error",
        >= 0x40 and <= 0x4F => "a temperature error",
        >= 0x50 and <= 0x5F => "a hardware error",
        >= 0x60 and <= 0x6F => "a software or parameter error",
        >= 0x70 and <= 0x7F => "an error of the motor, a sensor or another module",
        0x81 or 0x82 or 0xA0 => "a communication error",
        >= 0x80 and <= 0x8F => "a monitoring error",
        >= 0x90 and <= 0x9F => "an external error",
        0xFF => "an error that the device's maker defines",
        _ => "a general error",
    };
}

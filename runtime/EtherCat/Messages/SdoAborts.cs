namespace Takt.EtherCat.Messages;

/// <summary>Why a device refused an SDO (CiA 301 and ETG.1000.6).</summary>
public static class SdoAborts
{
    private const string Retry = "Check the cables and try again; if it persists, cycle the device's power";
    private const string CheckAddress = "Check the index and subindex in the manual, and the model in takt.yaml";
    private const string CheckWidth = "Check the object's data type in the manual";
    private const string CheckRange = "Check the object's range in the manual";
    private const string CheckMapping = "Check the model or ESI file in takt.yaml, or map fewer objects";

    /// <summary>The device took offence at the number of bytes, so another width may be accepted.</summary>
    public static bool IsWrongLength(uint code) => code is 0x06070010 or 0x06070012 or 0x06070013;

    /// <summary>The code in words, and what to do about it. It allocates nothing.</summary>
    public static Explanation Explain(uint code) => code switch
    {
        0x05030000 => new("the toggle bit did not change", Retry),
        0x05040000 => new("the transfer timed out", Retry),
        0x05040001 => new("unknown command", "The device may lack segmented transfer; send a shorter value"),
        0x05040002 => new("invalid block size", Retry),
        0x05040003 => new("invalid sequence number", Retry),
        0x05040004 => new("checksum error", Retry),
        0x05040005 => new("out of memory", "Send a shorter value"),
        0x06010000 => new("this access to the object is not supported", "Check its access rights in the manual"),
        0x06010001 => new("the object is write-only", "Read the object that displays its value"),
        0x06010002 => new("the object is read-only", "Do not write it"),
        0x06010003 => new("the entry cannot be written while subindex 0 is not 0", "Write 0 to subindex 0 first"),
        0x06010004 => new("complete access is not supported", "Transfer one subindex at a time"),
        0x06010005 => new("the object is longer than the mailbox", "Transfer one subindex at a time"),
        0x06010006 => new("the object is mapped to a PDO", "Set it through process data"),
        0x06020000 => new("the object does not exist", CheckAddress),
        0x06040041 => new("the object cannot be mapped to a PDO", CheckMapping),
        0x06040042 => new("the mapped objects exceed the PDO's length", CheckMapping),
        0x06040043 => new("the value conflicts with another parameter", "Check the related parameters in the manual"),
        0x06040047 => new("internal incompatibility in the device", Retry),
        0x06060000 => new("hardware error", "Cycle the device's power; if it persists, replace the device"),
        0x06070010 => new("the length does not match the object's", CheckWidth),
        0x06070012 => new("the value has too many bytes", CheckWidth),
        0x06070013 => new("the value has too few bytes", CheckWidth),
        0x06090011 => new("the subindex does not exist", CheckAddress),
        0x06090030 => new("the value is out of range", CheckRange),
        0x06090031 => new("the value is too high", CheckRange),
        0x06090032 => new("the value is too low", CheckRange),
        0x06090033 => new("the fitted modules differ from those configured", CheckMapping),
        0x06090036 => new("the maximum is less than the minimum", "Write the limits in the other order"),
        0x060A0023 => new("no SDO connection is free", Retry),
        0x08000000 => new("general error", "Check the object and its value in the manual"),
        0x08000020 => new("the value cannot be transferred or stored", "Disable the drive and try again"),
        0x08000021 => new("the device is under local control", "Close the maker's tuning tool"),
        0x08000022 => new("not possible in the device's present state", "Disable the drive, or write it at start-up"),
        0x08000023 => new("the device has no object dictionary", Retry),
        0x08000024 => new("no data available", "Try again later"),
        _ => new("unknown code", "Look it up in the device's manual"),
    };
}

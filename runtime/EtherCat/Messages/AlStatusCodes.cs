namespace Takt.EtherCat.Messages;

/// <summary>Why a device refused or left an EtherCAT state (register 0x0134, ETG.1000.6 and ETG.1020).</summary>
public static class AlStatusCodes
{
    private const string Restart = "Cycle the device's power; if that does not help, contact its maker";
    private const string CheckModel = "Check that the model or ESI file in takt.yaml fits the device and its firmware";
    private const string CheckTiming =
        "Check the cables, run with real-time priority, turn off interrupt coalescing, or lengthen the cycle";
    private const string CheckCycle = "Choose a cycle that the device supports (takt drives MODEL)";
    private const string OneMaster = "Check that no other master uses the bus, then start again";
    private const string CheckSupply = "Check the device's power supply and its wiring";

    /// <summary>The code in words, and what to do about it. It allocates nothing.</summary>
    public static Explanation Explain(ushort code) => code switch
    {
        0x0000 => new("no reason given", "Look at the device's error LED or display"),
        0x0001 => new("unspecified error", Restart),
        0x0002 => new("out of memory", "Map fewer objects"),
        0x0003 => new("invalid device set-up", CheckModel),
        0x0004 => new("the revision is not supported", CheckModel),
        0x0006 => new("the EEPROM does not match the firmware", "Write the maker's EEPROM image to the device"),
        0x0007 => new("a firmware update failed", "Repeat the update with the maker's tool"),
        0x000E => new("licence error", "Contact the device's maker"),
        0x0011 => new("invalid state change requested", OneMaster),
        0x0012 => new("unknown state requested", OneMaster),
        0x0013 => new("bootstrap is not supported", OneMaster),
        0x0014 => new("no valid firmware", "Load firmware with the maker's tool"),
        0x0015 => new("invalid mailbox configuration for bootstrap", CheckModel),
        0x0016 => new("invalid mailbox configuration", "Write the maker's EEPROM image to the device"),
        0x0017 => new("invalid sync manager configuration", CheckModel),
        0x0018 => new("no valid inputs", "Check the device's sensors and field supply"),
        0x0019 => new("no valid outputs", CheckTiming),
        0x001A => new("synchronisation error", CheckTiming),
        0x001B => new("process data watchdog expired", CheckTiming),
        0x001C => new("invalid sync manager types", CheckModel),
        0x001D => new("invalid output configuration", CheckModel),
        0x001E => new("invalid input configuration", CheckModel),
        0x001F => new("invalid watchdog configuration", "Make the watchdog at least two cycles long"),
        0x0020 => new("the device needs a cold start", Restart),
        0x0021 => new("the device needs INIT", "Start again"),
        0x0022 => new("the device needs PRE-OP", "Start again"),
        0x0023 => new("the device needs SAFE-OP", "Start again"),
        0x0024 => new("invalid input mapping", CheckModel),
        0x0025 => new("invalid output mapping", CheckModel),
        0x0026 => new("inconsistent settings", "Check the device's sdo: entries in takt.yaml"),
        0x0027 => new("free run is not supported", "Use distributed clocks for this device"),
        0x0028 => new("the synchronisation mode is not supported", CheckModel),
        0x0029 => new("free run needs three-buffer mode", CheckModel),
        0x002A => new("background watchdog expired", Restart),
        0x002B => new("no valid inputs and outputs", CheckTiming),
        0x002C => new("SYNC0 stopped", CheckTiming),
        0x002D => new("no SYNC0 signal", CheckTiming),
        0x002E => new("the cycle is too short", CheckCycle),
        0x0030 => new("invalid distributed clock configuration", CheckCycle),
        0x0031 => new("invalid clock latch configuration", CheckModel),
        0x0032 => new("the device cannot lock to the clock", CheckTiming),
        0x0033 => new("process data is out of step with SYNC0", CheckTiming),
        0x0034 => new("too many cycles without process data", CheckTiming),
        0x0035 => new("invalid cycle time", CheckCycle),
        0x0036 => new("invalid SYNC0 cycle time", CheckCycle),
        0x0037 => new("invalid SYNC1 cycle time", CheckCycle),
        0x0041 => new("AoE mailbox error", Restart),
        0x0042 => new("EoE mailbox error", Restart),
        0x0043 => new("CoE mailbox error", Restart),
        0x0044 => new("FoE mailbox error", Restart),
        0x0045 => new("SoE mailbox error", Restart),
        0x004F => new("vendor mailbox error", Restart),
        0x0050 => new("the device cannot reach its EEPROM", Restart),
        0x0051 => new("EEPROM error", Restart),
        0x0052 => new("external hardware is not ready", CheckSupply),
        0x0060 => new("the device restarted itself", CheckSupply),
        0x0061 => new("the device's identification changed", "Check its address switches, and cycle its power"),
        0x0070 => new("the fitted modules differ from those configured", CheckModel),
        0x0080 => new("supply voltage too low", CheckSupply),
        0x0081 => new("supply voltage too high", CheckSupply),
        0x0082 => new("temperature too low", "Let the device warm up"),
        0x0083 => new("temperature too high", "Let the device cool, and check its ventilation"),
        0x00F0 => new("the application controller has become available", "Start again"),
        >= 0x8000 => new("a code of the device's maker", "Look it up in the device's manual"),
        _ => new("unknown code", "Look it up in the device's manual"),
    };
}

using Takt.Blocks.Drives;
using Takt.Config;

namespace Takt.EtherCat.Cia402;

/// <summary>Reads the switches from a model's digital inputs (60FD).</summary>
internal readonly struct SwitchMasks(SwitchBits bits)
{
    private readonly uint _negativeLimit = 1u << bits.NegativeLimit;
    private readonly uint _positiveLimit = 1u << bits.PositiveLimit;
    private readonly uint _home = 1u << bits.Home;
    private readonly uint _emergencyStop = 1u << bits.EmergencyStop ?? 0;

    public DriveSwitches Decode(uint inputs) =>
        ((inputs & _negativeLimit) != 0 ? DriveSwitches.NegativeLimit : 0)
        | ((inputs & _positiveLimit) != 0 ? DriveSwitches.PositiveLimit : 0)
        | ((inputs & _home) != 0 ? DriveSwitches.Home : 0)
        | ((inputs & _emergencyStop) != 0 ? DriveSwitches.EmergencyStop : 0);
}

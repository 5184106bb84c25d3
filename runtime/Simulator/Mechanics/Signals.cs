namespace Takt.Simulator.Mechanics;

/// <summary>What a drive's inputs can mean. The first three are where 60FD has them.</summary>
[Flags]
internal enum Signals
{
    None = 0,
    NegativeLimit = 1,
    PositiveLimit = 2,
    Home = 4,
    Probe1 = 8,
    Probe2 = 16,
    EmergencyStop = 32,
    Limits = NegativeLimit | PositiveLimit,
    Switches = Limits | Home,
}

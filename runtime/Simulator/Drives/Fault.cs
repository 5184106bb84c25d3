namespace Takt.Simulator.Drives;

/// <summary>A row of a family's error table.</summary>
/// <param name="Code">The value of 603F.</param>
/// <param name="Alarm">The family's own number for it, where its history keeps another.</param>
/// <param name="Register">The value of 1001.</param>
internal readonly record struct Fault(
    string Name, ushort Code, ushort Alarm = 0, byte Register = 1, bool IsResettable = true)
{
    /// <summary>The name of the faults that follow from an AL status code.</summary>
    public const string Communication = "communication";

    public const byte CommunicationRegister = 0x10;
}

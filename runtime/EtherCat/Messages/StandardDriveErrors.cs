using System.Text;

namespace Takt.EtherCat.Messages;

/// <summary>
/// The error codes of CiA 402, for a drive with no table of its own. They are a tree, whose trailing zeros stand for
/// any digit: 0x3211 is a kind of 0x3210, which is a kind of 0x3000.
/// </summary>
internal sealed class StandardDriveErrors
{
    private const string Cable = "Check the motor and its cable for a short";
    private const string Load = "Check that the axis is not blocked, or accelerate more gently";
    private const string Supply = "Check that the supply holds its voltage under load";
    private const string Surge = "Check the supply voltage and the brake resistor, or decelerate more gently";
    private const string Network = "Check the network cable and the cycle time";
    private const string Manual = "Look the code up in the drive's manual";

    private static readonly (int Code, string Meaning, string Remedy)[] Classes =
    [
        (0x1000, "A general error", Manual),
        (0x2000, "A current error", Cable),
        (0x2200, "Over-current inside the drive", Cable),
        (0x2310, "Over-current", Load),
        (0x2320, "A short circuit at the motor output", Cable),
        (0x2330, "Earth leakage at the motor output", Cable),
        (0x3000, "A voltage error", Supply),
        (0x3110, "Mains over-voltage", "Check the supply voltage"),
        (0x3120, "Mains under-voltage", Supply),
        (0x3130, "A mains phase is missing", "Check the supply's wiring and fuses"),
        (0x3210, "DC link over-voltage", Surge),
        (0x3220, "DC link under-voltage", Supply),
        (0x3230, "Overload", Load),
        (0x4000, "A temperature error", "Check the cooling and the load"),
        (0x5000, "A hardware error", Manual),
        (0x5500, "A memory error", Manual),
        (0x6000, "A software error", Manual),
        (0x6300, "A parameter error", "Check the drive's settings"),
        (0x7000, "An error of the motor, a sensor or another module", Manual),
        (0x7110, "A brake chopper error", "Check the brake resistor"),
        (0x7120, "A motor error", "Check the motor and its cable"),
        (0x7121, "The motor is blocked", Load),
        (0x7300, "A sensor error", "Check the encoder and its cable"),
        (0x7500, "A communication error", Network),
        (0x8000, "A monitoring error", Manual),
        (0x8100, "A communication error", Network),
        (0x8200, "A protocol error", Manual),
        (0x8300, "A torque control error", Load),
        (0x8400, "A speed control error", "Lower the velocity, and check steps_per_rev"),
        (0x8500, "A position control error", Load),
        (0x8600, "A positioning error", Load),
        (0x8611, "Following error too large", Load),
        (0x8612, "A position limit was passed", "Check the drive's own limits"),
        (0x8700, "A synchronisation error", Network),
        (0x9000, "An external error", "Check the drive's inputs"),
        (0xFF00, "An error that the drive's maker defines", Manual),
    ];

    private readonly Dictionary<int, byte[]> _words = Classes.ToDictionary(
        each => each.Code, each => Encoding.UTF8.GetBytes($"{each.Meaning}, by CiA 402. {each.Remedy}."));

    /// <summary>The narrowest class that holds the code; empty if none does.</summary>
    public ReadOnlySpan<byte> Describe(ushort code)
    {
        for (var shift = 0; shift < 16; shift += 4)
        {
            if (_words.TryGetValue(code >> shift << shift, out var words))
            {
                return words;
            }
        }

        return default;
    }
}

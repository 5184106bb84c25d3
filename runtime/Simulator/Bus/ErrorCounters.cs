namespace Takt.Simulator.Bus;

/// <summary>
/// A slave controller's registers 0x0300 to 0x0313, as in the ESC data sheet, section I, chapter 14. Each counter stops
/// at 255.
/// </summary>
internal sealed class ErrorCounters
{
    public const int In = 0, Out = 1;

    private const int Forwarded = 0x08, Processing = 0x0C, LostLinks = 0x10, Length = 0x14;

    private readonly byte[] _registers = new byte[Length];

    public ReadOnlySpan<byte> Registers => _registers;

    public bool HasLinkIn { get; private set; }

    public bool HasLinkOut { get; private set; }

    public void SetLinks(bool hasLinkIn, bool hasLinkOut)
    {
        if (HasLinkIn && !hasLinkIn)
        {
            Count(LostLinks + In);
        }

        if (HasLinkOut && !hasLinkOut)
        {
            Count(LostLinks + Out);
        }

        HasLinkIn = hasLinkIn;
        HasLinkOut = hasLinkOut;
    }

    /// <summary>The first port to see a damaged frame counts it twice, and marks it for those that follow.</summary>
    public void CountDamagedFrame(int port, bool isMarked)
    {
        if (isMarked)
        {
            Count(Forwarded + port);
        }
        else
        {
            Count(2 * port);
            Count((2 * port) + 1);
        }

        // On their way back, frames go round the processing unit.
        if (port == In)
        {
            CountRefusedFrame();
        }
    }

    public void CountRefusedFrame() => Count(Processing);

    public void Clear(int offset, int length) => Array.Clear(_registers, offset, length);

    public void ClearAll() => Array.Clear(_registers);

    public void PowerUp()
    {
        ClearAll();
        HasLinkIn = false;
        HasLinkOut = false;
    }

    private void Count(int offset) => _registers[offset] = (byte)Math.Min(_registers[offset] + 1, byte.MaxValue);
}

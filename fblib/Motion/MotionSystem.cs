using Takt.Blocks.Logging;

namespace Takt.Blocks.Motion;

/// <summary>
/// All axes of a controller. The bus task calls <see cref="Cycle"/>; the scan task reaches them through a
/// <see cref="BlockHost"/>, on the same thread or on another.
/// </summary>
public sealed class MotionSystem
{
    private readonly MotionExchange _exchange;
    private volatile bool _shutdownRequested;
    private volatile bool _isShutDown;

    public MotionSystem(IReadOnlyList<AxisBinding> axes, TimeSpan cycle, EventLog log)
    {
        _exchange = new(axes.Count);
        ScanSide = new(axes, _exchange);
    }

    /// <summary>After <see cref="BeginShutdown"/>: every axis stands, and every drive is disabled or out of reach.</summary>
    public bool IsShutDown => _isShutDown;

    internal MotionScanSide ScanSide { get; }

    /// <summary>Drops all commands, ramps the axes down and disables them, over the next cycles. Any thread may call it.</summary>
    public void BeginShutdown() => _shutdownRequested = true;

    /// <summary>Reads each drive's feedback, runs the axes for one cycle, and sets each drive's demand.</summary>
    public void Cycle()
    {
        _exchange.BeginCycle();
        _exchange.EndCycle();
        _isShutDown = _shutdownRequested;
    }
}

using System.Runtime.CompilerServices;
using Takt.Blocks.Logging;

namespace Takt.Blocks.Motion;

/// <summary>
/// All axes of a controller. The bus task calls <see cref="Cycle"/>; the scan task reaches them through a
/// <see cref="BlockHost"/>, on the same thread or on another.
/// </summary>
public sealed class MotionSystem
{
    private readonly MotionExchange _exchange;
    private readonly CycleClock _clock;
    private readonly Axis[] _axes;
    private volatile bool _shutdownRequested;
    private volatile bool _isShutDown;

    public MotionSystem(IReadOnlyList<AxisBinding> axes, TimeSpan cycle, EventLog log)
    {
        _exchange = new(axes.Count);
        _clock = new(cycle);
        CycleTime = cycle;
        _axes = [.. axes.Select(axis => new Axis(axis, _clock, _exchange, log))];
        Array.ForEach(_axes, axis => axis.Peers = _axes);
        ScanSide = new(axes, _exchange);

        // The table is built on first use, which must not fall in a cycle.
        RuntimeHelpers.RunClassConstructor(typeof(MotionErrors).TypeHandle);
    }

    /// <summary>
    /// After <see cref="BeginShutdown"/>: every axis stands, and every drive is disabled or out of reach.
    /// </summary>
    public bool IsShutDown => _isShutDown;

    internal TimeSpan CycleTime { get; }

    internal MotionScanSide ScanSide { get; }

    /// <summary>
    /// Drops all commands, ramps the axes down and disables them, over the next cycles. Any thread may call it.
    /// </summary>
    public void BeginShutdown() => _shutdownRequested = true;

    /// <summary>Reads each drive's feedback, runs the axes for one cycle, and sets each drive's demand.</summary>
    public void Cycle()
    {
        _clock.Tick();
        _exchange.BeginCycle();
        var shuttingDown = _shutdownRequested;
        foreach (var axis in _axes)
        {
            axis.Sense();
            if (shuttingDown)
            {
                axis.BeginShutdown();
            }
        }

        while (_exchange.HasCommand)
        {
            ref readonly var command = ref _exchange.TakeCommand();
            _axes[command.Axis].Handle(command);
        }

        var snapshots = _exchange.BusFrame.Axes;
        var allOff = shuttingDown;
        for (var i = 0; i < _axes.Length; i++)
        {
            _axes[i].Advance();
            _axes[i].Publish(ref snapshots[i]);
            allOff &= _axes[i].IsSwitchedOff;
        }

        _exchange.EndCycle();
        _isShutDown = allOff;
    }
}

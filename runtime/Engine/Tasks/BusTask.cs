using Takt.Blocks.Logging;
using Takt.Blocks.Motion;
using Takt.Engine.Io;
using Takt.EtherCat;

namespace Takt.Engine.Tasks;

/// <summary>Owns the bus and the axes. It goes on cycling whatever the programs do.</summary>
internal sealed class BusTask(
    Bus? bus, MotionSystem motion, ProcessImage? image, DeviceAccess? devices, DriveTerminals? terminals, bool hasAxes,
    EventLog log)
{
    // More than one, so that a lost frame does not leave an output on.
    private const int SafeFrames = 3;

    private Stage _stage;
    private int _safeFramesOwed;

    private enum Stage
    {
        Running,
        StoppingAxes,
        StoppingBus,
    }

    public Bus? Bus => bus;

    public bool IsStarting => bus?.Phase == BusPhase.Starting;

    public string? Failure => bus?.FailureMessage;

    public bool HasFailed => bus?.Phase == BusPhase.Failed;

    public bool IsShutDown => _stage == Stage.StoppingBus && (bus is null || bus.Phase == BusPhase.Stopped);

    /// <summary>The axes ramp down and are disabled; only then does the bus leave OP.</summary>
    public void BeginShutdown()
    {
        if (_stage == Stage.Running)
        {
            _stage = Stage.StoppingAxes;
            _safeFramesOwed = image is { HasOutputs: true } ? SafeFrames : 0;
            image?.MakeSafe();
            motion.BeginShutdown();
        }
    }

    public void Cycle()
    {
        image?.WriteOutputs();
        bus?.Exchange();
        image?.ReadInputs();
        terminals?.ReadInputs();
        devices?.Serve();
        _safeFramesOwed = Math.Max(_safeFramesOwed - 1, 0);
        if (hasAxes && _stage != Stage.StoppingBus)
        {
            motion.Cycle();
        }

        if (_stage == Stage.StoppingAxes && _safeFramesOwed == 0 && (!hasAxes || motion.IsShutDown))
        {
            if (hasAxes && bus?.Phase == BusPhase.Operational)
            {
                log.Write(EventLevel.Info, "The axes stand and are disabled. Taking the bus down."u8);
            }

            _stage = Stage.StoppingBus;
            bus?.BeginShutdown();
        }

        bus?.WriteOutputs();
    }
}

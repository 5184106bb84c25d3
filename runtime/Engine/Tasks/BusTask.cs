using Takt.Blocks.Logging;
using Takt.Blocks.Motion;
using Takt.Engine.Io;
using Takt.EtherCat;

namespace Takt.Engine.Tasks;

/// <summary>What the bus task works on. A project may lack any part but the axes, of which it may have none.</summary>
internal sealed record BusParts(MotionSystem Motion, IReadOnlyList<AxisBinding> Axes, Action MotionCycle)
{
    public Bus? Bus { get; init; }

    public ProcessImage? Image { get; init; }

    public DeviceAccess? Devices { get; init; }

    public DriveTerminals? Terminals { get; init; }
}

/// <summary>Owns the bus and the axes. It goes on cycling whatever the programs or its own parts do.</summary>
internal sealed class BusTask
{
    // More than one, so that a lost frame does not leave an output on.
    private const int SafeFrames = 3;

    private readonly MotionSystem? _motion;
    private readonly ProcessImage? _image;
    private readonly FallbackStop _fallback;
    private readonly ShutdownDeadlines _deadlines;
    private readonly RunEnding _ending;
    private readonly EventLog _log;
    private readonly CyclePart _writeImage, _exchange, _readImage, _readTerminals, _serveDevices, _axes, _writeDrives;
    private readonly CyclePart _takeBusDown;
    private Stage _stage;
    private long _stageStart;
    private long _cycles;

    public BusTask(BusParts parts, ShutdownDeadlines deadlines, RunEnding ending, EventLog log)
    {
        Bus = parts.Bus;
        _motion = parts.Axes.Count > 0 ? parts.Motion : null;
        _image = parts.Image;
        _fallback = new([.. from axis in parts.Axes where axis.Drive is not null select axis.Drive]);
        _deadlines = deadlines;
        _ending = ending;
        _log = log;
        _writeImage = new(_image is null ? null : _image.WriteOutputs, ending);
        _exchange = new(Bus is null ? null : Bus.Exchange, ending);
        _readImage = new(_image is null ? null : _image.ReadInputs, ending);
        _readTerminals = new(parts.Terminals is null ? null : parts.Terminals.ReadInputs, ending);
        _serveDevices = new(parts.Devices is null ? null : parts.Devices.Serve, ending);
        _axes = new(parts.MotionCycle, ending);
        _writeDrives = new(Bus is null ? null : Bus.WriteOutputs, ending);
        _takeBusDown = new(Bus is null ? null : Bus.BeginShutdown, ending);
    }

    private enum Stage
    {
        Running,
        RampingDown,
        QuickStopping,
        StoppingBus,
        Stopped,
    }

    public Bus? Bus { get; }

    public bool IsStarting => Bus?.Phase == BusPhase.Starting;

    public string? Failure => Bus?.FailureMessage;

    public bool HasFailed => Bus?.Phase == BusPhase.Failed;

    public long GuardTrips => _motion?.GuardTrips ?? 0;

    public bool IsStopping => _stage != Stage.Running;

    public bool IsShutDown => _stage == Stage.Stopped;

    /// <summary>The cycles that have been begun. Any thread may read it.</summary>
    public long Cycles => Volatile.Read(ref _cycles);

    private long CyclesInStage => _cycles - _stageStart;

    private double SecondsInStage => (CyclesInStage * _deadlines.Cycle).TotalSeconds;

    /// <summary>The outputs go safe, the axes ramp down and are disabled; only then does the bus leave OP.</summary>
    public void BeginShutdown()
    {
        if (_stage == Stage.Running)
        {
            Enter(Stage.RampingDown);
            _image?.MakeSafe();
            _motion?.BeginShutdown();
        }
    }

    public void Cycle()
    {
        Volatile.Write(ref _cycles, _cycles + 1);
        if (Bus is not null)
        {
            _writeImage.Run();
            _exchange.Run();
            _readImage.RunUnlessFailed();
            _readTerminals.RunUnlessFailed();
            _serveDevices.RunUnlessFailed();
        }

        if (_motion is not null && _stage is Stage.Running or Stage.RampingDown)
        {
            _axes.Run();
            _fallback.FollowTargets(_axes.HasJustFailed);
        }

        FollowShutdown();
        _writeDrives.Run();
    }

    private void FollowShutdown()
    {
        switch (_stage)
        {
            case Stage.Running when _ending.Error is not null:
                BeginShutdown();
                break;
            case Stage.Running when Bus is { HasLostInterface: true }:
                _ending.End(RunEnd.LostInterface);
                break;
            case Stage.RampingDown:
                AwaitRamp();
                break;
            case Stage.QuickStopping:
                AwaitQuickStop();
                break;
            case Stage.StoppingBus:
                AwaitBus();
                break;
        }
    }

    private void AwaitRamp()
    {
        if (_axes.KeepsFailing || _writeDrives.KeepsFailing)
        {
            _log.Write(EventLevel.Error, "Takt cannot ramp the axes down. The drives are sent a quick stop."u8);
            BeginQuickStop();
        }
        else if (_motion is null || (_motion.IsShutDown && _fallback.AreDrivesOff))
        {
            StopBusOnceOutputsAreSafe();
        }
        else if (CyclesInStage >= _deadlines.RampCycles)
        {
            _ending.MissDeadline(TextBuffer.Write(
                stackalloc byte[EventRecord.TextCapacity],
                $"The axes were not at rest and switched off within {SecondsInStage} s, so the drives are sent a "
                + $"quick stop. Check that limits.deceleration and limits.jerk let each axis stop in that time."));
            BeginQuickStop();
        }
    }

    private void BeginQuickStop()
    {
        Enter(Stage.QuickStopping);
        _fallback.BeginQuickStop();
    }

    private void AwaitQuickStop()
    {
        if (_fallback.AreDrivesOff)
        {
            StopBusOnceOutputsAreSafe();
        }
        else if (CyclesInStage >= _deadlines.QuickStopCycles)
        {
            _ending.MissDeadline(TextBuffer.Write(
                stackalloc byte[EventRecord.TextCapacity],
                $"The drives have not ended their quick stop within {SecondsInStage} s, and are disabled now. "
                + $"A motor that still turns will coast: wait until the machine stands, and home it again."));
            StopBus();
        }
    }

    private void StopBusOnceOutputsAreSafe()
    {
        if (_image is { HasOutputs: true } && CyclesInStage < SafeFrames)
        {
            return;
        }

        if (_motion is not null && Bus?.Phase == BusPhase.Operational)
        {
            _log.Write(EventLevel.Info, "The axes stand and are disabled. Taking the bus down."u8);
        }

        StopBus();
    }

    private void StopBus()
    {
        Enter(Bus is null ? Stage.Stopped : Stage.StoppingBus);
        _takeBusDown.Run();
    }

    private void AwaitBus()
    {
        if (Bus!.Phase == BusPhase.Stopped)
        {
            Enter(Stage.Stopped);
            if (Bus.HasMissedDeadline)
            {
                // The device has logged what it failed to do.
                _ending.End(RunEnd.MissedDeadline);
            }
        }
        else if (CyclesInStage >= _deadlines.BusCycles)
        {
            _ending.MissDeadline(TextBuffer.Write(
                stackalloc byte[EventRecord.TextCapacity],
                $"The devices have not reached INIT within {SecondsInStage} s. The frames stop now, which leaves each "
                + $"to its own watchdog. Check the devices' LEDs, and switch them off and on before the next start."));
            Enter(Stage.Stopped);
        }
    }

    private void Enter(Stage stage)
    {
        _stage = stage;
        _stageStart = _cycles;
    }
}

using System.Runtime.InteropServices;
using Takt.Blocks;
using Takt.Blocks.Logging;
using Takt.Blocks.Motion;
using Takt.Compiler;
using Takt.Compiler.Layout;
using Takt.Config;
using Takt.Engine.Io;
using Takt.Engine.Logging;
using Takt.Engine.Monitoring;
using Takt.Engine.Projects;
using Takt.Engine.Retain;
using Takt.Engine.Tasks;
using Takt.Engine.Timing;
using Takt.EtherCat;
using Takt.MasterPort;

namespace Takt.Engine;

/// <summary>One PLC: its memory and programs, and for one run its bus and axes.</summary>
public sealed class Controller : IDisposable
{
    /// <summary>Without a real bus nothing can be harmed, and a busy desktop must not look like a hung scan.</summary>
    public static readonly TimeSpan ShortestWatchdogWithoutBus = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan LogPeriod = TimeSpan.FromMilliseconds(20);

    private readonly LoadedProgram _program;
    private readonly IReadOnlyList<ScheduledProgram> _schedule;
    private volatile ScanRunner? _runner;
    private volatile bool _isStopRequested;

    /// <param name="hostVariables">
    /// Values that the host shows beside the programs' own; their offsets are ignored.
    /// </param>
    public Controller(
        ProjectConfig config,
        LoadedProgram program,
        IReadOnlyList<ScheduledProgram> schedule,
        IReadOnlyList<VariableLayout> hostVariables)
    {
        (Config, _program, _schedule) = (config, program, schedule);
        Variables = new VariableTable(program.Layout, hostVariables, config.Axes);
    }

    public ProjectConfig Config { get; }

    public VariableTable Variables { get; }

    public EventLog Log { get; } = new();

    /// <summary>Called around each scan, in this order. Add to it before <see cref="Run"/>.</summary>
    public IList<IScanHook> Hooks { get; } = [];

    /// <summary>Where retained variables are kept; null if nowhere. Set it before <see cref="Run"/>.</summary>
    public RetainStore? Retain { get; set; }

    /// <summary>What shows the run to other processes, if anything. Set it before <see cref="Run"/>.</summary>
    public MonitorServer? Monitor { get; set; }

    /// <summary>Null until the bus is about to start.</summary>
    internal ScanRunner? Runner => _runner;

    /// <summary>Ends the run in order after the current scan. Any thread may call it.</summary>
    public void RequestStop()
    {
        _isStopRequested = true;
        Interlocked.MemoryBarrier();
        _runner?.End(RunEnd.Requested);
    }

    /// <summary>
    /// Brings the bus up, scans until the run ends, ramps the axes down and takes the bus down. The variables then
    /// hold what the last scan left in them.
    /// </summary>
    /// <param name="port">Null for a project without devices.</param>
    /// <exception cref="BusException">The devices on the bus are not the project's; nothing was enabled.</exception>
    public unsafe RunResult Run(RunPlan plan, IMasterPort? port, LineSink logOutput)
    {
        if (plan.TimesScans)
        {
            Precompiler.Compile(typeof(Controller).Assembly);
            Precompiler.Compile(typeof(ValueText).Assembly);
            Precompiler.Compile(typeof(BlockHost).Assembly);
            if (port is not null)
            {
                Precompiler.Compile(typeof(Bus).Assembly);
                Precompiler.Compile(port.GetType().Assembly);
            }

            foreach (var hook in Hooks)
            {
                Precompiler.Compile(hook.GetType());
            }

            // The cycle never collects, so what has been left behind would stay for as long as the machine runs.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        var bus = port is null ? null : Bus.Open(port, Config, Log);
        var motion = new MotionSystem(AxisBindings.For(Config, bus), Config.Cycle, Log);
        var memory = Variables.Memory;
        var axisOffsets = Config.Axes.Select(axis => Variables.OffsetOf(axis.Name)).ToList();
        var devices = bus is null ? null : new DeviceAccess(Config, bus);
        var terminals = bus is null ? null : new DriveTerminals(Config, bus, Variables);
        var host = new BlockHost((nint)memory.Base, _program.Layout.MemorySize, Log, motion, axisOffsets)
        {
            Devices = devices,
            Terminals = terminals,
            IsSimulated = port?.IsSimulated ?? false,
        };
        var handle = GCHandle.Alloc(host);
        try
        {
            memory.Header.Host = GCHandle.ToIntPtr(handle);
            var image = bus is null || Config.Io.Count == 0 ? null : new ProcessImage(Config, bus, Variables);
            var busTask = new BusTask(bus, motion, image, devices, terminals, Config.Axes.Count > 0, Log);
            using var retain = Retain is null ? null : new RetainKeeper(Retain, memory, Log);
            var monitor = Monitor?.Attach(host, bus);
            IScanHook?[] ownHooks = [monitor?.Forces, image, devices, terminals, retain, monitor];
            IScanHook[] hooks = [.. ownHooks.OfType<IScanHook>(), .. Hooks];
            var scanTask = new ScanTask(_program, _schedule, memory, host, hooks);
            return Run(plan, busTask, scanTask, retain, new(Log, logOutput, Monitor));
        }
        finally
        {
            handle.Free();
        }
    }

    public void Dispose() => Variables.Dispose();

    private RunResult Run(RunPlan plan, BusTask busTask, ScanTask scanTask, RetainKeeper? retain, LogWriter logWriter)
    {
        var cycle = (long)Config.Cycle.TotalNanoseconds;
        var isTooShort = plan.Pace != Pace.Threaded && Config.Watchdog < ShortestWatchdogWithoutBus;
        var longestScan = isTooShort ? ShortestWatchdogWithoutBus : Config.Watchdog;
        var runner = _runner = new ScanRunner(scanTask, plan, cycle, longestScan, Log);
        Interlocked.MemoryBarrier();
        if (_isStopRequested)
        {
            runner.End(RunEnd.Requested);
        }

        using (new Watchdog(scanTask, longestScan))
        {
            runner.Initialize();
            retain?.Start(Variables.Memory.Header.ClockNanoseconds);
            if (plan.Pace == Pace.Virtual)
            {
                new LockstepLoop(busTask, runner, Log, timer: null, logWriter).Run();
                retain?.Dispose();
                logWriter.Drain();
            }
            else
            {
                using var logThread = new PollingThread("takt log", LogPeriod, logWriter.Drain);
                using var realTime = plan.RealTime is null ? null : new RealTime(plan.RealTime);
                realTime?.Prepare(Log);
                Action run = plan.Pace == Pace.Threaded
                    ? new ThreadedLoop(busTask, runner, Log, realTime).Run
                    : new LockstepLoop(busTask, runner, Log, new CycleTimer(cycle), inlineLog: null, realTime).Run;
                run();
                retain?.Dispose();
            }
        }

        runner.Statistics.ResidentBytes = Environment.WorkingSet;
        runner.Statistics.LostFrames = busTask.Bus?.LostFrames ?? 0;
        runner.Statistics.IncompleteFrames = busTask.Bus?.IncompleteFrames ?? 0;
        return runner.Result(busTask.Failure);
    }
}

using System.Text;
using Microsoft.Win32.SafeHandles;
using Takt.Blocks.Logging;
using Takt.Config;

namespace Takt.Engine.Timing;

/// <summary>
/// Holds what the cycle asks of Linux until it is disposed. What is refused is done without, and named in
/// <see cref="Missing"/>.
/// </summary>
public sealed class RealTime : IDisposable
{
    private const string CpuLatencyFile = "/dev/cpu_dma_latency";

    private readonly RealTimeConfig _config;
    private readonly List<string> _missing = [];
    private readonly SafeFileHandle? _cpuLatency;
    private readonly bool _isLocked;
    private readonly int? _scanCpu;

    public RealTime(RealTimeConfig config)
    {
        _config = config;
        using (var saved = new Scheduler.Saved())
        {
            Priority = GrantedPriority(config.Priority);
            if (config.Pin)
            {
                List<int> allowed = [.. saved.Cpus];
                Cpu = GrantedCpu(config.Cpu ?? allowed.LastOrDefault(), "cpu", allowed);
                _scanCpu = config.ScanCpu is { } cpu ? GrantedCpu(cpu, "scan_cpu", allowed) : Cpu;
            }
        }

        _isLocked = config.LockMemory && MemoryLock.TryLock();
        if (config.LockMemory && !_isLocked)
        {
            _missing.Add("Memory is not locked, so paging can delay the cycle. Grant CAP_IPC_LOCK, or lift the limit: "
                + "LimitMEMLOCK=infinity in the unit, or 'memlock unlimited' in /etc/security/limits.conf.");
        }

        _cpuLatency = config.KeepCpuAwake ? KeepCpusAwake() : null;
    }

    /// <summary>Each thing that was refused, and how to grant it.</summary>
    public IReadOnlyList<string> Missing => _missing;

    /// <summary>The bus task's priority; 0 if it has none.</summary>
    public int Priority { get; }

    /// <summary>The bus task's CPU; null if it may run on any.</summary>
    public int? Cpu { get; }

    internal int ScanPriority => Math.Max(Priority - 1, 0);

    /// <summary>How late the calling thread wakes when it is set up as the bus task and does nothing else.</summary>
    public Histogram MeasureLatency(TimeSpan cycle, TimeSpan duration)
    {
        var latency = new Histogram();
        using var saved = new Scheduler.Saved();
        EnterBusTask();

        // The first pass compiles the loop.
        Measure(new(), cycle, cycle);
        Measure(latency, cycle, duration);
        return latency;
    }

    public void Dispose()
    {
        _cpuLatency?.Dispose();
        if (_isLocked)
        {
            MemoryLock.Unlock();
        }
    }

    /// <summary>Call it last before the cycle starts, once the threads beside it run.</summary>
    internal void Prepare(EventLog log)
    {
        _missing.ForEach(text => log.Write(EventLevel.Warning, Encoding.UTF8.GetBytes(text)));

        // The watchdog lies above all that it may have to interrupt, and SOEM's requests below both tasks.
        if (Priority > 0)
        {
            SetPriorityOf("takt watchdog", Priority + 1);
            SetPriorityOf("takt-mailbox", Priority - 2);
        }

        if (_isLocked)
        {
            MemoryLock.TouchHeaps();
        }
    }

    internal void EnterBusTask() => Enter(Priority, Cpu);

    internal void EnterScanTask() => Enter(ScanPriority, _scanCpu);

    private static void SetPriorityOf(string name, int priority)
    {
        foreach (var thread in Scheduler.ThreadsNamed(name))
        {
            Scheduler.TrySetPriority(thread, priority);
        }
    }

    private static void Measure(Histogram latency, TimeSpan cycle, TimeSpan duration)
    {
        var timer = new CycleTimer((long)cycle.TotalNanoseconds);
        for (var left = duration.Ticks / cycle.Ticks; left > 0; left--)
        {
            var lateness = timer.Wait();
            latency.Add(lateness);
            left -= timer.SkipMissed(lateness);
        }
    }

    private void Enter(int priority, int? cpu)
    {
        MemoryLock.TouchStack();
        Scheduler.SetTimerSlack((long)_config.TimerSlack.TotalNanoseconds);
        if (cpu is { } pinned)
        {
            Scheduler.TryPin(pinned);
        }

        if (priority > 0)
        {
            Scheduler.TrySetPriority(Scheduler.ThisThread, priority);
        }
    }

    // All or none, since a scan above its watchdog could not be ended.
    private int GrantedPriority(int wanted)
    {
        if (wanted == 0 || Scheduler.TrySetPriority(Scheduler.ThisThread, wanted + 1))
        {
            return wanted;
        }

        _missing.Add("The cycle has no real-time priority, so other programs can delay it. Grant CAP_SYS_NICE, or "
            + $"raise the limit: LimitRTPRIO={wanted + 1} in the unit, or 'rtprio {wanted + 1}' in "
            + "/etc/security/limits.conf.");
        return 0;
    }

    private int? GrantedCpu(int wanted, string key, List<int> allowed)
    {
        // An isolated CPU is not among the allowed ones, and can be had all the same.
        if (Scheduler.TryPin(wanted))
        {
            return wanted;
        }

        _missing.Add($"CPU {wanted} is absent or closed to this process, so the task runs on any. Set realtime.{key} "
            + $"in takt.yaml to one that it may use, such as {allowed.LastOrDefault()}, or widen its cpuset.");
        return null;
    }

    /// <summary>The kernel honours the request for as long as the file stays open.</summary>
    private SafeFileHandle? KeepCpusAwake()
    {
        SafeFileHandle? file = null;
        try
        {
            file = File.OpenHandle(CpuLatencyFile, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            RandomAccess.Write(file, new byte[sizeof(int)], 0);
            return file;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            file?.Dispose();
            _missing.Add("The CPUs may sleep deeply and wake late: " + (error is FileNotFoundException
                ? $"there is no {CpuLatencyFile}. Pass it into the container, or set realtime.keep_cpu_awake to false."
                : $"{CpuLatencyFile} cannot be written. Grant it with the udev rule "
                    + $"KERNEL==\"cpu_dma_latency\", OWNER=\"{Environment.UserName}\"."));
            return null;
        }
    }
}

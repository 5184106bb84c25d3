using System.Net.Sockets;
using Takt.Blocks;
using Takt.Blocks.Logging;
using Takt.Engine.Timing;
using Takt.EtherCat;
using Takt.EtherCat.Cables;
using Takt.EtherCat.Devices;
using Takt.EtherCat.Messages;
using Takt.MasterPort;
using Takt.Monitoring;
using Takt.Monitoring.Shared;

namespace Takt.Engine.Monitoring;

/// <summary>
/// Shows a controller to other processes. Its own thread does all that need not happen between two scans.
/// </summary>
public sealed class MonitorServer : IDisposable
{
    private const int PollsPerRefresh = 25;

    private readonly Controller _controller;
    private readonly string _statePath;
    private readonly SharedFile _file;
    private readonly RequestInbox _inbox;
    private MonitorHook? _hook;
    private Bus? _bus;
    private Device[] _devices = [];
    private PollingThread? _thread;
    private long _polls, _events, _allocatedBefore;
    private bool _isDisposed;

    /// <exception cref="IOException">The files cannot be made; the message says why.</exception>
    public MonitorServer(Controller controller, string folder, ControllerInfo info)
    {
        (_controller, _statePath) = (controller, StatePath(folder, info.Name));
        var header = new SharedHeader
        {
            Run = Monotonic.Now,
            MemorySize = controller.Variables.Memory.Size,
            AxisCount = info.Axes.Count,
            DeviceCount = info.Devices.Count,
        };
        var draft = Path.ChangeExtension(_statePath, $".{info.RunId}");
        try
        {
            _file = SharedFile.Create(draft, header, InfoFormat.Write(info));
            _inbox = new(Path.ChangeExtension(_statePath, RuntimeFolder.ControlExtension), header.Run);
            File.Move(draft, _statePath, overwrite: true);
        }
        catch (Exception e) when (e is SocketException or ArgumentOutOfRangeException or UnauthorizedAccessException)
        {
            throw new IOException(e is ArgumentOutOfRangeException ? $"The path {folder} is too long." : e.Message, e);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    public static bool IsTaken(string folder, string name) => SharedFile.IsInUse(StatePath(folder, name));

    public void Dispose()
    {
        if (_isDisposed)
        {
            return;
        }

        _isDisposed = true;
        _thread?.Dispose();
        _file.Header.State = RunState.Stopped;
        _inbox.Dispose();
        File.Delete(Path.ChangeExtension(_statePath, RuntimeFolder.ControlExtension));
        File.Delete(_statePath);
        _file.Dispose();
    }

    internal MonitorHook Attach(BlockHost host, Bus? bus)
    {
        (_hook, _bus) = (new(_file, _inbox, _controller.Variables.Memory, host), bus);
        _devices =
            bus is null ? [] : [.. _controller.Config.EtherCat.Devices.Select(each => bus.DeviceNamed(each.Name))];
        _thread = new("takt monitor", TimeSpan.FromMilliseconds(4), Poll, _controller.Fail);
        return _hook;
    }

    /// <summary>Called by the one thread that writes the log.</summary>
    internal void Keep(long nanoseconds, EventLevel level, ReadOnlySpan<byte> text)
    {
        ref var shared = ref _file.Events[(int)(++_events % SharedFile.EventCount)];
        Volatile.Write(ref shared.Number, 0);
        Interlocked.MemoryBarrier();
        (shared.Nanoseconds, shared.Level) = (nanoseconds, level);
        shared.Text.Set(text);
        Volatile.Write(ref shared.Number, _events);
        Volatile.Write(ref _file.Header.Events, _events);
    }

    private static string StatePath(string folder, string name) =>
        Path.Combine(folder, name + RuntimeFolder.StateExtension);

    private static void Copy(Histogram histogram, ref SharedDistribution shared)
    {
        (shared.Count, shared.Sum, shared.Max) = (histogram.Count, histogram.Sum, histogram.Max);
        (shared.P50, shared.P99) = (histogram.Percentile(0.5), histogram.Percentile(0.99));
        for (var i = 0; i < Histogram.BucketCount; i++)
        {
            shared.Buckets[i] = new(Histogram.UpperBound(i), histogram.Buckets[i]);
        }

        shared.Used = Histogram.BucketCount;
    }

    private static void Publish(Device device, IReadOnlyList<Cable> cables, ref SharedDevice shared)
    {
        Copy(device.Status, ref shared);
        shared.SyncMode = device.Drive?.SyncMode ?? SharedDevice.Unknown;
        if (device.Position < cables.Count)
        {
            CablePublisher.Copy(cables[device.Position], ref shared);
        }
        else
        {
            shared.ClockDeviation = SharedDevice.Unknown;
        }

        // Clients believe the rest once this is set.
        Volatile.Write(ref shared.Number, device.Position + 1);
    }

    private static void Copy(DeviceStatus status, ref SharedDevice shared)
    {
        shared.IsOnline = status.Phase == DevicePhase.Operational;
        (shared.LostFrames, shared.Losses, shared.Emergencies) = (status.LostFrames, status.Losses, status.Emergencies);
        Span<byte> text = stackalloc byte[EventRecord.TextCapacity];
        var state = status.State == EtherCatState.None ? "lost" : status.State.Name();
        shared.State.Set(TextBuffer.Write(text, $"{state}"));
        var code = status.AlStatusCode;
        var (meaning, remedy) = AlStatusCodes.Explain(code);
        shared.Problem.Set(code == 0 ? [] : TextBuffer.Write(text, $"AL status 0x{code:X4}, {meaning}. {remedy}."));
    }

    private void Poll()
    {
        var (hook, runner) = (_hook!, _controller.Runner);
        var state = hook.HasFaulted ? RunState.Faulted
            : runner?.IsOver == true ? RunState.Stopping
            : hook.Scans > 0 ? RunState.Running
            : RunState.Starting;
        if (_inbox.TryReceiveStop(state == RunState.Running, out var description))
        {
            _controller.Log.Write(EventLevel.Info, description);
            _controller.RequestStop();
        }

        hook.IsWatched = _file.HasClients;
        if (_polls++ % PollsPerRefresh == 0 || state != _file.Header.State)
        {
            Refresh(runner?.Statistics, hasStarted: _file.Header.State != RunState.Starting);
        }

        _file.Header.State = state;
    }

    // These are counters, which another thread may read at any time.
    private void Refresh(CycleStatistics? statistics, bool hasStarted)
    {
        ref var header = ref _file.Header;
        var allocated = GC.GetTotalAllocatedBytes();
        _allocatedBefore = hasStarted ? _allocatedBefore : allocated;
        (header.AllocatedBytes, header.LostFrames) = (allocated - _allocatedBefore, _bus?.LostFrames ?? 0);
        header.IncompleteFrames = _bus?.IncompleteFrames ?? 0;
        header.SlowFrames = _bus?.SlowFrames ?? 0;
        if (statistics is not null)
        {
            header.Overruns = statistics.Overruns;
            Copy(statistics.Latency, ref header.Latency);
            Copy(statistics.ScanTime, ref header.ScanTime);
        }

        for (var i = 0; i < _devices.Length; i++)
        {
            Publish(_devices[i], _bus!.Cables, ref _file.Devices[i]);
        }
    }
}

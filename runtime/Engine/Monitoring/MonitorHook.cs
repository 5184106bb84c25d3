using System.Runtime.InteropServices;
using Takt.Blocks;
using Takt.Blocks.Logging;
using Takt.Blocks.Motion;
using Takt.Compiler.Layout;
using Takt.Engine.Tasks;
using Takt.Engine.Timing;
using Takt.EtherCat.Cia402;
using Takt.Monitoring.Shared;

namespace Takt.Engine.Monitoring;

/// <summary>
/// The scan task's part: it applies one request before a scan, and publishes whole scans while someone looks.
/// </summary>
internal sealed unsafe class MonitorHook(SharedFile file, RequestInbox inbox, PlcMemory memory, BlockHost host)
    : IScanHook
{
    // Ten milliseconds for each 256 KB, so that copying never takes more than a small share of the time.
    private readonly long _period = 10_000_000L * Math.Min(50, 1 + (memory.Size >> 18));
    private readonly ScopeSampler _scope = new(file, memory);
    private readonly ManualCommand[] _lastSteering = new ManualCommand[file.Header.AxisCount];
    private SharedReply _reply;
    private long _frames, _replies, _scans, _nextFrameAt;
    private volatile bool _isWatched = true;

    public ForceTable Forces { get; } = new(memory);

    public bool IsWatched { set => _isWatched = value; }

    public long Scans => Volatile.Read(ref _scans);

    public bool HasFaulted { get; private set; }

    public void BeforeScan(long nanoseconds)
    {
        if (inbox.Waiting is { IsEmpty: false } request)
        {
            ref readonly var header = ref MemoryMarshal.AsRef<RequestHeader>(request);
            if (Monotonic.Now < header.Deadline)
            {
                _reply.Refusal.Length = 0;
                _reply.Id = header.Id;
                Serve(header, request[sizeof(RequestHeader)..]);
            }

            inbox.Release();
        }

        Forces.Apply();
    }

    public void AfterScan(long nanoseconds, bool isWhole)
    {
        HasFaulted = !isWhole;
        if (isWhole)
        {
            _scope.Sample(nanoseconds);
            if (_reply.Id != 0 || (_isWatched && nanoseconds >= _nextFrameAt))
            {
                Publish(nanoseconds);
            }
        }

        // The answer follows the frame, so that a client reads what it has written.
        if (_reply.Id != 0)
        {
            ref var shared = ref file.Replies[(int)(_replies++ % SharedFile.ReplyCount)];
            shared.Id = 0;
            shared.Refusal = _reply.Refusal;
            Volatile.Write(ref shared.Id, _reply.Id);
            _reply.Id = 0;
        }

        Volatile.Write(ref _scans, _scans + 1);
    }

    private void Publish(long nanoseconds)
    {
        ref var frame = ref file.Frame(++_frames);
        Volatile.Write(ref frame.Number, 0);
        Interlocked.MemoryBarrier();
        (frame.Scan, frame.Nanoseconds, frame.ForceCount) = (_scans, nanoseconds, Forces.All.Length);
        memory.Bytes.CopyTo(file.Memory(_frames));
        Forces.All.CopyTo(file.Forces(_frames));
        var axes = file.Axes(_frames);
        for (var i = 0; i < axes.Length; i++)
        {
            host.Observe(i, ref axes[i]);
            axes[i].Power = PowerStateMachine.Decode(axes[i].Statusword);
            axes[i].IsManual = host.IsManual(i);
        }

        Volatile.Write(ref frame.Number, _frames);
        Volatile.Write(ref file.Header.Frames, _frames);
        _nextFrameAt = nanoseconds + _period;
    }

    private void Serve(in RequestHeader request, ReadOnlySpan<byte> items)
    {
        if (request.Kind == RequestKind.Steer)
        {
            Steer(request);
            return;
        }

        // The first pass only judges, so that a write is applied whole or not at all.
        for (var pass = 0; pass < 2 && _reply.Refusal.Length == 0; pass++)
        {
            var rest = items;
            for (var i = 0; i < request.Items && _reply.Refusal.Length == 0; i++)
            {
                if (!TryTakeItem(request.Kind, ref rest, out var place, out var value))
                {
                    _reply.Refusal.Set("The request is malformed."u8);
                }
                else if (pass == 1)
                {
                    Apply(request, place, value);
                }
                else if (request.Kind == RequestKind.Write && Forces.Holds(place))
                {
                    _reply.Refusal.Set("The variable is forced, so nothing was written. Release it with unforce."u8);
                }
            }
        }

        if (request is { Kind: RequestKind.Unforce, Items: 0 })
        {
            Forces.ReleaseAll();
        }

        if (_reply.Refusal.Length == 0 && request.Kind != RequestKind.Sample)
        {
            Log(request);
        }
    }

    private bool TryTakeItem(
        RequestKind kind, ref ReadOnlySpan<byte> rest, out Place place, out ReadOnlySpan<byte> value)
    {
        var hasValue = kind is RequestKind.Write or RequestKind.Force;
        value = default;
        if (!MemoryMarshal.TryRead(rest, out place) || place.Offset < MemoryHeader.Size || place.Length <= 0
            || place.Length > memory.Size - place.Offset || place.Bit > 7
            || (hasValue && place.Length > rest.Length - sizeof(Place)))
        {
            return false;
        }

        value = rest.Slice(sizeof(Place), hasValue ? place.Length : 0);
        rest = rest[(sizeof(Place) + value.Length)..];
        return true;
    }

    private void Apply(in RequestHeader request, Place place, ReadOnlySpan<byte> value)
    {
        switch (request.Kind)
        {
            case RequestKind.Write:
                Forces.Store(place, value);
                break;
            case RequestKind.Force when !Forces.TryAdd(place, value, request.Name):
                _reply.Refusal.Set("At most 64 variables of up to 496 bytes can be forced at a time."u8);
                break;
            case RequestKind.Unforce when !Forces.Holds(place):
                _reply.Refusal.Set("The variable is not forced."u8);
                break;
            case RequestKind.Unforce:
                Forces.Release(place);
                break;
            case RequestKind.Sample when !_scope.TryLease(place):
                _reply.Refusal.Set("All 32 channels of the scope are in use. Close another scope."u8);
                break;
        }
    }

    private void Steer(in RequestHeader request)
    {
        if ((uint)request.Axis >= (uint)_lastSteering.Length)
        {
            _reply.Refusal.Set("There is no such axis."u8);
            return;
        }

        var (axis, command) = (request.Axis, (ManualCommand)request.Command);
        var wasManual = host.IsManual(axis);
        if (MotionErrors.Find((ushort)host.Steer(axis, command, request.Velocity)) is { Code: not 0 } refusal)
        {
            _reply.Refusal.Length = TextBuffer.Write(
                _reply.Refusal.Bytes, $"{refusal.Meaning} (16#{(long)refusal.Code:X4}). {refusal.Remedy}.").Length;
            return;
        }

        // What only keeps the control or a jog alive would flood the log.
        var isNews = command switch
        {
            ManualCommand.TakeControl => !wasManual,
            ManualCommand.ReleaseControl => wasManual,
            ManualCommand.Jog => _lastSteering[axis] != ManualCommand.Jog,
            _ => true,
        };
        if (isNews)
        {
            _lastSteering[axis] = command;
            Log(request);
        }
    }

    private void Log(in RequestHeader request) => host.Log.Write(
        request.Kind == RequestKind.Force ? EventLevel.Warning : EventLevel.Info, request.Description.Utf8);
}

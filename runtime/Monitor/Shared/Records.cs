using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text;
using Takt.Blocks.Logging;

namespace Takt.Monitoring.Shared;

/// <summary>Opens the shared file, and holds what belongs to no one scan.</summary>
public struct SharedHeader
{
    /// <summary>Raise it when any record here changes. The file lives for one run, so none needs migrating.</summary>
    public const long CurrentFormat = 0x02_4D_54_4B_41_54;

    public long Format, Run;
    public int MemorySize, AxisCount, DeviceCount, InfoSize;
    public RunState State;

    /// <summary>How many of each have been published. Each kind lies in a ring.</summary>
    public long Frames, Events, Replies, ScopeRows;
    public long Overruns, LostFrames, IncompleteFrames, SlowFrames, AllocatedBytes;
    public SharedDistribution Latency, ScanTime;
}

public struct SharedDistribution
{
    public long Count, Sum, Max, P50, P99;
    public int Used;
    public Buckets Buckets;
}

[InlineArray(1024)]
public struct Buckets
{
    private Bucket _first;
}

/// <summary>Opens the state after one scan. Axes, forces and PLC memory follow.</summary>
public struct FrameHeader
{
    /// <summary>0 while the frame is being written, so that a reader can tell a torn copy.</summary>
    public long Number;
    public long Scan, Nanoseconds;
    public int ForceCount;
}

/// <summary>A stretch of PLC memory, or one bit of it.</summary>
/// <param name="Bit">-1 for whole bytes.</param>
public readonly record struct Place(int Offset, int Length, int Bit);

public struct SharedForce
{
    public Place Place;
    public SharedText Name;
    public EventText Value;
}

public struct SharedText
{
    public int Length;
    public EventText Bytes;

    [UnscopedRef]
    public readonly ReadOnlySpan<byte> Utf8 => Bytes[..Math.Clamp(Length, 0, EventRecord.TextCapacity)];

    public void Set(scoped ReadOnlySpan<byte> utf8) => Length = TextBuffer.Write(Bytes, $"{utf8}").Length;

    public override readonly string ToString() => Encoding.UTF8.GetString(Utf8);
}

public struct SharedDevice
{
    /// <summary>For <see cref="ClockDeviation"/> and <see cref="SyncMode"/>.</summary>
    public const long Unknown = long.MinValue;

    public bool IsOnline;

    /// <summary>Its place on the bus, from 1; 0 until the bus is open.</summary>
    public int Number;
    public long LostFrames, Losses, Emergencies;
    public long ClockDeviation, SyncMode, ProcessingErrors;
    public SharedText State, Problem;
    public SharedCable Cable;
    public SharedPorts Ports;
}

public struct SharedEvent
{
    public long Number, Nanoseconds;
    public EventLevel Level;
    public SharedText Text;
}

/// <summary>The answer to a request. It is empty unless the request was refused.</summary>
public struct SharedReply
{
    public long Id;
    public SharedText Refusal;
}

/// <summary>
/// A variable that is sampled after each scan, from row <see cref="Since"/> on. Its length is 0 when free.
/// </summary>
public struct ScopeChannel
{
    public Place Place;
    public long Since;
}

public enum RequestKind
{
    Write,
    Force,
    Unforce,
    Stop,
    Steer,
    Sample,
}

/// <summary>
/// Opens a datagram. Each of its items is a <see cref="Place"/>, and then the value if the kind has one.
/// </summary>
public struct RequestHeader
{
    public const int LargestRequest = 64 * 1024;

    public long Id;

    /// <summary>
    /// The socket's name may by now be that of the next run, whose memory is laid out in another way.
    /// </summary>
    public long Run;

    /// <summary>By the monotonic clock. What its sender has given up on is never applied.</summary>
    public long Deadline;
    public RequestKind Kind;
    public int Items, Axis, Command;
    public double Velocity;

    /// <summary>Who does what, for the log.</summary>
    public SharedText Description;

    /// <summary>The variable to force.</summary>
    public SharedText Name;
}

using System.Runtime.CompilerServices;

namespace Takt.Blocks.Logging;

public enum EventLevel : byte
{
    Info,
    Warning,
    Error,
}

/// <summary>One event as it leaves the cycle.</summary>
public struct EventRecord
{
    public const int TextCapacity = 496;

    /// <summary>PLC time.</summary>
    public long Nanoseconds;
    public EventLevel Level;
    public ushort Length;
    public EventText Text;
}

[InlineArray(EventRecord.TextCapacity)]
public struct EventText
{
    private byte _first;
}

/// <summary>
/// Carries events out of the cycle as fixed-size records in a ring. Any thread may write, without a lock and without
/// allocating; one thread reads. When the reader falls behind, new events are counted and dropped.
/// </summary>
public sealed class EventLog
{
    private const int Capacity = 512;

    private readonly EventRecord[] _records = new EventRecord[Capacity];
    private readonly long[] _published = new long[Capacity];
    private long _claimed;
    private long _taken;
    private long _dropped;

    /// <summary>The time that new events are stamped with.</summary>
    public long Nanoseconds { get; set; }

    public bool HasEvents => Volatile.Read(ref _claimed) != _taken;

    public long Dropped => Volatile.Read(ref _dropped);

    /// <summary>Use as <c>log.Write(level, TextBuffer.Write(stackalloc byte[200], $"..."))</c>.</summary>
    public void Write(EventLevel level, ReadOnlySpan<byte> utf8)
    {
        long ticket;
        do
        {
            ticket = Volatile.Read(ref _claimed);
            if (ticket - Volatile.Read(ref _taken) >= Capacity)
            {
                Interlocked.Increment(ref _dropped);
                return;
            }
        }
        while (Interlocked.CompareExchange(ref _claimed, ticket + 1, ticket) != ticket);

        ref var record = ref _records[ticket % Capacity];
        var text = new TextBuffer(record.Text);
        text.AppendFormatted(utf8);
        (record.Nanoseconds, record.Level, record.Length) = (Nanoseconds, level, (ushort)text.Length);
        Volatile.Write(ref _published[ticket % Capacity], ticket + 1);
    }

    /// <summary>For the programs' messages: they leave half of the ring to the controller's own.</summary>
    public void WriteMinor(EventLevel level, ReadOnlySpan<byte> utf8)
    {
        if (Volatile.Read(ref _claimed) - Volatile.Read(ref _taken) < Capacity / 2)
        {
            Write(level, utf8);
        }
        else
        {
            Interlocked.Increment(ref _dropped);
        }
    }

    public bool TryTake(out EventRecord record)
    {
        var slot = _taken % Capacity;
        if (Volatile.Read(ref _published[slot]) != _taken + 1)
        {
            record = default;
            return false;
        }

        record = _records[slot];
        Volatile.Write(ref _taken, _taken + 1);
        return true;
    }
}

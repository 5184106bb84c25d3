using System.Runtime.InteropServices;
using Takt.Compiler.Layout;

namespace Takt.Engine.Retain;

/// <summary>
/// A standard timer notes when it started on the PLC clock, which begins anew with each run. A restored one is given
/// the start that makes it go on from its ET.
/// </summary>
internal sealed class RetainedTimers
{
    private const long NanosecondsPerMillisecond = 1_000_000;

    private readonly List<(int Started, int Elapsed, bool IsLong)> _timers = [];

    /// <summary>A timer is known by its members, so that a block that extends one is known too.</summary>
    public void Note(TypeLayout type, int offset)
    {
        if (type.Kind == TypeKind.Block && Member(type, "wasOn") is not null && Member(type, "PT") is not null
            && Member(type, "started") is { Type: { Kind: TypeKind.Duration, Size: sizeof(long) } } started
            && Member(type, "ET") is { Type.Kind: TypeKind.Duration } elapsed)
        {
            _timers.Add((offset + started.Offset, offset + elapsed.Offset, elapsed.Type.Size == sizeof(long)));
        }
    }

    /// <param name="now">The PLC clock of the first scan.</param>
    public void Resume(Span<byte> memory, long now)
    {
        foreach (var (started, elapsed, isLong) in _timers)
        {
            var nanoseconds = isLong
                ? MemoryMarshal.Read<long>(memory[elapsed..])
                : MemoryMarshal.Read<uint>(memory[elapsed..]) * NanosecondsPerMillisecond;
            MemoryMarshal.Write(memory[started..], now - nanoseconds);
        }
    }

    private static VariableLayout? Member(TypeLayout type, string name) =>
        type.Members.FirstOrDefault(member => member.Name == name);
}

using System.Diagnostics;
using System.Runtime.InteropServices;
using Takt.Compiler.Layout;
using Takt.Monitoring.Shared;

namespace Takt.Monitoring;

/// <summary>Reads some channels of the controller's ring of samples, and keeps their leases alive.</summary>
internal sealed class ScopeReader : IScopeReader
{
    // The controller may be writing the rows just ahead of the oldest.
    private const int SafeRows = SharedFile.ScopeRowCount - 64;

    private readonly ControllerLink _link;
    private readonly SharedFile _file;
    private readonly RequestSender _sender;
    private readonly IReadOnlyList<VariableLayout> _signals;
    private long _renewedAt;
    private long _next = -1;

    public ScopeReader(
        ControllerLink link, SharedFile file, RequestSender sender, IReadOnlyList<VariableLayout> signals)
    {
        if (signals.FirstOrDefault(signal => !IsNumber(signal.Type)) is { } other)
        {
            throw new MonitorException(
                MonitorFailure.Refused,
                $"'{other.Name}' is {other.Type.Name}. A scope takes numbers, BOOLs and enums.");
        }

        (_link, _file, _sender, _signals) = (link, file, sender, signals);
        Renew();
    }

    public ScopeSamples Take() => _link.Use(() =>
    {
        if (Stopwatch.GetElapsedTime(_renewedAt).TotalSeconds > 1)
        {
            Renew();
        }

        var channels = _signals.Select(ChannelOf).ToArray();
        if (channels.Contains(-1))
        {
            return new([], [.. _signals.Select(_ => Array.Empty<double>())], 0);
        }

        var end = Volatile.Read(ref _file.Header.ScopeRows);
        var since = channels.Select(channel => _file.Channels[channel].Since).DefaultIfEmpty(end).Max();
        var first = Math.Min(end, Math.Max(Math.Max(_next, since), end - SafeRows));
        var rows = Enumerable.Range(0, (int)(end - first)).Select(i => _file.ScopeRow(first + i).ToArray()).ToList();

        // This process may have stalled while it copied.
        Interlocked.MemoryBarrier();
        var overwritten = (int)Math.Clamp(Volatile.Read(ref _file.Header.ScopeRows) - SafeRows - first, 0, rows.Count);
        rows.RemoveRange(0, overwritten);
        var lost = _next < 0 ? 0 : first + overwritten - _next;
        _next = end;
        double[] ValuesOf(VariableLayout signal, int i) => [.. rows.Select(row => Value(signal, row[channels[i] + 1]))];
        return new ScopeSamples([.. rows.Select(row => row[0])], [.. _signals.Select(ValuesOf)], lost);
    });

    public void Dispose()
    {
        // The leases lapse by themselves, as they must for a client that dies.
    }

    private static bool IsNumber(TypeLayout type) => type.Size <= sizeof(long) && type.Kind
        is not (TypeKind.String or TypeKind.WideString or TypeKind.Array or TypeKind.Struct or TypeKind.Block);

    private static double Value(VariableLayout signal, long raw) => signal switch
    {
        { Bit: { } bit } => (raw >> bit) & 1,
        { Type: { Kind: TypeKind.Real, Size: sizeof(float) } } => BitConverter.Int32BitsToSingle((int)raw),
        { Type.Kind: TypeKind.Real } => BitConverter.Int64BitsToDouble(raw),
        { Type: { Kind: TypeKind.Unsigned or TypeKind.BitString, Size: sizeof(long) } } => (ulong)raw,
        _ => ValueText.ReadInteger(signal.Type, MemoryMarshal.AsBytes(new ReadOnlySpan<long>(in raw))),
    };

    private int ChannelOf(VariableLayout signal) =>
        Array.FindIndex(_file.Channels.ToArray(), channel => channel.Place == RequestSender.PlaceOf(signal));

    private void Renew()
    {
        _sender.Ask(
            RequestSender.Request(RequestKind.Sample, ""), _signals.Select(signal => new Assignment(signal, [])));
        _renewedAt = Stopwatch.GetTimestamp();
    }
}

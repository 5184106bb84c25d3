using Takt.Blocks.Logging;
using Takt.MasterPort;

namespace Takt.EtherCat.Cables;

public enum CableLink : byte
{
    /// <summary>Neither of its ends can be asked.</summary>
    Unknown,
    Up,
    Down,
}

/// <summary>The cable by which frames come to a device, in words. Any thread may read it without allocating.</summary>
public sealed class Cable
{
    private readonly IReadOnlyList<DeviceDiagnostics> _devices;
    private readonly int _position;
    private readonly string _subject;
    private readonly string _damageRemedy;

    private Cable(IReadOnlyList<DeviceDiagnostics> devices, int position, CableNames names)
    {
        _devices = devices;
        _position = position;
        Name = names.CableInto(position);
        _subject = char.ToUpperInvariant(Name[0]) + Name[1..];
        _damageRemedy = names.IsEBus(position)
            ? "Push the terminals together, and clean their contacts."
            : "Check or replace it, and keep it away from motor cables.";
        Earlier = CableErrors.Earlier(devices, position);
        Miswiring = End.Uplink.EntryPort is not 0 and var port
            ? $"The bus enters {names.Device(position)} at {names.Port(position, port)}. Move that cable to its IN "
                + "port: as it is, the devices may be numbered out of order and their clocks set wrongly."
            : null;
    }

    /// <summary>Such as "the cable from x (device 1) OUT to y (device 2) IN".</summary>
    public string Name { get; }

    /// <summary>The device that it leads to.</summary>
    public DeviceDiagnostics End => _devices[_position];

    /// <summary>What the devices had counted before the bus was opened.</summary>
    public CableErrors Earlier { get; }

    /// <summary>What they have counted since.</summary>
    public CableErrors Counted => CableErrors.Counted(_devices, _position);

    /// <summary>The finding and its remedy if the cable is in another port than IN; else null.</summary>
    public string? Miswiring { get; }

    public CableLink Link
    {
        get
        {
            var uplink = End.Uplink;
            if (uplink.HasParent && _devices[uplink.Parent] is { IsReachable: true } parent)
            {
                return parent.HasLink(uplink.ParentPort) ? CableLink.Up : CableLink.Down;
            }

            return End.IsReachable ? CableLink.Up : CableLink.Unknown;
        }
    }

    /// <summary>One for each device, in cable order.</summary>
    public static Cable[] AllOf(IReadOnlyList<DeviceDiagnostics> devices, Func<int, string> nameOf)
    {
        var names = new CableNames(devices, nameOf);
        return [.. devices.Select((_, position) => new Cable(devices, position, names))];
    }

    /// <summary>What is held against the cable, with the remedy; empty if nothing is.</summary>
    /// <param name="occasion">What the bus was opened for: "run" or "scan".</param>
    public ReadOnlySpan<byte> Describe(Span<byte> destination, string occasion = "run")
    {
        var counted = Counted;
        var isDown = Link == CableLink.Down;
        if (counted.IsClean && Earlier.IsClean && !isDown)
        {
            return [];
        }

        var text = new TextBuffer(destination);
        text.AppendFormatted(_subject);
        var separator = ": ";
        if (isDown)
        {
            text.AppendLiteral(": no link");
            separator = "; ";
        }

        if (!counted.IsClean)
        {
            text.AppendLiteral(separator);
            AppendCounts(ref text, counted, mayHaveStopped: false);
            text.AppendLiteral(" in this ");
            text.AppendFormatted(occasion);
            separator = "; ";
        }

        if (!Earlier.IsClean)
        {
            text.AppendLiteral(separator);
            AppendCounts(ref text, Earlier, mayHaveStopped: true);
            text.AppendLiteral(" before this ");
            text.AppendFormatted(occasion);
        }

        text.AppendLiteral(". ");
        var isDamaging = IsDamaging(counted) || IsDamaging(Earlier);
        text.AppendFormatted(isDamaging && !isDown ? _damageRemedy : "Check it, and the power at both of its ends.");
        return destination[..text.Length];
    }

    private static bool IsDamaging(CableErrors errors) => errors.DamagedFrames > 0 || errors.SignalErrors > 0;

    private static void AppendCounts(ref TextBuffer text, CableErrors errors, bool mayHaveStopped)
    {
        // A damaged frame mostly comes with signal errors, which then add nothing for the reader.
        if (errors.DamagedFrames > 0)
        {
            AppendCount(ref text, errors.DamagedFrames, " damaged frame", mayHaveStopped);
        }
        else if (errors.SignalErrors > 0)
        {
            AppendCount(ref text, errors.SignalErrors, " signal error", mayHaveStopped);
        }

        if (errors.LostLinks > 0)
        {
            text.AppendLiteral(IsDamaging(errors) ? ", " : "");
            AppendCount(ref text, errors.LostLinks, " lost link", mayHaveStopped);
        }
    }

    private static void AppendCount(ref TextBuffer text, long count, string noun, bool mayHaveStopped)
    {
        text.AppendLiteral(mayHaveStopped && count >= ErrorTally.Saturated ? "at least " : "");
        text.AppendFormatted(count);
        text.AppendFormatted(noun);
        text.AppendLiteral(count == 1 ? "" : "s");
    }
}

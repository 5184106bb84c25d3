using System.Text;
using Takt.Config;
using Takt.EtherCat.Messages;

namespace Takt.EtherCat.Devices;

/// <summary>
/// A model's errors, worded before the bus cycles so that a look-up allocates nothing. Some models give one 603F code
/// for all errors, and tell them apart by an alarm number; it is 0 where there is none.
/// </summary>
internal sealed class ErrorTable(DriveProfile profile)
{
    private readonly Row[] _rows =
        [.. profile.Errors.Select(error => new Row(error.Code, error.AlarmNumber, Words(error), error.CanReset))];

    // A maker with a table of its own may not keep to the standard's classes.
    private readonly StandardDriveErrors? _standard = profile is { IsDrive: true, Errors.Count: 0 } ? new() : null;

    public ReadOnlySpan<byte> Describe(ushort code, ushort alarm) =>
        _standard is null ? Find(code, alarm)?.Words : _standard.Describe(code);

    /// <summary>An unknown fault is worth the attempt.</summary>
    public bool CanReset(ushort code, ushort alarm) => Find(code, alarm)?.CanReset ?? true;

    private static byte[] Words(DriveError error)
    {
        var display = error.Display is null ? "" : $" ({error.Display})";
        return Encoding.UTF8.GetBytes($"{error.Meaning.TrimEnd('.')}{display}. {error.Remedy.TrimEnd('.')}.");
    }

    private Row? Find(ushort code, ushort alarm)
    {
        Row? withCode = null;
        foreach (var row in _rows)
        {
            if (alarm != 0 && row.Alarm == alarm)
            {
                return row;
            }

            withCode ??= row.Code == code ? row : null;
        }

        return withCode;
    }

    private sealed record Row(ushort? Code, int? Alarm, byte[] Words, bool CanReset);
}

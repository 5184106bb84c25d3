using System.Text;
using Takt.Config;

namespace Takt.EtherCat.Devices;

/// <summary>A model's errors by their 603F code, worded before the bus cycles so that a look-up allocates nothing.</summary>
internal sealed class ErrorTable(DriveProfile profile)
{
    private readonly Row[] _rows =
    [
        .. profile.Errors.Where(error => error.Code is not null)
            .Select(error => new Row(error.Code!.Value, Encoding.UTF8.GetBytes(Words(error)), error.CanReset)),
    ];

    public ReadOnlySpan<byte> Describe(ushort code) => Find(code)?.Words;

    /// <summary>An unknown fault is worth the attempt.</summary>
    public bool CanReset(ushort code) => Find(code)?.CanReset ?? true;

    private static string Words(DriveError error) =>
        $"{error.Meaning.TrimEnd('.')}{(error.Display is null ? "" : $" ({error.Display})")}. {error.Remedy.TrimEnd('.')}.";

    private Row? Find(ushort code)
    {
        foreach (var row in _rows)
        {
            if (row.Code == code)
            {
                return row;
            }
        }

        return null;
    }

    private sealed record Row(ushort Code, byte[] Words, bool CanReset);
}

using System.Text;
using Takt.Simulator.Coe;
using Takt.Simulator.Devices;

namespace Takt.Simulator.Wire;

/// <summary>What a device's EEPROM holds: the slave information interface of ETG.2010.</summary>
public static class SiiImage
{
    private const int LeastBytes = 2048, BytesPerKibit = 128;
    private const int ChecksumAt = 0x0E, MailboxAt = 0x30, SizeAt = 0x7C;
    private const ushort CoeProtocol = 4;
    private const byte SdoWithPdoAssignAndConfig = 0x0D, HasSdoInformation = 0x02;
    private const byte NameString = 1, ClockModeString = 2;

    private enum Category : ushort
    {
        Strings = 10,
        General = 30,
        Fmmus = 40,
        SyncManagers = 41,
        TxPdos = 50,
        RxPdos = 51,
        Clock = 60,
    }

    public static byte[] For(SimulatedDevice device)
    {
        var (identity, layout) = (device.Identity, device.Layout);
        var managers = layout.SyncManagers;
        List<byte> image = [.. Words(0, 0, 0, 0, identity.Alias, 0, 0, 0)];
        image[ChecksumAt] = Checksum(image.Take(ChecksumAt));
        image.AddRange(Longs(identity.Vendor, identity.Product, identity.Revision, identity.Serial));
        image.AddRange(new byte[MailboxAt - image.Count]);
        if (managers is [{ Use: SyncManagerUse.MailboxOut } requests, var replies, ..])
        {
            image.AddRange(Words(
                requests.Start, requests.Length, replies.Start, replies.Length, identity.HasCoe ? CoeProtocol : 0));
        }

        image.AddRange(new byte[SizeAt - image.Count]);
        image.AddRange(Words(0, 1));

        Add(Category.Strings, [2, .. Text(identity.Name), .. Text("DC")]);
        var coe = (byte)(identity.HasCoe ? SdoWithPdoAssignAndConfig : 0);
        coe |= (byte)(SdoInformation.IsServedBy(device) ? HasSdoInformation : 0);
        Add(Category.General, [0, 0, NameString, NameString, 0, coe, .. new byte[10], 0x11, .. new byte[15]]);
        Add(Category.Fmmus, [.. managers.Where(manager => manager.Use >= SyncManagerUse.Outputs)
            .Select(manager => (byte)(manager.Use == SyncManagerUse.Outputs ? 1 : 2))]);
        Add(Category.SyncManagers, [.. managers.SelectMany(manager =>
            (byte[])[.. Words(manager.Start, manager.Length), manager.Control, 0, 1, (byte)manager.Use])]);
        Add(Category.TxPdos, Pdos(layout, SyncManagerUse.Inputs));
        Add(Category.RxPdos, Pdos(layout, SyncManagerUse.Outputs));
        if (identity.HasClock)
        {
            Add(Category.Clock, [.. new byte[14], .. Words(ControllerSetup.Sync0Only, 1, ClockModeString, 0, 0)]);
        }

        // Erased cells read as the category that ends the list.
        var kibits = Math.Max(LeastBytes, image.Count + 2 + BytesPerKibit) / BytesPerKibit;
        (image[SizeAt], image[SizeAt + 1]) = ((byte)(kibits - 1), (byte)((kibits - 1) >> 8));
        return [.. image, .. Enumerable.Repeat((byte)0xFF, (kibits * BytesPerKibit) - image.Count)];

        void Add(Category category, byte[] data)
        {
            if (data.Length > 0)
            {
                image.AddRange([.. Words((int)category, (data.Length + 1) / 2), .. data, .. new byte[data.Length % 2]]);
            }
        }
    }

    private static byte[] Pdos(DeviceLayout layout, SyncManagerUse use) =>
    [
        .. layout.Pdos.Where(pdo => layout.SyncManagers[pdo.SyncManager].Use == use).SelectMany(pdo => (byte[])
        [
            .. Words(pdo.Index), (byte)pdo.Entries.Count, pdo.SyncManager, 0, 0, 0, 0,
            .. pdo.Entries.SelectMany(entry =>
                (byte[])[.. Words((int)(entry >> 16)), (byte)(entry >> 8), 0, 0, (byte)entry, 0, 0]),
        ]),
    ];

    private static byte[] Text(string text)
    {
        var bytes = Encoding.Latin1.GetBytes(text[..Math.Min(text.Length, byte.MaxValue)]);
        return [(byte)bytes.Length, .. bytes];
    }

    private static IEnumerable<byte> Words(params int[] words) =>
        words.SelectMany(word => new[] { (byte)word, (byte)(word >> 8) });

    private static IEnumerable<byte> Longs(params uint[] values) =>
        values.SelectMany(value => Words((ushort)value, (int)(value >> 16)));

    /// <summary>CRC-8 with the polynomial 0x07, from 0xFF.</summary>
    private static byte Checksum(IEnumerable<byte> bytes)
    {
        var sum = 0xFF;
        foreach (var value in bytes)
        {
            sum ^= value;
            for (var bit = 0; bit < 8; bit++)
            {
                sum = (sum << 1) ^ (sum >= 0x80 ? 0x107 : 0);
            }
        }

        return (byte)sum;
    }
}

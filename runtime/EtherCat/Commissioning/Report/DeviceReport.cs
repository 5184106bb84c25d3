using Takt.Config;
using Takt.EtherCat.Messages;
using Takt.MasterPort;

namespace Takt.EtherCat.Commissioning;

/// <summary>A device's sections of a <see cref="BusReport"/>. It writes no object and no word of the EEPROM.</summary>
/// <param name="range">The indices to try; by default the likely ones.</param>
public sealed class DeviceReport(ScannedDevice scan, IndexRange? range = null)
{
    private const int BytesInRow = 16;

    private readonly ServiceDevice _device = scan.Device;

    public void AddTo(BusReport report)
    {
        var title = $"device {_device.Position + 1}";
        report.Add(title, Facts());
        report.Add($"{title} registers", ControllerRegisters.Read(_device));
        report.Add($"{title} eeprom", Eeprom());
        report.Add($"{title} objects", Objects());
    }

    private static string YesOrNo(bool isSo) => isSo ? "yes" : "no";

    private IEnumerable<string[]> Facts()
    {
        var identity = _device.Identity;
        var models = _device.Models.Select(model => model.Model).DefaultIfEmpty(scan.Profile?.Model ?? "unknown");
        yield return ["name", $"'{identity.Name}'"];
        yield return ["model", Wording.Or(models)];
        yield return ["vendor", $"0x{identity.Vendor:X8}"];
        yield return ["product", $"0x{identity.Product:X8}"];
        yield return ["revision", $"0x{identity.Revision:X8}"];
        yield return ["serial", $"{identity.Serial}"];
        yield return ["alias", $"{identity.Alias}{(identity.HasFirmwareAlias ? ", from a switch or an object" : "")}"];
        yield return ["CoE", YesOrNo(identity.HasCoe)];
        yield return ["distributed clock", YesOrNo(identity.HasClock)];
        yield return ["state", _device.State.Name()];
        if (scan.Failure is not null)
        {
            throw new BusException(scan.Failure);
        }

        foreach (var row in identity.HasCoe ? CoeFacts() : [])
        {
            yield return row;
        }
    }

    private IEnumerable<string[]> CoeFacts()
    {
        if (scan.Profile is { IsDrive: true } profile)
        {
            yield return ["steps per revolution", scan.StepsPerRev is { } steps ? $"{steps}" : "-"];
            yield return ["current", scan.CurrentMilliamps is { } current ? Wording.Current(current) : "-"];
            yield return ["fault", scan.Fault ?? "-"];
            yield return ["awaits a power cycle", YesOrNo(scan.Mark != PowerCycleMark.None)];
            if (profile.Variant is not null)
            {
                yield return ["firmware", _device.IsVariant() ? "variant" : "standard"];
            }
        }

        yield return ["sync mode (1C32:01)", _device.TryReadNumber(new(0x1C32, 1)) switch
        {
            null => "not given",
            0 => "0, free run",
            1 => "1, with the frame",
            2 => "2, with SYNC0",
            3 => "3, with SYNC1",
            var other => $"{other}",
        }];
    }

    private IEnumerable<string[]> Eeprom()
    {
        var eeprom = new DeviceEeprom(_device);
        var size = eeprom.ReadSize();
        var bytesRead = 0;
        foreach (var row in eeprom.Read(0, size).Chunk(BytesInRow))
        {
            if (bytesRead == 0 && row.Length == DeviceEeprom.HeaderBytes)
            {
                yield return [$"checksum {(DeviceEeprom.IsChecksumRight(row) ? "right" : "WRONG")}, {size} bytes"];
            }

            var letters = string.Concat(row.Select(value => value is >= 0x20 and < 0x7F ? (char)value : '.'));
            yield return [$"{bytesRead:X5}  {BitConverter.ToString(row).Replace('-', ' '),-47}  |{letters}|"];
            bytesRead += row.Length;
        }

        if (bytesRead < size)
        {
            throw _device.Failure("reading the EEPROM", $"it ends after {bytesRead} of {size} bytes");
        }
    }

    private IEnumerable<IReadOnlyList<string>> Objects()
    {
        if (!_device.Identity.HasCoe)
        {
            yield return ["The device has no CoE mailbox, and so no objects."];
            yield break;
        }

        var dictionary = new DeviceDictionary(_device, scan.Profile);
        yield return [dictionary.DescribeSource(range)];
        yield return ListedObject.Heading;
        foreach (var entry in dictionary.Read(range))
        {
            yield return entry.Cells();
        }

        if (dictionary.ListFailure is { } failure)
        {
            throw new BusException(failure);
        }
    }
}

using System.Buffers.Binary;
using Takt.Config;
using Takt.MasterPort;

namespace Takt.EtherCat.Commissioning;

/// <summary>
/// Gives a device its station alias. A <see cref="FormatException"/> is the user's mistake, and comes before any
/// write; a <see cref="BusException"/> is the device's.
/// </summary>
public sealed class AliasWriter(ServiceBus bus, ServiceDevice device)
{
    private readonly DeviceEeprom _eeprom = new(device);
    private readonly AliasProfile _ways = device.Profile?.Alias ?? new();

    /// <summary>The objects that were written and saved too, so that the firmware agrees with the EEPROM.</summary>
    public IReadOnlyList<SdoValue> Settings { get; private set; } = [];

    /// <summary>The device may show an alias of its own, which Takt has no means to change.</summary>
    public bool MayBeOverridden => _ways.HasSwitches
        ? _ways.UseEeprom.Count == 0
        : device.Identity.HasFirmwareAlias && _ways.Copy is null;

    /// <param name="alias">0 removes it.</param>
    /// <param name="mendsChecksum">Words whose checksum is wrong are taken for good, and given a right one.</param>
    /// <returns>False if the device had it already, so that nothing was written.</returns>
    public bool Write(ushort alias, bool mendsChecksum = false)
    {
        RefuseClashes(alias);
        var old = _eeprom.ReadHeader();
        if (!DeviceEeprom.IsChecksumRight(old) && !mendsChecksum)
        {
            throw device.Failure("checking the EEPROM", "its checksum is wrong already, and a new one would hide the "
                + "damage. Write it again with the maker's tool, or add --force if `takt alias` was cut short");
        }

        byte[] header = [.. old];
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(2 * DeviceEeprom.AliasWord), alias);
        header[2 * DeviceEeprom.ChecksumWord] = DeviceEeprom.Checksum(header);
        Settings = [.. WantedSettings(alias).Where(Differs)];
        var differs = !header.SequenceEqual(old);
        if (differs)
        {
            Replace(old, header);
        }

        WriteSettings();
        return differs || Settings.Count > 0;
    }

    private void RefuseClashes(ushort alias)
    {
        if (alias == 0)
        {
            return;
        }

        if (bus.Devices.FirstOrDefault(other => other != device && other.Identity.Alias == alias) is { } owner)
        {
            throw new FormatException($"Alias {alias} is that of {owner.Label}, so {device.Label} cannot have it. "
                + "Choose another, or change that one first.");
        }

        if (_ways.HasSwitches && MayBeOverridden && device.Identity.HasFirmwareAlias)
        {
            var remedy = alias <= byte.MaxValue
                ? $"Turn them to {alias:X2} (hexadecimal), and switch it off and on."
                : $"They end at {byte.MaxValue}.";
            throw new FormatException(
                $"{device.Label} takes its alias, {device.Identity.Alias}, from its rotary switches. {remedy}");
        }
    }

    // With the same alias in the object and in the EEPROM, it does not matter which of them the drive heeds.
    private IEnumerable<SdoValue> WantedSettings(ushort alias) =>
        _ways.Copy is { } copy ? [copy.With(alias, "the alias"), .. _ways.UseEeprom] : _ways.UseEeprom;

    private bool Differs(SdoValue setting) => device.TryReadNumber(setting.Id) is { } held && held != setting.Value;

    private void Replace(byte[] old, byte[] header)
    {
        try
        {
            Store(header);
        }
        catch (BusException failure)
        {
            throw new BusException($"{failure.Message}\n{Undo(old)}");
        }
    }

    private void Store(byte[] header)
    {
        _eeprom.Write(DeviceEeprom.AliasWord, header);
        _eeprom.Write(DeviceEeprom.ChecksumWord, header);
        if (!_eeprom.ReadHeader().SequenceEqual(header))
        {
            throw device.Failure("writing the EEPROM", "it reads back otherwise. It may be protected against writing");
        }
    }

    /// <returns>The state in which the EEPROM is left, in words.</returns>
    private string Undo(byte[] old)
    {
        const string Damaged = "THE EEPROM'S CHECKSUM MAY NOW BE WRONG, and with a wrong one the device does not "
            + "start. Keep its power on, and repeat the command with --force.";
        try
        {
            var held = _eeprom.ReadHeader();
            foreach (var word in (int[])[DeviceEeprom.AliasWord, DeviceEeprom.ChecksumWord])
            {
                if (!held.AsSpan(2 * word, 2).SequenceEqual(old.AsSpan(2 * word, 2)))
                {
                    _eeprom.Write(word, old);
                }
            }

            var isSound = _eeprom.ReadHeader().SequenceEqual(old) && DeviceEeprom.IsChecksumRight(old);
            return isSound ? "The EEPROM is as it was before." : Damaged;
        }
        catch (BusException)
        {
            return Damaged;
        }
    }

    private void WriteSettings()
    {
        try
        {
            foreach (var setting in Settings)
            {
                device.Write(setting.AtWidth(device.Read(setting.Id).Length));
                if (Differs(setting))
                {
                    throw device.Failure($"setting {setting.Purpose} ({setting.Id})", "it reads back otherwise");
                }
            }

            if (Settings.Count > 0)
            {
                device.Save(device.Profile?.Save ?? throw device.Failure("saving", "its profile does not say how"));
            }
        }
        catch (BusException failure)
        {
            throw new BusException($"{failure.Message}\nThe EEPROM has the new alias and a right checksum, but the "
                + "drive may show another. Switch it off and on, and repeat the command.");
        }
    }
}

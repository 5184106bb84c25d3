using System.Xml.Linq;

namespace Takt.Config.Esi;

/// <summary>Reads a Device element, with the default module in each of its slots.</summary>
internal sealed class EsiDeviceReader(uint vendor, XElement descriptions)
{
    private const int MaxSyncManager = 31;
    private const int MaxSlots = 256;

    public EsiDevice Read(XElement device)
    {
        var type = device.Required("Type");
        List<Part> parts = [new(device, 0, 0), .. DefaultModules(device)];
        var coe = device.Element("Mailbox")?.Element("CoE");
        return new(type.Text(), device.EnglishName(), vendor,
            (uint)(type.Attribute("ProductCode").Number(uint.MaxValue) ?? 0),
            (uint)(type.Attribute("RevisionNo").Number(uint.MaxValue) ?? 0))
        {
            SyncManagers = [.. device.Elements("Sm").Select(ReadSyncManager)],
            Coe = coe is null
                ? null
                : new(coe.Flag("SdoInfo"), coe.Flag("PdoAssign"), coe.Flag("PdoConfig"), coe.Flag("CompleteAccess")),
            Pdos = [.. parts.SelectMany(part => part.Element.Elements()
                .Where(pdo => pdo.Name.LocalName is "RxPdo" or "TxPdo").Select(pdo => ReadPdo(pdo, part)))],
            Objects = [.. parts.SelectMany(part => part.Element.Elements("Profile").Elements("Dictionary")
                .SelectMany(dictionary => new EsiDictionaryReader(dictionary).Read(part.IndexOf)))
                .DistinctBy(each => each.Id)],
            ClockModes = [.. device.Elements("Dc").Elements("OpMode").Select(mode => new EsiClockMode(
                mode.EnglishName(), (ushort)(mode.Element("AssignActivate").Number(ushort.MaxValue) ?? 0)))],
            InitCommands = [.. parts.SelectMany(part => part.Element.Elements("Mailbox").Elements("CoE")
                .Elements("InitCmd").Select(command => ReadCommand(command, part)))],
            Timeouts = ReadTimeouts(device),
        };
    }

    private static EsiSyncManager ReadSyncManager(XElement manager) => new(
        manager.Text(),
        (ushort)(manager.Attribute("StartAddress").Number(ushort.MaxValue) ?? 0),
        (int)(manager.Attribute("DefaultSize").Number(ushort.MaxValue) ?? 0),
        (byte)(manager.Attribute("ControlByte").Number(byte.MaxValue) ?? 0),
        manager.Flag("Enable"));

    private static EsiPdo ReadPdo(XElement pdo, Part part) => new(
        part.IndexOf(pdo),
        pdo.EnglishName(),
        pdo.Name == "RxPdo",
        (int?)pdo.Attribute("Sm").Number(MaxSyncManager),
        [.. pdo.Elements("Entry").Select(entry => new EsiEntry(
            new(part.IndexOf(entry), entry.SubIndex()),
            (int)entry.Required("BitLen").Number(ushort.MaxValue)!,
            entry.EnglishName(),
            entry.Element("DataType").Text()))])
    {
        IsFixed = pdo.Flag("Fixed"),
        IsMandatory = pdo.Flag("Mandatory"),
        Excludes = [.. pdo.Elements("Exclude").Select(other => part.Moved(other))],
    };

    private static EsiInitCommand ReadCommand(XElement command, Part part) => new(
        [.. command.Elements("Transition").Select(EsiXml.Text)],
        new(part.IndexOf(command), command.SubIndex()),
        command.Required("Data").Bytes() ?? throw command.Mistake("<Data> must be pairs of hexadecimal digits."),
        command.Flag("CompleteAccess"),
        command.Element("Comment").Text());

    private static StateTimeouts ReadTimeouts(XElement device)
    {
        StateTimeouts usual = new();
        return new()
        {
            ToPreOperational = Time("PreopTimeout") ?? usual.ToPreOperational,
            ToOperational = Time("SafeopOpTimeout") ?? usual.ToOperational,
            BackToInit = Time("BackToInitTimeout") ?? usual.BackToInit,
            BackToSafeOperational = Time("BackToSafeopTimeout") ?? usual.BackToSafeOperational,
            Mailbox = Time("ResponseTimeout") ?? usual.Mailbox,
        };

        TimeSpan? Time(string name) =>
            device.Elements("Info").Descendants(name).FirstOrDefault().Number(int.MaxValue) is > 0 and { } time
                ? TimeSpan.FromMilliseconds(time)
                : null;
    }

    private IEnumerable<Part> DefaultModules(XElement device)
    {
        foreach (var (number, slot) in device.Elements("Slots").Elements("Slot").Index())
        {
            if (number == MaxSlots)
            {
                throw slot.Mistake($"A device may have {MaxSlots} slots at most.");
            }

            if (slot.Elements("ModuleIdent").FirstOrDefault(each => each.Flag("Default")) is not { } wanted)
            {
                continue;
            }

            var ident = wanted.Number(uint.MaxValue);
            var module = descriptions.Elements("Modules").Elements("Module")
                .FirstOrDefault(each => each.Required("Type").Attribute("ModuleIdent").Number(uint.MaxValue) == ident)
                ?? throw wanted.Mistake($"The default module {wanted.Text()} is not described in this file.");
            yield return new(module, Shift("SlotIndexIncrement"), Shift("SlotPdoIncrement"));

            int Shift(string name) =>
                number * (int)((slot.Attribute(name) ?? slot.Parent!.Attribute(name)).Number(ushort.MaxValue) ?? 0);
        }
    }

    /// <summary>The device itself, or a module with the amounts by which its slot moves its indices.</summary>
    private sealed record Part(XElement Element, int ObjectShift, int PdoShift)
    {
        public ushort IndexOf(XElement parent) => Moved(parent.Required("Index"));

        public ushort Moved(XElement element)
        {
            var index = element.Number(ushort.MaxValue)!.Value;
            var shift = index is >= 0x1600 and < 0x1C00 ? PdoShift : ObjectShift;
            return (ushort)(index + (element.Flag("DependOnSlot") ? shift : 0));
        }
    }
}

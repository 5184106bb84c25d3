using System.Xml.Linq;

namespace Takt.Config.Esi;

/// <summary>Flattens a Dictionary element, whose records and arrays are laid out by their data types.</summary>
internal sealed class EsiDictionaryReader(XElement dictionary)
{
    private readonly ILookup<string, XElement> _types =
        dictionary.Elements("DataTypes").Elements("DataType").ToLookup(type => type.EnglishName());

    public IEnumerable<EsiObject> Read(Func<XElement, ushort> indexOf) =>
        dictionary.Elements("Objects").Elements("Object").SelectMany(each => Flatten(each, indexOf(each)));

    private static EsiObject Describe(ObjectId id, XElement item, XElement owner, XElement? info)
    {
        return new(id, item.EnglishName(), item.Element("Type").Text(),
            (int)(item.Element("BitSize").Number(int.MaxValue) ?? 0),
            Flag("Access") switch
            {
                "ro" => ObjectAccess.Read,
                "wo" => ObjectAccess.Write,
                _ => ObjectAccess.ReadWrite,
            },
            Flag("PdoMapping") != "",
            info?.Element("DefaultData")?.Bytes() is { Length: > 0 and <= sizeof(long) } data
                ? EsiXml.LittleEndian(data)
                : EsiXml.Parse((info?.Element("DefaultValue")).Text()));

        string Flag(string name) =>
            (item.Element("Flags")?.Element(name) ?? owner.Element("Flags")?.Element(name)).Text().ToLowerInvariant();
    }

    private XElement? TypeOf(XElement item) => _types[item.Element("Type").Text()].FirstOrDefault();

    private List<EsiObject> Flatten(XElement owner, ushort index)
    {
        List<XElement> items = [.. TypeOf(owner)?.Elements("SubItem") ?? []];
        if (items.Count == 0)
        {
            return [Describe(new(index), owner, owner, owner.Element("Info"))];
        }

        List<XElement> values = [.. owner.Elements("Info").Elements("SubItem")];
        List<EsiObject> entries = [];
        foreach (var item in items)
        {
            if (item.Element("SubIdx") is null && TypeOf(item) is { } array && array.Element("ArrayInfo") is { } range)
            {
                var first = range.Required("LBound").Number(byte.MaxValue)!.Value;
                var count = range.Required("Elements").Number(ushort.MaxValue)!.Value;
                for (var subIndex = first; subIndex < first + count && subIndex <= byte.MaxValue; subIndex++)
                {
                    var value = values.ElementAtOrDefault(entries.Count);
                    var whole = Describe(new(index, (byte)subIndex), item, owner, value?.Element("Info"));
                    entries.Add(whole with
                    {
                        Name = value?.EnglishName() ?? owner.EnglishName(),
                        DataType = array.Element("BaseType").Text(),
                        Bits = (int)(whole.Bits / count),
                    });
                }
            }
            else
            {
                var value = values.Find(each => each.EnglishName() == item.EnglishName());
                var subIndex = (byte)(item.Element("SubIdx").Number(byte.MaxValue) ?? entries.Count);
                entries.Add(Describe(new(index, subIndex), item, owner, value?.Element("Info")));
            }
        }

        return entries;
    }
}

using System.Reflection.Metadata;

namespace Takt.Compiler.Layout;

/// <summary>Reads what <see cref="LayoutWriter"/> wrote.</summary>
public class LayoutReader(BlobReader bytes)
{
    private readonly List<TypeLayout> _types = [];
    private BlobReader _bytes = bytes;

    public VariableLayout Variable() => new(Text(), Type(), Number(), (VariableTraits)Number())
    {
        Bit = Number() is >= 0 and var bit ? bit : null,
        List = _bytes.ReadSerializedString(),
    };

    private TypeLayout Type()
    {
        if (Number() is >= 0 and var known)
        {
            return _types[known];
        }

        var type = new TypeLayout(Text(), (TypeKind)Number(), Number())
        {
            Element = List(Type) is [var element] ? element : null,
            Dimensions = List(Range),
            Members = List(Variable),
            EnumValues = List(() => new EnumValue(Text(), _bytes.ReadInt64())),
            Range = List(Range) is [var range] ? range : null,
        };
        _types.Add(type);
        return type;
    }

    private Bounds Range() => new(_bytes.ReadInt64(), _bytes.ReadInt64());

    public List<T> List<T>(Func<T> read)
    {
        List<T> items = [];
        for (var count = Number(); count > 0; count--)
        {
            items.Add(read());
        }

        return items;
    }

    public long LongNumber() => _bytes.ReadInt64();

    public int Number() => _bytes.ReadInt32();

    public string Text() => _bytes.ReadSerializedString() ?? "";
}

using System.Reflection.Metadata;
using Takt.Compiler.Layout;
using TypeLayout = Takt.Compiler.Layout.TypeLayout;

namespace Takt.Compiler.Emit;

/// <summary>Reads what <see cref="Manifest"/> wrote after its version.</summary>
internal sealed class ManifestReader(BlobReader bytes)
{
    private readonly List<TypeLayout> _types = [];
    private BlobReader _bytes = bytes;

    public ProgramImage Read(byte[] assembly)
    {
        var layout = new ProgramLayout(
            Number(),
            List(Variable),
            List(() => new ProgramInstance(Text(), Place())),
            List(() => new TaskLayout(Text(), _bytes.ReadInt64(), Number(), List(Text), Place())),
            List(() => new FaultSite((FaultKind)Number(), Place(), Text())));
        return new(assembly, layout)
        {
            Natives = List(() => new NativeDeclaration(Text(), Text())),
            HostGlobals = List(Text),
        };
    }

    private VariableLayout Variable() => new(Text(), Type(), Number(), (VariableTraits)Number())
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

    private SourcePlace Place() => new(Text(), Number(), Number());

    private List<T> List<T>(Func<T> read)
    {
        List<T> items = [];
        for (var count = Number(); count > 0; count--)
        {
            items.Add(read());
        }

        return items;
    }

    private int Number() => _bytes.ReadInt32();

    private string Text() => _bytes.ReadSerializedString() ?? "";
}

using Takt.Compiler.Layout;

namespace Takt.Engine.Retain;

/// <summary>The names and types of a snapshot's values, as a retain file holds them.</summary>
internal static class Description
{
    private const int DeepestNesting = 1000;
    private const byte NoBit = 0xFF;

    // A kind is stored as its place here, so this list may only grow at its end.
    private static readonly TypeKind[] Kinds =
    [
        TypeKind.Bool, TypeKind.Signed, TypeKind.Unsigned, TypeKind.BitString, TypeKind.Real, TypeKind.Duration,
        TypeKind.Date, TypeKind.TimeOfDay, TypeKind.DateAndTime, TypeKind.Character, TypeKind.String,
        TypeKind.WideString, TypeKind.Enum, TypeKind.Array, TypeKind.Struct, TypeKind.Block,
    ];

    public static byte[] Of(TypeLayout root)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        Write(writer, root);
        return bytes.ToArray();
    }

    /// <returns>The root, with sizes and offsets that are those of the snapshot; null if it makes no sense.</returns>
    public static TypeLayout? Read(byte[] description)
    {
        using var reader = new BinaryReader(new MemoryStream(description));
        try
        {
            return Read(reader, 0);
        }
        catch (Exception failure) when (failure is IOException or FormatException or OverflowException)
        {
            return null;
        }
    }

    private static void Write(BinaryWriter writer, TypeLayout type)
    {
        writer.Write((byte)Array.IndexOf(Kinds, type.Kind));
        writer.Write(type.Name);
        if (type.Kind == TypeKind.Array)
        {
            WriteList(writer, type.Dimensions, bounds =>
            {
                writer.Write(bounds.Low);
                writer.Write(bounds.High);
            });
            Write(writer, type.Element!);
        }
        else if (type.Kind is TypeKind.Struct or TypeKind.Block)
        {
            WriteList(writer, type.Members, member =>
            {
                writer.Write(member.Name);
                writer.Write((byte)(member.Bit ?? NoBit));
                Write(writer, member.Type);
            });
        }
        else
        {
            writer.Write(type.Size);
            if (type.Kind == TypeKind.Enum)
            {
                Write(writer, type.Element!);
                WriteList(writer, type.EnumValues, value =>
                {
                    writer.Write(value.Name);
                    writer.Write(value.Value);
                });
            }
        }
    }

    private static TypeLayout Read(BinaryReader reader, int depth)
    {
        var code = reader.ReadByte();
        Require(code < Kinds.Length && depth < DeepestNesting);
        var type = new TypeLayout(reader.ReadString(), Kinds[code], 0);
        if (type.Kind == TypeKind.Array)
        {
            var dimensions = ReadList(reader, () => new Bounds(reader.ReadInt64(), reader.ReadInt64()));
            Require(dimensions.TrueForAll(bounds => checked(bounds.High - bounds.Low) is >= 0 and < int.MaxValue));
            type = type with { Dimensions = dimensions, Element = Read(reader, depth + 1) };
            return type with { Size = checked(RetainedLayout.LengthOf(type) * type.Element.Size) };
        }

        if (type.Kind is TypeKind.Struct or TypeKind.Block)
        {
            var size = 0;
            var members = ReadList(reader, () =>
            {
                var (name, bit) = (reader.ReadString(), reader.ReadByte());
                var member = new VariableLayout(name, Read(reader, depth + 1), size) { Bit = bit < 8 ? bit : null };
                size = checked(size + member.Type.Size);
                return member;
            });
            return type with { Members = members, Size = size };
        }

        type = type with { Size = reader.ReadInt32() };
        Require(type.Kind is TypeKind.String or TypeKind.WideString ? type.Size > 0 : type.Size is 1 or 2 or 4 or 8);
        return type.Kind != TypeKind.Enum ? type : type with
        {
            Element = Read(reader, depth + 1),
            EnumValues = ReadList(reader, () => new EnumValue(reader.ReadString(), reader.ReadInt64())),
        };
    }

    private static void WriteList<T>(BinaryWriter writer, IReadOnlyList<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    private static List<T> ReadList<T>(BinaryReader reader, Func<T> read)
    {
        List<T> items = [];
        for (var count = reader.ReadInt32(); count > 0; count--)
        {
            items.Add(read());
        }

        return items;
    }

    private static void Require(bool holds)
    {
        if (!holds)
        {
            throw new FormatException("The description is not that of a type.");
        }
    }
}

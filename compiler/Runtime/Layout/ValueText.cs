using System.Runtime.InteropServices;
using System.Text;

namespace Takt.Compiler.Layout;

/// <summary>Writes a value from PLC memory as <c>--print</c> shows it.</summary>
public static class ValueText
{
    /// <summary>The value of a variable whose offset counts from the start of <paramref name="memory"/>.</summary>
    public static string Format(VariableLayout variable, ReadOnlySpan<byte> memory) => variable.Bit is { } bit
        ? Format(variable.Type, [(byte)((memory[variable.Offset] >> bit) & 1)])
        : Format(variable.Type, memory.Slice(variable.Offset, variable.Type.Size));

    public static string Format(TypeLayout type, ReadOnlySpan<byte> value)
    {
        for (var buffer = new byte[256]; ; buffer = new byte[buffer.Length * 4])
        {
            if (TryFormat(type, value, buffer, out var length))
            {
                return Encoding.UTF8.GetString(buffer, 0, length);
            }
        }
    }

    /// <summary>Writes UTF-8 and allocates nothing. False if <paramref name="destination"/> is too short.</summary>
    public static bool TryFormat(TypeLayout type, ReadOnlySpan<byte> value, Span<byte> destination, out int length)
    {
        var writer = new LiteralWriter(destination);
        Write(ref writer, type, value[..type.Size]);
        length = writer.Length;
        return !writer.IsFull;
    }

    /// <summary>A value of 1, 2, 4 or 8 bytes as an integer; a 64-bit unsigned one keeps its bits.</summary>
    public static long ReadInteger(TypeLayout type, ReadOnlySpan<byte> value)
    {
        var isSigned =
            (type.Kind == TypeKind.Enum ? type.Element?.Kind ?? TypeKind.Signed : type.Kind) == TypeKind.Signed;
        return type.Size switch
        {
            1 => isSigned ? (sbyte)value[0] : value[0],
            2 => isSigned ? MemoryMarshal.Read<short>(value) : MemoryMarshal.Read<ushort>(value),
            4 => isSigned ? MemoryMarshal.Read<int>(value) : MemoryMarshal.Read<uint>(value),
            _ => MemoryMarshal.Read<long>(value),
        };
    }

    private static void Write(ref LiteralWriter writer, TypeLayout type, scoped ReadOnlySpan<byte> value)
    {
        switch (type.Kind)
        {
            case TypeKind.Bool:
                writer.Text(value[0] != 0 ? "TRUE" : "FALSE");
                break;
            case TypeKind.Signed:
                writer.Signed(ReadInteger(type, value));
                break;
            case TypeKind.Unsigned or TypeKind.BitString or TypeKind.Pointer:
                writer.Unsigned((ulong)ReadInteger(type, value));
                break;
            case TypeKind.Real:
                writer.Real(value);
                break;
            case TypeKind.Duration or TypeKind.Date or TypeKind.TimeOfDay or TypeKind.DateAndTime:
                TimeLiterals.Write(ref writer, type.Kind, isLong: type.Size == 8, ReadInteger(type, value));
                break;
            case TypeKind.String:
            case TypeKind.Character when type.Size == 1:
                writer.Quoted(value);
                break;
            case TypeKind.WideString or TypeKind.Character:
                writer.Quoted(MemoryMarshal.Cast<byte, char>(value));
                break;
            case TypeKind.Enum:
                WriteEnum(ref writer, type, ReadInteger(type, value));
                break;
            case TypeKind.Array when type.Element is { } element:
                WriteArray(ref writer, element, value);
                break;
            default:
                WriteMembers(ref writer, type, value);
                break;
        }
    }

    private static void WriteEnum(ref LiteralWriter writer, TypeLayout type, long value)
    {
        for (var i = 0; i < type.EnumValues.Count; i++)
        {
            if (type.EnumValues[i].Value == value)
            {
                writer.Text(type.EnumValues[i].Name);
                return;
            }
        }

        writer.Signed(value);
    }

    private static void WriteArray(ref LiteralWriter writer, TypeLayout element, scoped ReadOnlySpan<byte> value)
    {
        writer.Text("[");
        for (var offset = 0; offset < value.Length && element.Size > 0 && !writer.IsFull; offset += element.Size)
        {
            writer.Text(offset == 0 ? "" : ", ");
            Write(ref writer, element, value.Slice(offset, element.Size));
        }

        writer.Text("]");
    }

    private static void WriteMembers(ref LiteralWriter writer, TypeLayout type, scoped ReadOnlySpan<byte> value)
    {
        var separator = "";
        writer.Text("(");
        for (var i = 0; i < type.Members.Count; i++)
        {
            var member = type.Members[i];
            var isInside = member.Offset >= 0 && member.Offset + member.Type.Size <= value.Length;
            if (isInside && (member.Traits & VariableTraits.Hidden) == 0)
            {
                writer.Text(separator);
                writer.Text(member.Name);
                writer.Text(" := ");
                var bytes = value.Slice(member.Offset, member.Type.Size);
                Write(ref writer, member.Type, member.Bit is { } bit ? [(byte)((bytes[0] >> bit) & 1)] : bytes);
                separator = ", ";
            }
        }

        writer.Text(")");
    }
}

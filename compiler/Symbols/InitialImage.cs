using System.Buffers.Binary;

namespace Takt.Compiler.Symbols;

/// <summary>Works out the bytes with which a variable starts.</summary>
internal static class InitialImage
{
    /// <summary>Writes a variable's initial value at the start of <paramref name="bytes"/>, which are zero.</summary>
    public static void Write(Span<byte> bytes, VariableSymbol variable)
    {
        if (variable.Bit is { } bit)
        {
            bytes[0] |= (byte)(variable.Initial is IntegerValue { Value: not 0 } ? 1 << bit : 0);
            return;
        }

        WriteDefault(bytes, variable.Type);
        Overlay(bytes, variable.Type, variable.Initial);
    }

    public static void Overlay(Span<byte> bytes, TypeSymbol type, InitialValue? value)
    {
        switch (value)
        {
            case IntegerValue integer:
                WriteInteger(bytes[..type.Size], integer.Value);
                break;
            case RealValue real when type.Size == sizeof(float):
                BinaryPrimitives.WriteSingleLittleEndian(bytes, (float)real.Value);
                break;
            case RealValue real:
                BinaryPrimitives.WriteDoubleLittleEndian(bytes, real.Value);
                break;
            case StringValue text:
                bytes[..type.Size].Clear();
                text.Bytes.AsSpan(0, Math.Min(text.Bytes.Length, type.Size - type.Alignment)).CopyTo(bytes);
                break;
            case ArrayValue array:
                OverlayElements(bytes, ((ArrayType)type).Element, array);
                break;
            case StructValue members:
                foreach (var (member, memberValue) in members.Members)
                {
                    if (member.Bit is { } bit)
                    {
                        var level = memberValue is IntegerValue { Value: not 0 } ? 1 << bit : 0;
                        bytes[member.Offset] = (byte)((bytes[member.Offset] & ~(1 << bit)) | level);
                        continue;
                    }

                    Overlay(bytes[member.Offset..], member.Type, memberValue);
                }

                break;
        }
    }

    private static void WriteDefault(Span<byte> bytes, TypeSymbol type)
    {
        switch (type)
        {
            case { StartsAsZero: true }:
                break;
            case EnumType enumType:
                WriteInteger(bytes[..type.Size], enumType.DefaultValue);
                break;
            case SubrangeType subrange:
                WriteInteger(bytes[..type.Size], subrange.Range.Low);
                break;
            case ArrayType array:
                WriteDefault(bytes, array.Element);
                Overlay(bytes, array.Element, array.ElementInitial);
                for (var filled = array.Element.Size; filled < array.Size; filled *= 2)
                {
                    bytes[..Math.Min(filled, array.Size - filled)].CopyTo(bytes[filled..]);
                }

                break;
            case CompositeType composite:
                foreach (var member in composite.Members)
                {
                    Write(bytes[member.Offset..], member);
                }

                if (composite is BlockType { Tag: not 0 } block)
                {
                    BinaryPrimitives.WriteInt32LittleEndian(bytes, block.Tag);
                }

                break;
        }
    }

    private static void OverlayElements(Span<byte> bytes, TypeSymbol element, ArrayValue array)
    {
        foreach (var (count, value) in array.Runs)
        {
            // A number replaces its whole element, so one can be copied to the rest.
            var overlaid = value is null ? 0 : element.Scalar is null ? count : Math.Min(count, 1);
            for (var i = 0; i < overlaid; i++)
            {
                Overlay(bytes[(i * element.Size)..], element, value!);
            }

            var run = bytes[..(count * element.Size)];
            for (var filled = overlaid * element.Size; filled > 0 && filled < run.Length; filled *= 2)
            {
                run[..Math.Min(filled, run.Length - filled)].CopyTo(run[filled..]);
            }

            bytes = bytes[(count * element.Size)..];
        }
    }

    private static void WriteInteger(Span<byte> bytes, long value)
    {
        for (var i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)(value >> (8 * i));
        }
    }
}

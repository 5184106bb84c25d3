using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Takt.MasterPort;

namespace Takt.Simulator.Coe;

/// <summary>The value is the width in bytes, negative for the signed types.</summary>
internal enum DataType
{
    I32 = -4,
    I16 = -2,
    I8 = -1,
    U8 = 1,
    U16 = 2,
    U32 = 4,
}

[Flags]
internal enum Access
{
    Read = 1,
    Write = 2,
    RxPdo = 4,
    TxPdo = 8,

    /// <summary>Kept by a save command.</summary>
    Stored = 16,
}

/// <summary>One sub-index of an object.</summary>
internal sealed class Entry(ObjectAddress address, DataType type, Access access, long factory)
{
    public ObjectAddress Address { get; } = address;

    public Access Access { get; } = access;

    /// <summary>What SDO information calls it.</summary>
    public string Name { get; set; } = "";

    public int Bytes { get; } = Math.Abs((int)type);

    public bool IsSigned { get; } = type < 0;

    /// <summary>A second width that is accepted, where a manual gives two.</summary>
    public int OtherBytes { get; set; }

    /// <summary>A width in bits that a PDO may give it, beside its own.</summary>
    public int PdoBits { get; set; }

    public long Minimum { get; init; } = long.MinValue;

    public long Maximum { get; init; } = long.MaxValue;

    /// <summary>The contents of a string object, which has no other value.</summary>
    public byte[]? Text { get; init; }

    public long Factory { get; } = factory;

    /// <summary>What the next power-up loads.</summary>
    public long Saved { get; set; } = factory;

    public long Value { get; set; } = factory;

    /// <summary>May refuse a value that an SDO brings.</summary>
    public Func<long, SdoAbort>? Check { get; set; }

    /// <summary>Runs after an SDO has written the value.</summary>
    public Action? Written { get; set; }

    public bool Allows(Access wanted) => (Access & wanted) != 0;

    public bool HasWidth(int bytes) => bytes > 0 && (bytes == Bytes || bytes == OtherBytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Decode(ReadOnlySpan<byte> data) => data.Length switch
    {
        4 => IsSigned ? BinaryPrimitives.ReadInt32LittleEndian(data) : BinaryPrimitives.ReadUInt32LittleEndian(data),
        2 => IsSigned ? BinaryPrimitives.ReadInt16LittleEndian(data) : BinaryPrimitives.ReadUInt16LittleEndian(data),
        _ => IsSigned ? (sbyte)data[0] : data[0],
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Encode(Span<byte> data)
    {
        if (data.Length == 4)
        {
            BinaryPrimitives.WriteInt32LittleEndian(data, (int)Value);
        }
        else if (data.Length == 2)
        {
            BinaryPrimitives.WriteInt16LittleEndian(data, (short)Value);
        }
        else
        {
            data[0] = (byte)Value;
        }
    }

    public SdoAbort Read(Span<byte> data, out int length)
    {
        length = 0;
        var size = Text?.Length ?? Bytes;
        if (!Allows(Access.Read))
        {
            return SdoAbort.WriteOnly;
        }

        if (size > data.Length)
        {
            return SdoAbort.OutOfMemory;
        }

        length = size;
        if (Text is null)
        {
            Encode(data[..size]);
        }
        else
        {
            Text.CopyTo(data);
        }

        return SdoAbort.None;
    }

    public SdoAbort Write(ReadOnlySpan<byte> data)
    {
        if (!Allows(Access.Write))
        {
            return SdoAbort.ReadOnly;
        }

        if (!HasWidth(data.Length))
        {
            return data.Length > Bytes ? SdoAbort.TooLong : SdoAbort.TooShort;
        }

        var value = Decode(data);
        var abort = value > Maximum ? SdoAbort.TooHigh
            : value < Minimum ? SdoAbort.TooLow
            : Check?.Invoke(value) ?? SdoAbort.None;
        if (abort == SdoAbort.None)
        {
            Value = value;
            Written?.Invoke();
        }

        return abort;
    }
}

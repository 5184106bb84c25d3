using System.IO.Hashing;
using Takt.Compiler.Layout;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Takt.Engine.Retain;

/// <summary>The bytes of one retain file: header, description, values and checksum (docs/retain.md).</summary>
internal sealed class RetainFile
{
    public const uint Version = 1;

    private const int VersionAt = 8;
    private const int VersionCheckAt = 12;
    private const int DescriptionLengthAt = 16;
    private const int HeaderSize = 20;
    private const int ChecksumSize = 8;
    private const int LargestFile = 1_500_000_000;

    private readonly byte[] _bytes;

    /// <summary>A file for these variables, whose values are yet to be filled in.</summary>
    public RetainFile(RetainedLayout layout)
    {
        var description = Description.Of(layout.Root);
        (_bytes, Root) = (new byte[HeaderSize + description.Length + layout.Size + ChecksumSize], layout.Root);
        Magic.CopyTo(_bytes);
        WriteUInt32LittleEndian(_bytes.AsSpan(VersionAt), Version);
        WriteUInt32LittleEndian(_bytes.AsSpan(VersionCheckAt), Crc32.HashToUInt32(_bytes.AsSpan(0, VersionCheckAt)));
        WriteInt32LittleEndian(_bytes.AsSpan(DescriptionLengthAt), description.Length);
        description.CopyTo(_bytes, HeaderSize);
    }

    private RetainFile(byte[] bytes, TypeLayout root) => (_bytes, Root) = (bytes, root);

    public TypeLayout Root { get; }

    public Span<byte> Values => _bytes.AsSpan()[ValuesAt..^ChecksumSize];

    private static ReadOnlySpan<byte> Magic => "TAKTRETN"u8;

    private int ValuesAt => HeaderSize + ReadInt32LittleEndian(_bytes.AsSpan(DescriptionLengthAt));

    /// <returns>Null if the file is damaged.</returns>
    /// <exception cref="IOException">It cannot be read, or is of a newer format.</exception>
    public static RetainFile? Load(string path)
    {
        // Reading no further than the stated length keeps a link to a device from being read for ever.
        using var stream = File.OpenRead(path);
        var bytes = new byte[stream.CanSeek && stream.Length <= LargestFile ? stream.Length : 0];
        stream.ReadExactly(bytes);

        // The version has a checksum of its own, so that a flipped bit in it is not taken for a newer format.
        if (bytes.Length < DescriptionLengthAt || !bytes.AsSpan().StartsWith(Magic)
            || ReadUInt32LittleEndian(
                bytes.AsSpan(VersionCheckAt)) != Crc32.HashToUInt32(bytes.AsSpan(0, VersionCheckAt)))
        {
            return null;
        }

        if (ReadUInt32LittleEndian(bytes.AsSpan(VersionAt)) is > Version and var version)
        {
            throw new IOException(
                $"{path} was written by a newer Takt (format {version}; this one reads up to {Version}), and is left "
                + "as it is. Update Takt, or give another --state-dir to start from the initial values.");
        }

        var room = bytes.Length - HeaderSize - ChecksumSize;
        if (room < 0 || ReadUInt64LittleEndian(bytes.AsSpan(^ChecksumSize)) != ChecksumOf(bytes))
        {
            return null;
        }

        var length = ReadInt32LittleEndian(bytes.AsSpan(DescriptionLengthAt));
        return length >= 0 && length <= room
            && Description.Read(bytes[HeaderSize..(HeaderSize + length)]) is { Kind: TypeKind.Struct } root
            && root.Size == room - length
                ? new(bytes, root)
                : null;
    }

    public bool IsDescribedLike(RetainFile other) =>
        _bytes.AsSpan(0, ValuesAt).SequenceEqual(other._bytes.AsSpan(0, other.ValuesAt));

    /// <summary>The whole file, with the checksum of the values as they are now.</summary>
    public ReadOnlySpan<byte> Seal()
    {
        WriteUInt64LittleEndian(_bytes.AsSpan(^ChecksumSize), ChecksumOf(_bytes));
        return _bytes;
    }

    private static ulong ChecksumOf(ReadOnlySpan<byte> file) => XxHash64.HashToUInt64(file[..^ChecksumSize]);
}

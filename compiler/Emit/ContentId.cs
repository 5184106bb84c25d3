using System.Buffers.Binary;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace Takt.Compiler.Emit;

/// <summary>
/// Makes an assembly's module id a digest of its other bytes, so that builds repeat and damage shows. The digest is
/// FNV-1a of 128 bits, which is no signature: .NET's cryptographic ones would make the controller need OpenSSL.
/// </summary>
internal static class ContentId
{
    private const int Size = 16;

    public static BlobContentId Of(IEnumerable<Blob> blobs)
    {
        var digest = Digest([.. blobs.SelectMany(blob => blob.GetBytes())], Index.End);
        return new(new Guid(digest), BinaryPrimitives.ReadUInt32LittleEndian(digest) | 0x8000_0000);
    }

    public static void Stamp(byte[] assembly)
    {
        var start = StartOfModuleId(assembly);
        Digest(assembly, start).CopyTo(assembly, start);
    }

    public static bool IsIntact(byte[] assembly)
    {
        var start = StartOfModuleId(assembly);
        return assembly.AsSpan(start, Size).SequenceEqual(Digest(assembly, start));
    }

    private static int StartOfModuleId(byte[] assembly)
    {
        using var file = new PEReader(new MemoryStream(assembly));
        var metadata = file.GetMetadataReader();
        var number = MetadataTokens.GetHeapOffset(metadata.GetModuleDefinition().Mvid);
        return file.PEHeaders.MetadataStartOffset + metadata.GetHeapMetadataOffset(HeapIndex.Guid)
            + ((number - 1) * Size);
    }

    private static byte[] Digest(byte[] bytes, Index skipped)
    {
        var start = skipped.GetOffset(bytes.Length);
        var (high, low) = (0x6C62272E07BB0142UL, 0x62B821756295C58DUL);
        for (var i = 0; i < bytes.Length; i++)
        {
            // The prime is 2^88 + 0x13B.
            var mixed = low ^ (i >= start && i < start + Size ? 0UL : bytes[i]);
            high = unchecked((high * 0x13B) + (mixed << 24) + Math.BigMul(mixed, 0x13BUL, out low));
        }

        var digest = new byte[Size];
        BinaryPrimitives.WriteUInt64LittleEndian(digest, low);
        BinaryPrimitives.WriteUInt64LittleEndian(digest.AsSpan(sizeof(ulong)), high);
        return digest;
    }
}

using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Takt.Compiler.Emit;
using Takt.Compiler.Layout;

namespace Takt.Compiler;

/// <summary>The declaration of a native block or type, as a program was compiled against it.</summary>
public sealed record NativeDeclaration(string Path, string Text);

/// <summary>Compiled programs: the bytes of a .NET assembly, and the layout of the memory that it works on.</summary>
public sealed record ProgramImage(byte[] Assembly, ProgramLayout Layout)
{
    internal const string TypeName = "Takt.Plc.Programs";
    internal const string InitializerName = "<Initialize>";

    /// <summary>A portable PDB that maps the assembly's code to lines of ST. The assembly embeds it too.</summary>
    public byte[] Symbols { get; init; } = [];

    /// <summary>The code is sound only beside native blocks and types that are still declared so.</summary>
    public IReadOnlyList<NativeDeclaration> Natives { get; init; } = [];

    /// <summary>The globals that the host declared, apart from its fallbacks: the axes.</summary>
    public IReadOnlyList<string> HostGlobals { get; init; } = [];

    /// <summary>Reads what <see cref="ToBytes"/> gave, and runs none of it.</summary>
    /// <param name="library">The host's present library, which the native declarations must match.</param>
    /// <exception cref="ProgramImageException">The bytes are foreign or damaged, or from another Takt.</exception>
    public static ProgramImage FromBytes(byte[] bytes, IReadOnlyList<LibraryFile> library)
    {
        var image = Read(bytes);
        foreach (var (path, text) in image.Natives)
        {
            if (!library.Any(file => file.Path == path && file.Read() == text))
            {
                throw new ProgramImageException(
                    $"The assembly was built against another version of {Path.GetFileNameWithoutExtension(path)}.");
            }
        }

        return image;
    }

    /// <summary>The assembly, which holds all the rest. The same sources and paths give the same bytes.</summary>
    public byte[] ToBytes() => Assembly;

    internal static string EntryPointName(int programIndex) => $"<Run>{programIndex}";

    /// <summary>As <see cref="FromBytes"/>, for a host that runs none of its own native blocks.</summary>
    public static unsafe ProgramImage Read(byte[] bytes)
    {
        const string Foreign = "This is not an assembly that Takt built.";
        const string Damaged = "The assembly is cut short or damaged.";
        try
        {
            using var file = new PEReader(new MemoryStream(bytes));
            var metadata = file.HasMetadata ? file.GetMetadataReader() : throw new ProgramImageException(Foreign);
            if (!metadata.ManifestResources.Any(resource =>
                metadata.GetString(metadata.GetManifestResource(resource).Name) == Manifest.ResourceName))
            {
                throw new ProgramImageException(Foreign);
            }

            // The only resource; it starts with its length.
            var resources = file.PEHeaders.CorHeader!.ResourcesDirectory;
            var manifest = file.GetSectionData(resources.RelativeVirtualAddress).GetReader(4, resources.Size - 4);
            if (manifest.ReadInt32() is not Manifest.Version and var version)
            {
                throw new ProgramImageException(
                    $"The assembly has format {version}, and this Takt reads format {Manifest.Version}.");
            }

            if (!ContentId.IsIntact(bytes))
            {
                throw new ProgramImageException(Damaged);
            }

            using var symbols = file.ReadEmbeddedPortablePdbDebugDirectoryData(
                file.ReadDebugDirectory().First(entry => entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb));
            var pdb = symbols.GetMetadataReader();
            return new ManifestReader(manifest).Read(bytes) with
            {
                Symbols = new ReadOnlySpan<byte>(pdb.MetadataPointer, pdb.MetadataLength).ToArray(),
            };
        }
        catch (Exception e) when (
            e is BadImageFormatException or ArgumentException or InvalidOperationException or OverflowException)
        {
            throw new ProgramImageException(bytes is [(byte)'M', (byte)'Z', ..] ? Damaged : Foreign);
        }
    }
}

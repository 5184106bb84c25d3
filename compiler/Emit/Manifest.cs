using System.Reflection.Metadata;
using Takt.Compiler.Layout;

namespace Takt.Compiler.Emit;

/// <summary>Writes the resource in which an assembly describes itself; <see cref="ManifestReader"/> reads it.</summary>
internal sealed class Manifest : LayoutWriter
{
    public const string ResourceName = "Takt.Manifest";

    /// <summary>
    /// Raise it when this format changes, or <see cref="MemoryHeader"/>, the layout's enums, or what a host expects of
    /// compiled code.
    /// </summary>
    public const int Version = 1;

    /// <summary>The resource, with the length ahead of it that an assembly's resources have.</summary>
    public static BlobBuilder Of(ProgramImage image)
    {
        var manifest = new Manifest();
        var length = manifest.Bytes.ReserveBytes(sizeof(int));
        manifest.Write(image);
        new BlobWriter(length).WriteInt32(manifest.Bytes.Count - sizeof(int));
        return manifest.Bytes;
    }

    private void Write(ProgramImage image)
    {
        var layout = image.Layout;
        Number(Version);
        Number(layout.MemorySize);
        List(layout.Variables, Variable);
        List(layout.Programs, program =>
        {
            Text(program.Name);
            Place(program.Place);
        });
        List(layout.Tasks, task =>
        {
            Text(task.Name);
            Bytes.WriteInt64(task.IntervalNanoseconds);
            Number(task.Priority);
            List(task.Programs, Text);
            Place(task.Place);
        });
        List(layout.FaultSites, site =>
        {
            Number((int)site.Kind);
            Place(site.Place);
            Text(site.Message);
        });
        List(image.Natives, native =>
        {
            Text(native.Path);
            Text(native.Text);
        });
        List(image.HostGlobals, Text);
    }

    private void Place(SourcePlace place)
    {
        Text(place.Path);
        Number(place.Line);
        Number(place.Column);
    }
}

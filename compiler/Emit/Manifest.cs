using System.Reflection.Metadata;
using Takt.Compiler.Layout;
using TypeLayout = Takt.Compiler.Layout.TypeLayout;

namespace Takt.Compiler.Emit;

/// <summary>Writes the resource in which an assembly describes itself; <see cref="ManifestReader"/> reads it.</summary>
internal sealed class Manifest
{
    public const string ResourceName = "Takt.Manifest";

    /// <summary>
    /// Raise it when this format changes, or <see cref="MemoryHeader"/>, the layout's enums, or what a host expects of
    /// compiled code.
    /// </summary>
    public const int Version = 1;

    private readonly BlobBuilder _bytes = new();
    private readonly Dictionary<TypeLayout, int> _types = new(ReferenceEqualityComparer.Instance);

    /// <summary>The resource, with the length ahead of it that an assembly's resources have.</summary>
    public static BlobBuilder Of(ProgramImage image)
    {
        var manifest = new Manifest();
        var length = manifest._bytes.ReserveBytes(sizeof(int));
        manifest.Write(image);
        new BlobWriter(length).WriteInt32(manifest._bytes.Count - sizeof(int));
        return manifest._bytes;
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
            _bytes.WriteInt64(task.IntervalNanoseconds);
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

    private void Variable(VariableLayout variable)
    {
        Text(variable.Name);
        Type(variable.Type);
        Number(variable.Offset);
        Number((int)variable.Traits);
        Number(variable.Bit ?? -1);
        _bytes.WriteSerializedString(variable.List);
    }

    // A type is written once, and then by its number: as a tree, nested blocks would grow exponentially.
    private void Type(TypeLayout type)
    {
        var number = _types.GetValueOrDefault(type, -1);
        Number(number);
        if (number >= 0)
        {
            return;
        }

        Text(type.Name);
        Number((int)type.Kind);
        Number(type.Size);
        List<TypeLayout>(type.Element is { } element ? [element] : [], Type);
        List(type.Dimensions, Range);
        List(type.Members, Variable);
        List(type.EnumValues, member =>
        {
            Text(member.Name);
            _bytes.WriteInt64(member.Value);
        });
        List<Bounds>(type.Range is { } range ? [range] : [], Range);
        _types.Add(type, _types.Count);
    }

    private void Range(Bounds bounds)
    {
        _bytes.WriteInt64(bounds.Low);
        _bytes.WriteInt64(bounds.High);
    }

    private void Place(SourcePlace place)
    {
        Text(place.Path);
        Number(place.Line);
        Number(place.Column);
    }

    private void List<T>(IReadOnlyList<T> items, Action<T> write)
    {
        Number(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    private void Number(int value) => _bytes.WriteInt32(value);

    private void Text(string text) => _bytes.WriteSerializedString(text);
}

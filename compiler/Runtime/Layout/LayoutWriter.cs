using System.Reflection.Metadata;

namespace Takt.Compiler.Layout;

/// <summary>Writes symbol tables as bytes for <see cref="LayoutReader"/>. Built assemblies store this form.</summary>
public class LayoutWriter
{
    private readonly Dictionary<TypeLayout, int> _types = new(ReferenceEqualityComparer.Instance);

    public BlobBuilder Bytes { get; } = new();

    public void Variable(VariableLayout variable)
    {
        Text(variable.Name);
        Type(variable.Type);
        Number(variable.Offset);
        Number((int)variable.Traits);
        Number(variable.Bit ?? -1);
        Bytes.WriteSerializedString(variable.List);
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
            Bytes.WriteInt64(member.Value);
        });
        List<Bounds>(type.Range is { } range ? [range] : [], Range);
        _types.Add(type, _types.Count);
    }

    private void Range(Bounds bounds)
    {
        Bytes.WriteInt64(bounds.Low);
        Bytes.WriteInt64(bounds.High);
    }

    public void List<T>(IReadOnlyList<T> items, Action<T> write)
    {
        Number(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public void Number(int value) => Bytes.WriteInt32(value);

    public void Text(string text) => Bytes.WriteSerializedString(text);
}

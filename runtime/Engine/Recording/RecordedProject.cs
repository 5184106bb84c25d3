using Takt.Compiler.Layout;

namespace Takt.Engine.Recording;

/// <summary>What a recording keeps of its project. It holds no YAML, whose rules may change.</summary>
internal sealed record RecordedProject(
    byte[] Assembly,
    long CycleNanoseconds,
    IReadOnlyList<(string Name, string Unit)> Axes,
    IReadOnlyList<VariableLayout> HostVariables)
{
    public static RecordedProject FromBytes(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return new(
            reader.ReadBytes(reader.ReadInt32()),
            reader.ReadInt64(),
            List(() => (reader.ReadString(), reader.ReadString())),
            List(Variable));

        List<T> List<T>(Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];

        VariableLayout Variable() => new(
            reader.ReadString(),
            new(reader.ReadString(), (TypeKind)reader.ReadInt32(), reader.ReadInt32()) { Members = List(Variable) },
            reader.ReadInt32());
    }

    public byte[] ToBytes()
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Assembly.Length);
        writer.Write(Assembly);
        writer.Write(CycleNanoseconds);
        writer.Write(Axes.Count);
        foreach (var (name, unit) in Axes)
        {
            writer.Write(name);
            writer.Write(unit);
        }

        Write(writer, HostVariables);
        return bytes.ToArray();
    }

    // The host's variables are scalars, and structs of them.
    private static void Write(BinaryWriter writer, IReadOnlyList<VariableLayout> variables)
    {
        writer.Write(variables.Count);
        foreach (var variable in variables)
        {
            writer.Write(variable.Name);
            writer.Write(variable.Type.Name);
            writer.Write((int)variable.Type.Kind);
            writer.Write(variable.Type.Size);
            Write(writer, variable.Type.Members);
            writer.Write(variable.Offset);
        }
    }
}

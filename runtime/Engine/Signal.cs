using Takt.Compiler.Layout;

namespace Takt.Engine;

/// <summary>A variable where it lies in a controller's memory. It is valid for as long as the controller is.</summary>
public sealed unsafe class Signal(string name, string? unit, TypeLayout type, byte* source)
{
    public string Name { get; } = name;

    public string? Unit { get; } = unit;

    public TypeLayout Type { get; } = type;

    public byte* Source { get; } = source;

    /// <summary>For a BOOL located at a bit, that bit of the source byte.</summary>
    public int? Bit { get; init; }

    public bool IsTrue => (Bit is { } bit ? (*Source >> bit) & 1 : *Source) != 0;

    /// <summary>The value as <c>--print</c> shows it.</summary>
    public string Text =>
        ValueText.Format(Type, Bit is null ? new ReadOnlySpan<byte>(Source, Type.Size) : [(byte)(IsTrue ? 1 : 0)]);
}

namespace Takt.Blocks.Library;

/// <summary>
/// Makes an unmanaged struct a function block. Its pins come first, its private state follows, and its body is
/// <c>public void Run(BlockHost host)</c>. An ST pointer can overwrite any of it, so no field may be trusted.
/// </summary>
[AttributeUsage(AttributeTargets.Struct)]
public sealed class NativeBlockAttribute(string name, string summary) : Attribute
{
    public string Name { get; } = name;

    public string Summary { get; } = summary;
}

/// <summary>Makes a struct or an enum (of short) known to ST; further names are aliases.</summary>
[AttributeUsage(AttributeTargets.Struct | AttributeTargets.Enum)]
public sealed class NativeTypeAttribute(params string[] names) : Attribute
{
    public string[] Names { get; } = names;
}

/// <summary>The ST names of an enum's member, the standard's first. Without it the member keeps its own name.</summary>
[AttributeUsage(AttributeTargets.Field)]
public sealed class NativeMemberAttribute(params string[] names) : Attribute
{
    public string[] Names { get; } = names;
}

public enum PinDirection
{
    InOut,
    Input,
    Output,

    /// <summary>A field of a struct.</summary>
    Field,
    ReadOnlyField,

    /// <summary>Takes up room, but is unknown to users.</summary>
    Hidden,
}

/// <summary>A variable that ST sees, under the field's name. Pins that many blocks share need no description.</summary>
[AttributeUsage(AttributeTargets.Field)]
public abstract class PinAttribute(PinDirection direction, string? description) : Attribute
{
    public PinDirection Direction { get; } = direction;

    public string? Description { get; } = description;

    /// <summary>The ST name, where it is not the field's.</summary>
    public string? Name { get; set; }

    /// <summary>The ST type, where it does not follow from the field's. For VAR_IN_OUT, the type referred to.</summary>
    public string? Type { get; set; }

    /// <summary>The initial value, as ST.</summary>
    public string? Initial { get; set; }
}

/// <summary>The field is an <see cref="AxisPin"/>, or a uint: an offset into PLC memory.</summary>
public sealed class InOutAttribute(string? description = null) : PinAttribute(PinDirection.InOut, description);

public sealed class InputAttribute(string? description = null) : PinAttribute(PinDirection.Input, description);

public sealed class OutputAttribute(string? description = null) : PinAttribute(PinDirection.Output, description);

public sealed class FieldAttribute(string? description = null) : PinAttribute(PinDirection.Field, description);

public sealed class ReadOnlyFieldAttribute(string? description = null)
    : PinAttribute(PinDirection.ReadOnlyField, description);

public sealed class HiddenAttribute() : PinAttribute(PinDirection.Hidden, "");

/// <summary>Marks a struct of pins that several blocks share. ST sees its pins as the block's own.</summary>
[AttributeUsage(AttributeTargets.Struct)]
public sealed class PinGroupAttribute : Attribute;

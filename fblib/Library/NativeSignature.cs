using System.Reflection;
using System.Runtime.CompilerServices;

namespace Takt.Blocks.Library;

/// <summary>A variable of a native block or struct, as ST sees it.</summary>
public sealed record NativePin(
    string Name, PinDirection Direction, string Type, int Offset, string? Initial = null, string? Description = null);

/// <summary>Reads the variables of a native struct, and pads them so that ST lays them out as .NET does.</summary>
public sealed class NativeSignature
{
    private const BindingFlags Fields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly List<NativePin> _pins = [];
    private int _end;

    internal NativeSignature(Type type, string name, string summary)
    {
        (Type, Name, Summary) = (type, name, summary);
        AddPins(type);

        // Words of 64 bits align the instance for whatever the private state holds.
        if (SizeOf(type) > _end && type.IsDefined(typeof(NativeBlockAttribute)))
        {
            var start = Align(_end, sizeof(long));
            var words = Math.Max(1, Align(SizeOf(type) - start, sizeof(long)) / sizeof(long));
            _pins.Add(new("native_state", PinDirection.Hidden, $"ARRAY[1..{words}] OF LWORD", start));
        }
    }

    public Type Type { get; }

    public string Name { get; }

    public string Summary { get; }

    /// <summary>In the order of memory, the hidden ones included.</summary>
    public IReadOnlyList<NativePin> Pins => _pins;

    private static int Align(int offset, int alignment) => (offset + alignment - 1) / alignment * alignment;

    private static int SizeOf(Type type) => RuntimeHelpers.SizeOf(type.TypeHandle);

    private static int AlignmentOf(Type type) => type.IsPrimitive || type.IsEnum
        ? SizeOf(type)
        : type.GetFields(Fields).Max(field => AlignmentOf(field.FieldType));

    private static string TypeNameOf(Type type) => type.IsPrimitive switch
    {
        true => Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => "BOOL",
            TypeCode.Byte => "BYTE",
            TypeCode.Int16 => "INT",
            TypeCode.UInt16 => "WORD",
            TypeCode.Int32 => "DINT",
            TypeCode.UInt32 => "UDINT",
            TypeCode.Int64 => "LINT",
            TypeCode.UInt64 => "ULINT",
            TypeCode.Single => "REAL",
            TypeCode.Double => "LREAL",
            _ => throw new InvalidOperationException($"A pin of type {type.Name} must name its ST type."),
        },
        _ when type == typeof(AxisPin) => "AXIS_REF",
        _ when type == typeof(String255) => "STRING(255)",
        _ => type.GetCustomAttribute<NativeTypeAttribute>()?.Names[0]
            ?? throw new InvalidOperationException($"{type.Name} is the type of a pin, but no native type."),
    };

    private void AddPins(Type owner)
    {
        var fields = owner.GetFields(Fields);
        Array.Sort(fields, (left, right) => left.MetadataToken - right.MetadataToken);
        var inState = false;
        foreach (var field in fields)
        {
            var type = field.FieldType;
            var pin = field.GetCustomAttribute<PinAttribute>();
            if (pin is null && !type.IsDefined(typeof(PinGroupAttribute)))
            {
                inState = true;
            }
            else if (inState)
            {
                throw new InvalidOperationException($"{owner.Name}.{field.Name}: pins must come before private state.");
            }
            else if (pin is null)
            {
                PadTo(AlignmentOf(type));
                AddPins(type);
                PadTo(AlignmentOf(type));
            }
            else
            {
                var offset = Align(_end, AlignmentOf(type));
                var name = pin.Name ?? field.Name;
                _pins.Add(new(name, pin.Direction, pin.Type ?? TypeNameOf(type), offset, pin.Initial, pin.Description));
                _end = offset + SizeOf(type);
            }
        }
    }

    private void PadTo(int alignment)
    {
        var gap = Align(_end, alignment) - _end;
        if (gap > 0)
        {
            _pins.Add(new($"native_gap{_end}", PinDirection.Hidden, $"ARRAY[1..{gap}] OF BYTE", _end));
            _end += gap;
        }
    }
}

using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;

namespace Takt.Compiler.Binding;

/// <summary>
/// A string in VAR_IN_OUT CONSTANT is read whole, whatever length the pin declares. This finds the longest that each
/// pin is given. Temporaries have fixed sizes, so a program in which one has grown is bound again.
/// </summary>
internal sealed class StringReaches
{
    private readonly Dictionary<string, int> _capacities = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, HashSet<string>> _passedOn = new(StringComparer.OrdinalIgnoreCase);

    public bool HaveGrown { get; set; }

    /// <summary>The bytes that may be looked at from the start of any such string.</summary>
    public int Longest => (_capacities.Values.DefaultIfEmpty(-1).Max() + 1) * sizeof(char);

    public static bool AppliesTo(VariableDefinition pin) =>
        pin is { Section: SectionKind.InOut, Type: StringType } && pin.Qualifiers.HasFlag(SectionQualifiers.Constant);

    public StringType TypeOf(VariableDefinition pin)
    {
        var declared = (StringType)pin.Type;
        var capacity = _capacities.GetValueOrDefault(KeyOf(pin));
        return capacity > declared.Capacity ? new(declared.IsWide, capacity) : declared;
    }

    /// <param name="origin">The caller's own pin, if that is what it passes.</param>
    public void NoteArgument(VariableDefinition pin, StringType given, VariableDefinition? origin)
    {
        if (origin is not null)
        {
            _passedOn.TryAdd(KeyOf(origin), new(StringComparer.OrdinalIgnoreCase));
            _passedOn[KeyOf(origin)].Add(KeyOf(pin));
        }

        if (given.Capacity <= ((StringType)pin.Type).Capacity)
        {
            return;
        }

        Stack<string> pending = new([KeyOf(pin)]);
        while (pending.TryPop(out var key))
        {
            if (_capacities.GetValueOrDefault(key) < given.Capacity)
            {
                _capacities[key] = given.Capacity;
                HaveGrown = true;
                foreach (var next in _passedOn.GetValueOrDefault(key, []))
                {
                    pending.Push(next);
                }
            }
        }
    }

    // Methods of one name share their pins, since a call of one may run another.
    private static string KeyOf(VariableDefinition pin) => pin.Routine switch
    {
        null => $"{pin.Scope.Prefix}{pin.Scope.Owner?.Name}.{pin.Name}",
        { Owner: null } function => $"{pin.Scope.Prefix}{function.Name}.{pin.Name}",
        var method => $".{method.Name}.{method.Pins.TakeWhile(other => other != pin).Count()}",
    };
}

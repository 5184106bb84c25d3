using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;

namespace Takt.Compiler.Binding;

// EXTENDS, IMPLEMENTS, overriding and virtual calls.
internal sealed partial class SymbolTable
{
    private int _tagCount;

    /// <summary>Whether a call of this routine on an instance of unknown class must look at the tag.</summary>
    public static bool IsOverridden(RoutineDefinition routine, TypeDefinition instance) => routine.IsAbstract
        || (NeedsTag(instance) && instance.Descendants.Exists(type => Implementation(routine, type) != routine));

    public RoutineSymbol UseVirtually(RoutineDefinition routine)
    {
        var symbol = SymbolOf(routine);
        if (!routine.IsCalledVirtually)
        {
            routine.IsCalledVirtually = true;
            _pending.Enqueue(() =>
            {
                foreach (var block in InstancesOf(routine.Owner!))
                {
                    if (Implementation(routine, DefinitionOf(block)) is { IsAbstract: false } found)
                    {
                        symbol.Implementations.Add((block, Use(found)));
                    }
                }
            });
        }

        return symbol;
    }

    /// <summary>The blocks whose instances can stand for a block or an interface.</summary>
    public IEnumerable<BlockType> InstancesOf(TypeDefinition type) => type.Descendants.Prepend(type).ToList()
        .Select(candidate => Complete(candidate.Type!, candidate.Name.Span))
        .OfType<BlockType>()
        .Where(block => !block.IsAbstract);

    /// <summary>The property, with the accessor that it leaves out taken from its base.</summary>
    public static PropertyDefinition WithInheritedAccessors(PropertyDefinition property)
    {
        var inherited = property.Scope.Owner!.Ancestors
            .Select(ancestor => ancestor.Members.Values.GetValueOrDefault(property.Name.Text))
            .OfType<PropertyDefinition>()
            .Where(other => !other.Modifiers.HasFlag(Modifiers.Private))
            .ToList();
        return new(property.Name, property.Scope)
        {
            Getter = property.Getter ?? inherited.Find(other => other.Getter is not null)?.Getter,
            Setter = property.Setter ?? inherited.Find(other => other.Setter is not null)?.Setter,
        };
    }

    private static RoutineDefinition? Implementation(RoutineDefinition routine, TypeDefinition type) =>
        routine == routine.Owner!.Body
            ? type.Body
            : CounterpartsIn(type.Ancestors.Prepend(type), routine)
                .FirstOrDefault(other => other == routine || Overrides(other, routine));

    private static IEnumerable<RoutineDefinition> CounterpartsIn(
        IEnumerable<TypeDefinition> types, RoutineDefinition routine) =>
        types.Select(type => Counterpart(routine, type.Members.Values.GetValueOrDefault(routine.Name.Text)))
            .OfType<RoutineDefinition>();

    // A derived block cannot see what is private, so one that uses the name again means something else by it.
    private static bool Overrides(RoutineDefinition routine, RoutineDefinition inherited) =>
        inherited.Owner!.Members.Values.GetValueOrDefault(inherited.Name.Text)?.Modifiers.HasFlag(Modifiers.Private)
            != true
        || inherited.IsAbstract
        || routine.Modifiers.HasFlag(Modifiers.Override);

    private static RoutineDefinition? Counterpart(RoutineDefinition routine, Definition? member) =>
        routine.Syntax.Kind switch
        {
            PouKind.Getter => (member as PropertyDefinition)?.Getter,
            PouKind.Setter => (member as PropertyDefinition)?.Setter,
            _ => member as RoutineDefinition,
        };

    // The tag lies at the start of an instance, so a family of blocks has it from its root on.
    private static bool NeedsTag(TypeDefinition block)
    {
        var root = block.Ancestors.LastOrDefault(block);
        return !IsNative(root) && (root.Descendants.Count > 0 || root.Interfaces.Count > 0);
    }

    private void Link(TypeDefinition definition)
    {
        var type = definition.Type!;
        var extends = definition.Pou?.Extends
            ?? (definition.Syntax is StructTypeSyntax { Extends: { } name } ? [name] : []);
        foreach (var (index, parentName) in extends.Index())
        {
            if (index > 0 && type is not InterfaceType)
            {
                Diagnostics.CannotExtend(parentName, "only an interface may extend more than one type");
            }
            else if (FindParent(definition, parentName, type) is { } parent)
            {
                definition.Ancestors.AddRange(parent.Ancestors.Prepend(parent).Except(definition.Ancestors).ToList());
                definition.Interfaces.AddRange(parent.Interfaces);
                (type as InterfaceType)?.Bases.Add((InterfaceType)parent.Type!);
                (type as BlockType)?.Base = (BlockType)parent.Type!;
                (type as StructType)?.Base = (StructType)parent.Type!;
            }
        }

        foreach (var interfaceName in definition.Pou?.Implements ?? [])
        {
            if (FindParent(definition, interfaceName, null) is { } implemented)
            {
                (type as BlockType)?.Interfaces.Add((InterfaceType)implemented.Type!);
                definition.Interfaces.AddRange(
                    implemented.Ancestors.Prepend(implemented).Except(definition.Interfaces).ToList());
            }
        }

        definition.Members.Imports.AddRange(definition.Ancestors.Select(ancestor => ancestor.Members));
        foreach (var ancestor in definition.Ancestors.Concat(definition.Interfaces))
        {
            ancestor.Descendants.Add(definition);
        }
    }

    // The parent must be of the same kind as `like`, or an interface where that is null.
    private TypeDefinition? FindParent(TypeDefinition child, QualifiedName name, TypeSymbol? like)
    {
        var type = ResolveNamedType(name, child.Scope);
        if (type.IsError)
        {
            return null;
        }

        if (type.GetType() != (like?.GetType() ?? typeof(InterfaceType)) || type is BlockType { IsProgram: true })
        {
            var wanted = like switch { BlockType => "a function block", StructType => "a struct", _ => "an interface" };
            Diagnostics.WrongKindOfType(name.Span, type, wanted);
            return null;
        }

        var parent = DefinitionOf(type);
        var inherited =
            child.Ancestors.Count + child.Interfaces.Count + parent.Ancestors.Count + parent.Interfaces.Count;
        var obstacle = parent.Naming != Progress.Done ? $"that would make '{child.Name}' its own ancestor"
            : parent.Modifiers.HasFlag(Modifiers.Final) ? "it is FINAL"
            : inherited >= Binder.MaxAncestors ? $"a type may have at most {Binder.MaxAncestors} ancestors"
            : IsNative(parent) ? "it is built into Takt. Declare an instance of it inside your block instead"
            : null;
        if (obstacle is not null)
        {
            Diagnostics.CannotExtend(name, obstacle);
        }

        return obstacle is null ? parent : null;
    }

    private void CheckInheritance(TypeDefinition type)
    {
        if (type.Ancestors is [var parent, ..])
        {
            foreach (var member in type.Members.Values.Values)
            {
                if (parent.Members.FindMember(member.Name.Text) is { } inherited
                    && inherited.IsVisibleFrom(type.Members)
                    && !inherited.Modifiers.HasFlag(Modifiers.Private)
                    && member is not VariableDefinition { Section: SectionKind.External }
                    && (member is VariableDefinition || member.GetType() != inherited.GetType()))
                {
                    Diagnostics.AlreadyDeclared(member.Name, inherited.Name.Span);
                }
            }
        }

        foreach (var routine in type.Routines.Where(routine => !routine.Name.Is("FB_init")))
        {
            if (CounterpartsIn(type.Ancestors, routine).FirstOrDefault(other => Overrides(routine, other))
                is { } overridden)
            {
                CheckOverride(routine, overridden);
            }
            else if (routine.Modifiers.HasFlag(Modifiers.Override)
                && !type.Ancestors.Exists(ancestor => ancestor.Members.Values.ContainsKey(routine.Name.Text)))
            {
                Diagnostics.BadOverride(routine.Name, "no base block has a member of that name");
            }
        }

        foreach (var required in type.Interfaces.Concat(Lineage(type)).SelectMany(other => other.Routines))
        {
            if (!required.IsAbstract || type.Type is not BlockType block)
            {
                continue;
            }

            var found = Implementation(required, type);
            if (found is not null && required.Owner!.Type is InterfaceType)
            {
                CheckOverride(found, required);
            }

            if (found?.IsAbstract != false && !block.IsAbstract && !type.Members.IsIncomplete)
            {
                Diagnostics.NotImplemented(type.Name, SymbolOf(required));
            }
        }
    }

    private void CheckOverride(RoutineDefinition routine, RoutineDefinition overridden)
    {
        var (own, other) = (SymbolOf(routine), SymbolOf(overridden));
        if (overridden.Modifiers.HasFlag(Modifiers.Final))
        {
            Diagnostics.BadOverride(routine.Name, $"'{other}' is FINAL");
        }
        else if (!TypeRules.AreSame(own.ReturnType, other.ReturnType))
        {
            Diagnostics.BadOverride(routine.Name, $"'{other}' returns {other.ReturnType}, not {own.ReturnType}");
        }
        else if (routine.Pins.Count() != overridden.Pins.Count() || routine.Pins.Zip(overridden.Pins).Any(pair =>
            pair.First.Section != pair.Second.Section || !TypeRules.AreSame(pair.First.Type, pair.Second.Type)))
        {
            var pins = string.Join("; ", overridden.Pins.Select(pin => $"{pin.Name} : {pin.Type}"));
            Diagnostics.BadOverride(routine.Name, $"it must have the same parameters as '{other}' ({pins})");
        }
    }
}

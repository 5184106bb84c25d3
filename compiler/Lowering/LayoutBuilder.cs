using Takt.Compiler.Binding;
using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Lowering;

/// <summary>Makes the symbol table that hosts see out of the compiler's own symbols.</summary>
internal sealed class LayoutBuilder
{
    private readonly Dictionary<TypeSymbol, TypeLayout> _types = [];

    public static ProgramLayout Build(BoundProgram program)
    {
        var builder = new LayoutBuilder();
        var instances = program.Programs.Select(instance => instance.Name).ToHashSet();
        return new ProgramLayout(
            program.StaticSize,
            [.. program.Globals.Select(DescribeGlobal)],
            [.. program.Programs.Select(instance => new ProgramInstance(instance.Name, instance.Span.Place()))],
            program.Tasks,
            []);

        VariableLayout DescribeGlobal(VariableSymbol global) => builder.Describe(global) with
        {
            List = instances.Contains(global.Name) || global.Name.Contains('.') ? null : global.Span.Source?.Name,
        };
    }

    // A program's VAR_STAT and located variables lie among the globals, but are named as its members.
    private VariableLayout Describe(VariableSymbol variable)
    {
        var type = Describe(variable.Type);
        if (variable is { Storage: Storage.Global, Type: BlockType { Statics: [_, ..] statics } })
        {
            var outside = statics.Select(member => Describe(member, Describe(member.Type)) with
            {
                Name = member.Name[(member.Name.LastIndexOf('.') + 1)..],
                Offset = member.Offset - variable.Offset,
                Traits = member.Traits & ~VariableTraits.Hidden,
            });
            type = type with { Members = [.. type.Members, .. outside] };
        }

        return Describe(variable, type);
    }

    private static VariableLayout Describe(VariableSymbol variable, TypeLayout type) =>
        new(variable.Name, type, variable.Offset, variable.Traits) { Bit = variable.Bit };

    private TypeLayout Describe(TypeSymbol type)
    {
        if (_types.TryGetValue(type, out var known))
        {
            return known;
        }

        var layout = new TypeLayout(type.Name, type.Kind, type.Size);
        return _types[type] = type switch
        {
            ArrayType array => layout with { Element = Describe(array.Element), Dimensions = array.Dimensions },
            EnumType members => layout with { Element = Describe(members.Base), EnumValues = members.Members },
            SubrangeType subrange => layout with { Range = subrange.Range },
            CompositeType composite => layout with { Members = [.. composite.Members.Select(Describe)] },
            _ => layout,
        };
    }
}

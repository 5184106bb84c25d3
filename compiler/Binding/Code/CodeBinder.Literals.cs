using System.Text;
using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// Literals, and the values of constants.
internal sealed partial class CodeBinder
{
    private BoundExpression BindInteger(IntegerLiteral literal)
    {
        var (span, value) = (literal.Span, literal.Value);
        var type = literal.TypeName is null ? ElementaryType.ULInt : LiteralType(span, literal.TypeName);
        if (type.Scalar is not { } scalar)
        {
            return new BoundError(span);
        }

        if (type.IsReal)
        {
            return Fold.Real(span, type, (double)value);
        }

        // INT#16#FFFF gives the bits, and so means -1.
        var highest = type.IsBool ? 1 : literal.IsBased
            ? ElementaryType.Integer(type.Size, false).Highest
            : scalar.Highest;
        var lowest = literal.TypeName is null ? long.MinValue : scalar.Lowest;
        if (value < lowest || value > highest)
        {
            Diagnostics.ConstantOutOfRange(
                span, literal.TypeName is null ? "A number" : $"A {type}", value, lowest, highest);
            return new BoundError(span);
        }

        return literal.TypeName is null ? Fold.Untyped(span, value) : Fold.Integer(span, type, (long)value);
    }

    private BoundExpression BindReal(RealLiteral literal)
    {
        var real = Fold.Real(literal.Span, ElementaryType.LReal, literal.Value) with { IsUntyped = true };
        return literal.TypeName is null ? real : Coerce(real, LiteralType(literal.Span, literal.TypeName));
    }

    private TypeSymbol LiteralType(SourceSpan span, string name)
    {
        var type = table.ResolveNamedType(new(span, [new(span, name)]), scope);
        if (type is { Scalar: null, IsError: false })
        {
            Diagnostics.WrongKindOfType(span, type, "a number type");
        }

        return type;
    }

    private BoundExpression BindString(StringLiteral literal)
    {
        var isWide = literal.TypeName is null ? literal.IsWide : literal.TypeName.StartsWith('W');
        var text = Text(literal.Span, isWide, isWide ? Encoding.Unicode.GetBytes(literal.Value) : [.. literal.Bytes]);
        return literal.TypeName switch
        {
            "CHAR" => Coerce(text, ElementaryType.Char),
            "WCHAR" => Coerce(text, ElementaryType.WChar),
            _ => text,
        };
    }

    private static BoundLiteral Text(SourceSpan span, bool isWide, byte[] bytes) =>
        new(span, new StringType(isWide, bytes.Length / (isWide ? 2 : 1)), new StringValue(bytes));

    private static BoundLiteral BindTime(TimeLiteral literal)
    {
        var type = literal.Kind switch
        {
            TimeLiteralKind.Time => ElementaryType.Time,
            TimeLiteralKind.LongTime => ElementaryType.LTime,
            TimeLiteralKind.Date => ElementaryType.Date,
            TimeLiteralKind.LongDate => ElementaryType.LDate,
            TimeLiteralKind.TimeOfDay => ElementaryType.TimeOfDay,
            TimeLiteralKind.LongTimeOfDay => ElementaryType.LTimeOfDay,
            TimeLiteralKind.DateAndTime => ElementaryType.DateAndTime,
            _ => ElementaryType.LDateAndTime,
        };
        return Fold.Integer(literal.Span, type, literal.Nanoseconds / TypeRules.UnitOf(type));
    }

    private BoundExpression BindEnumLiteral(EnumLiteral literal)
    {
        var type = table.ResolveNamedType(literal.Type, scope);
        if (type is not EnumType && !type.IsError)
        {
            Diagnostics.WrongKindOfType(literal.Type.Span, type, "an enum");
        }

        return type is EnumType enumType
            ? BindEnumMember(literal.Span, enumType, literal.Member)
            : new BoundError(literal.Span);
    }

    private BoundExpression BindEnumMember(SourceSpan span, EnumType type, Identifier member)
    {
        if (type.ValueOf(member.Text) is { } value)
        {
            return Fold.Integer(span, type, value);
        }

        Diagnostics.UnknownMember(member, type.Name, table.Suggest(member.Text, type.Members.Select(m => m.Name)));
        return new BoundError(span);
    }

    // The value of a constant, or of a member or an element of one.
    private BoundExpression? ConstantOf(BoundExpression place)
    {
        var type = place.Type;
        if ((type.Scalar is null && !type.IsString) || LayersOf(place) is not { } layers)
        {
            return null;
        }

        return layers.Contains(Unknown) ? new BoundError(place.Span)
            : new BoundLiteral(place.Span, type, layers.LastOrDefault() ?? TypeRules.DefaultOf(type)!);
    }

    // The initial values that lie over one another in a constant place; null for any other place.
    private List<InitialValue>? LayersOf(BoundExpression place)
    {
        switch (place)
        {
            case BoundVariable { Variable: var variable } when variable.Has(VariableTraits.Constant):
                return LayersOf(variable);
            case BoundMember { Member: var member } when member.Has(VariableTraits.Constant):
                return LayersOf(member);
            case BoundMember { Instance.Type: StructType { IsUnion: false } } member
                when LayersOf(member.Instance) is { } outer && LayersOf(member.Member) is { } own:
                return [.. own, .. outer.OfType<StructValue>().SelectMany(layer => layer.Members)
                    .Where(entry => entry.Member == member.Member).Select(entry => entry.Value)];
            case BoundElement element when context != BindingContext.Routine
                && element.Indices.All(index => index is BoundLiteral) && LayersOf(element.Array) is { } outer:
                var array = (ArrayType)element.Array.Type;
                var position = element.Indices.Zip(array.Dimensions).Aggregate(0L, (sum, next) =>
                    (sum * (next.Second.High - next.Second.Low + 1)) + (long)Fold.IntegerOf(
                        next.First)!.Value - next.Second.Low);
                return [.. outer.OfType<ArrayValue>().Select(layer => ElementAt(layer, position))
                    .Prepend(array.ElementInitial).OfType<InitialValue>()];
            default:
                return null;
        }
    }

    private List<InitialValue>? LayersOf(VariableSymbol variable)
    {
        if (table.DefinitionOf(variable) is not { } definition)
        {
            return null;
        }

        if (definition.Valuing == Progress.Started)
        {
            Diagnostics.DependsOnItself(definition.Name);
            return [Unknown];
        }

        var initial = table.InitialOf(definition);
        return definition.Startup.Count > 0 ? null : initial is null ? [] : [initial];
    }

    private static InitialValue? ElementAt(ArrayValue array, long position) =>
        array.Runs.FirstOrDefault(run => (position -= run.Count) < 0).Value;
}

using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// Types are resolved in two steps, naming and layout, so that a pointer may lead back to the type that holds it.
internal sealed partial class SymbolTable
{
    private readonly Dictionary<TypeSymbol, TypeDefinition> _definitions = [];

    public TypeDefinition DefinitionOf(TypeSymbol type) => _definitions[type];

    /// <summary>The type that a definition names, perhaps not yet laid out.</summary>
    public TypeSymbol TypeOf(TypeDefinition definition, SourceSpan? use = null)
    {
        if (definition.Naming == Progress.NotStarted)
        {
            definition.Naming = Progress.Started;
            TryDescend(definition, () => Name(definition));
            definition.Type ??= SpecialType.Error;
            definition.Naming = Progress.Done;
        }
        else if (definition.Type is null)
        {
            Diagnostics.RecursiveType(use ?? definition.Name.Span, definition.Name.Text);
        }

        return definition.Type ?? SpecialType.Error;
    }

    /// <summary>Lays a type out. Returns the error type if it contains itself or is too large.</summary>
    public TypeSymbol Complete(TypeSymbol type, SourceSpan use)
    {
        switch (type)
        {
            case ArrayType array when Complete(array.Element, use).IsError:
                return SpecialType.Error;
            case ArrayType array when (long)array.Count * array.Element.Size > Binder.MemoryLimit:
                Diagnostics.TooLarge(use, "This array");
                return SpecialType.Error;
            case CompositeType composite:
                var definition = DefinitionOf(composite);
                if (definition.Layout == Progress.Started)
                {
                    Diagnostics.RecursiveType(use, type.Name);
                    return SpecialType.Error;
                }

                if (definition.Layout == Progress.NotStarted)
                {
                    definition.Layout = Progress.Started;
                    TryDescend(definition, () => LayOut(definition, composite));
                    definition.Layout = Progress.Done;
                }

                return composite.Size == 0 ? SpecialType.Error : composite;
            default:
                return type;
        }
    }

    public static Definition? FindType(QualifiedName name, Scope scope)
    {
        var found = scope.FindType(name.Parts[0].Text);
        foreach (var part in name.Parts.Skip(1))
        {
            found = (found as NamespaceDefinition)?.Scope.Types.GetValueOrDefault(part.Text);
        }

        return found?.IsVisibleFrom(scope) == true ? found : null;
    }

    public TypeSymbol ResolveNamedType(QualifiedName name, Scope scope)
    {
        if (name.Parts.Length == 1 && ElementaryType.ByName.TryGetValue(name.Text, out var elementary))
        {
            return elementary;
        }

        if (FindType(name, scope) is TypeDefinition definition)
        {
            return TypeOf(definition, name.Span);
        }

        var known = scope.Outwards.SelectMany(outer => outer.Types.Values)
            .Where(type => type.IsVisibleFrom(scope))
            .Select(type => type.Name.Text);
        Diagnostics.UnknownType(name, Suggest(name.Text, known.Concat(ElementaryType.ByName.Keys).Append("STRING")));
        return SpecialType.Error;
    }

    private void Name(TypeDefinition definition)
    {
        var name = definition.Scope.Prefix + definition.Name;
        var (span, isLibrary) = (definition.Name.Span, definition.IsLibrary);
        definition.Type = (definition.Pou?.Kind, definition.Syntax) switch
        {
            (PouKind.Interface, _) => new InterfaceType(name) { Span = span, IsLibrary = isLibrary },
            ({ } kind, _) => new BlockType(name)
            {
                Span = span,
                IsLibrary = isLibrary,
                IsProgram = kind == PouKind.Program,
                IsAbstract = definition.Modifiers.HasFlag(Modifiers.Abstract),
            },
            (_, StructTypeSyntax s) => new StructType(name) { Span = span, IsLibrary = isLibrary, IsUnion = s.IsUnion },
            (_, EnumTypeSyntax) => new EnumType(name) { Span = span, IsLibrary = isLibrary },
            _ => null,
        };
        if (definition.Type is null)
        {
            definition.Type = ResolveType(definition.Syntax!, definition.Scope);
            return;
        }

        _definitions[definition.Type] = definition;
        if (definition.Type is EnumType enumType)
        {
            ResolveEnum(definition, enumType, (EnumTypeSyntax)definition.Syntax!);
        }
        else
        {
            Link(definition);
        }
    }

    private TypeSymbol ResolveType(TypeSyntax syntax, Scope scope, bool mayBeOpen = false)
    {
        switch (syntax)
        {
            case NamedTypeSyntax named:
                return ResolveNamedType(named.Name, scope);
            case StringTypeSyntax text:
                var length = text.Length is null
                    ? StringType.DefaultCapacity
                    : Constants(scope).BindConstant(text.Length, 1, Binder.LongestString, "A string's length");
                return length is null ? SpecialType.Error : new StringType(text.IsWide, (int)length);
            case SubrangeTypeSyntax subrange:
                var baseType = ResolveIntegerType(subrange.Base, scope);
                var highest = Int128.Min(baseType.Highest, long.MaxValue);
                return ResolveBounds(subrange.Low, subrange.High, baseType.Lowest, highest, scope) is { } range
                    ? new SubrangeType(baseType, range)
                    : SpecialType.Error;
            case ArrayTypeSyntax array:
                return ResolveArray(array, scope, mayBeOpen);
            case PointerTypeSyntax pointer:
                var target = ResolveInnerType(pointer.Target, scope);
                _pending.Enqueue(() => Complete(target, pointer.Target.Span));
                return target.IsError ? target
                    : pointer.Kind == Syntax.PointerKind.ReferenceTo ? PointerType.Reference(target)
                    : new PointerType(target);
            case EnumTypeSyntax or StructTypeSyntax:
                return TypeOf(_writtenInPlace[syntax], syntax.Span);
            default:
                return SpecialType.Error;
        }
    }

    private TypeSymbol ResolveInnerType(TypeSyntax syntax, Scope scope)
    {
        var type = ResolveType(syntax, scope);
        if (type is PointerType { IsReference: true })
        {
            Diagnostics.MisplacedDeclaration(
                syntax.Span, "Nothing can point at a REFERENCE or hold an array of them. Use POINTER TO.");
            return SpecialType.Error;
        }

        var depth = 0;
        for (var inner = type; inner is ArrayType or PointerType; depth++)
        {
            inner = inner is ArrayType array ? array.Element : ((PointerType)inner).Target;
        }

        if (depth >= Binder.MaxTypeDepth)
        {
            Diagnostics.TypeTooDeep(syntax.Span);
            return SpecialType.Error;
        }

        return type;
    }

    private TypeSymbol ResolveArray(ArrayTypeSyntax syntax, Scope scope, bool mayBeOpen)
    {
        var element = ResolveInnerType(syntax.Element, scope);
        if (syntax.Dimensions.Any(dimension => dimension.Low is null))
        {
            if (mayBeOpen && syntax.Dimensions.All(dimension => dimension.Low is null))
            {
                return element.IsError ? element : new OpenArrayType(element, syntax.Dimensions.Length);
            }

            Diagnostics.MisplacedDeclaration(
                syntax.Span, "ARRAY[*] belongs in VAR_IN_OUT, with a * for every dimension. Give this array bounds.");
            return SpecialType.Error;
        }

        var dimensions = syntax.Dimensions
            .Select(dimension => ResolveBounds(dimension.Low!, dimension.High!, int.MinValue, int.MaxValue, scope))
            .ToList();
        if (element.IsError || dimensions.Contains(null))
        {
            return SpecialType.Error;
        }

        List<Bounds> bounds = [.. dimensions.Select(dimension => dimension!.Value)];
        if (bounds.Aggregate(1.0, (count, next) => count * (next.High - next.Low + 1)) > Binder.MemoryLimit)
        {
            Diagnostics.TooLarge(syntax.Span, "This array");
            return SpecialType.Error;
        }

        return new ArrayType(element, bounds) { ElementInitial = InitialOf(syntax.Element, scope) };
    }

    private Bounds? ResolveBounds(ExpressionSyntax low, ExpressionSyntax high, Int128 least, Int128 most, Scope scope)
    {
        var constants = Constants(scope);
        var first = constants.BindConstant(low, least, most, "A bound");
        var last = constants.BindConstant(high, least, most, "A bound");
        if (first > last)
        {
            Diagnostics.EmptyRange(low.Span.Through(high.Span), first.Value, last.Value);
        }

        return first <= last ? new((long)first.Value, (long)last.Value) : null;
    }

    private ElementaryType ResolveIntegerType(NamedTypeSyntax syntax, Scope scope)
    {
        var type = ResolveType(syntax, scope);
        if (!type.IsInteger && !type.IsError)
        {
            Diagnostics.WrongKindOfType(syntax.Span, type, "an integer type");
        }

        return type.IsInteger ? type.Scalar! : ElementaryType.LInt;
    }

    private void ResolveEnum(TypeDefinition definition, EnumType type, EnumTypeSyntax syntax)
    {
        type.Base = syntax.Base is null ? ElementaryType.DInt : ResolveIntegerType(syntax.Base, definition.Scope);
        var constants = Constants(definition.Scope);
        var (lowest, highest) = (type.Base.Lowest, type.Base.Highest);
        Int128 next = 0;
        foreach (var member in syntax.Members)
        {
            var written = member.Value ?? new IntegerLiteral(member.Name.Span, next, null, false);
            var value = constants.BindConstant(written, lowest, highest, $"The value of '{member.Name}'", type) ?? 0;
            if (type.ValueOf(member.Name.Text) is not null)
            {
                Diagnostics.AlreadyDeclared(member.Name, syntax.Members.First(m => m.Name.Is(member.Name.Text)).Span);
            }

            type.Add(member.Name.Text, (long)value);
            next = value + 1;
        }

        if (syntax.Base is null && type.Members.TrueForAll(member => ElementaryType.Int.Holds(member.Value)))
        {
            type.Base = ElementaryType.Int;
        }

        // IEC 61131-3 starts an enum at its first member; CODESYS prefers a member that is 0.
        type.DefaultValue = type.Members.Exists(member => member.Value == 0) ? 0 : type.Members.FirstOrDefault().Value;
        if (definition.Initializer is { } initializer
            && constants.BindConstantInitializer(initializer, type) is IntegerValue initial)
        {
            type.DefaultValue = initial.Value;
        }
    }

    private InitialValue? InitialOf(TypeSyntax syntax, Scope scope) =>
        syntax is NamedTypeSyntax named && FindType(named.Name, scope) is TypeDefinition type ? InitialOf(type) : null;

    // What `TYPE Speed : REAL := 5.0` gives to every variable of that type.
    private InitialValue? InitialOf(TypeDefinition definition)
    {
        if (definition is { Valuing: Progress.NotStarted, Syntax: not (null or EnumTypeSyntax) })
        {
            definition.Valuing = Progress.Started;
            TryDescend(definition, () =>
            {
                var own = definition.Initializer is { } initializer
                    ? Constants(definition.Scope)
                        .BindConstantInitializer(initializer, Complete(TypeOf(definition), initializer.Span))
                    : null;
                definition.Initial = Overlay(InitialOf(definition.Syntax, definition.Scope), own);
            });
            definition.Valuing = Progress.Done;
        }

        return definition.Initial;
    }

    public static InitialValue? Overlay(InitialValue? under, InitialValue? over) =>
        (under, over) is (StructValue first, StructValue second)
            ? new StructValue([.. first.Members, .. second.Members])
            : over ?? under;

    private CodeBinder Constants(Scope scope) => new(this, scope, new("$constant", null), BindingContext.Constant);

    private void LayOut(TypeDefinition definition, CompositeType type)
    {
        var (size, alignment) = (0L, 1);
        var block = type as BlockType;
        var packing = PackingOf(definition);
        if (definition.Ancestors is [var parent, ..]
            && Complete(parent.Type!, definition.Name.Span) is CompositeType inherited)
        {
            type.Members.AddRange(inherited.Members);
            (size, alignment) = (inherited.Size, inherited.Alignment);
        }

        if (block is not null && NeedsTag(definition))
        {
            block.Tag = ++_tagCount;
            if (block.Base is null)
            {
                Append(new("__tag", ElementaryType.DInt, Storage.Member) { Traits = VariableTraits.Hidden });
            }
        }

        foreach (var field in definition.Fields.Where(field => field.Section != SectionKind.External))
        {
            var variable = VariableOf(field);
            if (variable.Storage == Storage.Global)
            {
                block?.Statics.Add(variable);
                continue;
            }

            if (type is StructType { IsUnion: false } && field.Syntax.Type is NamedTypeSyntax named
                && named.Name.Last.Is("BIT"))
            {
                // Neighbouring BITs share a byte.
                variable.Bit = type.Members is [.., { Bit: < 7 and var before }] ? before + 1 : 0;
                size = variable.Bit > 0 ? type.Members[^1].Offset : size;
            }

            Append(variable);
            field.Companions.ForEach(Append);
        }

        if (size > Binder.MemoryLimit)
        {
            Diagnostics.TooLarge(definition.Name.Span, $"'{type}'");
        }
        else if (type.Members.Exists(member => member.Type.Depth >= Binder.MaxTypeDepth))
        {
            Diagnostics.TypeTooDeep(definition.Name.Span);
        }
        else
        {
            type.Close((int)MemoryMap.Align(Math.Max(size, 1), alignment), alignment);
        }

        if (block is not null)
        {
            block.Body = SymbolOf(definition.Body!);
        }

        void Append(VariableSymbol member)
        {
            var boundary = Math.Min(member.Type.Alignment, packing);
            var offset = type is StructType { IsUnion: true } ? 0 : MemoryMap.Align(size, boundary);
            member.Offset = (int)offset;
            type.Members.Add(member);
            size = Math.Max(size, offset + member.Type.Size);
            alignment = Math.Max(alignment, boundary);
        }
    }

    private int PackingOf(TypeDefinition definition)
    {
        var mode = definition.Attributes.FirstOrDefault(
            attribute => attribute.Name.Equals("pack_mode", StringComparison.OrdinalIgnoreCase));
        if (mode is null || definition.Syntax is not StructTypeSyntax)
        {
            return sizeof(long);
        }

        if (mode.Value is not ("0" or "1" or "2" or "4" or "8"))
        {
            Diagnostics.MisplacedDeclaration(mode.Span, "A pack_mode is '0', '1', '2', '4' or '8'.");
            return sizeof(long);
        }

        return Math.Max(1, mode.Value[0] - '0');
    }
}

using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// Plain names, and names after a dot.
internal sealed partial class CodeBinder
{
    private HashSet<string>? _reportedNames;
    private EnumType? _enumBeingDeclared;

    private BoundExpression BindName(Identifier name, Scope from, TypeSymbol? expected)
    {
        var found = from.FindValue(name.Text);
        if ((_enumBeingDeclared ?? expected) is EnumType wanted && wanted.ValueOf(name.Text) is { } value)
        {
            // In `X.State = Homing` the member is meant, even beside a variable named Homing.
            var rival = found is VariableDefinition variable ? TypeOf(variable) : null;
            if (rival != wanted && (rival as PointerType)?.Target != wanted)
            {
                if (rival is { IsInteger: true } and not EnumType && _enumBeingDeclared is null)
                {
                    Diagnostics.MemberHidesVariable(name, wanted);
                }

                return Fold.Integer(name.Span, wanted, value);
            }
        }

        if (found is not null
            && (!found.IsLibrary || from.IsLibrary || EnumsWith(name, from) is not [{ IsLibrary: false }, ..]))
        {
            return Refer(name.Span, found, null);
        }

        if (EnumsWith(name, from) is { } enums)
        {
            return BindBareMember(name, enums);
        }

        if (from.FindType(name.Text) is { } type)
        {
            return new NameReference(name.Span, type);
        }

        if (name.Is("NULL"))
        {
            return Fold.Integer(name.Span, new PointerType(ElementaryType.Byte), 0);
        }

        var members = (expected as EnumType)?.Members.Select(member => member.Name) ?? [];
        return UnknownName(name, members.Concat(VisibleNames(from)));
    }

    private TypeSymbol TypeOf(VariableDefinition variable)
    {
        table.VariableOf(variable);
        return variable.Type;
    }

    private TypeSymbol TypeOf(RoutineDefinition? accessor) => accessor switch
    {
        { Syntax.Kind: PouKind.Getter } => table.SymbolOf(accessor).ReturnType,
        not null when table.SymbolOf(accessor).Parameters is [var value, ..] => value.Type,
        _ => SpecialType.Error,
    };

    private static List<TypeDefinition>? EnumsWith(Identifier member, Scope from) => from.Outwards
        .Select(outer => outer.EnumMembers.GetValueOrDefault(member.Text))
        .FirstOrDefault(enums => enums is not null);

    private BoundExpression BindBareMember(Identifier name, List<TypeDefinition> enums)
    {
        var open = enums.Where(type => !type.HasAttribute("qualified_only")).Take(2).ToList();
        if ((open.Count == 1 ? open : enums) is not [var only])
        {
            Diagnostics.AmbiguousMember(name, enums[0].Name.Text, enums[1].Name.Text);
            return new BoundError(name.Span);
        }

        return table.TypeOf(only) is EnumType type ? BindEnumMember(name.Span, type, name) : new BoundError(name.Span);
    }

    private static IEnumerable<string> VisibleNames(Scope from) => from.Outwards.SelectMany(outer =>
        outer.Values.Values.Where(value => value.IsVisibleFrom(from)).Select(value => value.Name.Text)
            .Concat(outer.EnumMembers.Keys)
            .Concat(outer.Types.Keys))
        .Concat(["TRUE", "FALSE"]);

    private BoundError UnknownName(Identifier name, IEnumerable<string> known)
    {
        _reportedNames ??= new(StringComparer.OrdinalIgnoreCase);
        if (!scope.IsIncomplete && _reportedNames.Add(name.Text))
        {
            Diagnostics.UnknownName(name, table.Suggest(name.Text, known));
        }

        return new(name.Span);
    }

    // Without an instance, a member is one of the routine's own instance.
    private BoundExpression Refer(SourceSpan span, Definition definition, BoundExpression? instance)
    {
        CheckAccess(span, definition);
        switch (definition)
        {
            case VariableDefinition variable:
                return BindVariable(span, variable, instance);
            case RoutineDefinition { Owner: null } function:
                return new RoutineReference(span, function, null);
            case RoutineDefinition or PropertyDefinition when instance is null && context == BindingContext.Static:
                return Error(span, Diagnostics.NeedsInstance);
            case RoutineDefinition method:
                return new RoutineReference(span, method, instance ?? This(span));
            case PropertyDefinition declared:
                var property = SymbolTable.WithInheritedAccessors(declared);
                var type = TypeOf(declared.Getter ?? declared.Setter ?? property.Getter ?? property.Setter);
                return new PropertyReference(span, type, property, instance ?? This(span));
            default:
                return new NameReference(span, definition);
        }
    }

    private void CheckAccess(SourceSpan span, Definition member)
    {
        if (member.Scope.Owner is { } owner && scope.Owner != owner
            && (member.Modifiers.HasFlag(Modifiers.Private)
                || (member.Modifiers.HasFlag(Modifiers.Protected) && scope.Owner?.IsA(owner) != true)))
        {
            Diagnostics.Inaccessible(
                span, member.Name.Text, owner.Name.Text, member.Modifiers.HasFlag(Modifiers.Private));
        }
    }

    private BoundThis This(SourceSpan span) => new(span, table.TypeOf(scope.Owner!));

    private BoundExpression BindSelf(ExpressionSyntax syntax)
    {
        if (scope.Owner?.Pou is null || context == BindingContext.Static)
        {
            return Error(syntax.Span, Diagnostics.NeedsInstance);
        }

        return syntax is ThisExpression ? This(syntax.Span)
            : scope.Owner.Ancestors is [var parent, ..] ? new BoundThis(syntax.Span, parent.Type!)
            : scope.Owner.Pou.Extends.IsEmpty ? Error(syntax.Span, Diagnostics.NoBaseBlock)
            : new BoundError(syntax.Span);
    }

    private BoundExpression BindVariable(SourceSpan span, VariableDefinition definition, BoundExpression? instance)
    {
        var variable = table.VariableOf(definition);
        if (variable.Type.IsError)
        {
            return new BoundError(span);
        }

        if (instance is null && variable.Storage != Storage.Global && context == BindingContext.Static)
        {
            return ConstantOf(new BoundVariable(span, variable)) ?? Error(span, Diagnostics.NeedsInstance);
        }

        if (instance is null or BoundThis
            && definition is { Syntax.Edge: not EdgeKind.None, Companions: [var edge, _] })
        {
            return Access(span, edge, null);
        }

        var place = Access(span, variable, instance);
        return definition.Type is OpenArrayType open
            ? new OpenArrayReference(
                span, open, place, [.. definition.Companions.Select(bound => Access(span, bound, instance))])
            : Follow(place);
    }

    private BoundExpression Access(SourceSpan span, VariableSymbol variable, BoundExpression? instance) =>
        variable.Storage switch
        {
            Storage.Global => table.Memory.Access(span, variable),
            Storage.Member when variable.Bit is { } bit => new BoundBit(
                span, new BoundView(span, ElementaryType.Byte, instance ?? This(span), variable.Offset), bit),
            Storage.Member => new BoundMember(span, instance ?? This(span), variable),
            _ => new BoundVariable(span, variable),
        };

    // References and in-outs stand for their targets.
    private BoundExpression Follow(BoundExpression value) =>
        value.Type is PointerType { IsImplicit: true } pointer ? Dereference(value.Span, value, pointer.Target) : value;

    private BoundExpression BindMember(MemberExpression syntax)
    {
        var (span, name) = (syntax.Span, syntax.Member);
        if (syntax.Target is NameExpression { Name: var prefix } && QualifierNamed(prefix, name) is { } qualifier)
        {
            return BindQualified(span, qualifier, name);
        }

        var target = syntax.Target is ThisExpression or SuperExpression ? BindSelf(syntax.Target) : Bind(syntax.Target);
        if (target is NameReference reference)
        {
            return BindQualified(span, reference.Definition, name);
        }

        target = Finish(target);
        if (target.Type.IsInteger && scope.FindValue(name.Text) is VariableDefinition { IsConstant: true })
        {
            var bit = BindConstant(
                new NameExpression(name.Span, name), 0, (target.Type.Size * 8) - 1, "A bit's number");
            return bit is null ? new BoundError(span) : BindPart(span, target, 1, (int)bit);
        }

        if (target.Type is not (CompositeType or InterfaceType))
        {
            if (!target.Type.IsError)
            {
                Diagnostics.HasNoMembers(name.Span, target.Span, target.Type);
            }

            return new BoundError(span);
        }

        if (FindMember(target.Type, name) is not { } member)
        {
            return new BoundError(span);
        }

        return Refer(span, member,
            target.Type is InterfaceType ? new BoundDereference(target.Span, target.Type, target) : AsPlace(target));
    }

    private Definition? FindMember(TypeSymbol type, Identifier name)
    {
        var members = table.DefinitionOf(type).Members;
        if (members.FindMember(name.Text) is { } member && member.IsVisibleFrom(scope))
        {
            return member;
        }

        if (!members.IsIncomplete)
        {
            var known = members.Inside.SelectMany(inner => inner.Values.Values)
                .Where(other => other.IsVisibleFrom(scope));
            Diagnostics.UnknownMember(
                name, type.Name, table.Suggest(name.Text, known.Select(other => other.Name.Text)));
        }

        return null;
    }

    // `Mode.Idle` names the enum's member even beside a variable named mode.
    private Definition? QualifierNamed(Identifier prefix, Identifier member)
    {
        if (scope.FindType(prefix.Text) is not { } qualifier)
        {
            return null;
        }

        return scope.FindValue(prefix.Text) switch
        {
            null or RoutineDefinition => qualifier,
            VariableDefinition variable when qualifier is TypeDefinition { Syntax: EnumTypeSyntax } type
                && (table.TypeOf(type) as EnumType)?.ValueOf(member.Text) is not null
                && (variable.Typing == Progress.Started || TypeOf(variable) is not CompositeType) => qualifier,
            VariableDefinition { GivenType: not null } when qualifier is TypeDefinition program
                && program.Members.FindMember(member.Text) is VariableDefinition { IsConstant: true }
                && context == BindingContext.Constant => qualifier,
            _ => null,
        };
    }

    private BoundExpression BindQualified(SourceSpan span, Definition qualifier, Identifier name)
    {
        if (qualifier is not TypeDefinition definition)
        {
            var inner = qualifier.Scope;
            if ((inner.Values.GetValueOrDefault(name.Text) ?? inner.Types.GetValueOrDefault(name.Text)) is { } found
                && found.IsVisibleFrom(scope))
            {
                return Refer(span, found, null);
            }

            if (inner.EnumMembers.TryGetValue(name.Text, out var enums))
            {
                return BindBareMember(name, enums);
            }

            Diagnostics.UnknownMember(
                name, qualifier.Name.Text, table.Suggest(name.Text, inner.Values.Keys.Concat(inner.Types.Keys)));
            return new BoundError(span);
        }

        var type = table.TypeOf(definition, span);
        if (type is EnumType enumType)
        {
            return BindEnumMember(span, enumType, name);
        }

        if (type is CompositeType && table.DefinitionOf(type).Members.FindMember(name.Text) is VariableDefinition member
            && member.IsVisibleFrom(scope) && table.VariableOf(member) is var variable
                && variable.Has(VariableTraits.Constant)
            && ConstantOf(new BoundVariable(span, variable)) is { } constant)
        {
            return constant;
        }

        if (!type.IsError)
        {
            Diagnostics.TypeAsInstance(span, type);
        }

        return new BoundError(span);
    }
}

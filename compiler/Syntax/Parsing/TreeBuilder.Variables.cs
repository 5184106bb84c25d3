using System.Collections.Immutable;
using Antlr4.Runtime.Tree;
using static Takt.Compiler.Syntax.Parsing.StParser;

namespace Takt.Compiler.Syntax.Parsing;

internal sealed partial class TreeBuilder
{
    private static ImmutableArray<T> ItemsOf<T>(VariablesContext? list) => [.. list?.Items?.OfType<T>() ?? []];

    private void AddVariables(VariableContext node, List<SyntaxNode> list)
    {
        var type = Type(node.type(), enumMayHaveBase: false);
        var element = node.type();
        while (element.type() is { } inner)
        {
            element = inner;
        }

        var isBlock = type is not ErrorTypeSyntax && element.Start.Type == Name
            && !IsString(element) && !IsSubrange(element);
        var arguments = isBlock ? Arguments(element.arguments()) : [];
        var initializer = InitialValue(node.initialValue());
        var edge = node.Edge() is not { } word ? EdgeKind.None
            : Text(word) == "R_EDGE" ? EdgeKind.Rising
            : EdgeKind.Falling;
        foreach (var declared in node.variableName())
        {
            if (Qualified(declared.qualifiedName()) is not { } name)
            {
                continue;
            }

            var address =
                declared is { IsBroken: false, Stop.Type: Address } ? Atom(declared.Stop) as DirectAddress : null;
            if (node.Parent.Parent is VariableConfigurationsContext)
            {
                list.Add(new VariableConfiguration(Span(node), name, address, type, initializer));
            }
            else if (name.Parts.Length == 1)
            {
                list.Add(new VariableDeclaration(
                    Span(node), name.Last, address, type, edge, arguments, initializer, AttributesOf(node))
                {
                    ElementArguments = isBlock && ListsInstances(element)
                        ? [.. element.expression().Select(InstanceArguments)]
                        : [],
                });
            }
            else if (!node.IsBroken)
            {
                errors.Misplaced(name.Span, "A variable's name has no dots, except in VAR_CONFIG.");
            }
        }
    }

    // ARRAY[1..2] OF Drive[(id := 1), (id := 2)] gives each element its own inputs of FB_init.
    private static bool ListsInstances(TypeContext node) =>
        node is { IsBroken: false, Parent: TypeContext { Start.Type: ARRAY, Parent: VariableContext } }
        && node.expression() is [_, ..] lists
        && lists.All(list => list.operand() is [{ ChildCount: 1 } only] && only.group() is not null);

    private ImmutableArray<ArgumentSyntax> InstanceArguments(ExpressionContext list) =>
        [.. list.operand(0).group().assignment().Select(InstanceArgument)];

    private ArgumentSyntax InstanceArgument(AssignmentContext node)
    {
        var first = ValueAt(node, 0);
        return node.ChildCount == 1 ? new(Span(node), null, first, false, false)
            : node.ChildCount == 3 && first is NameExpression pin
                ? new(Span(node), pin.Name, ValueAt(node, 2), false, false)
            : new(Span(node), null, Misplaced(Span(node), "Write an input of FB_init as name := value."), false, false);
    }

    private VariableSection Section(GrammarNode node)
    {
        var kind = Span(node.Start).Text.ToUpperInvariant() switch
        {
            "VAR_INPUT" => SectionKind.Input,
            "VAR_OUTPUT" => SectionKind.Output,
            "VAR_IN_OUT" => SectionKind.InOut,
            "VAR_TEMP" => SectionKind.Temp,
            "VAR_STAT" => SectionKind.Static,
            "VAR_INST" => SectionKind.Instance,
            "VAR_EXTERNAL" => SectionKind.External,
            "VAR_GLOBAL" => SectionKind.Global,
            _ => SectionKind.Var,
        };
        var variables = ItemsOf<VariableDeclaration>(node.GetRuleContext<VariablesContext>(0));
        return new(Span(node), kind, QualifiersOf(node), ModifiersOf(node), variables)
        {
            Attributes = AttributesOf(node),
        };
    }

    private SectionQualifiers QualifiersOf(GrammarNode node) => node.GetTokens(Qualifier).Aggregate(
        SectionQualifiers.None, (all, word) => all | Enum.Parse<SectionQualifiers>(Text(word).Replace("_", ""), true));

    private Modifiers ModifiersOf(GrammarNode node) => node.GetTokens(Modifier).Aggregate(
        Modifiers.None, (all, word) => all | Enum.Parse<Modifiers>(Text(word), true));

    private string Text(ITerminalNode word) => Span(word.Symbol).Text.ToUpperInvariant();

    private IEnumerable<TypeDeclaration> Types(TypesContext block)
    {
        foreach (var node in block.typeDeclarations().typeDeclaration())
        {
            if (OptionalName(node.Name()) is not { } name)
            {
                continue;
            }

            var extends = Qualified(node.qualifiedName());
            var type = node.structure() is { } structure
                ? new StructTypeSyntax(
                    Span(structure),
                    structure.Start.Type == UNION || structure.OVERLAP() is not null,
                    extends,
                    ItemsOf<VariableDeclaration>(structure.variables()))
                : node.type() is { } other ? Type(other, enumMayHaveBase: true) : new ErrorTypeSyntax(name.Span);
            if (extends is not null && type is not (StructTypeSyntax or ErrorTypeSyntax))
            {
                errors.Misplaced(extends.Span, "Among types, only a STRUCT can extend another.");
            }

            yield return new(Span(node), name, type, InitialValue(node.initialValue()))
            {
                Attributes = [.. AttributesOf(block), .. AttributesOf(node)],
            };
        }
    }

    private bool IsString(TypeContext node) =>
        Span(node.qualifiedName()).Text.ToUpperInvariant() is "STRING" or "WSTRING";

    private static bool IsSubrange(TypeContext node) =>
        node.arguments()?.argument() is [{ link.Type: StParser.Range, ChildCount: 3 }];

    private TypeSyntax Type(TypeContext node, bool enumMayHaveBase)
    {
        var span = Span(node);
        if (node.IsBroken)
        {
            return new ErrorTypeSyntax(span);
        }

        if (node.type() is { } inner)
        {
            var target = Type(inner, enumMayHaveBase);
            return node.Start.Type switch
            {
                ARRAY => new ArrayTypeSyntax(span, [.. node.dimension().Select(Dimension)], target),
                POINTER => new PointerTypeSyntax(span, PointerKind.PointerTo, target),
                REF_TO => new PointerTypeSyntax(span, PointerKind.RefTo, target),
                _ => new PointerTypeSyntax(span, PointerKind.ReferenceTo, target),
            };
        }

        var named = Qualified(node.qualifiedName()) is { } name ? new NamedTypeSyntax(name.Span, name) : null;
        var arguments = node.arguments()?.argument();
        if (node.Start.Type == Open)
        {
            return Enumeration(node, named);
        }

        if (IsString(node))
        {
            var length = arguments is [{ link: null } single] ? ValueAt(single, 0)
                : arguments is null && node.expression().Length < 2 ? OptionalValue(node.expression(0))
                : Misplaced(span, "A string has one length, as in STRING(80).");
            return new StringTypeSyntax(span, named!.Name.Last.Is("WSTRING"), length);
        }

        if (node.expression().Length > 0 && !ListsInstances(node))
        {
            errors.Misplaced(span, "An array is declared as ARRAY[1..10] OF its element's type.");
            return new ErrorTypeSyntax(span);
        }

        return IsSubrange(node)
            ? new SubrangeTypeSyntax(span, named!, ValueAt(arguments![0], 0), ValueAt(arguments[0], 2))
            : arguments is not null && enumMayHaveBase ? Enumeration(node, named)
            : named!;
    }

    private DimensionSyntax Dimension(DimensionContext node) =>
        new(Span(node), OptionalValue(node.expression(0)), OptionalValue(node.expression(1)));

    private TypeSyntax Enumeration(TypeContext node, NamedTypeSyntax? storage)
    {
        var members = ImmutableArray.CreateBuilder<EnumMemberSyntax>();
        var entries = node.arguments().argument();
        foreach (var entry in entries)
        {
            if (entry is not ({ link: null } or { link.Type: Assign, ChildCount: 3 })
                || ValueAt(entry, 0) is not NameExpression name)
            {
                break;
            }

            members.Add(new(Span(entry), name.Name, OptionalValue(entry.expression(1))));
        }

        if (entries.Length > 0 && members.Count == entries.Length)
        {
            return new EnumTypeSyntax(Span(node), storage, members.DrainToImmutable());
        }

        errors.Misplaced(
            Span(entries.Length > 0 ? entries[members.Count] : node),
            "An enumeration lists names, as in (Idle, Running := 5). A subrange is written INT(0..100).");
        return new ErrorTypeSyntax(Span(node));
    }
}

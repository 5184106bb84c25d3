using System.Collections.Immutable;
using Antlr4.Runtime;
using Antlr4.Runtime.Tree;
using Takt.Diagnostics;
using static Takt.Compiler.Syntax.Parsing.StParser;

namespace Takt.Compiler.Syntax.Parsing;

/// <summary>Turns parse trees into syntax, and reports the mistakes that the grammar lets pass.</summary>
internal sealed partial class TreeBuilder(
    SourceText source, SyntaxErrors errors, Dictionary<int, ImmutableArray<AttributeSyntax>> attributes)
{
    // One string for each spelling, however often it is used.
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _spellings =
        new HashSet<string>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    public void AddItem(GrammarNode node, List<SyntaxNode> list)
    {
        if (node is VariableContext variable)
        {
            AddVariables(variable, list);
        }
        else if (Statement((StatementContext)node) is { } statement)
        {
            list.Add(statement);
        }
    }

    public ImmutableArray<DeclarationSyntax> Declarations(DeclarationsContext list)
    {
        List<DeclarationSyntax> declarations = [];
        List<(int Owner, MemberContext Member)> trailing = [];
        foreach (var node in list.declaration().Select(declaration => declaration.GetChild(0)))
        {
            if (node is not MemberContext member)
            {
                declarations.AddRange(Declaration(node).OfType<DeclarationSyntax>());
            }
            else if (declarations is [.., PouDeclaration])
            {
                trailing.Add((declarations.Count - 1, member));
            }
            else if (!list.IsBroken)
            {
                errors.Misplaced(Span(member.Start), "This belongs in a FUNCTION_BLOCK or PROGRAM, or just after one.");
            }
        }

        foreach (var members in trailing.GroupBy(entry => entry.Owner, entry => Member(entry.Member)))
        {
            var pou = (PouDeclaration)declarations[members.Key];
            declarations[members.Key] = pou with { Members = [.. pou.Members, .. members.OfType<PouDeclaration>()] };
        }

        return [.. declarations];
    }

    private IEnumerable<DeclarationSyntax?> Declaration(IParseTree node) => node switch
    {
        PouContext pou => [Pou(pou)],
        TypesContext types => Types(types),
        GlobalsContext globals => [Section(globals)],
        UsingsContext usings => Usings(usings),
        NamespaceBlockContext block when Qualified(block.qualifiedName()) is { } name =>
            [new NamespaceDeclaration(Span(block), name, Declarations(block.declarations()))],
        ConfigurationContext configuration => [Configuration(configuration)],
        VariableConfigurationsContext block => ItemsOf<VariableConfiguration>(block.variables()),
        _ => [],
    };

    private PouDeclaration? Pou(PouContext node)
    {
        var (kind, end) = node.Start.Type switch
        {
            PROGRAM => (PouKind.Program, END_PROGRAM),
            FUNCTION => (PouKind.Function, END_FUNCTION),
            FUNCTION_BLOCK => (PouKind.FunctionBlock, END_FUNCTION_BLOCK),
            CLASS => (PouKind.Class, END_CLASS),
            _ => (PouKind.Interface, END_INTERFACE),
        };
        if (!node.IsBroken && node.Stop.Type != end)
        {
            errors.WrongEnd(Span(node.Stop), DefaultVocabulary.GetSymbolicName(node.Start.Type));
        }

        return Headed(node, kind, node.header(), node.pouBody());
    }

    private PouDeclaration? Member(MemberContext node)
    {
        if (node.Start.Type != PROPERTY)
        {
            return node.Start.Type == METHOD ? Headed(node, PouKind.Method, node.header(), node.body())
                : OptionalName(node.Name()) is { } name ? Unit(node, PouKind.Action, name, node.body())
                : null;
        }

        if (Headed(node, PouKind.Property, node.header(), node.accessors()) is not { } property)
        {
            return null;
        }

        var accessors = node.accessors().accessor().Select(accessor =>
            Unit(accessor, accessor.Start.Type == GET ? PouKind.Getter : PouKind.Setter, property.Name, accessor.body())
                with
            { ReturnType = property.ReturnType });
        return property with { Members = [.. accessors] };
    }

    private PouDeclaration? Headed(GrammarNode node, PouKind kind, HeaderContext header, GrammarNode body)
    {
        if (OptionalName(header.Name()) is not { } name)
        {
            return null;
        }

        return Unit(node, kind, name, body) with
        {
            Modifiers = ModifiersOf(header),
            ReturnType = header.type() is { } type ? Type(type, enumMayHaveBase: false) : null,
            Extends = [.. header._bases.SelectMany(Names)],
            Implements = [.. header._interfaces.SelectMany(Names)],
            Usings = [.. header.usings().Concat(body.GetRuleContexts<UsingsContext>()).SelectMany(Usings)],
        };
    }

    private PouDeclaration Unit(GrammarNode node, PouKind kind, Identifier name, GrammarNode body)
    {
        var sections = body.GetRuleContexts<SectionContext>();
        if (!body.IsBroken && body.Items is [var first, ..]
            && Array.Find(sections, section => section.Start.StartIndex > first.Span.Start) is { } late)
        {
            errors.Misplaced(Span(late.Start), "Declare variables before the first statement. Move this section up.");
        }

        var variables = sections.Select(Section);
        var members = body.GetRuleContexts<MemberContext>().Select(Member).OfType<PouDeclaration>();
        return new(
            Span(node), kind, name, ModifiersOf(node), null, [], [], [], [.. variables], [.. members], Body(body))
        {
            Attributes = AttributesOf(node),
            HasSyntaxErrors = node.IsBroken,
        };
    }

    private ConfigurationDeclaration? Configuration(ConfigurationContext node)
    {
        if (OptionalName(node.Name()) is not { } name)
        {
            return null;
        }

        var body = node.configurationBody();
        var resources = body.resource()
            .Select(resource => Resource(
                OptionalName(resource.Name(0)) ?? name, resource.resourceBody(), resource.resourceBody().globals()))
            .ToList();
        if (body.task(0) is not null || body.programInstance(0) is not null)
        {
            resources.Add(Resource(name, body, []));
        }

        var variables = body.variableConfigurations()
            .SelectMany(block => ItemsOf<VariableConfiguration>(block.variables()));
        return new(Span(node), name, [.. body.globals().Select(Section)], [.. resources], [.. variables]);
    }

    private ResourceDeclaration Resource(Identifier name, GrammarNode body, GlobalsContext[] globals)
    {
        var tasks = body.GetRuleContexts<TaskContext>().Where(task => OptionalName(task.Name()) is not null)
            .Select(task => new TaskDeclaration(Span(task), NameOf(task.Name().Symbol), Arguments(task.arguments())));
        var programs = body.GetRuleContexts<ProgramInstanceContext>().Where(program => !program.IsBroken)
            .Select(program => new ProgramInstance(
                Span(program),
                NameOf(program.instance),
                QualifiersOf(program),
                program.taskName is { } task ? NameOf(task) : null,
                Qualified(program.qualifiedName())!,
                Arguments(program.arguments())));
        return new(Span((GrammarNode)body.Parent), name, [.. globals.Select(Section)], [.. tasks], [.. programs]);
    }

    private IEnumerable<UsingDirective> Usings(UsingsContext node) =>
        Names(node.names()).Select(name => new UsingDirective(name.Span, name));

    private IEnumerable<QualifiedName> Names(NamesContext node) =>
        node.qualifiedName().Select(Qualified).OfType<QualifiedName>();

    private QualifiedName? Qualified(QualifiedNameContext? node) =>
        node is { IsBroken: false } ? new(Span(node), [.. node.Name().Select(part => NameOf(part.Symbol))]) : null;

    private Identifier? OptionalName(ITerminalNode? name) => name is null or IErrorNode ? null : NameOf(name.Symbol);

    private Identifier NameOf(IToken token)
    {
        var span = Span(token);
        if (!_spellings.TryGetValue(source.Text.AsSpan(span.Start, span.Length), out var text))
        {
            _spellings.Set.Add(text = span.Text);
        }

        return new(span, text);
    }

    private ImmutableArray<AttributeSyntax> AttributesOf(GrammarNode node) =>
        attributes.GetValueOrDefault(node.Start.StartIndex, []);

    private SourceSpan Span(IToken token) => source.SpanOf(token);

    private SourceSpan Span(GrammarNode node) => source.SpanOf(node);
}

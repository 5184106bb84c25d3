using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// The first pass: enters every name into its scope, and resolves nothing.
internal sealed partial class SymbolTable
{
    // Code from CODESYS and TwinCAT may name the standard and motion blocks by their libraries.
    public static readonly string[] LibraryNames = ["Standard", "Tc2_Standard", "Tc2_System", "Tc2_MC2", "SM3_Basic"];

    private readonly Dictionary<TypeSyntax, TypeDefinition> _writtenInPlace = new(ReferenceEqualityComparer.Instance);
    private readonly List<(UsingDirective Directive, Scope Scope)> _usings = [];
    private readonly Dictionary<SourceText, NamespaceDefinition> _globalLists = [];
    private readonly HashSet<SourceText> _qualifiedLists = [];
    private int _variableCount;

    [GeneratedRegex(@"\bENO\s*:=", RegexOptions.IgnoreCase)]
    private static partial Regex AssignsEno { get; }

    private void DeclareAll(IReadOnlyList<SyntaxTree> user, IReadOnlyList<SyntaxTree> library)
    {
        foreach (var (tree, home) in library.Select(tree => (tree, _library)).Concat(user.Select(t => (t, Globals))))
        {
            Declare(tree.Declarations, home, home);
        }

        foreach (var list in _globalLists.Values)
        {
            Globals.Types.TryAdd(list.Name.Text, list);
        }

        foreach (var name in LibraryNames)
        {
            _library.Types.TryAdd(name, new NamespaceDefinition(new(default, name), _library));
        }

        foreach (var (directive, scope) in _usings)
        {
            if (FindType(directive.Name, scope) is NamespaceDefinition used)
            {
                scope.Imports.Add(used.Scope);
            }
            else
            {
                Diagnostics.UnknownNamespace(directive.Name);
            }
        }

        foreach (var global in _options.HostGlobals)
        {
            DeclareHostGlobal(global);
        }
    }

    private void Declare(ImmutableArray<DeclarationSyntax> declarations, Scope home, Scope outer)
    {
        // A USING holds for its own file or namespace block alone.
        var scope = new Scope(outer) { Prefix = home.Prefix };
        scope.Imports.AddRange(home == outer ? [] : [home]);
        foreach (var declaration in declarations)
        {
            switch (declaration)
            {
                case NamespaceDeclaration inner:
                    DeclareNamespace(inner, home, scope);
                    break;
                case UsingDirective directive:
                    _usings.Add((directive, scope));
                    break;
                case TypeDeclaration type:
                    Enter(home.Types, DeclareType(type, home, scope));
                    break;
                case PouDeclaration { Kind: PouKind.Function } function:
                    Enter(home.Values, DeclareRoutine(function, scope, function.Modifiers));
                    break;
                case PouDeclaration { Kind: < PouKind.Method } pou:
                    Enter(home.Types, DeclareBlock(pou, scope));
                    break;
                case PouDeclaration member:
                    Diagnostics.MemberWithoutBlock(member.Name);
                    break;
                case VariableSection section:
                    DeclareGlobals(section, home, scope);
                    break;
                case ConfigurationDeclaration configuration:
                    DeclareConfiguration(configuration, home, scope);
                    break;
                case VariableConfiguration setting:
                    _settings.Add((setting, scope));
                    break;
            }
        }
    }

    private void DeclareNamespace(NamespaceDeclaration declaration, Scope home, Scope scope)
    {
        foreach (var part in declaration.Name.Parts.Take(SyntaxTree.MaxNesting))
        {
            if (home.Types.GetValueOrDefault(part.Text) is not NamespaceDefinition inner)
            {
                inner = new(part, new(home) { Prefix = $"{home.Prefix}{part}." });
                Enter(home.Types, inner);
            }

            scope = new(scope) { Imports = { home } };
            home = inner.Scope;
        }

        Declare(declaration.Declarations, home, scope);
    }

    private TypeDefinition DeclareType(TypeDeclaration declaration, Scope home, Scope scope)
    {
        var type = Noted(new TypeDefinition(declaration.Name, scope)
        {
            Syntax = declaration.Type,
            Initializer = declaration.Initializer,
            Attributes = declaration.Attributes,
        });
        switch (declaration.Type)
        {
            case EnumTypeSyntax enumType:
                foreach (var member in enumType.Members.DistinctBy(m => m.Name.Text, StringComparer.OrdinalIgnoreCase))
                {
                    home.EnumMembers.TryAdd(member.Name.Text, []);
                    home.EnumMembers[member.Name.Text].Add(type);
                }

                break;
            case StructTypeSyntax structType:
                type.Members = new(scope) { Owner = type };
                foreach (var field in structType.Fields)
                {
                    type.Fields.Add(DeclareVariable(field, SectionKind.Var, type.Members, type.Members));
                }

                break;
            default:
                DeclareTypeInPlace(declaration.Type, declaration.Name, home, scope);
                break;
        }

        return type;
    }

    private void DeclareTypeInPlace(TypeSyntax syntax, Identifier user, Scope home, Scope scope)
    {
        while (syntax is ArrayTypeSyntax or PointerTypeSyntax)
        {
            syntax = syntax is ArrayTypeSyntax array ? array.Element : ((PointerTypeSyntax)syntax).Target;
        }

        if (syntax is EnumTypeSyntax or StructTypeSyntax && !_writtenInPlace.ContainsKey(syntax))
        {
            var name = user with { Text = $"{(syntax is EnumTypeSyntax ? "enum" : "struct")} of {user}" };
            _writtenInPlace[syntax] = DeclareType(new(syntax.Span, name, syntax, null), home, scope);
        }
    }

    private TypeDefinition DeclareBlock(PouDeclaration pou, Scope scope)
    {
        var type = Noted(new TypeDefinition(pou.Name, scope)
        {
            Pou = pou,
            Attributes = pou.Attributes,
            Modifiers = pou.Modifiers,
        });
        type.Members = new(WithUsings(pou, scope)) { Owner = type, IsIncomplete = pou.HasSyntaxErrors };
        if (pou.Kind != PouKind.Interface)
        {
            type.Body = Noted(new RoutineDefinition(pou, new(type.Members)));
            DeclareSections(type.Body);
        }

        foreach (var member in pou.Members)
        {
            if (member.Kind != PouKind.Property)
            {
                Enter(type.Members.Values, DeclareRoutine(member, type.Members, member.Modifiers));
                continue;
            }

            var property = new PropertyDefinition(member.Name, type.Members)
            {
                Modifiers = member.Modifiers,
                Attributes = member.Attributes,
            };
            Enter(type.Members.Values, property);
            foreach (var accessor in member.Members)
            {
                var routine = DeclareRoutine(accessor, type.Members, member.Modifiers | accessor.Modifiers);
                _ = accessor.Kind == PouKind.Getter ? property.Getter = routine : property.Setter = routine;
            }
        }

        return type;
    }

    private RoutineDefinition DeclareRoutine(PouDeclaration pou, Scope outer, Modifiers modifiers)
    {
        var scope = new Scope(WithUsings(pou, outer)) { IsIncomplete = pou.HasSyntaxErrors || outer.IsIncomplete };
        var routine = Noted(new RoutineDefinition(pou, scope) { Modifiers = modifiers, Attributes = pou.Attributes });
        routine.Owner?.Routines.Add(routine);
        if (pou.ReturnType is not null)
        {
            var isValue = pou.Kind == PouKind.Setter;
            var section = isValue ? SectionKind.Input : SectionKind.Var;
            var result = DeclareVariable(Implicit(pou.Name, pou.ReturnType), section, scope, scope, routine);
            routine.Variables.Add(result);
            routine.Result = isValue ? null : result;
        }

        DeclareSections(routine);
        return routine;
    }

    private Scope WithUsings(PouDeclaration pou, Scope outer)
    {
        var scope = pou.Usings.IsEmpty ? outer : new(outer);
        _usings.AddRange(pou.Usings.Select(directive => (directive, scope)));
        return scope;
    }

    private void DeclareSections(RoutineDefinition routine)
    {
        foreach (var section in routine.Syntax.Sections)
        {
            if (section.Kind == SectionKind.Global)
            {
                DeclareGlobals(section, routine.IsLibrary ? _library : Globals, routine.Scope);
                continue;
            }

            foreach (var variable in section.Variables)
            {
                DeclareIn(routine, variable, section);
            }
        }

        // Few POUs set ENO, so only those carry one.
        var body = routine.Syntax.Body;
        if (body.Length > 0
            && routine.Scope.FindValue("ENO") is null
            && body.Any(part => AssignsEno.IsMatch(part.Span.Source.Text.AsSpan(part.Span.Start, part.Span.Length))))
        {
            var span = routine.Name.Span;
            var eno = Implicit(
                new(span, "ENO"), Named(span, "BOOL")) with
            { Initializer = new BoolLiteral(span, true) };
            DeclareIn(routine, eno, new(span, SectionKind.Output, default, default, []));
        }
    }

    private void DeclareIn(RoutineDefinition routine, VariableDeclaration syntax, VariableSection section)
    {
        var owner = routine.Owner;
        var isOfBlock = owner?.Body == routine && section.Kind != SectionKind.Temp;
        var isMember = isOfBlock || (section.Kind == SectionKind.Instance && owner is not null);
        if (section.Kind == SectionKind.Instance && owner is null)
        {
            Diagnostics.MisplacedDeclaration(syntax.Name.Span, "VAR_INST belongs in a method. Use VAR_STAT here.");
        }

        var scope = isOfBlock ? owner!.Members : routine.Scope;
        var name = isMember && !isOfBlock ? $"{routine.Name}__{syntax.Name}" : null;
        var variable = DeclareVariable(syntax, section.Kind, scope, scope, isMember ? null : routine, section, name);
        (isMember ? owner!.Fields : routine.Variables).Add(variable);
    }

    private void DeclareGlobals(VariableSection section, Scope home, Scope scope)
    {
        var source = section.Span.Source;
        if (!_globalLists.TryGetValue(source, out var list) && home == Globals)
        {
            var name = new Identifier(section.Span, source.Name);
            _globalLists[source] = list = new(name, new(null));
        }

        // In a TwinCAT list, the attribute before the first section holds for those after it too.
        var isWholeList = source.Path.EndsWith(".TcGVL", StringComparison.OrdinalIgnoreCase);
        var isMarked = section.Attributes.Any(attribute => attribute.Name == "qualified_only");
        if (isMarked && isWholeList)
        {
            _qualifiedLists.Add(source);
        }

        var isQualified = home == Globals && (isMarked || _qualifiedLists.Contains(source));
        foreach (var syntax in section.Variables)
        {
            var name = (isQualified ? $"{list!.Name}." : home.Prefix) + syntax.Name;
            var table = isQualified ? list!.Scope : home;
            var variable = DeclareVariable(syntax, SectionKind.Global, table, scope, null, section, name);
            list?.Scope.Values.TryAdd(syntax.Name.Text, variable);
        }
    }

    private VariableDefinition DeclareVariable(
        VariableDeclaration syntax,
        SectionKind kind,
        Scope home,
        Scope scope,
        RoutineDefinition? routine = null,
        VariableSection? section = null,
        string? fullName = null)
    {
        var variable = Noted(new VariableDefinition(syntax, kind, scope)
        {
            Attributes = syntax.Attributes,
            Qualifiers = section?.Qualifiers ?? default,
            Modifiers = section?.Access ?? default,
            Routine = routine,
            FullName = fullName,
            Order = _variableCount++,
        });
        Enter(home.Values, variable);
        foreach (var alias in syntax.Attributes.Where(attribute => attribute is { Name: "alias", Value: not null }))
        {
            home.Values.TryAdd(alias.Value!, variable);
        }

        DeclareTypeInPlace(syntax.Type, syntax.Name, home, scope);
        return variable;
    }

    private void DeclareHostGlobal(HostGlobal global)
    {
        var syntax = Implicit(new(global.DeclaredAt, global.Name), Named(global.DeclaredAt, global.TypeName));
        var scope = new Scope(Globals) { Imports = { _library } };
        if (Globals.Values.GetValueOrDefault(global.Name) is not VariableDefinition declared)
        {
            DeclareVariable(syntax, SectionKind.Global, Globals, scope);
            return;
        }

        if (global.IsFallback)
        {
            return;
        }

        _pending.Enqueue(() =>
        {
            var (expected, found) = (ResolveType(syntax.Type, scope), VariableOf(declared).Type);
            if (!TypeRules.AreSame(expected, found))
            {
                Diagnostics.HostGlobalDiffers(declared.Syntax.Type.Span, global, found);
            }
        });
    }

    private static VariableDeclaration Implicit(Identifier name, TypeSyntax type) =>
        new(name.Span, name, null, type, EdgeKind.None, [], null, []);

    private static NamedTypeSyntax Named(SourceSpan span, string name) => new(span, new(span, [new(span, name)]));

    private T Noted<T>(T definition)
        where T : Definition
    {
        if (!definition.IsLibrary)
        {
            _userDefinitions.Add(definition);
        }

        return definition;
    }

    private void Enter(Dictionary<string, Definition> table, Definition definition)
    {
        if (definition is TypeDefinition && ElementaryType.ByName.ContainsKey(definition.Name.Text))
        {
            Diagnostics.BuiltInTypeRedeclared(definition.Name);
        }
        else if (!table.TryAdd(definition.Name.Text, definition))
        {
            Diagnostics.AlreadyDeclared(definition.Name, table[definition.Name.Text].Name.Span);
        }
    }
}

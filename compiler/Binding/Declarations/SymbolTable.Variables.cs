using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// A variable gets its type first and its initial value later, which may then mention any other variable.
internal sealed partial class SymbolTable
{
    private readonly Dictionary<VariableSymbol, VariableDefinition> _variables = [];
    private readonly List<VariableDefinition> _statics = [];

    public VariableDefinition? DefinitionOf(VariableSymbol variable) => _variables.GetValueOrDefault(variable);

    public VariableSymbol VariableOf(VariableDefinition definition)
    {
        if (definition.Typing == Progress.NotStarted)
        {
            definition.Typing = Progress.Started;
            TryDescend(definition, () => definition.Variable =
                definition.Section == SectionKind.External ? ResolveExternal(definition) : Resolve(definition));
            definition.Typing = Progress.Done;
        }
        else if (definition.Typing == Progress.Started)
        {
            Diagnostics.DependsOnItself(definition.Name);
        }

        return definition.Variable ?? new(definition.Name.Text, SpecialType.Error, Storage.Local);
    }

    /// <summary>The constant part of a variable's initial value.</summary>
    public InitialValue? InitialOf(VariableDefinition definition)
    {
        var variable = VariableOf(definition);
        if (definition.Valuing == Progress.NotStarted && definition.Section != SectionKind.External)
        {
            definition.Valuing = Progress.Started;
            TryDescend(definition, () => BindInitialValue(definition, variable));
            definition.Valuing = Progress.Done;
        }

        return definition.Initial;
    }

    private VariableSymbol Resolve(VariableDefinition definition)
    {
        var (syntax, section) = (definition.Syntax, definition.Section);
        var isParameter = definition.IsPin && definition.Routine is not null;
        var mayBeOpen = section == SectionKind.InOut || (isParameter && section == SectionKind.Input);
        var type = definition.GivenType ?? ResolveType(syntax.Type, definition.Scope, mayBeOpen);
        var isIndirect = section == SectionKind.InOut || type is OpenArrayType
            || (isParameter && section == SectionKind.Output);
        if (section == SectionKind.InOut || type is OpenArrayType)
        {
            type = type is PointerType { IsReference: true } reference ? reference.Target : type;
            _pending.Enqueue(() => Complete(type is OpenArrayType open ? open.Element : type, syntax.Type.Span));
        }
        else
        {
            type = Complete(type, syntax.Type.Span);
            CheckInstantiable(definition, type);
        }

        definition.Type = type;
        var storage = StorageOf(definition);
        var stored = isIndirect && !type.IsError ? PointerType.InOut((type as OpenArrayType)?.Element ?? type) : type;
        var variable = new VariableSymbol(definition.FullName ?? definition.Name.Text, stored, storage)
        {
            Span = definition.Name.Span,
            IsLibrary = definition.IsLibrary,
            Traits = TraitsOf(definition),
        };
        _variables[variable] = definition;
        AddCompanions(definition, storage);
        if (storage == Storage.Global)
        {
            _statics.Add(definition);
            Memory.Add(variable, definition.Order, AddressOf(definition), isListed: section == SectionKind.Global);
        }

        _pending.Enqueue(() => InitialOf(definition));
        return variable;
    }

    private static DirectAddress? AddressOf(VariableDefinition definition) =>
        definition.Syntax.Address is { Indices.IsEmpty: false } address ? address : null;

    private Storage StorageOf(VariableDefinition definition)
    {
        if (AddressOf(definition) is { } address)
        {
            var isOfBlock = definition is { Routine: null, Scope.Owner.Pou: not null, Section: not SectionKind.InOut };
            if (isOfBlock || definition.Section is SectionKind.Global or SectionKind.Var
                && definition.Scope.Owner is null)
            {
                return Storage.Global;
            }

            Diagnostics.MisplacedDeclaration(address.Span, "Only a global or a variable of a POU can have an address.");
        }

        // A routine's constant tables are set up once, not on every call.
        return definition.Section is SectionKind.Global or SectionKind.Static ? Storage.Global
            : definition.Routine is null ? Storage.Member
            : definition.IsConstant ? Storage.Global
            : Storage.Local;
    }

    private static VariableTraits TraitsOf(VariableDefinition definition)
    {
        var qualifiers = definition.Qualifiers;
        return When(definition.Section == SectionKind.Input, VariableTraits.Input)
            | When(definition.Section == SectionKind.Output, VariableTraits.Output)
            | When(definition.Section == SectionKind.InOut, VariableTraits.InOut)
            | When(definition.IsConstant, VariableTraits.Constant)
            | When(qualifiers.HasFlag(SectionQualifiers.Retain), VariableTraits.Retain)
            | When(qualifiers.HasFlag(SectionQualifiers.Persistent), VariableTraits.Persistent)
            | When(qualifiers.HasFlag(SectionQualifiers.NonRetain), VariableTraits.NonRetain)
            | When(definition.HasAttribute("read_only"), VariableTraits.ReadOnly)
            | When(definition.IsLibrary && definition.HasAttribute("hide"), VariableTraits.Hidden);

        static VariableTraits When(bool holds, VariableTraits traits) => holds ? traits : VariableTraits.None;
    }

    private void AddCompanions(VariableDefinition definition, Storage storage)
    {
        for (var i = 0; i < (definition.Type as OpenArrayType)?.Rank; i++)
        {
            Add($"low{i + 1}", ElementaryType.DInt);
            Add($"high{i + 1}", ElementaryType.DInt);
        }

        if (definition.Syntax.Edge == EdgeKind.None || definition.Type.IsError)
        {
            return;
        }

        if (definition is { Section: SectionKind.Input, Type.IsBool: true } && storage == Storage.Member)
        {
            Add("edge", ElementaryType.Bool);
            Add("last", ElementaryType.Bool);
        }
        else
        {
            Diagnostics.MisplacedDeclaration(
                definition.Name.Span, "R_EDGE and F_EDGE belong on a BOOL input of a block or program.");
        }

        void Add(string role, TypeSymbol type) =>
            definition.Companions.Add(
                new($"{definition.Name}__{role}", type, storage) { Traits = VariableTraits.Hidden });
    }

    private void CheckInstantiable(VariableDefinition definition, TypeSymbol type)
    {
        while (type is ArrayType array)
        {
            type = array.Element;
        }

        if (type is BlockType block && (block.IsAbstract || block.IsProgram) && definition.GivenType is null)
        {
            Diagnostics.CannotInstantiate(definition.Syntax.Type.Span, block);
        }
    }

    private VariableSymbol? ResolveExternal(VariableDefinition definition)
    {
        var name = definition.Name;
        if (definition.Scope.FindValue(name.Text, found => found is VariableDefinition { Section: SectionKind.Global })
            is not VariableDefinition global)
        {
            Diagnostics.NoSuchGlobal(name, Suggest(name.Text, Globals.Values.Keys));
            return null;
        }

        var variable = VariableOf(global);
        var declared = ResolveType(definition.Syntax.Type, definition.Scope);
        if (!TypeRules.AreSame(declared, variable.Type))
        {
            Diagnostics.ExternalDiffers(definition.Syntax.Type.Span, variable, declared);
        }

        definition.Type = global.Type;
        return variable;
    }

    private void BindInitialValue(VariableDefinition definition, VariableSymbol variable)
    {
        var syntax = definition.Syntax;
        if (definition.Section == SectionKind.InOut || definition.Type is OpenArrayType)
        {
            if (syntax.Initializer is not null)
            {
                Diagnostics.MisplacedDeclaration(
                    syntax.Initializer.Span, "An in-out has no initial value: it is the caller's variable.");
            }

            return;
        }

        InitialValue? own;
        if (definition is { Routine: not null, Section: SectionKind.Input })
        {
            own = syntax.Initializer is null || definition.Type is PointerType { IsReference: true }
                ? null
                : Constants(definition.Scope).BindConstantInitializer(syntax.Initializer, definition.Type);
        }
        else if (syntax is { Initializer: null, InitArguments.IsEmpty: true, ElementArguments.IsEmpty: true }
            && !NeedsStartup(definition.Type))
        {
            own = null;
        }
        else
        {
            var (routine, context) = variable.Storage switch
            {
                Storage.Global => (_startup, BindingContext.Static),
                Storage.Member => (StartupOf(definition.Scope.Owner!), BindingContext.Routine),
                _ => (SymbolOf(definition.Routine!), BindingContext.Routine),
            };
            own = new CodeBinder(this, definition.Scope, routine, context).BindInitialValue(definition);
        }

        definition.Initial = Overlay(InitialOf(syntax.Type, definition.Scope), own);
        variable.Initial = variable.Type == definition.Type ? definition.Initial : null;
    }

    /// <summary>The value of an input that a call leaves out, and of an output when its function starts.</summary>
    public BoundExpression DefaultOf(VariableDefinition definition, SourceSpan span) =>
        DefaultOf(definition.Type, InitialOf(definition), span);

    public BoundExpression DefaultOf(TypeSymbol type, InitialValue? initial, SourceSpan span) =>
        type.IsError ? new BoundError(span)
        : (initial ?? TypeRules.DefaultOf(type)) is IntegerValue or RealValue or StringValue
            ? new BoundLiteral(span, type, initial ?? TypeRules.DefaultOf(type)!)
            : new BoundVariable(span, Memory.Constant(type, initial, span));
}

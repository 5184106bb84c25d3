using System.Runtime.CompilerServices;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

/// <summary>
/// All declarations of a project. The user's are all resolved and checked; the library's only as they are used.
/// </summary>
internal sealed partial class SymbolTable
{
    // Looking for a near name reads every name, so a flood of errors goes without.
    private const int MostSuggestions = 200, MostNamesCompared = 2_000_000;

    private readonly CompilationOptions _options;
    private readonly Scope _library = new(null) { IsLibrary = true };
    private readonly List<Definition> _userDefinitions = [];
    private readonly Queue<Action> _pending = [];
    private readonly List<BoundRoutine> _routines = [];
    private int _depth;
    private int _suggestions;
    private int _namesCompared;

    public SymbolTable(CompilationOptions options, DiagnosticBag diagnostics)
    {
        (_options, Diagnostics) = (options, diagnostics);
        Globals = new(_library) { IsLibrary = false };
        Memory = new(diagnostics);
    }

    public DiagnosticBag Diagnostics { get; }

    public Scope Globals { get; }

    public MemoryMap Memory { get; }

    public required StringReaches Reaches { get; init; }

    public CallGraph Calls { get; } = new();

    public MotionChecks Motion { get; } = new();

    public UsageChecks Usage { get; } = new();

    public IoChecks Io { get; } = new();

    public BoundProgram Bind(IReadOnlyList<SyntaxTree> user, IReadOnlyList<SyntaxTree> library)
    {
        DeclareAll(user, library);

        // Whether a block has a tag depends on what extends it, so all are linked before any is laid out.
        foreach (var type in _userDefinitions.OfType<TypeDefinition>().Where(type => type.Pou is not null))
        {
            TypeOf(type);
        }

        DeclareProgramInstances();
        _userDefinitions.ForEach(Check);
        BindConfigurations();
        while (_pending.TryDequeue(out var work))
        {
            work();
        }

        var startup = BindStartup();
        Calls.ReportRecursion(Diagnostics);
        if (!Diagnostics.HasErrors)
        {
            Usage.Report(_userDefinitions.OfType<VariableDefinition>(), this, _routines);
            Motion.Report(_routines, _programs.Select(VariableOf), Diagnostics);
            Io.Report(this, _options.WiredVariables, _programs.Select(VariableOf), _taskBodies);
        }

        var (size, globals) = Memory.Place();
        return new(size, globals, [.. _programs.Select(VariableOf)], _tasks, _routines, startup);
    }

    public string Suggest(string typed, IEnumerable<string> known) =>
        _suggestions++ < MostSuggestions && _namesCompared < MostNamesCompared
            ? Spelling.Suggest(typed, known.TakeWhile(_ => _namesCompared++ < MostNamesCompared))
            : "";

    private void Check(Definition definition)
    {
        switch (definition)
        {
            case TypeDefinition type:
                Complete(TypeOf(type), type.Name.Span);
                InitialOf(type);
                CheckInheritance(type);
                break;
            case VariableDefinition variable:
                VariableOf(variable);
                break;
            case RoutineDefinition routine:
                Use(routine);
                break;
        }
    }

    // Every step from one declaration into another passes here, so that no chain of them can overflow the stack.
    private bool TryDescend(Definition definition, Action resolve)
    {
        if (_depth >= Binder.MaxDependencyDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            Diagnostics.DependencyTooDeep(definition.Name);
            return false;
        }

        _depth++;
        resolve();
        _depth--;
        return true;
    }
}

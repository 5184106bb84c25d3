using Takt.Compiler.Binding;
using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Lowering.Passes;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Lowering;

/// <summary>Turns a bound program into IR that is ready to be emitted.</summary>
internal sealed class ProgramLowerer
{
    private readonly Dictionary<RoutineSymbol, Routine> _routines = [];
    private readonly Queue<RoutineSymbol> _pending = [];

    private ProgramLowerer(BoundProgram program, CompilationOptions options)
    {
        Options = options;
        Memory = new StaticMemory(program);
    }

    public CompilationOptions Options { get; }

    public StaticMemory Memory { get; }

    /// <param name="keepUnused">Whether routines that no program calls are compiled as well.</param>
    public static IrProgram Lower(BoundProgram program, CompilationOptions options, bool keepUnused)
    {
        var lowerer = new ProgramLowerer(program, options);
        var entryPoints = program.Programs.Select(lowerer.EntryPoint).ToList();
        Body startup = program.Startup is null ? [] : [new Call(lowerer.RoutineOf(program.Startup), [])];
        List<Routine> unused = keepUnused
            ? [.. program.Routines.Select(routine => lowerer.RoutineOf(routine.Symbol))]
            : [];
        var bodies = program.Routines.ToDictionary(routine => routine.Symbol, routine => routine.Body);
        while (lowerer._pending.TryDequeue(out var symbol))
        {
            RoutineLowerer.Lower(lowerer, symbol, bodies.GetValueOrDefault(symbol));
        }

        var initializer = new Routine(ProgramImage.InitializerName, new SourcePlace("", 1, 1))
        {
            Body = [.. lowerer.Memory.InitialStores(), .. startup],
        };
        var lowered = new IrProgram(initializer, entryPoints, unused);
        return lowered with { MemorySize = Pipeline.Run(lowered, lowerer.Memory, options.Optimize) };
    }

    /// <summary>The routine, with its signature; its body is lowered in due course.</summary>
    public Routine RoutineOf(RoutineSymbol symbol)
    {
        if (_routines.TryGetValue(symbol, out var routine))
        {
            return routine;
        }

        var name = symbol.Owner is null || symbol.Owner.Name == symbol.Name ? symbol.Name : $"{symbol.Owner}.{symbol}";
        routine = _routines[symbol] = new Routine(name, symbol.Span.Place())
        {
            IsLibrary = symbol.IsLibrary || symbol.Owner is { IsLibrary: true },
        };
        if (symbol.Owner is not null)
        {
            routine.Parameters.Add(routine.Self = new Local(Kind.Int32, "this") { Extent = symbol.Owner.Size });
        }

        // A string, array or struct is a copy in the caller's frame, and so is the room for such a result.
        routine.Parameters.AddRange(symbol.Parameters.Select(Register));
        if (symbol.Result is { Type.Scalar: null })
        {
            routine.Parameters.Add(Register(symbol.Result));
        }
        else if (symbol.Result is not null)
        {
            routine.Result = Register(symbol.Result);
        }

        _pending.Enqueue(symbol);
        return routine;

        static Local Register(VariableSymbol variable) => new(variable.Type.RegisterKind(), variable.Name);
    }

    private Routine EntryPoint(VariableSymbol instance, int index) =>
        new(ProgramImage.EntryPointName(index), instance.Span.Place())
        {
            Body = [new Call(RoutineOf(((BlockType)instance.Type).Body), [Build.Int(instance.Offset)])],
        };
}

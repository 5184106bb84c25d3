using System.Runtime.ExceptionServices;
using Takt.Compiler.Binding;
using Takt.Compiler.Emit;
using Takt.Compiler.Layout;
using Takt.Compiler.Lowering;
using Takt.Compiler.Syntax;
using Takt.Compiler.Testing;
using Takt.Diagnostics;

namespace Takt.Compiler;

/// <summary>
/// Structured Text that has been parsed and checked, and can be turned into an assembly if it is sound.
/// </summary>
public sealed class Compilation
{
    // Every phase recurses over trees whose depth is limited, but by more than a default stack holds.
    private const int StackSize = 256 << 20;

    // Programs with less data than this, in all and in one argument, come nowhere near the limit of PLC memory.
    private const long ModestTotal = 256 << 20;
    private const int ModestArgument = 64 << 10;

    private readonly BoundProgram? _program;
    private readonly IReadOnlyList<LibraryFile> _library;
    private readonly CompilationOptions _options;

    private Compilation(BoundProgram? program, CompilationOptions options, IReadOnlyList<LibraryFile> library)
    {
        (_program, _options, _library) = (program, options, library);
        Layout = program is null ? null : LayoutBuilder.Build(program);
    }

    /// <summary>
    /// The variables, programs and tasks; null after errors. The fault sites and the final size of memory are known
    /// only to <see cref="ProgramImage.Layout"/>.
    /// </summary>
    public ProgramLayout? Layout { get; }

    /// <summary>For the host to judge, which knows what its globals stand for. Empty after errors.</summary>
    public IReadOnlyList<HostGlobalUse> NativeCalls => _program?.NativeCalls ?? [];

    /// <summary>Empty where the tests were left out.</summary>
    public IReadOnlyList<TestProgram> Tests { get; private init; } = [];

    /// <param name="describeMachine">Gives the structs that tests read as sim.PART. Null leaves tests out.</param>
    public static Compilation Create(
        IReadOnlyList<SourceText> sources, CompilationOptions options, DiagnosticBag diagnostics,
        Func<IReadOnlyList<VariableLayout>>? describeMachine = null) =>
        OnLargeStack(() =>
        {
            var errorsBefore = diagnostics.ErrorCount;
            var suite = new TestSuite(describeMachine, diagnostics);
            var trees = suite.Rewrite(SyntaxTree.ParseAll(sources, diagnostics));
            var library = LibraryFile.NamedBy(
                sources.Concat(options.Library).Select(source => source.Text)
                    .Concat(options.HostGlobals.Select(global => global.TypeName)),
                options.LibraryFiles);
            DiagnosticBag found = [];
            var program = Bind(trees, library, options, found);
            if (found.HasErrors && library.Count < options.LibraryFiles.Count)
            {
                // A mistyped name is held against the whole library, for "did you mean".
                (library, found) = ([.. options.LibraryFiles], []);
                program = Bind(trees, library, options, found);
            }

            foreach (var diagnostic in found)
            {
                diagnostics.Add(diagnostic);
            }

            return new Compilation(diagnostics.ErrorCount == errorsBefore ? program : null, options, library)
            {
                Tests = suite.Tests,
            };
        });

    /// <summary>Finds out whether <see cref="Emit"/> would run out of PLC memory; at once, for most programs.</summary>
    /// <exception cref="ProgramTooLargeException">Local variables take PLC memory past its limit.</exception>
    public void CheckMemory()
    {
        var (total, largestArgument) = ((long)(_program?.StaticSize ?? 0), 0);
        foreach (var routine in _program?.Routines.Select(routine => routine.Symbol) ?? [])
        {
            total += routine.Locals.Sum(local => (long)local.Type.Size);
            foreach (var argument in routine.Parameters.Append(routine.Result))
            {
                total += argument?.Type.Size ?? 0;
                largestArgument = Math.Max(largestArgument, argument?.Type.Size ?? 0);
            }
        }

        // Each string that a function gives may need room of its own, and so may a copy of it.
        total += 2 * (_program?.Routines ?? [])
            .SelectMany(routine => BoundWalk.ExpressionsIn(routine.Body))
            .Sum(expression => expression is BoundIntrinsic { Type.IsString: true } ? expression.Type.Size : 0L);
        if (total > ModestTotal || largestArgument > ModestArgument)
        {
            OnLargeStack(() => ProgramLowerer.Lower(_program!, _options with { Optimize = false }, keepUnused: false));
        }
    }

    /// <param name="keepUnused">Whether to compile the POUs that no program calls, too.</param>
    /// <exception cref="ProgramTooLargeException">Local variables take PLC memory past its limit.</exception>
    public ProgramImage Emit(bool keepUnused = false) => _program is null || Layout is null
        ? throw new InvalidOperationException("A compilation with errors cannot be emitted.")
        : OnLargeStack(() => AssemblyEmitter.Emit(ProgramLowerer.Lower(_program, _options, keepUnused), new([], Layout)
        {
            Natives =
                [.. from file in _library where file.IsNative select new NativeDeclaration(file.Path, file.Read())],
            HostGlobals = [.. from global in _options.HostGlobals where !global.IsFallback select global.Name],
        }));

    private static BoundProgram? Bind(
        List<SyntaxTree> sources, IReadOnlyList<LibraryFile> files, CompilationOptions options, DiagnosticBag found)
    {
        // Without a file that the parser gave up on, every name declared in it would be reported as unknown.
        if (sources.Exists(tree => tree.IsAbandoned))
        {
            return null;
        }

        var library = SyntaxTree.ParseAll(options.Library.Concat(files.Select(file => file.ToSource())), found);
        return Binder.Bind(sources, library, options, found);
    }

    private static T OnLargeStack<T>(Func<T> work)
        where T : class
    {
        T? result = null;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Run, StackSize) { IsBackground = true, Name = "compiler" };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result!;

        void Run()
        {
            try
            {
                result = work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}

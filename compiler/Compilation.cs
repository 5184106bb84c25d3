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

    private readonly BoundProgram? _program;
    private readonly CompilationOptions _options;

    private Compilation(BoundProgram? program, CompilationOptions options)
    {
        (_program, _options) = (program, options);
        Layout = program is null ? null : LayoutBuilder.Build(program);
    }

    /// <summary>
    /// The variables, programs and tasks; null after errors. The fault sites and the final size of memory are known
    /// only to <see cref="ProgramImage.Layout"/>.
    /// </summary>
    public ProgramLayout? Layout { get; }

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
            var program = Bind(suite.Rewrite(Parse(sources)), Parse(options.Library), options, diagnostics);
            return new Compilation(diagnostics.ErrorCount == errorsBefore ? program : null, options)
            {
                Tests = suite.Tests,
            };

            List<SyntaxTree> Parse(IEnumerable<SourceText> files) =>
                [.. files.Select(file => SyntaxTree.Parse(file, diagnostics))];
        });

    /// <param name="keepUnused">Whether to compile the POUs that no program calls, too.</param>
    /// <exception cref="ProgramTooLargeException">Local variables take PLC memory past its limit.</exception>
    public ProgramImage Emit(bool keepUnused = false) => _program is null || Layout is null
        ? throw new InvalidOperationException("A compilation with errors cannot be emitted.")
        : OnLargeStack(() => AssemblyEmitter.Emit(ProgramLowerer.Lower(_program, _options, keepUnused), Layout));

    // Without a file that the parser gave up on, every name declared in it would be reported as unknown.
    private static BoundProgram? Bind(
        List<SyntaxTree> sources, List<SyntaxTree> library, CompilationOptions options, DiagnosticBag diagnostics) =>
        sources.Exists(tree => tree.IsAbandoned) ? null : Binder.Bind(sources, library, options, diagnostics);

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

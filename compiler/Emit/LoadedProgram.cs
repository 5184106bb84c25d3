using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Takt.Compiler.Layout;
using Takt.Compiler.Support;

namespace Takt.Compiler;

/// <summary>Programs as machine code. They keep no state of their own, so they may serve several memories.</summary>
public sealed unsafe class LoadedProgram
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly
        | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    private readonly nint _initializer;
    private readonly nint[] _entryPoints;

    private LoadedProgram(ProgramLayout layout, Type programs)
    {
        Layout = layout;
        _initializer = CodeOf(ProgramImage.InitializerName);
        _entryPoints = [.. layout.Programs.Select((_, index) => CodeOf(ProgramImage.EntryPointName(index)))];

        nint CodeOf(string name) => programs.GetMethod(name)!.MethodHandle.GetFunctionPointer();
    }

    public ProgramLayout Layout { get; }

    /// <summary>
    /// Loads the assembly and has the JIT compile all of it, so that the first scan is as quick as any.
    /// </summary>
    /// <param name="context">Holds assemblies that the program is to call in place of the host's.</param>
    /// <exception cref="ProgramImageException">It calls code that this Takt does not have.</exception>
    public static LoadedProgram Load(ProgramImage image, AssemblyLoadContext? context = null)
    {
        try
        {
            return Prepare(image, context ?? new("PLC programs"));
        }
        catch (Exception e) when (
            e is MissingMemberException or TypeLoadException or FileLoadException or FileNotFoundException)
        {
            throw new ProgramImageException($"The assembly was built by another version of Takt: {e.Message.Trim()}");
        }
    }

    /// <summary>Gives every variable its initial value. It may fault, as a program may.</summary>
    /// <param name="memory">Zeroed and 64-byte aligned, with its header filled in.</param>
    public void Initialize(byte* memory) => ((delegate*<byte*, void>)_initializer)(memory);

    /// <summary>
    /// One scan of the program at that index in <see cref="ProgramLayout.Programs"/>. It must be entered with
    /// <see cref="MemoryHeader.FaultSite"/> at 0.
    /// </summary>
    public delegate*<byte*, void> EntryPoint(int programIndex) => (delegate*<byte*, void>)_entryPoints[programIndex];

    private static LoadedProgram Prepare(ProgramImage image, AssemblyLoadContext context)
    {
        using var bytes = new MemoryStream(image.Assembly);
        var assembly = context.LoadFromStream(bytes);
        Array.ForEach(assembly.GetTypes(), Compile);
        Array.ForEach(
            [
                typeof(Arithmetic), typeof(PlcMemory), typeof(Fused), typeof(Precise), typeof(RealFunctions),
                typeof(NarrowStrings), typeof(WideStrings), typeof(Maths), typeof(Text), typeof(Strings),
            ],
            Compile);
        if (assembly.GetType(ProgramImage.TypeName + Emit.AssemblyEmitter.UsesTextConversions) is not null)
        {
            Array.ForEach(
                [typeof(DecimalText), typeof(TextFormatting), typeof(TextParsing), typeof(Literals.LiteralReader)],
                Compile);
            TextFormatting.WarmUp();
        }

        return new LoadedProgram(image.Layout, assembly.GetType(ProgramImage.TypeName, throwOnError: true)!);
    }

    private static void Compile(Type type)
    {
        RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        foreach (var method in type.GetMethods(Declared).Where(method => !method.IsGenericMethod))
        {
            RuntimeHelpers.PrepareMethod(method.MethodHandle);
        }
    }
}

using System.Reflection;
using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using Takt.Compiler;

namespace Takt.Engine.Recording;

/// <summary>
/// Loads a program beside a stand-in for the block library, whose blocks hand each call to one delegate. The stand-in
/// is made from what the program refers to, so it fits a program of any release, whatever became of its blocks.
/// </summary>
public sealed class NativeRelay
{
    private const string Library = "Takt.Blocks";
    private const string HostType = "Takt.Blocks.BlockHost";
    private const string CallField = "Call";

    private readonly Type _host;

    /// <exception cref="ProgramImageException">It calls code that this Takt does not have.</exception>
    public NativeRelay(ProgramImage image)
    {
        using var file = new PEReader(new MemoryStream(image.Assembly));
        var metadata = file.GetMetadataReader();
        var blocks = metadata.TypeReferences.Select(metadata.GetTypeReference)
            .Where(type => type.ResolutionScope.Kind == HandleKind.AssemblyReference && metadata.StringComparer.Equals(
                metadata.GetAssemblyReference((AssemblyReferenceHandle)type.ResolutionScope).Name, Library))
            .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}");
        Blocks = [.. blocks.Where(name => name != HostType).Distinct()];

        var context = new AssemblyLoadContext("Relayed PLC programs");
        using var standIn = StandIn(Blocks);
        var library = context.LoadFromStream(standIn);
        Timing.Precompiler.Compile(library);
        _host = library.GetType(HostType, throwOnError: true)!;
        (Image, Program) = (image, LoadedProgram.Load(image, context));
    }

    public ProgramImage Image { get; }

    public LoadedProgram Program { get; }

    /// <summary>The .NET names of the blocks that the program calls.</summary>
    internal IReadOnlyList<string> Blocks { get; }

    /// <summary>The host for the header of PLC memory. The caller frees it.</summary>
    /// <param name="call">Takes the instance's address and its index in <see cref="Blocks"/>.</param>
    internal GCHandle Connect(Action<nint, int> call)
    {
        var host = Activator.CreateInstance(_host);
        _host.GetField(CallField)!.SetValue(host, call);
        return GCHandle.Alloc(host);
    }

    private static MemoryStream StandIn(IReadOnlyList<string> blocks)
    {
        // A reference is satisfied by any version that is not older.
        var name = new AssemblyName(Library) { Version = new(short.MaxValue, 0, 0, 0) };
        var assembly = new PersistedAssemblyBuilder(name, typeof(object).Assembly);
        var module = assembly.DefineDynamicModule(Library);
        const TypeAttributes Sealed = TypeAttributes.Public | TypeAttributes.Sealed;
        var host = module.DefineType(HostType, Sealed);
        var call = host.DefineField(CallField, typeof(Action<nint, int>), FieldAttributes.Public);
        host.CreateType();
        for (var index = 0; index < blocks.Count; index++)
        {
            var block = module.DefineType(blocks[index], Sealed, typeof(ValueType));
            var il = block.DefineMethod("Run", MethodAttributes.Public, typeof(void), [host]).GetILGenerator();
            il.Emit(OpCodes.Ldarg_1);
            il.Emit(OpCodes.Ldfld, call);
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(OpCodes.Conv_I);
            il.Emit(OpCodes.Ldc_I4, index);
            il.Emit(OpCodes.Callvirt, typeof(Action<nint, int>).GetMethod(nameof(Action.Invoke))!);
            il.Emit(OpCodes.Ret);
            block.CreateType();
        }

        var bytes = new MemoryStream();
        assembly.Save(bytes);
        bytes.Position = 0;
        return bytes;
    }
}

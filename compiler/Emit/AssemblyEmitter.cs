using System.Diagnostics.SymbolStore;
using System.Reflection;
using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Emit;

/// <summary>Writes a program as a .NET assembly with one static method for each routine.</summary>
internal sealed class AssemblyEmitter
{
    /// <summary>
    /// The suffix of an empty type that tells the loader to prepare the conversions to and from text.
    /// </summary>
    public const string UsesTextConversions = "UseTextConversions";

    // The runtime refuses a type of more than 65,535 methods.
    private const int MethodsPerType = 20_000;
    private const TypeAttributes StaticClass = TypeAttributes.Public | TypeAttributes.Abstract | TypeAttributes.Sealed;

    private readonly PersistedAssemblyBuilder _assembly = new(new AssemblyName("Takt.Plc"), typeof(object).Assembly);
    private readonly ModuleBuilder _module;
    private readonly List<TypeBuilder> _types = [];
    private readonly Dictionary<Routine, MethodBuilder> _methods = [];
    private readonly Dictionary<byte[], FieldBuilder> _data = [];
    private readonly Dictionary<string, ISymbolDocumentWriter> _documents = [];
    private readonly Dictionary<FaultSite, int> _siteNumbers = [];
    private readonly List<FaultSite> _sites = [];
    private readonly HashSet<Routine> _mayFault;
    private bool _usesTextConversions;

    private AssemblyEmitter(List<Routine> routines)
    {
        _module = _assembly.DefineDynamicModule("Takt.Plc");
        _mayFault = CallGraph.ThatMayFault(routines);
    }

    /// <param name="outline">The image as far as the binder knows it, with no code.</param>
    public static ProgramImage Emit(IrProgram program, ProgramImage outline)
    {
        var routines = CallGraph.CalleesFirst(program.Roots);
        var emitter = new AssemblyEmitter(routines);
        foreach (var routine in program.Roots.Concat(routines).Distinct())
        {
            emitter.Declare(routine);
        }

        foreach (var routine in routines)
        {
            new RoutineEmitter(emitter, routine, emitter._methods[routine].GetILGenerator()).Emit();
        }

        var layout = outline.Layout with { MemorySize = program.MemorySize, FaultSites = emitter._sites };
        return emitter.Save(outline with { Layout = layout });
    }

    public static Type TypeOf(Kind kind) => kind switch
    {
        Kind.Int32 => typeof(int),
        Kind.Int64 => typeof(long),
        Kind.Float32 => typeof(float),
        _ => typeof(double),
    };

    public MethodInfo MethodOf(Routine routine) => _methods[routine];

    public bool MayFault(Routine routine) => _mayFault.Contains(routine);

    public void NoteSupportCall(MethodInfo method) =>
        _usesTextConversions |= method.DeclaringType == typeof(Support.TextFormatting)
            || method.DeclaringType == typeof(Support.TextParsing);

    /// <summary>What <see cref="MemoryHeader.FaultSite"/> holds after a fault there.</summary>
    public int NumberOf(FaultSite site)
    {
        if (_siteNumbers.TryAdd(site, _sites.Count + 1))
        {
            _sites.Add(site);
        }

        return _siteNumbers[site];
    }

    public FieldInfo FieldHolding(byte[] data) => _data.TryGetValue(data, out var field)
        ? field
        : _data[data] = _types[0].DefineInitializedData($"data{_data.Count}", data, FieldAttributes.Assembly);

    public ISymbolDocumentWriter DocumentOf(string path) =>
        _documents.TryGetValue(path, out var document) ? document : _documents[path] = _module.DefineDocument(path);

    private void Declare(Routine routine)
    {
        if (_methods.Count % MethodsPerType == 0)
        {
            _types.Add(
                _module.DefineType(ProgramImage.TypeName + (_types.Count == 0 ? "" : _types.Count), StaticClass));
        }

        var method = _types[^1].DefineMethod(
            routine.Name.StartsWith('<') ? routine.Name : $"{routine.Name}#{_methods.Count}",
            MethodAttributes.Public | MethodAttributes.Static,
            routine.Result is null ? typeof(void) : TypeOf(routine.Result.Kind),
            [typeof(byte*), .. routine.Parameters.Select(parameter => TypeOf(parameter.Kind))]);

        // Fully optimised at once: no tiers, and so no recompilation while the machine runs.
        method.SetImplementationFlags(MethodImplAttributes.AggressiveOptimization);

        // Locals are assigned before they are used. Clearing them on entry would cost time for every branch not taken.
        method.InitLocals = false;
        _methods.Add(routine, method);
    }

    private ProgramImage Save(ProgramImage outline)
    {
        if (_usesTextConversions)
        {
            _types.Add(_module.DefineType(ProgramImage.TypeName + UsesTextConversions, StaticClass));
        }

        _types.ForEach(type => type.CreateType());
        var metadata = _assembly.GenerateMetadata(out var code, out var data, out var debugMetadata);
        metadata.AddManifestResource(
            ManifestResourceAttributes.Public, metadata.GetOrAddString(Manifest.ResourceName), default, offset: 0);
        var symbols = new BlobBuilder();
        var pdb = new PortablePdbBuilder(debugMetadata, metadata.GetRowCounts(), entryPoint: default, ContentId.Of);
        var id = pdb.Serialize(symbols);
        var debugDirectory = new DebugDirectoryBuilder();
        debugDirectory.AddCodeViewEntry("Takt.Plc.pdb", id, pdb.FormatVersion);
        debugDirectory.AddReproducibleEntry();
        debugDirectory.AddEmbeddedPortablePdbEntry(symbols, pdb.FormatVersion);

        var assembly = new BlobBuilder();
        var header = PEHeaderBuilder.CreateLibraryHeader();
        new ManagedPEBuilder(
            header,
            new MetadataRootBuilder(metadata),
            code,
            data,
            managedResources: Manifest.Of(outline),
            debugDirectoryBuilder: debugDirectory,
            deterministicIdProvider: _ => id)
            .Serialize(assembly);
        var bytes = assembly.ToArray();
        ContentId.Stamp(bytes);
        return outline with { Assembly = bytes, Symbols = symbols.ToArray() };
    }
}

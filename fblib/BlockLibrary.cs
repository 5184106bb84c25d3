using System.Reflection;
using System.Runtime.CompilerServices;
using Takt.Blocks.Library;

namespace Takt.Blocks;

/// <summary>A file of the library. Its text is made when it is first asked for.</summary>
public sealed class LibrarySource
{
    private readonly Type? _native;
    private string? _text;

    internal LibrarySource(string name, string[] declares, Type? native, string? text) =>
        (Name, Declares, _native, _text) = (name, declares, native, text);

    /// <summary>A file name for diagnostics. A native block or type has a source of its own, NAME.st.</summary>
    public string Name { get; }

    /// <summary>The names by which ST can reach it; none if it must always be read.</summary>
    public IReadOnlyList<string> Declares { get; }

    public bool IsNative => _native is not null;

    public string Text => _text ??= Declare(_native!);

    internal NativeSignature? Signature => _native is null or { IsEnum: true }
        ? null
        : new(_native, Declares[0], _native.GetCustomAttribute<NativeBlockAttribute>()?.Summary ?? "");

    internal bool IsBlock => _native?.IsDefined(typeof(NativeBlockAttribute)) ?? false;

    private string Declare(Type type) => IsBlock ? DeclarationWriter.Block(Signature!)
        : type.IsEnum ? DeclarationWriter.Enum(type, type.GetCustomAttribute<NativeTypeAttribute>()!.Names)
        : DeclarationWriter.Struct(Signature!, type.GetCustomAttribute<NativeTypeAttribute>()!.Names);
}

/// <summary>
/// The built-in blocks and types. A new .st file or native struct in this assembly is found by itself.
/// </summary>
public static class BlockLibrary
{
    // This runs once, at the start of every command, where optimising it would take longer than running it.
    [MethodImpl(MethodImplOptions.NoOptimization)]
    static BlockLibrary()
    {
        var assembly = typeof(BlockLibrary).Assembly;
        List<LibrarySource> sources = [];
        Dictionary<string, MethodInfo> bodies = new(StringComparer.OrdinalIgnoreCase);
        foreach (var name in assembly.GetManifestResourceNames())
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            var text = reader.ReadToEnd();
            sources.Add(new(name, PousOf(text), null, text));
        }

        foreach (var type in Array.FindAll(assembly.GetExportedTypes(), type => type.IsValueType))
        {
            if (type.GetCustomAttribute<NativeBlockAttribute>() is { } block)
            {
                sources.Add(new(block.Name + ".st", [block.Name], type, null));
                bodies.Add(block.Name, type.GetMethod("Run", [typeof(BlockHost)])!);
            }
            else if (type.GetCustomAttribute<NativeTypeAttribute>() is { Names: var names })
            {
                // An enum's members are used without its name.
                sources.Add(new(names[0] + ".st", type.IsEnum ? [] : names, type, null));
            }
        }

        // The order of a build's files must not decide the layout of PLC memory.
        sources.Sort((left, right) => string.CompareOrdinal(left.Name, right.Name));
        (Sources, NativeBodies) = (sources, bodies);
    }

    /// <summary>The blocks written in ST, and the declarations of the native blocks and types.</summary>
    public static IReadOnlyList<LibrarySource> Sources { get; }

    /// <summary>Each native block's <c>void Run(BlockHost host)</c>, by its ST name.</summary>
    public static IReadOnlyDictionary<string, MethodInfo> NativeBodies { get; }

    public static IReadOnlyList<NativeSignature> NativeBlocks => field ??= Signatures(ofBlocks: true);

    public static IReadOnlyList<NativeSignature> NativeStructs => field ??= Signatures(ofBlocks: false);

    private static List<NativeSignature> Signatures(bool ofBlocks) =>
    [
        .. Sources.Where(source => source.IsBlock == ofBlocks)
            .Select(source => source.Signature)
            .OfType<NativeSignature>()
            .OrderBy(signature => signature.Name, StringComparer.Ordinal),
    ];

    /// <summary>The names of a file's functions and blocks; none if it declares anything else.</summary>
    [MethodImpl(MethodImplOptions.NoOptimization)]
    private static string[] PousOf(string text)
    {
        List<string> names = [];
        var words = text.Split(" \r\n:".ToCharArray(), StringSplitOptions.RemoveEmptyEntries);
        for (var i = 1; i < words.Length; i++)
        {
            if (words[i - 1] is "TYPE" or "VAR_GLOBAL" or "INTERFACE" or "NAMESPACE")
            {
                return [];
            }

            if (words[i - 1] is "FUNCTION" or "FUNCTION_BLOCK")
            {
                names.Add(words[i]);
            }
        }

        return names.ToArray();
    }
}

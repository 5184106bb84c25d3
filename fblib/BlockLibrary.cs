using System.Reflection;
using Takt.Blocks.Library;

namespace Takt.Blocks;

/// <param name="Name">A file name for diagnostics. A native block or type has a source of its own, NAME.st.</param>
public sealed record LibrarySource(string Name, string Text);

/// <summary>
/// The built-in blocks and types. A new .st file or native struct in this assembly is found by itself.
/// </summary>
public static class BlockLibrary
{
    static BlockLibrary()
    {
        var assembly = typeof(BlockLibrary).Assembly;
        List<LibrarySource> sources = [];
        List<NativeSignature> blocks = [], structs = [];
        Dictionary<string, MethodInfo> bodies = new(StringComparer.OrdinalIgnoreCase);
        foreach (var name in assembly.GetManifestResourceNames())
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            sources.Add(new(name, reader.ReadToEnd()));
        }

        foreach (var type in Array.FindAll(assembly.GetExportedTypes(), type => type.IsValueType))
        {
            if (type.GetCustomAttribute<NativeBlockAttribute>() is { } block)
            {
                blocks.Add(new(type, block.Name, block.Summary));
                sources.Add(new($"{block.Name}.st", DeclarationWriter.Block(blocks[^1])));
                bodies.Add(block.Name, type.GetMethod("Run", [typeof(BlockHost)])!);
            }
            else if (type.GetCustomAttribute<NativeTypeAttribute>() is { Names: var names })
            {
                if (!type.IsEnum)
                {
                    structs.Add(new(type, names[0], ""));
                }

                var text = type.IsEnum
                    ? DeclarationWriter.Enum(type, names)
                    : DeclarationWriter.Struct(structs[^1], names);
                sources.Add(new($"{names[0]}.st", text));
            }
        }

        // The order of a build's files must not decide the layout of PLC memory.
        sources.Sort((left, right) => string.CompareOrdinal(left.Name, right.Name));
        blocks.Sort((left, right) => string.CompareOrdinal(left.Name, right.Name));
        (Sources, NativeBodies, NativeBlocks, NativeStructs) = (sources, bodies, blocks, structs);
    }

    /// <summary>The blocks written in ST, and the declarations of the native blocks and types.</summary>
    public static IReadOnlyList<LibrarySource> Sources { get; }

    /// <summary>Each native block's <c>void Run(BlockHost host)</c>, by its ST name.</summary>
    public static IReadOnlyDictionary<string, MethodInfo> NativeBodies { get; }

    public static IReadOnlyList<NativeSignature> NativeBlocks { get; }

    public static IReadOnlyList<NativeSignature> NativeStructs { get; }
}

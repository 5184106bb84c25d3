using System.Reflection;
using Takt.Diagnostics;

namespace Takt.Compiler;

/// <summary>
/// A global that the host declares, such as an axis. A program may declare it too, with the same type.
/// </summary>
public sealed record HostGlobal(string Name, string TypeName, SourceSpan DeclaredAt)
{
    /// <summary>A program's own declaration stands instead, whatever its type.</summary>
    public bool IsFallback { get; init; }
}

/// <summary>A variable, by a path such as Main.a[2].x, that the host ties to a device's input or output.</summary>
public sealed record WiredVariable(string Path, bool IsOutput, SourceSpan DeclaredAt);

/// <summary>What a compilation is given beside the user's sources.</summary>
public sealed record CompilationOptions
{
    /// <summary>
    /// The built-in types and blocks, as ST. A user's declaration of the same name hides one of them, and only those
    /// that are used are emitted. Members marked {attribute 'hide'} are unknown to users, and those marked
    /// {attribute 'read_only'} cannot be assigned.
    /// </summary>
    public IReadOnlyList<SourceText> Library { get; init; } = [];

    /// <summary>More of the library, of which only the files that the sources name are parsed.</summary>
    public IReadOnlyList<LibraryFile> LibraryFiles { get; init; } = [];

    /// <summary>
    /// The bodies of the library's blocks marked {attribute 'native'}, by block name. Each is an instance method
    /// <c>void Run(THost host)</c> of an unmanaged struct whose fields lie as the block's variables do: in declaration
    /// order, each at its natural alignment. The host object is the target of <see cref="Layout.MemoryHeader.Host"/>.
    /// </summary>
    public IReadOnlyDictionary<string, MethodInfo> NativeBlocks { get; init; } = new Dictionary<string, MethodInfo>();

    public IReadOnlyList<HostGlobal> HostGlobals { get; init; } = [];

    public IReadOnlyList<WiredVariable> WiredVariables { get; init; } = [];

    /// <summary>Results are the same either way; tests compare them.</summary>
    public bool Optimize { get; init; } = true;
}

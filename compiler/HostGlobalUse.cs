using Takt.Diagnostics;

namespace Takt.Compiler;

/// <summary>A call that gives a host's global, by its name, to a VAR_IN_OUT of a native block.</summary>
public sealed record HostGlobalUse(SourceSpan Span, string Block, string Pin, string Global);

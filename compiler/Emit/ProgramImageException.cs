namespace Takt.Compiler;

/// <summary>An assembly that this Takt cannot run. The message is for the user.</summary>
public sealed class ProgramImageException(string reason) : Exception($"{reason} Rebuild it with `takt build`.");

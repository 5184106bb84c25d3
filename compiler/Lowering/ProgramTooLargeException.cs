using Takt.Compiler.Layout;

namespace Takt.Compiler;

/// <summary>The locals of the programs do not fit PLC memory. The message is for the user, and has the place.</summary>
public sealed class ProgramTooLargeException(SourcePlace place, int limit) : Exception
{
    public SourcePlace Place => place;

    public string Reason => $"With the local variables of this POU, PLC memory would exceed {limit >> 20} MiB. "
        + "Make its arrays smaller, or pass them as VAR_IN_OUT.";

    public override string Message => $"{Place}: {Reason}";
}

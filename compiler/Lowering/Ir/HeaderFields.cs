using System.Runtime.InteropServices;
using Takt.Compiler.Layout;

namespace Takt.Compiler.Lowering.Ir;

/// <summary>Where the fields of <see cref="MemoryHeader"/> lie.</summary>
internal static class HeaderFields
{
    public static readonly Address Clock = Of(nameof(MemoryHeader.ClockNanoseconds));
    public static readonly Address Host = Of(nameof(MemoryHeader.Host));
    public static readonly Address WatchdogExpired = Of(nameof(MemoryHeader.WatchdogExpired));
    public static readonly Address FaultSite = Of(nameof(MemoryHeader.FaultSite));
    public static readonly Address FaultValue = Of(nameof(MemoryHeader.FaultValue));

    /// <summary>The header's last four bytes are the compiled code's own: there no pointer can reach them.</summary>
    public static readonly Address CallDepth = Address.Fixed(MemoryHeader.Size - sizeof(int));

    private static Address Of(string field) => Address.Fixed((int)Marshal.OffsetOf<MemoryHeader>(field));
}

using System.Runtime.InteropServices;

namespace Takt.Compiler.Layout;

/// <summary>
/// The start of PLC memory, shared by the compiled code and its host. Pointers, references and VAR_IN_OUTs are 32-bit
/// offsets into PLC memory, so they are the same on every machine; no valid one points into this header.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = Size)]
public struct MemoryHeader
{
    public const int Size = 64;

    /// <summary>The PLC clock, constant during a scan.</summary>
    public long ClockNanoseconds;

    /// <summary>A GCHandle to the object that native blocks are given.</summary>
    public nint Host;

    /// <summary>Set from another thread to end the scan; loops that may run long poll it.</summary>
    public int WatchdogExpired;

    /// <summary>
    /// 0, or 1 + the index in <see cref="ProgramLayout.FaultSites"/> of the fault that ended the scan.
    /// </summary>
    public int FaultSite;

    /// <summary>The index or pointer that caused the fault, where there is one.</summary>
    public long FaultValue;
}

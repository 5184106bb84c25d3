using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Takt.Compiler.Layout;

namespace Takt.Compiler.Support;

/// <summary>What compiled code asks of PLC memory as a whole.</summary>
public static unsafe class PlcMemory
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Move(byte* target, byte* source, int size) => NativeMemory.Copy(source, target, (uint)size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? HostOf(byte* memory) => GCHandle.FromIntPtr(((MemoryHeader*)memory)->Host).Target;
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Takt.Compiler.Layout;

namespace Takt.Compiler.Support;

/// <summary>What compiled code asks of PLC memory as a whole.</summary>
public static unsafe class PlcMemory
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Move(byte* target, byte* source, int size) => NativeMemory.Copy(source, target, (uint)size);

    /// <summary>For stretches that overlap, where <see cref="Move"/> would call out to the C library.</summary>
    public static void Shift(byte* target, byte* source, int size)
    {
        nint width = Vector<byte>.Count;
        var last = size - width;
        if (last < 0)
        {
            Move(target, source, size);
        }
        else if (target < source)
        {
            var tail = Vector.Load(source + last);
            for (nint i = 0; i < last; i += width)
            {
                Vector.Load(source + i).Store(target + i);
            }

            tail.Store(target + last);
        }
        else
        {
            var head = Vector.Load(source);
            for (var i = last; i > 0; i -= width)
            {
                Vector.Load(source + i).Store(target + i);
            }

            head.Store(target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? HostOf(byte* memory) => GCHandle.FromIntPtr(((MemoryHeader*)memory)->Host).Target;
}

using System.Runtime.InteropServices;
using Takt.Compiler.Layout;

namespace Takt.Engine;

/// <summary>The one unmanaged block that holds every variable. The collector never sees it.</summary>
public sealed unsafe class PlcMemory : IDisposable
{
    private const int CacheLine = 64;

    public PlcMemory(int size)
    {
        Size = size;
        Base = (byte*)NativeMemory.AlignedAlloc((nuint)size, CacheLine);
        Bytes.Clear();
    }

    public byte* Base { get; private set; }

    public int Size { get; }

    public Span<byte> Bytes => new(Base, Size);

    public ref MemoryHeader Header => ref *(MemoryHeader*)Base;

    public void Dispose()
    {
        NativeMemory.AlignedFree(Base);
        Base = null;
    }
}

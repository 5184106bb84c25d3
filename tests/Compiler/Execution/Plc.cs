using System.Runtime.InteropServices;
using Takt.Blocks;
using Takt.Compiler.Layout;
using Takt.Diagnostics;

namespace Takt.Compiler.Tests.Execution;

/// <summary>ST source taken through every phase, with a memory of its own and a clock of 1 ms a scan.</summary>
internal sealed unsafe class Plc : IDisposable
{
    private const int FenceSize = 4096;
    private const byte FenceByte = 0xA5;

    private static readonly SourceText[] Library =
        [.. BlockLibrary.Sources.Select(file => new SourceText(file.Name, file.Text))];

    private readonly byte* _memory;
    private long _scans;

    public Plc(string source, bool optimize = true, string path = "test.st")
        : this(Load(new SourceText(path, source), new CompilationOptions { Library = Library, Optimize = optimize }))
    {
    }

    public Plc(LoadedProgram program, nint host = 0)
    {
        Program = program;
        _memory = (byte*)NativeMemory.AlignedAlloc((nuint)(Size + FenceSize), 64);
        NativeMemory.Clear(_memory, (nuint)Size);
        Fence.Fill(FenceByte);
        Header->Host = host;
        program.Initialize(_memory);
    }

    public LoadedProgram Program { get; }

    /// <summary>The fault that ended the last scan, as "file(line,column): message".</summary>
    public string? Fault => Header->FaultSite > 0 && Program.Layout.FaultSites[Header->FaultSite - 1] is var site
        ? $"{site.Place}: {site.Message.Replace("{value}", Header->FaultValue.ToString())}"
        : null;

    /// <summary>Whether the bytes past the end of PLC memory are untouched.</summary>
    public bool StayedInside => !Fence.ContainsAnyExcept(FenceByte);

    public Span<byte> Memory => new(_memory, Size);

    private int Size => Program.Layout.MemorySize;

    private MemoryHeader* Header => (MemoryHeader*)_memory;

    private Span<byte> Fence => new(_memory + Size, FenceSize);

    public string this[string path] =>
        VariablePath.TryResolve(Program.Layout.Variables, path, out var variable, out var problem)
        ? ValueText.Format(variable, new ReadOnlySpan<byte>(_memory, Size))
        : problem;

    public Span<byte> BytesOf(string path)
    {
        Assert.True(VariablePath.TryResolve(Program.Layout.Variables, path, out var found, out var problem), problem);
        return Memory.Slice(found.Offset, found.Type.Size);
    }

    public static LoadedProgram Load(SourceText source, CompilationOptions options)
    {
        var diagnostics = new DiagnosticBag();
        var compilation = Compilation.Create([source], options, diagnostics);
        Assert.False(
            diagnostics.HasErrors, string.Join('\n', diagnostics.Select(found => $"{found.Span}: {found.Message}")));
        return LoadedProgram.Load(compilation.Emit(keepUnused: true));
    }

    /// <summary>Runs every program so many times, or until a fault.</summary>
    public Plc Scan(int count = 1)
    {
        for (var scan = 0; scan < count; scan++)
        {
            Header->ClockNanoseconds = _scans++ * 1_000_000;
            for (var i = 0; i < Program.Layout.Programs.Count && Header->FaultSite == 0; i++)
            {
                Program.EntryPoint(i)(_memory);
            }
        }

        return this;
    }

    public void ExpireWatchdog() => Volatile.Write(ref Header->WatchdogExpired, 1);

    public void Dispose() => NativeMemory.AlignedFree(_memory);
}

using System.Runtime.InteropServices;
using System.Text;
using Takt.Compiler.Layout;
using Takt.Engine.Tracing;
using Takt.Tests;

namespace Takt.Engine.Tests.Tracing;

/// <summary>Variables in unmanaged memory, and a folder to trace them into.</summary>
internal sealed unsafe class TraceBench : IDisposable
{
    public const long Millisecond = 1_000_000;

    public static readonly TypeLayout Real = new("LREAL", TypeKind.Real, 8);
    public static readonly TypeLayout Bool = new("BOOL", TypeKind.Bool, 1);
    public static readonly TypeLayout Integer = new("DINT", TypeKind.Signed, 4);
    public static readonly TypeLayout Time = new("TIME", TypeKind.Duration, 4);
    public static readonly TypeLayout Text = new("STRING(40)", TypeKind.String, 41);

    public static readonly TypeLayout State = new("State", TypeKind.Enum, 4)
    {
        EnumValues = [new("Disabled", 0), new("Standstill", 1), new("DiscreteMotion", 300)],
    };

    private readonly List<Signal> _signals = [];

    public ScratchFolder Folder { get; } = new();

    public static void Set<T>(Signal signal, T value) where T : unmanaged => *(T*)signal.Source = value;

    public static void SetText(Signal signal, string value) =>
        Encoding.UTF8.GetBytes(value + "\0", new Span<byte>(signal.Source, signal.Type.Size));

    public Signal Add(string name, TypeLayout type, string? unit = null, int? bit = null)
    {
        _signals.Add(new(name, unit, type, (byte*)NativeMemory.AllocZeroed((nuint)type.Size)) { Bit = bit });
        return _signals[^1];
    }

    public TraceRecorder Create(string file) => TraceRecorder.Create(Folder.PathOf(file), _signals);

    /// <summary>Runs scans of 1 ms in virtual time, and returns the file's text.</summary>
    public string Run(string file, int scans, Action<int> scan)
    {
        using var recorder = Create(file);
        for (var i = 0; i < scans; i++)
        {
            scan(i);
            if (recorder.IsFull)
            {
                recorder.Drain();
            }

            recorder.Sample(i * Millisecond);
        }

        Assert.Equal(new TraceResult(scans, 0, false, null), recorder.Complete());
        return File.ReadAllText(Folder.PathOf(file));
    }

    public void Dispose()
    {
        _signals.ForEach(signal => NativeMemory.Free(signal.Source));
        Folder.Dispose();
    }
}

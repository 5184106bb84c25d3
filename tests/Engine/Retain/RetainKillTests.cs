using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Takt.Blocks.Logging;
using Takt.Compiler.Layout;
using Takt.Engine.Logging;
using Takt.Engine.Retain;
using Takt.Tests;

namespace Takt.Engine.Tests.Retain;

/// <summary>The victim is this test program, which saves without a pause so that kills land inside saves.</summary>
public sealed class RetainKillTests
{
    private const string FolderVariable = "TAKT_TEST_RETAIN_WRITER";
    private const int Length = 2048;
    private const int Size = Length * sizeof(long);

    // 200 kills in all.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void FiftyKillsLoseNoSnapshotAndTearNone(int seed)
    {
        using var folder = new ScratchFolder();
        var (random, interrupted) = (new Random(seed), 0);
        for (var kill = 0; kill < 50; kill++)
        {
            var start = new ProcessStartInfo(Environment.ProcessPath!) { RedirectStandardError = true };
            start.Environment[FolderVariable] = folder.Path;
            using var writer = Process.Start(start)!;
            var saved = long.Parse(writer.StandardError.ReadLine()!);
            Thread.Sleep(random.Next(6));
            Thread.SpinWait(random.Next(10_000));
            writer.Kill();
            while (writer.StandardError.ReadLine() is { } line)
            {
                saved = long.Parse(line);
            }

            writer.WaitForExit();
            interrupted += File.Exists(folder.PathOf("retain.new")) ? 1 : 0;

            var log = new EventLog();
            using var memory = new PlcMemory(Size);
            using var store = Open(folder.Path, memory, log);
            var values = MemoryMarshal.Cast<byte, long>(memory.Bytes);
            Assert.InRange(values[0], saved, saved + 1);
            Assert.False(values.ContainsAnyExcept(values[0]), $"Kill {kill} tore the snapshot.");
            Assert.False(log.HasEvents, $"Kill {kill} left a damaged file.");
        }

        TestContext.Current.TestOutputHelper?.WriteLine($"{interrupted} kills landed inside a save.");
        Assert.True(interrupted >= 5, $"Only {interrupted} kills landed inside a save.");
    }

    [ModuleInitializer]
    internal static void BeTheWriterIfAsked()
    {
        if (Environment.GetEnvironmentVariable(FolderVariable) is not { } folder)
        {
            return;
        }

        using var memory = new PlcMemory(Size);
        using var store = Open(folder, memory, new());
        var values = MemoryMarshal.Cast<byte, long>(memory.Bytes);
        Span<byte> line = stackalloc byte[32];

        // It gives up by itself, should the test die before it can kill.
        for (var age = Stopwatch.StartNew(); age.Elapsed.TotalSeconds < 30;)
        {
            values.Fill(values[0] + 1);
            store.Save(memory.Bytes);
            StandardError.Write(TextBuffer.Write(line, $"{values[0]}\n"));
        }

        Environment.Exit(1);
    }

    private static RetainStore Open(string folder, PlcMemory memory, EventLog log)
    {
        var type = new TypeLayout("ARRAY", TypeKind.Array, Size)
        {
            Element = new("LINT", TypeKind.Signed, sizeof(long)),
            Dimensions = [new(1, Length)],
        };
        var store = new RetainStore(folder, "the writer", new([new("values", type, 0, VariableTraits.Retain)]), log);
        store.Restore(memory, 0);
        return store;
    }
}

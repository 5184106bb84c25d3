using Takt.Compiler.Layout;
using Takt.Engine.Tracing;
using static Takt.Engine.Tests.Tracing.TraceBench;

namespace Takt.Engine.Tests.Tracing;

public sealed class TraceRecorderTests : IDisposable
{
    private readonly TraceBench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void A_table_has_a_header_and_a_row_for_each_scan()
    {
        var (position, input) = (_bench.Add("X.SetPosition", Real, "mm"), _bench.Add("Start", Bool, bit: 3));
        var (state, elapsed) = (_bench.Add("X.State", State), _bench.Add("Main.t.ET", Time));

        var text = _bench.Run("trace.csv", 2, scan =>
        {
            Set(position, -0.1 - (0.2 * scan));
            Set(input, (byte)(4 << scan));
            Set(state, 300 * scan);
            Set(elapsed, 1500 * scan);
        });

        Assert.Equal(
            """
            time_s,X.SetPosition,Start,X.State,Main.t.ET
            0.000,-0.1,FALSE,Disabled,T#0ms
            0.001,-0.30000000000000004,TRUE,DiscreteMotion,T#1s500ms

            """,
            text);
    }

    [Theory]
    [InlineData(250_000, "0.000250")]
    [InlineData(31_536_000_000_000_001, "31536000.000000001")]
    public void Time_is_exact(long nanoseconds, string expected)
    {
        _bench.Add("n", Integer);
        using (var recorder = _bench.Create("trace.CSV"))
        {
            recorder.Sample(nanoseconds);
        }

        Assert.Equal($"{expected},0", File.ReadLines(_bench.Folder.PathOf("trace.CSV")).Last());
    }

    [Theory]
    [InlineData("Main.a[1,2]", "a,\"b\"\n", "\"Main.a[1,2]\"", "\"'a,\"\"b\"\"$N'\"")]
    [InlineData("=1+1", "=SUM(A1)", "'=1+1", "'=SUM(A1)'")]
    [InlineData("größe", "x;=1", "größe", "\"'x;=1'\"")]
    public void Names_and_strings_stay_text(string name, string value, string expectedName, string expectedValue)
    {
        SetText(_bench.Add(name, Text), value);

        Assert.Equal($"time_s,{expectedName}\n0.000,{expectedValue}\n", _bench.Run("trace.csv", 1, _ => { }));
    }

    [Fact]
    public void A_long_string_of_escapes_is_written_whole()
    {
        SetText(_bench.Add("s", new("STRING(30000)", TypeKind.String, 30_001)), new string('\x01', 30_000));

        var rows = _bench.Run("trace.csv", 3, _ => { }).Split('\n')[1..^1];

        Assert.Equal([90_008, 90_008, 90_008], rows.Select(row => row.Length));
    }

    [Fact]
    public void Rows_cross_to_a_draining_thread_whole_and_in_order()
    {
        const int Scans = 100_000;
        var (up, down) = (_bench.Add("up", Integer), _bench.Add("down", Integer));
        using var recorder = _bench.Create("trace.csv");
        var scanner = new Thread(() =>
        {
            for (var i = 0; i < Scans; i++)
            {
                SpinWait.SpinUntil(() => !recorder.IsFull);
                Set(up, i);
                Set(down, -i);
                recorder.Sample(i * 1000 * Millisecond);
            }
        });

        scanner.Start();
        while (!scanner.Join(0))
        {
            recorder.Drain();
        }

        Assert.Null(recorder.Complete().Problem);
        Assert.Equal(
            Enumerable.Range(0, Scans).Select(i => $"{i}.000,{i},{-i}"),
            File.ReadLines(_bench.Folder.PathOf("trace.csv")).Skip(1));
    }

    [Theory]
    [InlineData("trace.csv", "16.383,0\n")]
    [InlineData("trace.svg", "7 scans are missing")]
    public void Dropped_rows_are_reported(string file, string expected)
    {
        _bench.Add("n", Integer);
        using var recorder = _bench.Create(file);
        for (var i = 0; i < recorder.Capacity + 7; i++)
        {
            recorder.Sample(i * Millisecond);
        }

        var result = recorder.Complete();

        Assert.Equal(7, result.DroppedRows);
        Assert.Contains("lacks 7 of 16391 scans, the first at 16.384 s", result.Problem);
        Assert.Contains(expected, File.ReadAllText(_bench.Folder.PathOf(file)));
    }

    [Fact]
    public void A_full_disk_is_reported()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "There is no /dev/full to stand for a full disk.");
        _bench.Add("n", Integer);
        File.CreateSymbolicLink(_bench.Folder.PathOf("full.csv"), "/dev/full");
        File.CreateSymbolicLink(_bench.Folder.PathOf("full.svg"), "/dev/full");

        Assert.Contains("No space left", Assert.Throws<TraceException>(() => _bench.Create("full.csv")).Message);
        var result = _bench.Create("full.svg").Complete();
        Assert.True(result.WriteFailed);
        Assert.Contains("is incomplete: No space left", result.Problem);
    }

    [Theory]
    [InlineData("trace.txt", TypeKind.Signed, 4, "must end in .csv")]
    [InlineData("nowhere/trace.csv", TypeKind.Signed, 4, "its folder does not exist")]
    [InlineData("trace.csv", TypeKind.Array, 4, "Name its elements")]
    [InlineData("trace.csv", TypeKind.Block, 4, "Name its members")]
    [InlineData("trace.svg", TypeKind.String, 4, "trace it to a .csv")]
    [InlineData("trace.csv", TypeKind.String, 70_000, "at most 65536")]
    public void A_trace_that_cannot_be_made_is_refused_and_leaves_no_file(
        string file, TypeKind kind, int size, string expected)
    {
        _bench.Add("x", new("T", kind, size));

        Assert.Contains(expected, Assert.Throws<TraceException>(() => _bench.Create(file)).Message);
        Assert.Empty(Directory.GetFileSystemEntries(_bench.Folder.Path));
    }

    [Theory]
    [InlineData("trace.csv")]
    [InlineData("trace.svg")]
    public void Nothing_is_allocated_from_the_first_sample_on(string file)
    {
        var (real, count, time) = (_bench.Add("r", Real), _bench.Add("n", Integer), _bench.Add("t", Time));
        _bench.Add("state", State);
        _bench.Add("flag", Bool);
        using var recorder = _bench.Create(file);

        // On a new thread, as in a controller: what formatting keeps for each thread counts too.
        var allocated = -1L;
        var thread = new Thread(() =>
        {
            recorder.Drain();
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var i = 0; i < 20_000; i++)
            {
                Set(real, i == 5 ? double.NaN : Math.Tan(i) * Math.Pow(10, (i % 600) - 300));
                Set(count, -i);
                Set(time, i);
                recorder.Sample(i * Millisecond);
                if (i % 100 == 0)
                {
                    recorder.Drain();
                }
            }

            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        });
        thread.Start();
        thread.Join();

        Assert.Equal(0, allocated);
    }
}

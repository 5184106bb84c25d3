using Takt.Diagnostics;
using Takt.Engine.Projects;
using Takt.Engine.Recording;
using Takt.Engine.Tasks;
using Takt.Tests;

namespace Takt.Engine.Tests;

public sealed class RecordingTests : IDisposable
{
    private const string Yaml = """
        version: 1
        watchdog: 1s
        axes:
          X: {virtual: true, limits: {velocity: 100, acceleration: 1000}}
        """;

    private const long SmallLimit = 120 << 10;

    private static readonly string[] Names = ["Main.sum", "Main.scans", "Main.move.Done", "X.SetPosition"];

    private readonly ScratchFolder _scratch = new();
    private readonly List<string> _warnings = [];
    private string? _problem;

    private string Path => _scratch.PathOf("run.rec");

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(Pace.Virtual, "")]
    [InlineData(Pace.Threaded, "")]
    [InlineData(Pace.Virtual, "IF scans = 150 THEN scans := 1 / (scans - 150); END_IF")]
    [InlineData(Pace.Virtual, "WHILE scans = 150 DO sum := sum + 1; power(Axis := X); END_WHILE")]
    [InlineData(Pace.Virtual, "IF scans = 9 THEN FOR i := 1 TO 600000 DO power(Axis := X); END_FOR END_IF")]
    public void A_replay_has_the_values_and_the_end_of_the_run(Pace pace, string code)
    {
        var (run, rows) = Record(300, code, pace);
        var (replay, replayed) = Play();

        Assert.True(rows.Count >= 150);
        Assert.Equal(rows, replayed);
        Assert.Equal((run.End, run.Scans, run.Nanoseconds), (replay.End, replay.Scans, replay.Nanoseconds));
        Assert.Equal(run.Failure?.Split(" A scan may take")[0], replay.Failure);
        Assert.Empty(_warnings);
        Assert.Null(_problem);
    }

    [Fact]
    public void The_limit_keeps_the_newest_scans()
    {
        var (_, rows) = Record(20_000, limit: SmallLimit);
        var (_, replayed) = Play();

        Assert.InRange(new FileInfo(Path).Length, SmallLimit * 7 / 8, SmallLimit);
        Assert.InRange(replayed.Count, 1000, 10_000);
        Assert.Equal(rows.TakeLast(replayed.Count), replayed);
        Assert.Contains("begins at scan", Assert.Single(_warnings));
        Assert.Contains("KB or more", Assert.Throws<RecordingException>(() => Record(1, limit: 1000)).Message);
    }

    [Fact]
    public void A_file_cut_anywhere_replays_up_to_its_last_whole_scan()
    {
        var (_, rows) = Record(100);
        var bytes = File.ReadAllBytes(Path);
        List<int> counts = [];
        for (var length = bytes.Length - 1; length >= 0; length -= counts is [.., 0] ? 997 : 173)
        {
            File.WriteAllBytes(Path, bytes[..length]);
            var replayed = PlayOrRefuse();
            Assert.Equal(rows.Take(replayed.Count), replayed);
            counts.Add(replayed.Count);
        }

        Assert.Equal((99, 0), (counts[0], counts[^1]));
        Assert.Equal(counts.OrderDescending(), counts);
        Assert.Equal(counts.Count(count => count > 0), _warnings.Count);
    }

    [Fact]
    public void A_flipped_bit_never_gives_a_wrong_value_or_a_silent_gap()
    {
        var (_, rows) = Record(1000, limit: SmallLimit);
        var (bytes, random, damaged) = (File.ReadAllBytes(Path), new Random(1), 0);
        for (var round = 0; round < 40; round++)
        {
            byte[] copy = [.. bytes];
            copy[round < 10 ? round * 4 : random.Next(copy.Length)] ^= (byte)(1 << random.Next(8));
            File.WriteAllBytes(Path, copy);
            _warnings.Clear();
            var replayed = PlayOrRefuse();
            Assert.Empty(replayed.Except(rows));
            Assert.True(replayed.Count is 0 or 1000 || _warnings.Count > 0);
            damaged += replayed.Count < 1000 ? 1 : 0;
        }

        Assert.True(damaged > 30);
    }

    [Fact]
    public void A_replay_that_leaves_the_run_is_stopped()
    {
        Record(200);
        using var replay = new Replay(Path);
        replay.Hooks.Add(new Watcher(replay.Variables, writes: true));

        Assert.Contains(
            "differs from the recorded run by scan 64",
            Assert.Throws<RecordingException>(() => replay.Run(new(Pace.Virtual), _warnings.Add)).Message);
    }

    [Fact]
    public void Foreign_and_newer_files_are_named_and_left_alone()
    {
        Record(1);
        var bytes = File.ReadAllBytes(Path);
        bytes[8] = 2;
        File.WriteAllBytes(Path, bytes);
        Assert.Contains("has format 2", Assert.Throws<RecordingException>(() => Play()).Message);

        File.WriteAllText(Path, "notes");
        Assert.Contains("is not a recording", Assert.Throws<RecordingException>(() => Play()).Message);
        Assert.Contains("is no recording", Assert.Throws<RecordingException>(() => Record(1)).Message);
        Assert.Equal("notes", File.ReadAllText(Path));
    }

    [Fact]
    public void A_restart_keeps_the_last_recording_that_had_scans()
    {
        Record(7);
        Record(0);
        Record(3);

        Assert.Equal((3, 7), (Play().Result.Scans, Play(Path + ".previous").Result.Scans));
    }

    [Fact]
    public void A_writer_that_falls_behind_leaves_gaps_and_keeps_the_last_scan()
    {
        // In virtual time these scans fill the ring long before the writer's thread wakes.
        var (_, rows) = Record(300, limit: 16 << 20, floods: true);
        var (_, replayed) = Play();

        Assert.Contains("the disk was too slow", _problem);
        Assert.Empty(replayed.Except(rows));
        Assert.Equal(rows[^1], replayed[^1]);
        Assert.NotEmpty(_warnings);
    }

    private (RunResult Result, List<string> Rows) Record(
        long scans, string code = "", Pace pace = Pace.Virtual, long? limit = null, bool floods = false)
    {
        _scratch.Write("takt.yaml", Yaml);
        _scratch.Write("main.st", $"""
            PROGRAM Main
            VAR power : MC_Power; move : MC_MoveRelative; sum : LREAL; scans, i, written : DINT;
              flood : ARRAY[1..{(floods ? 900_000 : 1)}] OF BYTE;
            END_VAR
              scans := scans + 1;
              power(Axis := X, Enable := TRUE);
              move(Axis := X, Execute := power.Status AND NOT move.Done, Distance := 1, Velocity := 50);
              sum := sum + SIN(X.SetPosition) + written + TIME_TO_LREAL(TIME());
              {code}
            END_PROGRAM
            """);
        DiagnosticBag diagnostics = [];
        var project = Project.Load(ProjectFiles.Find([_scratch.Path], null, diagnostics), diagnostics);
        Assert.True(project is not null, string.Join('\n', diagnostics));
        var relay = new NativeRelay(project.Compilation.Emit());
        using var controller = new Controller(project.Config, relay.Program, project.Programs, []);
        using var recorder = new ScanRecorder(Path, limit, relay, controller, floods ? Pace.Lockstep : pace);
        var watcher = new Watcher(controller.Variables, writes: true);
        controller.Hooks.Add(watcher);
        controller.Hooks.Add(recorder);
        var plan = new RunPlan(pace) { MostScans = scans, ClockStartNanoseconds = 5_000_000_000 };
        var result = controller.Run(plan, null, Stream.Null.Write);
        _problem = recorder.Complete();
        return (result, watcher.Rows);
    }

    private (RunResult Result, List<string> Rows) Play(string? path = null)
    {
        using var replay = new Replay(path ?? Path);
        var watcher = new Watcher(replay.Variables, writes: false);
        replay.Hooks.Add(watcher);
        return (replay.Run(new(Pace.Virtual), _warnings.Add), watcher.Rows);
    }

    private List<string> PlayOrRefuse()
    {
        try
        {
            return Play().Rows;
        }
        catch (RecordingException refusal) when (!refusal.Message.Contains("differs"))
        {
            return [];
        }
    }

    /// <summary>Notes each scan's values, and may write to a variable on both sides of it.</summary>
    private sealed unsafe class Watcher(VariableTable variables, bool writes) : IScanHook
    {
        private readonly Signal[] _signals = [.. Names.Select(variables.Find)];
        private readonly int* _written = (int*)variables.Find("Main.written").Source;
        private readonly Signal _flood = variables.Find("Main.flood");

        public List<string> Rows { get; } = [];

        public void BeforeScan(long nanoseconds)
        {
            *_written += Rows.Count % 7 == 0 ? 3 : 0;
            new Span<byte>(_flood.Source, _flood.Type.Size).Fill((byte)Rows.Count);
        }

        public void AfterScan(long nanoseconds, bool isWhole)
        {
            *_written += writes && Rows.Count % 50 == 1 ? 1000 : 0;
            Rows.Add($"{nanoseconds} {isWhole} {*_written} {string.Join(' ', _signals.Select(each => each.Text))}");
        }
    }
}

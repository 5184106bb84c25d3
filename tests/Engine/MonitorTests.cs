using Takt.Compiler.Layout;
using Takt.Engine.Monitoring;
using Takt.Monitoring;
using Takt.Tests;

namespace Takt.Engine.Tests;

/// <summary>A client against a controller that scans as fast as it can, which is when a copy would tear.</summary>
public sealed class MonitorTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly Rig _rig = new("""
        PROGRAM Main
        VAR first : DINT; filler : ARRAY[1..5000] OF DINT; last, setting, seen, ramp : DINT; END_VAR
          first := first + 1; last := first;
          seen := setting; setting := setting + ramp;
        END_PROGRAM
        """);

    private readonly MonitorServer _server;
    private readonly Task<RunResult> _run;
    private readonly IControllerLink _link;

    public MonitorTests()
    {
        Environment.SetEnvironmentVariable("TAKT_RUNTIME_DIR", _folder.Path);
        var roots = _rig.Controller.Variables.Roots;
        var info = new ControllerInfo("rig", "1", Environment.ProcessId, 1_000_000, false, null, roots, [], [], []);
        _rig.Controller.Monitor = _server = new(_rig.Controller, _folder.Path, info);
        _run = Task.Factory.StartNew(() => _rig.Run(new(Pace.Virtual)), TaskCreationOptions.LongRunning);
        _link = ControllerLink.Connect("rig");
        Assert.True(SpinWait.SpinUntil(() => _link.Read().State == RunState.Running, TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public void Every_read_is_of_one_whole_scan()
    {
        var snapshots = Enumerable.Range(0, 2000).Select(_ => _link.Read()).ToList();

        Assert.All(snapshots, snapshot => Assert.Equal(Value(snapshot, "first"), Value(snapshot, "last")));
        Assert.All(snapshots, snapshot => Assert.Equal(snapshot.Scan + 1, Value(snapshot, "first")));
    }

    [Fact]
    public void A_force_holds_before_and_after_each_scan_until_it_is_released()
    {
        _link.Write([Assign("ramp", 1)], "a test");
        _link.Force(Assign("setting", 42), "a test");

        var forced = _link.Read();
        var refusal = Assert.Throws<MonitorException>(
            () => _link.Write([Assign("ramp", 9), Assign("setting", 1)], "a test"));
        _link.Unforce(null, "a test");

        Assert.Equal((42, 42), (Value(forced, "seen"), Value(forced, "setting")));
        Assert.True(forced.IsForced(Find("setting")) && !forced.IsForced(Find("seen")));
        Assert.Equal(MonitorFailure.Refused, refusal.Failure);
        Assert.Equal(1, Value(_link.Read(), "ramp"));
        Assert.True(Value(_link.Read(), "setting") > 42);
        Assert.True(SpinWait.SpinUntil(() => _link.Events(0).Count == 3, TimeSpan.FromMinutes(1)));
        Assert.Equal("a test forces Main.setting := 42.", _link.Events(1)[0].Text);
    }

    [Fact]
    public void A_write_outside_the_variables_is_refused()
    {
        var beyond = Assign("ramp", 1) with { Variable = Find("ramp") with { Offset = int.MaxValue - 1 } };

        Assert.Contains("malformed", Assert.Throws<MonitorException>(() => _link.Write([beyond], "a test")).Message);
    }

    [Fact]
    public void The_scope_has_each_scan_or_counts_it_as_lost()
    {
        using var scope = _link.OpenScope([Find("first")]);
        List<ScopeSamples> takes = [];

        while (takes.Sum(take => take.Nanoseconds.Length) < 10_000)
        {
            takes.Add(scope.Take());
        }

        var values = takes.SelectMany(take => take.Values[0]).ToList();
        var times = takes.SelectMany(take => take.Nanoseconds);
        var lostBetween = takes.SkipWhile(take => take.Nanoseconds.Length == 0).Skip(1).Sum(take => take.Lost);
        Assert.Equal(times.Select(time => (time / 1e6) + 1), values);
        Assert.Equal(values[^1] - values[0] + 1, values.Count + lostBetween);
    }

    [Fact]
    public async Task A_stop_ends_the_run_and_the_link_notices()
    {
        _link.Stop("a test");

        Assert.Equal(RunEnd.Requested, (await _run).End);
        _server.Dispose();
        Assert.False(_link.IsAlive);
        Assert.Empty(ControllerLink.Running());
    }

    public void Dispose()
    {
        _rig.Controller.RequestStop();
        _run.Wait();
        _link.Dispose();
        _server.Dispose();
        _rig.Dispose();
        _folder.Dispose();
    }

    private VariableLayout Find(string name) =>
        VariablePath.TryResolve(_link.Info.Variables, $"Main.{name}", out var found, out var problem)
            ? found
            : throw new ArgumentException(problem);

    private Assignment Assign(string name, int value) => new(Find(name), BitConverter.GetBytes(value));

    private int Value(Snapshot snapshot, string name) => BitConverter.ToInt32(snapshot.Memory, Find(name).Offset);
}

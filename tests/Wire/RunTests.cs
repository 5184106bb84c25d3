using Takt.Tests;

namespace Takt.Wire.Tests;

public sealed class BuiltinRunTests() : RunTests("builtin");

public sealed class SoemRunTests() : RunTests("soem");

/// <summary>`takt run` with its two threads, against `takt sim`.</summary>
public abstract class RunTests(string link) : IDisposable
{
    // A runs throughout. B homes, runs, loses its drive, and is reset two seconds after that.
    private const string Program = """
        PROGRAM Main
        VAR
          powerA, powerB : MC_Power; runA, runB : MC_MoveVelocity; homeB : MC_Home;
          resetA, resetB : MC_Reset; wait : TON;
          started, lost, disturbedA, wokeB, homedWhileLost, finished : BOOL;
        END_VAR
          resetA(Axis := A, Execute := NOT started AND A.State = ErrorStop AND NOT resetA.Done AND NOT resetA.Error);
          powerA(Axis := A, Enable := TRUE);
          powerB(Axis := B, Enable := TRUE);
          homeB(Axis := B, Execute := powerB.Status AND NOT lost);
          runA(Axis := A, Execute := powerA.Status, Velocity := 5);
          runB(Axis := B, Execute := homeB.Done, Velocity := 5);
          started := started OR runA.InVelocity AND runB.InVelocity;
          lost := lost OR started AND B.State = ErrorStop;
          wait(IN := lost, PT := T#2s);
          disturbedA := disturbedA OR started AND A.State <> ContinuousMotion;
          IF lost AND NOT wait.Q THEN
            wokeB := wokeB OR B.State <> ErrorStop OR powerB.Status AND wait.ET > T#10ms;
            homedWhileLost := B.Homed;
          END_IF
          resetB(Axis := B, Execute := wait.Q);
          finished := wait.Q AND powerB.Status AND B.State = Standstill;
        END_PROGRAM
        """;

    private readonly ScratchFolder _scratch = new();

    [Fact]
    public void The_demo_runs_to_its_end_on_all_four_families()
    {
        string[] carriages = ["sim.X.position", "sim.Y.position", "sim.Z.position", "sim.Turn.position"];
        using var bench = new Bench(PatientDemo(), carriages) { Link = link };

        var run = bench.RunUntil("Main.finished", "Main.phase", "Main.partsPlaced");

        var devices = bench.StopDevices();
        Assert.True(run["Main.phase"] == "Complete", $"{run}{devices}");
        Assert.Equal("3", run["Main.partsPlaced"]);
        Assert.Equal(("0", "0"), (run["allocated_bytes"], run["collections"]));
        Assert.All(carriages, carriage => Assert.Equal(0, devices.Number(carriage), 0.1));
        Assert.DoesNotContain("fault", devices.Errors);
    }

    [Fact]
    public void A_terminal_with_several_sync_managers_and_a_virtual_one_gives_its_inputs()
    {
        Bench.SkipWithoutLink(link);
        using var bench = new Bench(Repository.PathOf("tests/Cases/stamping-terminal")) { Link = link };

        var run = bench.RunUntil("Main.finished", "Main.hasTime");

        Assert.Equal("TRUE", run["Main.hasTime"]);
    }

    [Theory]
    [InlineData("{at: 2s, device: b, link: down}, {at: 3s, device: b, link: up}")]
    [InlineData("{at: 2s, device: b, power: cycle}")]
    public void A_lost_drive_returns_while_the_one_before_it_runs_on(string events)
    {
        using var bench = new Bench(TwoAxes(events)) { Link = link };

        var run = bench.RunUntil("Main.finished", "Main.disturbedA", "Main.wokeB", "Main.homedWhileLost");

        Assert.Contains("b: back in OP", run.Errors);
        Assert.Equal("0", run["allocated_bytes"]);
        Assert.True(!run.Output.Contains("TRUE"), run.ToString());
    }

    [Fact]
    public void A_second_controller_is_refused_and_the_first_runs_on()
    {
        using var bench = new Bench(TwoAxes()) { Link = link };
        using var first = bench.StartMaster("--print", "Main.disturbedA");
        first.WaitFor("homed");

        using var second = bench.StartMaster();
        var refused = second.Wait();

        Assert.Equal(3, refused.ExitCode);
        Assert.Contains($"Another Takt process is the master on {VethPair.Master}", refused.Errors);
        first.Signal(TaktProcess.Terminate);
        var run = first.Wait();
        Assert.Equal((0, "FALSE"), (run.ExitCode, run["Main.disturbedA"]));
    }

    [Fact]
    public void An_interface_that_is_removed_ends_the_run_and_is_named_as_the_cause()
    {
        using var bench = new Bench(TwoAxes()) { Link = link };
        using var master = bench.StartMaster();
        master.WaitFor("homed");

        bench.Cable.Run("sh", "-c", $"PATH=$PATH:/usr/sbin:/sbin ip link delete {VethPair.Master}");

        var run = master.Wait();
        Assert.Equal(3, run.ExitCode);
        Assert.Contains("network interface has been removed", run.Errors);
    }

    [Fact]
    public void Sigterm_leaves_no_drive_fault()
    {
        using var bench = new Bench(TwoAxes(), "sim.A.position", "sim.A.velocity") { Link = link };
        using var master = bench.StartMaster();
        master.WaitFor("homed");

        master.Signal(TaktProcess.Terminate);

        Assert.Equal(0, master.Wait().ExitCode);
        bench.Devices.WaitFor("a: INIT");
        var devices = bench.StopDevices();
        Assert.True(devices.Number("sim.A.position") > 0);
        Assert.Equal(0, devices.Number("sim.A.velocity"));
        Assert.DoesNotContain("fault", devices.Errors);
    }

    [Fact]
    public void The_run_after_a_killed_master_copes_with_the_fault_that_it_left()
    {
        using var bench = new Bench(TwoAxes()) { Link = link };
        using var killed = bench.StartMaster();
        killed.WaitFor("homed");

        killed.Signal(TaktProcess.Kill);

        bench.Devices.WaitFor("a: fault 0x821B");
        bench.RunUntil("Main.runA.InVelocity");
        bench.Devices.WaitFor("a: no longer tripped");
    }

    [Fact]
    public void Tshark_finds_no_malformed_frame()
    {
        Bench.SkipWithout("tshark");
        using var bench = new Bench(PatientDemo()) { Link = link };
        var capture = _scratch.PathOf("bus.pcapng");
        using var tshark = bench.Cable.Start("tshark", "-i", VethPair.Master, "-w", capture);
        tshark.WaitFor("Capture started");

        bench.RunUntil("Z.Homed");

        tshark.Signal(TaktProcess.Interrupt);
        tshark.Wait();
        Assert.NotEmpty(Frames("ecat_mailbox.coe.sdores"));
        Assert.NotEmpty(Frames("ecat.lad && ecat.cnt > 0"));
        Assert.Empty(Frames("_ws.malformed || _ws.expert.severity == error"));

        string Frames(string filter)
        {
            var result = bench.Cable.Run("tshark", "-r", capture, "-Y", filter);
            Assert.True(result.ExitCode == 0, result.Errors);
            return result.Output;
        }
    }

    public void Dispose()
    {
        _scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>The demo, set to ride out the stalls of a shared computer.</summary>
    private string PatientDemo()
    {
        Bench.SkipWithoutLink(link);
        foreach (var file in Directory.GetFiles(Repository.Demo))
        {
            var text = File.ReadAllText(file)
                .Replace("\nethercat:", "\nwatchdog: 2s\nethercat:\n  lost_frames: 500")
                .Replace("limits: {", "limits: {following_error: 500, ");
            _scratch.Write(Path.GetFileName(file), text);
        }

        return _scratch.Path;
    }

    private string TwoAxes(string events = "")
    {
        Bench.SkipWithoutLink(link);
        _scratch.Write("main.st", Program);
        _scratch.Write("takt.yaml", $$"""
            version: 1
            cycle: 2ms
            watchdog: 2s
            ethercat:
              lost_frames: 250
              devices:
                - {name: a, model: leadshine-dm3c-ec882ac, steps_per_rev: 10000}
                - {name: b, model: xinje-dp3c-705}
            axes:
              A: {drive: a, travel_per_rev: 10, limits: {velocity: 50, acceleration: 500} }
              B:
                drive: b
                travel_per_rev: 10
                limits: {velocity: 50, acceleration: 500}
                homing: {method: 35}
            simulation:
              events: [{{events}}]
            """);
        return _scratch.Path;
    }
}

using Takt.Engine.Logging;
using Takt.Engine.Timing;
using Takt.MasterPort;
using Takt.Tests;

namespace Takt.Engine.Tests.Stopping;

/// <summary>An exception on any thread ends in safe outputs and the best stop that is still possible.</summary>
public class ExceptionTests
{
    private static readonly InvalidOperationException Bug = new("A planted bug.");

    public static TheoryData<Pace> Loops => [Pace.Virtual, Pace.Threaded];

    public static TheoryData<string, string, Pace> Drives =>
    [
        .. from model in Families.Models
           from mode in (string[])["csp", "profile"]
           select (model, mode, Pace.Virtual),
        (Families.Models[0], "csp", Pace.Threaded),
    ];

    [Theory]
    [MemberData(nameof(Loops))]
    public void A_scan_hook_that_throws_ends_in_the_ramp(Pace pace)
    {
        using var machine = new RunningMachine();
        machine.InScanAtSpeed = () => throw Bug;

        AssertRampedDown(machine, machine.Run(pace));
    }

    [Theory]
    [MemberData(nameof(Loops))]
    public void A_log_that_keeps_throwing_ends_in_the_ramp(Pace pace)
    {
        using var machine = new RunningMachine();
        machine.OnLogLine = _ => ThrowIf(machine.IsAtSpeed);

        AssertRampedDown(machine, machine.Run(pace));
    }

    [Fact]
    public void A_chore_beside_the_cycle_that_throws_ends_in_the_ramp_and_is_named()
    {
        using var machine = new RunningMachine();
        using var chore = new PollingThread(
            "takt chore", TimeSpan.FromMilliseconds(4), () => ThrowIf(machine.IsAtSpeed), machine.Controller.Fail);

        AssertRampedDown(machine, machine.Run(Pace.Threaded));

        Assert.Single(machine.Log.Split('\n'), line => line.EndsWith(
            "error: An internal error on the thread 'takt chore' stops the machine: A planted bug.",
            StringComparison.Ordinal));
    }

    [Fact]
    public void The_thread_that_writes_the_log_reports_an_exception_and_goes_on()
    {
        List<byte> written = [];
        Exception? reported = null;
        using var output = new LogOutput(
            line =>
            {
                ThrowIf(line[0] == 'a');
                written.AddRange(line);
            },
            isJournal: false);
        output.Failed += error => reported = error;

        output.Write("a\n"u8);
        output.Write("b\n"u8);

        Assert.Same(Bug, reported);
        Assert.Equal("b\n"u8.ToArray(), written);
    }

    [Theory]
    [MemberData(nameof(Loops))]
    public void A_failure_on_the_thread_of_the_port_ends_in_the_ramp(Pace pace)
    {
        using var machine = new RunningMachine();
        machine.AtSpeed = () => machine.Port.Failure = Bug;

        AssertRampedDown(machine, machine.Run(pace));
    }

    [Theory]
    [MemberData(nameof(Loops))]
    public void Supervision_that_keeps_throwing_does_not_keep_the_axes_from_their_ramp(Pace pace)
    {
        using var machine = new RunningMachine();
        machine.Port.BeforeCall = member =>
            ThrowIf(machine.IsAtSpeed && member == nameof(IMasterPort.TryTakeEmergency));

        AssertRampedDown(machine, machine.Run(pace));
    }

    [Theory]
    [MemberData(nameof(Loops))]
    public void Terminals_that_cannot_be_read_do_not_keep_the_axes_from_their_ramp(Pace pace)
    {
        // This family's terminals have fixed bits, so they are read straight from the port.
        using var machine = new RunningMachine("xinje-dp3c-705", lamp: "SO1");
        var reads = 0;
        machine.Port.BeforeCall = member =>
        {
            // The drive reads its inputs first in each cycle, and the terminals after it.
            reads = member == nameof(IMasterPort.Exchange) ? 0 : reads;
            reads += member == nameof(IMasterPort.Inputs) ? 1 : 0;
            ThrowIf(machine.IsAtSpeed && member == nameof(IMasterPort.Inputs) && reads > 1);
        };

        AssertRampedDown(machine, machine.Run(pace));
    }

    [Theory]
    [MemberData(nameof(Loops))]
    public void An_exchange_that_throws_once_is_ridden_out_like_a_lost_frame(Pace pace)
    {
        using var machine = new RunningMachine();
        machine.AtSpeed = () => throw Bug;

        AssertRampedDown(machine, machine.Run(pace));
    }

    [Theory]
    [MemberData(nameof(Loops))]
    public void Axes_that_throw_once_still_make_their_own_ramp(Pace pace)
    {
        using var machine = new RunningMachine();
        var throwsLeft = 1;
        machine.Controller.WrapMotionCycle = cycle => () =>
        {
            cycle();
            ThrowIf(machine.IsAtSpeed && throwsLeft-- > 0);
        };

        AssertRampedDown(machine, machine.Run(pace));
    }

    [Theory]
    [MemberData(nameof(Drives))]
    public void Axes_that_keep_throwing_leave_the_stop_to_the_drive(string model, string mode, Pace pace)
    {
        using var machine = new RunningMachine(model, $"mode: {mode},");
        machine.Controller.WrapMotionCycle = cycle => () =>
        {
            ThrowIf(machine.IsAtSpeed);
            cycle();
        };

        AssertInternalError(machine.Run(pace));

        Assert.Contains(machine.Frames, frame => frame.IsQuickStopping);
        machine.AssertStoppedInOrder();
        machine.AssertAtRestInInit();
    }

    [Fact]
    public void Without_inputs_the_drive_is_disabled_and_the_run_ends()
    {
        using var machine = new RunningMachine(axis: "mode: profile,");
        machine.Port.BeforeCall = member => ThrowIf(machine.IsAtSpeed && member == nameof(IMasterPort.Inputs));

        AssertInternalError(machine.Run(Pace.Virtual));

        var last = machine.Frames[^1];
        Assert.Equal((0, false, false), (last.Speed, last.IsPowered, last.IsLampOn));
    }

    [Fact]
    public void Without_outputs_the_drive_is_taken_out_of_OP()
    {
        using var machine = new RunningMachine(axis: "mode: profile,");
        machine.Port.BeforeCall = member => ThrowIf(machine.IsAtSpeed && member == nameof(IMasterPort.Outputs));

        AssertInternalError(machine.Run(Pace.Virtual));

        machine.AssertAtRestInInit();
    }

    [Fact]
    public void Without_frames_the_run_still_ends()
    {
        using var machine = new RunningMachine();
        machine.Port.BeforeCall = member => ThrowIf(machine.IsAtSpeed && member == nameof(IMasterPort.Exchange));

        AssertInternalError(machine.Run(Pace.Virtual));
    }

    private static void ThrowIf(bool condition)
    {
        if (condition)
        {
            throw Bug;
        }
    }

    private static void AssertInternalError(RunResult result)
    {
        Assert.Equal((RunEnd.InternalError, Bug.Message), (result.End, result.Failure));
        Assert.Same(Bug, result.Error);
    }

    private static void AssertRampedDown(RunningMachine machine, RunResult result)
    {
        AssertInternalError(result);
        Assert.DoesNotContain(machine.Frames, frame => frame.IsQuickStopping);
        machine.AssertOutputsWentSafeFirst();
        machine.AssertStoppedInOrder();
        machine.AssertAtRestInInit();
    }
}

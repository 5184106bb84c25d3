using System.Diagnostics;
using System.Text;
using Takt.Cli.Simulation;
using Takt.Compiler;
using Takt.Compiler.Layout;
using Takt.Compiler.Testing;
using Takt.Config;
using Takt.Engine;
using Takt.Engine.Projects;
using Takt.Engine.Tasks;

namespace Takt.Cli.Testing;

/// <param name="Failure">Null if the test passed.</param>
internal sealed record TestResult(TestProgram Test, string? Failure, string PlcTime, TimeSpan Elapsed, string Log);

/// <summary>One test, on a controller and a machine of its own.</summary>
internal sealed unsafe class TestRun : IScanHook
{
    private readonly TestProgram _test;
    private readonly Controller _controller;
    private readonly MachineSimulation? _machine;
    private readonly Signal _clock, _failedStep, _isDone, _actionCount, _actionSteps, _actionValues;
    private readonly List<(Signal From, Signal To)> _readings = [];
    private long _nanoseconds;

    private TestRun(TestProgram test, Controller controller, MachineSimulation? machine)
    {
        (_test, _controller, _machine) = (test, controller, machine);
        (_clock, _failedStep, _isDone) = (Find(TestState.Clock), Find(TestState.FailedStep), Find(TestState.IsDone));
        (_actionSteps, _actionValues) = (Find(TestState.ActionSteps), Find(TestState.ActionValues));
        _actionCount = Find(TestState.ActionCount);
        var readings = (machine?.Variables ?? []).SelectMany(part => part.Type.Members, (p, m) => $"{p.Name}.{m.Name}");
        foreach (var name in readings)
        {
            if (controller.Variables.TryFind($"{test.Name}.{name}", out var copy, out _))
            {
                _readings.Add((Find(name), copy));
            }
        }
    }

    public static TestResult Run(Project project, LoadedProgram program, TestProgram test)
    {
        var start = Stopwatch.GetTimestamp();
        var config = test.IsUnit ? WithoutBus(project.Config) : project.Config;
        var machine = config.EtherCat.Devices.Count > 0 ? new MachineSimulation(config) : null;
        var own = new ScheduledProgram(program.Layout.Programs.ToList().FindIndex(each => each.Name == test.Name), 1);
        using var controller = new Controller(
            config, program, test.IsUnit ? [own] : [.. project.Programs, own], machine?.Variables ?? []);
        machine?.Attach(controller);
        var run = new TestRun(test, controller, machine);
        controller.Hooks.Add(run);

        var log = new StringBuilder();
        var result = controller.Run(
            new(Pace.Virtual) { Nanoseconds = test.Timeout + 1 },
            machine?.Port,
            line => log.Append(Encoding.UTF8.GetString(line)));
        return new(
            test, run.FailureOf(result), Seconds(run._nanoseconds), Stopwatch.GetElapsedTime(start), log.ToString());
    }

    public void BeforeScan(long nanoseconds)
    {
        *(long*)_clock.Source = _nanoseconds = nanoseconds;
        foreach (var (from, to) in _readings)
        {
            Buffer.MemoryCopy(from.Source, to.Source, to.Type.Size, Math.Min(from.Type.Size, to.Type.Size));
        }
    }

    public void AfterScan(long nanoseconds, bool isWhole)
    {
        ref var count = ref *(int*)_actionCount.Source;
        for (var action = 0; action < Math.Min(count, TestState.MostActionsInScan); action++)
        {
            if (StepNumbered(((int*)_actionSteps.Source)[action]) is { ActsOnMachine: true } step)
            {
                _machine?.Apply(MachineActions.EventOf(step, ((long*)_actionValues.Source)[action]));
            }
        }

        count = 0;
        if (isWhole && (_isDone.IsTrue || *(int*)_failedStep.Source != 0))
        {
            _controller.RequestStop();
        }
    }

    private static ProjectConfig WithoutBus(ProjectConfig config) => config with
    {
        EtherCat = ProjectConfig.Default.EtherCat,
        Axes = [.. config.Axes.Where(axis => axis.IsVirtual)],
        Io = [],
    };

    private static string Seconds(long nanoseconds) => $"{nanoseconds / 1e9:0.000###} s";

    private Signal Find(string name) => _controller.Variables.Find(name);

    private TestStep? StepNumbered(int number) =>
        number > 0 && number <= _test.Steps.Count ? _test.Steps[number - 1] : null;

    private string? FailureOf(RunResult result)
    {
        if (result.Failure is not null)
        {
            return result.Failure;
        }

        if (StepNumbered(*(int*)_failedStep.Source) is { } failed)
        {
            var message = Find(TestState.Message);
            var remark = message.IsTrue ? $"\n{new string((sbyte*)message.Source)}" : "";
            return At(failed, Explain(failed) + remark);
        }

        if (!_isDone.IsTrue)
        {
            var text = $"the test did not end within its time-out of {Seconds(_test.Timeout)}. "
                + "{attribute 'timeout' := 'T#5m'} gives it longer.";
            return StepNumbered(*(int*)Find(TestState.WaitingStep).Source) is { } waiting
                ? At(waiting, text)
                : $"{_test.Span}: {text}";
        }

        return Find(TestState.HasChecked).IsTrue ? null : $"{_test.Span}: the test reached no assertion and no wait.";
    }

    private static string At(TestStep step, string text) => $"{step.Span}: {text}\n{step.Span.Text}";

    private string Explain(TestStep step) => step.Function switch
    {
        TestFunction.AssertTrue => "expected TRUE, found FALSE",
        TestFunction.AssertFalse => "expected FALSE, found TRUE",
        TestFunction.AssertEqual or TestFunction.AssertNear =>
            $"expected {Value(TestState.Expected, step.ExpectedType!)}"
            + (step.Function == TestFunction.AssertNear ? $" ± {Find(TestState.Tolerance).Text}" : "")
            + $", found {Value(TestState.Actual, step.ActualType!)}",
        TestFunction.WaitUntil => $"the condition was still FALSE after {Find(TestState.Duration).Text}",
        _ => "the test called Fail",
    };

    private string Value(string name, TypeLayout type) =>
        ValueText.Format(type, new ReadOnlySpan<byte>(Find(name).Source, type.Size));
}

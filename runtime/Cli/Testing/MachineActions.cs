using Takt.Cli.Simulation;
using Takt.Compiler.Testing;
using Takt.Diagnostics;
using Takt.Engine.Projects;
using Takt.Simulator;

namespace Takt.Cli.Testing;

/// <summary>What tests do to the simulated machine.</summary>
internal static class MachineActions
{
    public static MachineEvent EventOf(TestStep step, long value)
    {
        var kind = step.Function switch
        {
            TestFunction.SetInput => MachineEventKind.Input,
            TestFunction.InjectFault => MachineEventKind.Fault,
            TestFunction.ClearFault => MachineEventKind.Clear,
            TestFunction.PullCable => MachineEventKind.LinkDown,
            TestFunction.PlugCable => MachineEventKind.LinkUp,
            TestFunction.CyclePower => MachineEventKind.PowerCycle,
            _ => MachineEventKind.Stall,
        };
        return new(step.Names[0], kind, step.Names.ElementAtOrDefault(1), value != 0) { Number = value };
    }

    /// <summary>Tries each action on a spare machine, which knows what devices, faults and inputs it has.</summary>
    public static void Check(Project project, DiagnosticBag diagnostics)
    {
        MachineSimulation? spare = null;
        foreach (var step in project.Compilation.Tests.SelectMany(test => test.Steps).Where(step => step.ActsOnMachine))
        {
            try
            {
                (spare ??= new(project.Config)).Apply(EventOf(step, 0));
            }
            catch (ArgumentException mistake)
            {
                diagnostics.Error(96, step.Span, mistake.Message);
            }
        }
    }
}

using Takt.Compiler.Layout;
using Takt.Config;
using Takt.Engine;
using Takt.Engine.Tasks;
using Takt.MasterPort;
using Takt.Simulator;

namespace Takt.Cli.Simulation;

/// <summary>Puts a simulated machine behind a controller, and shows it in variables under sim.</summary>
internal sealed unsafe class MachineSimulation : IScanHook
{
    private readonly SimulatedMachine _machine;
    private readonly MachineVariables _variables;
    private nint[] _values = [];
    private bool _hasStarted;

    public MachineSimulation(ProjectConfig config)
    {
        _machine = new SimulatedMachine(MachineDescriptions.Of(config));
        _variables = new(config, _machine);
    }

    public IMasterPort Port => _machine.Port;

    /// <summary>To be given to the controller as its host variables.</summary>
    public IReadOnlyList<VariableLayout> Variables => _variables.Layouts;

    public void Attach(Controller controller)
    {
        _values = [.. Variables.Select(variable => (nint)controller.Variables.Find(variable.Name).Source)];
        controller.Hooks.Add(this);
    }

    /// <exception cref="ArgumentException">The machine has no such device, fault or input.</exception>
    public void Apply(MachineEvent happening) => _machine.Apply(happening);

    public void BeforeScan(long nanoseconds)
    {
        if (!_hasStarted)
        {
            _hasStarted = true;
            _machine.StartEvents();
        }

        _variables.Update(_values);
    }

    public void AfterScan(long nanoseconds, bool isWhole)
    {
    }
}

using Takt.Compiler.Layout;
using Takt.Config;
using Takt.Engine;
using Takt.Engine.Tasks;
using Takt.MasterPort;
using Takt.Simulator;

namespace Takt.Cli.Simulation;

/// <summary>Puts a simulated machine behind a controller, and shows its carriages as sim.AXIS.position and velocity.</summary>
internal sealed unsafe class MachineSimulation : IScanHook
{
    private static readonly TypeLayout Lreal = new("LREAL", TypeKind.Real, sizeof(double));

    private static readonly TypeLayout CarriageType = new("simulated carriage", TypeKind.Struct, 2 * sizeof(double))
    {
        Members = [new("position", Lreal, 0), new("velocity", Lreal, sizeof(double))],
    };

    private readonly SimulatedMachine _machine;
    private readonly Carriage[] _carriages;
    private nint[] _values = [];
    private bool _hasStarted;

    public MachineSimulation(ProjectConfig config)
    {
        var axes = config.Axes.Where(axis => !axis.IsVirtual).ToList();
        _machine = new SimulatedMachine(MachineDescriptions.Of(config));
        _carriages = [.. axes.Select(axis => _machine.Carriage(axis.Drive!))];
        Variables = [.. axes.Select(axis => new VariableLayout($"sim.{axis.Name}", CarriageType, 0, VariableTraits.ReadOnly))];
    }

    public IMasterPort Port => _machine.Port;

    /// <summary>To be given to the controller as its host variables.</summary>
    public IReadOnlyList<VariableLayout> Variables { get; }

    public void Attach(Controller controller)
    {
        _values = [.. Variables.Select(variable => (nint)controller.Variables.Find(variable.Name).Source)];
        controller.Hooks.Add(this);
    }

    public void BeforeScan(long nanoseconds)
    {
        if (!_hasStarted)
        {
            _hasStarted = true;
            _machine.StartEvents();
        }

        for (var i = 0; i < _values.Length; i++)
        {
            var values = (double*)_values[i];
            (values[0], values[1]) = (_carriages[i].Position, _carriages[i].Velocity);
        }
    }

    public void AfterScan(long nanoseconds, bool isWhole)
    {
    }
}

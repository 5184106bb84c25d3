using Takt.Engine.Tasks;
using Takt.Simulator;

namespace Takt.Engine.Tests.Properties;

/// <summary>Checks after each scan what must hold whatever the program does.</summary>
internal sealed unsafe class MotionRules(VariableTable variables, Carriage carriage) : IScanHook
{
    public const double Min = -20, Max = 100, Velocity = 200, Acceleration = 2000, HomeEdge = 5;

    private const double Cycle = 0.001, Slack = 1e-6;

    private static readonly string[] Moving = ["DiscreteMotion", "ContinuousMotion", "SynchronizedMotion"];

    // One scan may hold several arrows, so what is listed is what no chain of them allows.
    private static readonly (string From, string[] To)[] Forbidden =
    [
        ("Disabled", ["Homing", .. Moving]),
        ("ErrorStop", ["Homing", "Stopping", .. Moving]),
        .. Moving.Select(state => (state, (string[])["Homing"])),
    ];

    private readonly Signal[][] _blocks = [.. RandomOperator.Blocks.Select((_, i) => PinsOf(variables, $"Main.b{i}"))];
    private readonly Dictionary<string, Signal> _axis =
        ((string[])["State", "Homed", "SetPosition", "SetVelocity", "ActualPosition"])
        .ToDictionary(field => field, field => variables.Find($"X.{field}"));

    private readonly Signal _powered = variables.Find("Main.power.Status");
    private (string State, bool Leads, double Position, double Velocity) _last = ("Disabled", false, 0, 0);
    private int _scansAtRest;

    public HashSet<string> StatesSeen { get; } = [];

    public int CarriageChecks { get; private set; }

    public void BeforeScan(long nanoseconds)
    {
    }

    public void AfterScan(long nanoseconds, bool isWhole)
    {
        var (state, homed) = (_axis["State"].Text, _axis["Homed"].IsTrue);
        var (position, velocity) = (Read("SetPosition"), Read("SetVelocity"));
        var leads = _powered.IsTrue && homed;
        void Require(bool holds, string rule)
        {
            if (!holds)
            {
                Assert.Fail($"{rule}: at {nanoseconds / 1e9} s, from {_last} to {(state, position, velocity)}");
            }
        }

        for (var i = 0; i < _blocks.Length; i++)
        {
            var shown = _blocks[i].Skip(1).Count(pin => pin.IsTrue);
            Require(shown == 1 || (shown == 0 && !_blocks[i][0].IsTrue), $"b{i} shows one result");
        }

        Require(!Forbidden.Any(rule => rule.From == _last.State && rule.To.Contains(state)), "the state diagram");
        Require(Math.Abs(velocity) <= Velocity + Slack, "the velocity limit");
        Require(state != "Standstill" || velocity == 0, "Standstill stands");
        if (leads && _last.Leads)
        {
            var expected = _last.Position + ((velocity + _last.Velocity) / 2 * Cycle);
            Require(Math.Abs(position - expected) <= Acceleration * Cycle * Cycle, "no jump in position");
            Require(Math.Abs(velocity - _last.Velocity) <= (Acceleration * Cycle) + Slack, "no jump in velocity");
            Require(position is >= Min - Slack and <= Max + Slack, "the position limits");
        }

        _scansAtRest = homed && state == "Standstill" ? _scansAtRest + 1 : 0;
        if (_scansAtRest == 20)
        {
            CarriageChecks++;
            Require(Math.Abs(carriage.Position - HomeEdge - Read("ActualPosition")) < 0.05, "the carriage is there");
        }

        StatesSeen.Add(state);
        _last = (state, leads, position, velocity);
    }

    /// <summary>Execute, and then the outputs that exclude each other.</summary>
    private static Signal[] PinsOf(VariableTable variables, string block) =>
    [
        .. ((string[])["Execute", "Busy", "Done", "CommandAborted", "Error"])
            .Select(pin => variables.TryFind($"{block}.{pin}", out var signal, out _) ? signal : null)
            .OfType<Signal>(),
    ];

    private double Read(string field) => *(double*)_axis[field].Source;
}

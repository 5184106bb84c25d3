using Takt.Blocks.PlcOpen;

namespace Takt.Blocks.Tests.Motion;

/// <summary>A program of four blocks that moves an axis to and fro.</summary>
internal sealed class BusyAxis(int axis, double distance = 50)
{
    private Power _power = new Rig().Power with { Axis = Machine.PinOf(axis), Enable = true };
    private MoveAbsolute _move = new() { Axis = Machine.PinOf(axis), Velocity = 100 };
    private ReadStatus _status = new() { Axis = Machine.PinOf(axis), Enable = true };
    private ReadAxisError _error = new() { Axis = Machine.PinOf(axis), Enable = true };

    public int Moves { get; private set; }

    public bool IsDone => _move.Done;

    public void Run(BlockHost host)
    {
        _power.Run(host);
        (_move.Execute, _move.Position) = (_power.Status && !_move.Done, Moves % 2 == 0 ? distance : 0);
        _move.Run(host);
        Moves += _move.Done ? 1 : 0;
        _status.Run(host);
        _error.Run(host);
    }
}

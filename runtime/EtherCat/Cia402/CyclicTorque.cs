using Takt.Blocks.Drives;
using Takt.Config;

namespace Takt.EtherCat.Cia402;

/// <summary>
/// Cyclic torque mode (10). Nobody knows in which cycle a drive changes between this and CSP, so it is sent both a
/// torque and the axis's target from the first request until CSP is confirmed again.
/// </summary>
internal sealed class CyclicTorque(DriveImage image, ModeSwitch mode, CycleTime time) : ITorqueMode
{
    private readonly int _patienceCycles = time.Cycles(250, atLeast: 64);
    private int _cyclesLeft;
    private short _target;

    public short Actual { get; private set; }

    public bool IsActive => IsEngaged && mode is { Requested: DriveMode.CyclicTorque, IsConfirmed: true };

    public bool IsWanted { get; private set; }

    /// <summary>The drive is in this mode, or on its way in or out. One that never comes out is given up.</summary>
    public bool IsEngaged => _cyclesLeft > 0;

    public static CyclicTorque? For(DriveProfile profile, DriveImage image, ModeSwitch mode, CycleTime time) =>
        profile.Modes.Contains(OperationMode.Cst) && image.TargetTorque.IsMapped && image.ActualTorque.IsMapped
            ? new(image, mode, time)
            : null;

    public void Demand(bool isWanted, short torque) => (IsWanted, _target) = (isWanted, torque);

    public void Observe(ReadOnlySpan<byte> inputs) => Actual = (short)image.ActualTorque.Read(inputs);

    /// <summary>Call it once this cycle's mode has been requested.</summary>
    public void Write(Span<byte> outputs, bool isOperating)
    {
        _cyclesLeft = !isOperating ? 0
            : mode.Requested == DriveMode.CyclicTorque ? _patienceCycles
            : mode.IsConfirmed ? 0
            : Math.Max(0, _cyclesLeft - 1);
        image.TargetTorque.Write(outputs, IsEngaged ? (ushort)_target : 0u);
    }
}

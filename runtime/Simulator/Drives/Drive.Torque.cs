using Takt.Simulator.Coe;
using Takt.Simulator.Drives.Modes;
using Takt.Simulator.Mechanics;

namespace Takt.Simulator.Drives;

internal abstract partial class Drive
{
    private Entry? _actualTorque;
    private Load _load;

    /// <summary>Fills 6077, if there is one: with a torque mode's torque, or else with what the load needs.</summary>
    protected void ReportTorque()
    {
        if ((_actualTorque ??= Objects.Find(Standard.TorqueActual)) is not { } actual)
        {
            return;
        }

        var needed = _load.TorqueFor(Motor.ActualVelocity / Motor.StepsPerRev, CycleSeconds);
        actual.Value = (long)Math.Round(
            !IsDriving ? 0
            : PowerState == PowerState.OperationEnabled && Mode is TorqueMode torque && !IsHalted ? torque.Torque
            : needed);
    }
}

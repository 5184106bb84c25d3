namespace Takt.Simulator.Mechanics;

/// <summary>
/// An inertia with dry and viscous friction. Torques are in thousandths of the rated one, and speeds in turns a second.
/// </summary>
internal struct Load
{
    public const double RatedTorque = 1000;

    /// <summary>The rated torque alone gives 200 turns/s².</summary>
    private const double Inertia = RatedTorque / 200;
    private const double DryFriction = 20;
    private const double ViscousFriction = 10;

    /// <summary>Targets in whole steps make a rough acceleration, which a rotor does not follow.</summary>
    private const double SmoothingSeconds = 0.02;

    private double _speed, _torque;

    public static double SpeedAfter(double speed, double torque, double seconds)
    {
        var free = speed + ((torque - (ViscousFriction * speed)) / Inertia * seconds);
        var lost = DryFriction / Inertia * seconds;
        return Math.Abs(free) <= lost ? 0 : free - Math.CopySign(lost, free);
    }

    /// <summary>The torque that it takes to move the load as it has moved. Call it in each cycle.</summary>
    public double TorqueFor(double speed, double seconds)
    {
        var share = seconds / (SmoothingSeconds + seconds);
        var change = (speed - _speed) * share;
        _speed = Math.Abs(_speed + change) < 1e-4 ? 0 : _speed + change;
        var needed = (Inertia * change / seconds) + (ViscousFriction * _speed) + (DryFriction * Math.Sign(_speed));
        _torque = Math.Abs(needed - _torque) < 0.01 ? needed : _torque + ((needed - _torque) * share);
        return Math.Clamp(_torque, -RatedTorque, RatedTorque);
    }
}

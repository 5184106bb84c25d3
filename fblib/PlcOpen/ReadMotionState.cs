using Takt.Blocks.Library;
using Takt.Blocks.Motion;

namespace Takt.Blocks.PlcOpen;

[NativeBlock("MC_ReadMotionState", "Tells which way the axis moves, and whether it speeds up or slows down.")]
public struct ReadMotionState
{
    /// <summary>The actual velocity is the travel of this many cycles, and is compared as far apart.</summary>
    private const int Window = 8;

    [InOut] public AxisPin Axis;
    [Input] public bool Enable;
    [Input("Whether the set or the actual values count")] public ValueSource Source;
    public EnablePins Outputs;
    [Output("The speed does not change; it may be 0")] public bool ConstantVelocity;
    [Output("The speed rises")] public bool Accelerating;
    [Output("The speed falls")] public bool Decelerating;
    [Output("The position rises")] public bool DirectionPositive;
    [Output("The position falls")] public bool DirectionNegative;
    private long _sampledAt;
    private double _speed;
    private double _gain;
    private bool _hasSample;

    public void Run(BlockHost host)
    {
        var axis = Outputs.BeginFrom(Source, host, Axis, Enable);
        var (velocity, gain, noise) = (0.0, 0.0, 1e-9);
        var isMeasured = Source == ValueSource.Actual && axis?.Binding.Drive is not null;
        if (isMeasured)
        {
            // Rounding to steps and an encoder's flicker are no motion.
            noise = 2.5 / (axis!.Binding.Settings.StepsPerUnit * Window * host.Cycle.TotalSeconds);
            velocity = axis.Snapshot.ActualVelocity;
            if (!_hasSample || host.ClockNanoseconds - _sampledAt >= Window * host.Cycle.TotalNanoseconds)
            {
                _gain = _hasSample ? Math.Abs(velocity) - _speed : 0;
                (_speed, _sampledAt) = (Math.Abs(velocity), host.ClockNanoseconds);
            }

            gain = _gain;
        }
        else if (axis is not null)
        {
            (velocity, gain) = (axis.Snapshot.SetVelocity, axis.Snapshot.SetAcceleration);
            gain = velocity == 0 ? Math.Abs(gain) : velocity > 0 ? gain : -gain;
        }

        _hasSample = isMeasured;
        (Accelerating, Decelerating) = (gain > noise, gain < -noise);
        (DirectionPositive, DirectionNegative) = (velocity > noise, velocity < -noise);
        ConstantVelocity = axis is not null && !Accelerating && !Decelerating;
    }
}

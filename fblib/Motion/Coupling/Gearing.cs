using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>A coupling by a ratio, which MC_GearOut can end.</summary>
internal abstract class Gearing(Axis axis) : CoupledMotion(axis)
{
    /// <summary>The place of the ratio in <see cref="CommandArguments.Extra"/>.</summary>
    public const int RatioSlot = 0;

    /// <summary>Infinite or NaN for a denominator of zero.</summary>
    public static double Ratio(int numerator, int denominator) => (double)numerator / denominator;

    protected static MotionError CheckRatio(double ratio) =>
        double.IsFinite(ratio) ? MotionError.None : MotionError.InvalidRatio;

    protected static MotionState Scale(in MotionState state, double ratio) =>
        new(state.Position * ratio, (state.Velocity * ratio) + 0.0, (state.Acceleration * ratio) + 0.0);

    /// <summary>Whether the slave may run at the velocity that the masters ask for now.</summary>
    protected MotionError CheckGeared(double velocity) =>
        Math.Abs(velocity) > TopSpeed ? MotionError.RatioTooFast : Axis.Limits.CheckHeading(velocity);
}

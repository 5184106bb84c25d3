using System.Runtime.CompilerServices;

namespace Takt.Blocks.Planning;

/// <summary>
/// A stretch of constant jerk. It is evaluated back from its end, so that rounding errors shrink as the target nears.
/// </summary>
internal struct Segment
{
    public double Duration;
    public double Jerk;
    public double EndTime;
    public MotionState End;

    public readonly MotionState Start => End.After(-Duration, Jerk);
}

/// <summary>Two velocity changes of up to five segments, a cruise between them, and one after them.</summary>
[InlineArray(12)]
internal struct SegmentArray
{
    private Segment _first;
}

/// <summary>Takes the segments of a profile, to keep them or only to see where they lead.</summary>
internal interface ISegmentSink
{
    /// <summary>The end acceleration is given, not integrated, so no rounding error lasts through a hold.</summary>
    void Add(double duration, double jerk, double endAcceleration);
}

/// <summary>Follows segments without keeping them.</summary>
internal struct Odometer(MotionState start) : ISegmentSink
{
    public MotionState State = start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double duration, double jerk, double endAcceleration)
    {
        State = State.After(duration, jerk) with { Acceleration = endAcceleration };
    }
}

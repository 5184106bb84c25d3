using Takt.Compiler.Layout;

namespace Takt.Compiler.Lowering.Ir;

/// <summary>The bytes that an access may touch, counted from its base.</summary>
/// <param name="Index">The distances whose reach <paramref name="End"/> includes, as far as they are known.</param>
internal readonly record struct Region(Value? Base, long Start, long End, Value? Index = null)
{
    /// <summary>The lowest and the highest value that the base may have.</summary>
    private Bounds? Bases => Base is null ? new Bounds(0, 0) : (Base as Local)?.Range;

    /// <summary>A local that both regions are made of must have the same value in both.</summary>
    public bool MayOverlap(Region other)
    {
        if (!Equals(Base, other.Base))
        {
            return Bases is not { } mine || other.Bases is not { } theirs
                || (mine.Low + Start < theirs.High + other.End && theirs.Low + other.Start < mine.High + End);
        }

        if (Start >= other.End || other.Start >= End)
        {
            return false;
        }

        var shared = SharedReach(other);
        return Start < other.End - shared && other.Start < End - shared;
    }

    // Two members of one element lie as far apart in every element.
    private long SharedReach(Region other) => Index is null || other.Index is null
        ? 0
        : Address.TermsOf(Index).Zip(Address.TermsOf(other.Index))
            .TakeWhile(pair => pair.First == pair.Second)
            .Sum(pair => (long)((Distance)pair.First).Reach);
}

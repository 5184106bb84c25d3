namespace Takt.Engine.Doctor;

public enum Verdict
{
    Good,

    /// <summary>Takt runs, but could keep its time better.</summary>
    Improvable,

    /// <summary>Takt cannot run a real bus like this.</summary>
    Unfit,
}

/// <summary>One thing that was looked at.</summary>
public sealed record Finding(Verdict Verdict, string Subject, string State, string? Remedy = null);

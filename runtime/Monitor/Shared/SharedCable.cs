using System.Runtime.CompilerServices;

namespace Takt.Monitoring.Shared;

/// <summary>The cable into a device. Its name is empty where the bus has no diagnostics.</summary>
public struct SharedCable
{
    /// <summary>The number of the device that it comes from, 0 for the interface, or -1 if that is unknown.</summary>
    public int From;
    public int FromPort, ToPort;
    public bool IsLinkKnown, HasLink;
    public CableCounts Errors, EarlierErrors;
    public SharedText Name, Problem;
}

public struct SharedPort
{
    public bool IsPresent, HasLink;
    public PortCounts Errors, EarlierErrors;
}

[InlineArray(Count)]
public struct SharedPorts
{
    public const int Count = 4;

    private SharedPort _first;
}

using Takt.MasterPort;

namespace Takt.Soem;

/// <summary>The master port on a real network interface, through SOEM 2.</summary>
public static class SoemPort
{
    /// <exception cref="BusException">The library or the interface cannot be used.</exception>
    public static IMasterPort Open(string interfaceName) =>
        throw new BusException($"Cannot open {interfaceName}: this build has no EtherCAT master. Run with --sim.");
}

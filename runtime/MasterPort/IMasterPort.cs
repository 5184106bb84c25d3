namespace Takt.MasterPort;

/// <summary>
/// All that Takt asks of an EtherCAT master. Bring-up, mapping, supervision and recovery sit above it, so the simulated
/// bus exercises the code that runs on hardware. Devices are numbered from 0 in cable order. One thread uses a port.
/// </summary>
public interface IMasterPort : IDisposable
{
    bool IsSimulated => false;

    /// <summary>The first exception on a thread of the port's own. The port goes on serving as best it can.</summary>
    Exception? Failure => null;

    /// <summary>
    /// For each discovered device, its place in the tree of cables and its error counters, which
    /// <see cref="Discover"/> reads before anything clears them. Empty if the port cannot tell.
    /// </summary>
    IReadOnlyList<DeviceDiagnostics> Diagnostics => [];

    /// <summary>The network interface has been removed, so no frame can ever return. Asking is a system call.</summary>
    bool IsInterfaceGone => false;

    /// <summary>Lists the bus and leaves every device in INIT with its mailbox set up. Blocks; call it first.</summary>
    /// <exception cref="BusException">The bus cannot be used.</exception>
    IReadOnlyList<DeviceIdentity> Discover();

    /// <summary>
    /// Lays out the process image, one entry for each discovered device. Call it once, before the cycle.
    /// </summary>
    void Map(IReadOnlyList<ProcessDataLayout> devices);

    /// <summary>What the next <see cref="Exchange"/> sends to a device.</summary>
    Span<byte> Outputs(int position);

    /// <summary>What a device last sent. Stale unless <see cref="HasAnswered"/>.</summary>
    ReadOnlySpan<byte> Inputs(int position);

    /// <summary>Whether the device's process data was served by the last <see cref="Exchange"/>.</summary>
    bool HasAnswered(int position);

    /// <summary>Sends one cycle's frame and takes its answer. A simulated bus advances by one cycle.</summary>
    FrameResult Exchange();

    /// <summary>
    /// Starts a request and returns at once; it completes while <see cref="Exchange"/> goes on being called. A device
    /// may have one request under way at a time. Neither call allocates.
    /// </summary>
    void Submit(DeviceRequest request);

    /// <summary>Takes the oldest emergency message that a device has sent, if any.</summary>
    bool TryTakeEmergency(out Emergency emergency);

    /// <summary>
    /// From now on, keeps <see cref="Diagnostics"/> current. That clears the devices' counters before they fill up.
    /// </summary>
    void WatchCables()
    {
    }
}

/// <summary>What a device's SII EEPROM says about it.</summary>
public sealed record DeviceIdentity(uint Vendor, uint Product, uint Revision, uint Serial, ushort Alias, string Name)
{
    public bool HasCoe { get; init; }

    public bool HasClock { get; init; }

    /// <summary>The EEPROM has no alias. This one is from a switch or a parameter, and shows only in PRE-OP.</summary>
    public bool HasFirmwareAlias { get; init; }
}

/// <summary>
/// One process data sync manager. With no <paramref name="Start"/>, the SII's address and control byte hold.
/// </summary>
public readonly record struct SyncManagerLayout(
    int Index, bool IsOutput, int Bytes, ushort? Start = null, byte? Control = null)
{
    /// <summary>What the device's ESI file says. It stands in where the SII does not list this sync manager.</summary>
    public (ushort Start, byte Control)? Described { get; init; }
}

/// <summary>A device's process data: its outputs, and its inputs, are those of its sync managers end to end.</summary>
public sealed record ProcessDataLayout(IReadOnlyList<SyncManagerLayout> SyncManagers)
{
    public int OutputBytes => SyncManagers.Where(manager => manager.IsOutput).Sum(manager => manager.Bytes);

    public int InputBytes => SyncManagers.Where(manager => !manager.IsOutput).Sum(manager => manager.Bytes);
}

/// <param name="WorkingCounter">Each device adds 2 for taking its outputs and 1 for giving its inputs.</param>
/// <param name="ReferenceTime">The reference clock in ns as the frame passed it, or 0 without one.</param>
public readonly record struct FrameResult(bool Arrived, int WorkingCounter, long ReferenceTime)
{
    /// <summary>The nanoseconds in which the link built, sent and awaited the frames; 0 without a link.</summary>
    public long RoundTrip { get; init; }
}

public readonly record struct Emergency(int Position, ushort ErrorCode, byte ErrorRegister);

/// <summary>The bus cannot be used. The message is for the user, and includes the remedy.</summary>
public sealed class BusException(string message) : Exception(message);

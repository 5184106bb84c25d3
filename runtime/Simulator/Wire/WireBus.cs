using Takt.MasterPort;
using Takt.Simulator.Bus;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Takt.Simulator.Wire;

/// <summary>
/// A machine's devices as EtherCAT slaves in a line. It is given frames and the time, on any clock that counts
/// nanoseconds, and knows nothing of sockets. Use it from one thread; it allocates nothing.
/// </summary>
public sealed class WireBus
{
    /// <summary>What a frame takes from one device to the next, unless the options say otherwise.</summary>
    public const long HopNanoseconds = 600;

    private const int SourceAt = 6, EtherTypeAt = 12, VlanTagBytes = 4;
    private const ushort EtherCat = 0x88A4, Vlan = 0x8100;
    private const byte LocallyAdministered = 0x02;

    private readonly SimulatedMachine _machine;
    private readonly SlaveController[] _controllers;
    private readonly SlaveController[] _line;
    private readonly Station[] _lineStations;
    private readonly long _cycle, _forgiven, _hop;

    // The devices' time starts at 0, and is the caller's less the origin.
    private long? _origin;
    private long _now, _nextTick, _lastFrame;
    private bool _isCycling;

    public WireBus(SimulatedMachine machine, WireOptions options)
    {
        (_machine, _cycle) = (machine, machine.Cycle.Ticks * TimeSpan.NanosecondsPerTick);
        _forgiven = Math.Max(0, options.ForgivenPause.Ticks / machine.Cycle.Ticks) * _cycle;
        var random = new Random(options.Seed);
        _controllers =
        [
            .. machine.Stations.Select((station, at) => new SlaveController(station, at, _cycle, random, options)),
        ];
        _line = new SlaveController[_controllers.Length];
        _lineStations = new Station[_controllers.Length];
        _hop = options.HopNanoseconds;
        foreach (var device in machine.Devices)
        {
            device.Carriage?.ForgivesJumps = _forgiven > 0;
        }

        Sync0 = [.. _controllers.Select(controller => controller.Statistics)];
    }

    /// <summary>For each device, in cable order.</summary>
    public IReadOnlyList<Sync0Statistics> Sync0 { get; }

    /// <summary>Whether all devices have been in OP together. The machine's events count from then.</summary>
    public bool HasReachedOperational { get; private set; }

    public long MalformedFrames { get; private set; }

    /// <summary>What a device's distributed clock shows now.</summary>
    public long SystemTime(int position) => _controllers[position].SystemTime(_now);

    /// <summary>The cells of a device's EEPROM, which may be changed as by a programmer.</summary>
    public Span<byte> Eeprom(int position) => _controllers[position].EepromCells;

    /// <summary>Lets the devices run. Call it about once a cycle while no frames come.</summary>
    public void AdvanceTo(long nowNanoseconds)
    {
        var now = nowNanoseconds - (_origin ??= nowNanoseconds);
        RunUntil(now - Forgivable(now));
    }

    /// <summary>Passes a frame through the devices, changing it in place.</summary>
    /// <returns>Whether it comes back. A frame that is malformed, damaged or not EtherCAT does not.</returns>
    public bool Process(Span<byte> ethernetFrame, long nowNanoseconds)
    {
        if (!TryFindPayload(ethernetFrame, out var payload))
        {
            AdvanceTo(nowNanoseconds);
            return false;
        }

        _origin ??= nowNanoseconds;
        _origin += Forgivable(nowNanoseconds - _origin.Value) / _cycle * _cycle;
        RunUntil(nowNanoseconds - _origin.Value);
        _lastFrame = _now;
        var reached = _line.AsSpan(0, FollowCables());
        if (reached.IsEmpty || _machine.LosesFrame())
        {
            return false;
        }

        if (!Datagrams.AreWellFormed(payload))
        {
            MalformedFrames++;
            reached[0].Station.Errors.CountRefusedFrame();
            return false;
        }

        for (var position = 0; position < reached.Length; position++)
        {
            var hopsUntilBack = (2 * (reached.Length - 1)) - position;
            reached[position].BeginFrame(_now + (position * _hop), _now + (hopsUntilBack * _hop));
        }

        var passage = CableWear.Carry(_lineStations.AsSpan(0, reached.Length));
        Datagrams.Serve(payload, reached[..passage.Served]);
        foreach (var controller in reached)
        {
            controller.EndFrame();
        }

        ethernetFrame[SourceAt] |= LocallyAdministered;
        return passage.Returns;
    }

    private static bool TryFindPayload(Span<byte> frame, out Span<byte> payload)
    {
        var at = EtherTypeAt + (TypeAt(frame, EtherTypeAt) == Vlan ? VlanTagBytes : 0);
        var isEtherCat = TypeAt(frame, at) == EtherCat;
        payload = isEtherCat ? frame[(at + sizeof(ushort))..] : default;
        return isEtherCat;

        static int TypeAt(Span<byte> frame, int at) =>
            frame.Length < at + sizeof(ushort) ? 0 : ReadUInt16BigEndian(frame[at..]);
    }

    private long Forgivable(long now) => _isCycling ? Math.Clamp(now - _lastFrame - _cycle, 0, _forgiven) : 0;

    private void RunUntil(long now)
    {
        for (; _nextTick <= now; _nextTick += _cycle)
        {
            RunDevices(_nextTick);
            var areAllOperational = true;
            _isCycling = false;
            foreach (var controller in _controllers)
            {
                areAllOperational &= controller.Station.Device.State == EtherCatState.Operational;
                _isCycling |= controller.Station.Device.SendsInputs;
            }

            if (areAllOperational)
            {
                HasReachedOperational = true;
                _machine.StartEvents();
            }

            _machine.AdvanceEvents(_cycle);
            FollowCables();
        }

        RunDevices(now);
    }

    private void RunDevices(long now)
    {
        _now = Math.Max(_now, now);
        foreach (var controller in _controllers)
        {
            controller.AdvanceTo(_now);
        }
    }

    /// <returns>How many devices of the line a frame reaches.</returns>
    private int FollowCables()
    {
        var count = 0;
        foreach (var controller in _controllers)
        {
            if (!controller.Station.IsBypassed)
            {
                _lineStations[count] = controller.Station;
                _line[count++] = controller;
            }
        }

        var (reached, isReached) = (0, true);
        for (var position = 0; position < count; position++)
        {
            var controller = _line[position];
            var station = controller.Station;
            var hasLinkIn = station.PassesFrames && (position == 0 || _lineStations[position - 1].HasPower);
            var hasLinkOut = station.HasPower && position + 1 < count && _lineStations[position + 1].PassesFrames;
            station.Errors.SetLinks(hasLinkIn, hasLinkOut);
            reached += isReached && hasLinkIn ? 1 : 0;
            isReached &= hasLinkIn && controller.Forwards;
        }

        return reached;
    }
}

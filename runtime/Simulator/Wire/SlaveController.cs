using Takt.MasterPort;
using Takt.Simulator.Bus;
using Takt.Simulator.Devices;

namespace Takt.Simulator.Wire;

/// <summary>A device's EtherCAT slave controller: its memory, and what reading and writing that does.</summary>
internal sealed class SlaveController
{
    private const int LeastRam = 8 * 1024, AddressSpace = 0x10000;
    private const double LeastDrift = 10e-6, MostDrift = 50e-6;
    private const int StateBits = 0x0F, ErrorBit = 0x10;

    /// <summary>Writing anything to one counter clears its group.</summary>
    private static readonly Extent[] CounterGroups =
    [
        new(Register.ReceiveErrors, 12), new(Register.ProcessingErrors, 1), new(Register.LostLinks, 4),
        new(Register.WatchdogExpiries, 2),
    ];

    private readonly SimulatedDevice _device;
    private readonly ControllerChip _chip;
    private readonly ControllerMemory _memory;
    private readonly Eeprom _eeprom;
    private readonly SyncManagerUnit _syncManagers;
    private readonly DistributedClock _clock;
    private readonly DevicePacer _pacer;
    private readonly Random _random;
    private readonly ShadowRegisters _shadow = new();
    private readonly long _alControlPeriod;
    private long _now, _lastOutputs;
    private long? _returnsAt, _alControlReadAt;
    private bool _isWatchdogRunning, _showsAcknowledgement;

    public SlaveController(Station station, int position, long cycle, Random random, WireOptions options)
    {
        _alControlPeriod = options.AlControlPeriod.Ticks * TimeSpan.NanosecondsPerTick;
        (Station, _device, _random) = (station, station.Device, random);
        _chip = ControllerChip.For(_device, position, options.MixesControllers);
        var layout = _device.Layout;
        var highest = layout.SyncManagers.Select(manager => (int)manager.Start).DefaultIfEmpty().Max();
        _memory = new(highest < LeastRam ? Register.ProcessRam + LeastRam : AddressSpace);
        _eeprom = new(_memory, SiiImage.For(_device), _chip, options.KeepsEeprom);
        _syncManagers = new(_memory, _device, layout);
        Fmmus = new(_memory, this);
        var drift = double.Lerp(LeastDrift, MostDrift, random.NextDouble());
        _clock = new(_memory, random.Next(2) == 0 ? drift : -drift, _chip.HasNarrowClock);
        _pacer = new(station, _clock, cycle);
        station.PowerLost += PowerUp;
        PowerUp();
    }

    public Station Station { get; }

    public FmmuUnit Fmmus { get; }

    public Span<byte> EepromCells => _eeprom.Cells;

    public Sync0Statistics Statistics => _pacer.Statistics;

    /// <summary>Whether frames go on through port 1, which the master can also close.</summary>
    public bool Forwards => Station.Errors.HasLinkOut && (_memory[Register.LoopControl] & 0x0C) != 0x0C;

    private long WatchdogNanoseconds => _syncManagers.TriggersWatchdog
        ? (_memory.Word(Register.WatchdogDivider) + 2) * 40L * _memory.Word(Register.ProcessDataWatchdog)
        : 0;

    public long SystemTime(long now) => _clock.SystemTime(now);

    public bool HasAddress(ushort address) => address == _memory.Word(Register.StationAddress)
        || ((_memory[Register.AliasControl] & 1) != 0 && address == _memory.Word(Register.StationAlias));

    public void AdvanceTo(long now)
    {
        _now = now;
        while (_pacer.TryStep(now))
        {
            _syncManagers.FollowState();
            _syncManagers.ServeMailbox();
        }

        if (now >= _alControlReadAt)
        {
            ReadAlControl();
        }

        _eeprom.AdvanceTo(now);
        if (_isWatchdogRunning && WatchdogNanoseconds is > 0 and var limit && now - _lastOutputs >= limit)
        {
            _isWatchdogRunning = false;
            _memory.Count(Register.WatchdogExpiries);
        }
    }

    /// <summary>A frame comes in at port 0, and later back through port 1 if that is open.</summary>
    public void BeginFrame(long arrivesAt, long returnsAt) =>
        (_now, _returnsAt) = (arrivesAt, Forwards ? returnsAt : null);

    /// <summary>The frame's checksum has passed, so what it wrote to the registers takes effect.</summary>
    public void EndFrame()
    {
        var sync0Start = _memory.Time(Register.Sync0Start);
        _shadow.CopyTo(_memory);
        foreach (var write in _shadow.Writes)
        {
            TakeEffect(write, sync0Start);
        }

        _shadow.Clear();
    }

    /// <returns>Whether it counts for the working counter. If not, <paramref name="data"/> is as it was.</returns>
    public bool Read(int address, Span<byte> data)
    {
        var access = Reach(address, data.Length);
        if (access.Length <= 0 || !Admits(access, isWrite: false))
        {
            return false;
        }

        if (access.Start < Register.DigitalOutputs)
        {
            Refresh(access);
        }

        if (access.End > Register.DigitalOutputs)
        {
            _syncManagers.BeforeRead(access);
        }

        _memory.Slice(address, access.Length).CopyTo(data);
        return true;
    }

    /// <returns>Whether any byte was taken.</returns>
    public bool Write(int address, ReadOnlySpan<byte> data)
    {
        var access = Reach(address, data.Length);
        if (access.Length <= 0 || !Admits(access, isWrite: true))
        {
            return false;
        }

        if (access.Start < Register.DigitalOutputs)
        {
            return WriteRegisters(access, data);
        }

        data[..access.Length].CopyTo(_memory.Slice(address, access.Length));
        if (_syncManagers.AfterWrite(access))
        {
            (_lastOutputs, _isWatchdogRunning) = (_now, true);
            _pacer.OnOutputs(_now);
        }

        return true;
    }

    private static bool TouchesClock(Extent access) =>
        access.Touches(Register.ReceiveTimes, Register.ClockEnd - Register.ReceiveTimes);

    private Extent Reach(int address, int length) => new(address, Math.Min(length, _memory.Length - address));

    private bool Admits(Extent access, bool isWrite) => access.End > Register.DigitalOutputs
        ? _syncManagers.Admits(access, isWrite)
        : access.Start < Register.ReceiveTimes || access.End > Register.ClockEnd || HasClockRegisters(access);

    private bool HasClockRegisters(Extent access) =>
        _device.Identity.HasClock || (_chip.StampsFrames && access.Start < Register.SystemTime);

    private void PowerUp()
    {
        const int TwoMiiPorts = 0x0F, NarrowClock = 0x04, WideClock = 0x0C, SpiSlave = 0x05;
        const int Every100Microseconds = 2498, Ticks = 1000;
        const long LongestUptime = 1_000_000_000_000;
        _memory.Clear();
        _memory[Register.Type] = _chip.Type;
        _memory[Register.Ports] = TwoMiiPorts;
        _memory[Register.PdiControl] = SpiSlave;
        _memory[Register.Configuration] = (byte)(_chip.EmulatesStates ? 1 : 0);
        _memory[Register.FmmuCount] = (byte)_chip.Fmmus;
        _memory[Register.SyncManagerCount] = (byte)_chip.SyncManagers;
        _memory[Register.RamSize] = (byte)((_memory.Length - Register.ProcessRam) / 1024);
        if (_device.Identity.HasClock || _chip.StampsFrames)
        {
            _memory.SetWord(Register.Features, _chip.HasNarrowClock ? NarrowClock : WideClock);
        }

        _memory.SetWord(Register.Forwarding, 1);
        _memory.SetWord(Register.AlControl, (int)EtherCatState.Init);
        _memory.SetWord(Register.WatchdogDivider, Every100Microseconds);
        _memory.SetWord(Register.PdiWatchdog, Ticks);
        _memory.SetWord(Register.ProcessDataWatchdog, Ticks);
        _isWatchdogRunning = false;
        _alControlReadAt = null;
        _showsAcknowledgement = false;
        _eeprom.PowerUp();
        _clock.PowerUp(_now, _random.NextInt64(LongestUptime));
        Fmmus.Load();
        _syncManagers.Load();
        _syncManagers.FollowState();
    }

    private void Refresh(Extent access)
    {
        if (TouchesClock(access))
        {
            _clock.BeforeRead(_now);
        }

        if (access.Start > Register.WatchdogStatus)
        {
            return;
        }

        if (Station.ShowsFirmwareAlias)
        {
            _memory.SetWord(Register.StationAlias, Station.FirmwareAlias);
        }

        // The processor runs, port 0 has a link and is open, and ports 2 and 3 are closed.
        const int Always = 0x5213, LinkOut = 0x0820, ClosedOut = 0x0400;
        var counters = Station.Errors;
        _memory.SetWord(Register.DlStatus, Always | (counters.HasLinkOut ? LinkOut : 0) | (Forwards ? 0 : ClosedOut));
        counters.Registers.CopyTo(_memory.Slice(Register.ReceiveErrors, counters.Registers.Length));
        var error = _device.HasStateError || _showsAcknowledgement ? ErrorBit : 0;
        _memory.SetWord(Register.AlStatus, (int)_device.State | error);
        _memory.SetWord(Register.AlStatusCode, _device.AlStatusCode);
        _memory.SetWord(Register.WatchdogStatus, _isWatchdogRunning || WatchdogNanoseconds == 0 ? 1 : 0);
    }

    private bool IsWritable(int address) => address switch
    {
        (>= Register.StationAddress and < Register.StationAlias)
            or (>= Register.Forwarding and <= Register.AliasControl)
            or Register.EventMask or (Register.EventMask + 1)
            or Register.WatchdogDivider or (Register.WatchdogDivider + 1)
            or Register.PdiWatchdog or (Register.PdiWatchdog + 1)
            or Register.ProcessDataWatchdog or (Register.ProcessDataWatchdog + 1)
            or Register.EepromOwner => true,
        >= Register.Fmmus and < Register.SyncManagers =>
            address < Register.Fmmus + (_chip.Fmmus * FmmuUnit.RegisterBytes),
        Register.AlControl or (Register.AlControl + 1) => _alControlReadAt is null,
        >= Register.EepromControl and < Register.EepromData + 2 => _eeprom.TakesCommands,
        >= Register.SyncManagers and < Register.SyncManagers + (SyncManagerUnit.Count * SyncManager.RegisterBytes) =>
            address < Register.SyncManagers + (_chip.SyncManagers * SyncManager.RegisterBytes)
            && _syncManagers.IsWritable(address),
        (>= Register.SystemTime and < Register.LocalReceiveTime)
            or (>= Register.ClockOffset and < Register.ClockDifference)
            or Register.SpeedCounterStart or (Register.SpeedCounterStart + 1)
            or Register.FilterDepths or (Register.FilterDepths + 1)
            or Register.SyncAssignment or Register.SyncActivation
            or (>= Register.Sync0Start and < Register.Sync0Start + 8)
            or (>= Register.Sync0Cycle and < Register.Sync0Cycle + 8) => _device.Identity.HasClock,
        _ => false,
    };

    private bool WriteRegisters(Extent access, ReadOnlySpan<byte> data)
    {
        var isTaken = access.Touches(Register.ReceiveTimes);
        for (var address = access.Start; address < access.End; address++)
        {
            if (IsWritable(address))
            {
                _shadow.Set(address, data[address - access.Start]);
                isTaken = true;
            }
        }

        foreach (var counters in CounterGroups)
        {
            isTaken |= access.Touches(counters.Start, counters.Length);
        }

        if (isTaken)
        {
            _shadow.Note(access);
        }

        return isTaken;
    }

    private void TakeEffect(Extent written, long sync0Start)
    {
        if (TouchesClock(written) && HasClockRegisters(written))
        {
            _clock.AfterWrite(written, _now, _returnsAt, sync0Start);
            if (written.Start >= Register.ReceiveTimes && written.End <= Register.SyncAssignment)
            {
                return;
            }
        }

        foreach (var counters in CounterGroups)
        {
            if (written.Touches(counters.Start, counters.Length))
            {
                Clear(counters);
            }
        }

        Act(written);
    }

    private void Clear(Extent counters)
    {
        _memory.Slice(counters.Start, counters.Length).Clear();
        if (counters.Start != Register.WatchdogExpiries)
        {
            Station.Errors.Clear(counters.Start - Register.ReceiveErrors, counters.Length);
        }
    }

    private void Act(Extent written)
    {
        if (written.Touches(Register.EepromOwner))
        {
            _eeprom.FollowOwner();
        }

        if (written.Touches(Register.EepromControl, 2) && _eeprom.TakesCommands)
        {
            _eeprom.Start(_memory.Word(Register.EepromControl), _now);
        }

        if (written.Touches(Register.Fmmus, FmmuUnit.Count * FmmuUnit.RegisterBytes))
        {
            Fmmus.Load();
        }

        if (written.Touches(Register.SyncManagers, SyncManagerUnit.Count * SyncManager.RegisterBytes))
        {
            _syncManagers.Load();
        }

        _device.ChangeSetup(new ControllerSetup
        {
            HasMailbox = _syncManagers.HasMailbox,
            OutputBytes = _syncManagers.OutputBytes,
            InputBytes = _syncManagers.InputBytes,
            WatchdogNanoseconds = WatchdogNanoseconds,
            AssignActivate = _memory[Register.SyncActivation] == 0 ? default : _memory.Word(Register.SyncAssignment),
            Sync0Nanoseconds = _clock.Period,
        });
        if (written.Touches(Register.AlControl) && _alControlPeriod == 0)
        {
            ReadAlControl();
        }
        else if (written.Touches(Register.AlControl))
        {
            _alControlReadAt ??= ((_now / _alControlPeriod) + 1) * _alControlPeriod;
        }

        _syncManagers.FollowState();
    }

    private void ReadAlControl()
    {
        _alControlReadAt = null;
        var control = _memory[Register.AlControl];
        var state = (EtherCatState)(control & StateBits);
        _showsAcknowledgement = _chip.EmulatesStates && (control & ErrorBit) != 0;
        if (state == EtherCatState.Init)
        {
            _device.ReturnToInit();
        }
        else
        {
            _device.RequestState(state, acknowledge: (control & ErrorBit) != 0);
        }
    }
}

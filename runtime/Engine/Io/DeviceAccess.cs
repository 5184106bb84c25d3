using System.Text;
using Takt.Blocks.Devices;
using Takt.Blocks.Motion;
using Takt.Config;
using Takt.Engine.Tasks;
using Takt.EtherCat;
using Takt.EtherCat.Devices;

namespace Takt.Engine.Io;

/// <summary>Serves the blocks' SDOs and device states. All of it enters a scan in <see cref="BeforeScan"/>.</summary>
internal sealed class DeviceAccess : IDeviceAccess, IScanHook
{
    private const int MostTransfers = 64;

    private readonly Device[] _devices;
    private readonly ReservedObjects[] _reserved;
    private readonly SdoSlot[] _slots = [.. Enumerable.Range(0, MostTransfers).Select(_ => new SdoSlot())];
    private readonly HandOver<DeviceReport> _toScan;
    private readonly DeviceReport[] _states;

    // The scan task's counts.
    private long _lastTicket;
    private long _committedTicket;
    private long _shown;

    // The bus task's: each device's transfer in hand, so that its drive's own SDOs always find room.
    private readonly SdoSlot?[] _turns;
    private long _answered;

    public DeviceAccess(ProjectConfig config, Bus bus)
    {
        _devices = [.. config.EtherCat.Devices.Select(device => bus.DeviceNamed(device.Name))];
        _reserved = [.. config.EtherCat.Devices.Select(device => new ReservedObjects(device))];
        var count = _devices.Length;
        (_toScan, _states, _turns) = (new(count), new DeviceReport[count], new SdoSlot?[count]);
    }

    public int Find(ReadOnlySpan<byte> name)
    {
        for (var i = 0; i < _devices.Length; i++)
        {
            if (Ascii.EqualsIgnoreCase(name, _devices[i].Name))
            {
                return i;
            }
        }

        return -1;
    }

    public DeviceReport StateOf(int device) => _states[device];

    public MotionError Start(int device, ushort index, byte subIndex, ReadOnlySpan<byte> data, out long ticket)
    {
        ticket = 0;
        if (!data.IsEmpty && _reserved[device].Contains(new(index, subIndex)))
        {
            return MotionError.ObjectReserved;
        }

        if (FindRoom() is not { } slot)
        {
            return MotionError.TooManySdos;
        }

        slot.Request(ticket = ++_lastTicket, device, new(index, subIndex), data);
        return MotionError.None;
    }

    public bool TryCollect(long ticket, out SdoResult result)
    {
        var slot = SlotOf(ticket);
        if (slot is not { Stage: SdoStage.Shown })
        {
            result = new() { Error = MotionError.TooManySdos };
            return slot is null;
        }

        result = slot.Result;
        slot.Stage = SdoStage.Free;
        return true;
    }

    public void Forget(long ticket) => SlotOf(ticket)?.IsForgotten = true;

    public void BeforeScan(long nanoseconds)
    {
        _toScan.Newest().CopyTo(_states);
        for (var i = 0; i < _slots.Length && _shown != _lastTicket; i++)
        {
            if (_slots[i].Stage == SdoStage.Answered)
            {
                _slots[i].Stage = _slots[i].IsForgotten ? SdoStage.Free : SdoStage.Shown;
                _shown++;
            }
        }
    }

    public void AfterScan(long nanoseconds, bool isWhole)
    {
        if (isWhole)
        {
            Volatile.Write(ref _committedTicket, _lastTicket);
        }
    }

    /// <summary>On the bus task, after the frame.</summary>
    public void Serve()
    {
        var states = _toScan.Draft;
        for (var i = 0; i < _devices.Length; i++)
        {
            var status = _devices[i].Status;
            var isOperational = status.Phase == DevicePhase.Operational;
            states[i] = new(isOperational, (byte)status.State, status.AlStatusCode, status.Losses);
        }

        _toScan.Publish();
        if (Volatile.Read(ref _committedTicket) is var committed && committed != _answered)
        {
            ChooseTurns(committed);
            AdvanceTurns();
        }
    }

    /// <summary>Each device serves its transfers in the order in which the blocks started them.</summary>
    private void ChooseTurns(long committed)
    {
        foreach (var slot in _slots)
        {
            if (slot.Stage == SdoStage.Requested && slot.Ticket <= committed
                && (_turns[slot.Device] is not { } other || slot.Ticket < other.Ticket))
            {
                _turns[slot.Device] = slot;
            }
        }
    }

    private void AdvanceTurns()
    {
        for (var i = 0; i < _turns.Length; i++)
        {
            if (_turns[i] is not { } slot)
            {
                continue;
            }

            if (slot.Stage == SdoStage.Sent ? !slot.IsPending : slot.IsForgotten)
            {
                (_turns[i], slot.Stage) = (null, SdoStage.Answered);
                _answered++;
            }
            else if (slot.Stage == SdoStage.Requested && slot.TrySend(_devices[i].Sdos))
            {
                slot.Stage = SdoStage.Sent;
            }
        }
    }

    /// <summary>A free slot, or else the oldest answer that no block has come for.</summary>
    private SdoSlot? FindRoom()
    {
        SdoSlot? oldest = null;
        foreach (var slot in _slots)
        {
            if (slot.Stage == SdoStage.Free)
            {
                return slot;
            }

            if (slot.Stage == SdoStage.Shown && (oldest is null || slot.Ticket < oldest.Ticket))
            {
                oldest = slot;
            }
        }

        return oldest;
    }

    private SdoSlot? SlotOf(long ticket)
    {
        foreach (var slot in _slots)
        {
            if (slot.Ticket == ticket && slot.Stage != SdoStage.Free && !slot.IsForgotten)
            {
                return slot;
            }
        }

        return null;
    }
}

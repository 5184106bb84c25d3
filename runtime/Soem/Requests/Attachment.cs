using Takt.MasterPort;
using Takt.Soem.Frames;

namespace Takt.Soem.Requests;

/// <summary>Finds a device at its position again, whether or not it kept its power, and leaves it in INIT.</summary>
internal sealed class Attachment(Station station, Frame frame, Mailbox mailbox)
{
    private const ushort VendorWord = 8;
    private const ushort ProductWord = 10;
    private const int SiiRead = 0x0100;
    private const int SiiFailed = 0x2000;
    private const int SiiBusy = 0x8000;

    private Phase _phase;
    private ushort _word;

    private enum Phase
    {
        Finding,
        Addressing,
        AwaitingInit,
        AskingSii,
        ReadingSii,
        Resetting,
    }

    private ushort AutoIncrement => (ushort)-station.Position;

    public void Start() => (_phase, _word) = (Phase.Finding, VendorWord);

    public Progress Step(DeviceRequest request) => _phase switch
    {
        Phase.Finding => Find(),
        Phase.Addressing => Address(),
        Phase.AwaitingInit => AwaitInit(),
        Phase.AskingSii => AskSii(),
        Phase.ReadingSii => ReadSii(request),
        _ => Reset(),
    };

    private Progress Find()
    {
        var atPosition = frame.Add(Command.PositionRead, AutoIncrement, Register.Station, sizeof(ushort), 0);
        var atAddress = frame.Read(station.Address, Register.Station, sizeof(ushort));
        if (!frame.Transact())
        {
            return Progress.Lost;
        }

        var address = frame.IsServed(atPosition) ? frame.Value(atPosition) : -1;
        if (address == station.Address)
        {
            mailbox.Reset(hasLostPower: false);
            return GoTo(Phase.Addressing);
        }

        // With the cables changed, this may be a neighbour that is still running, and it is left alone.
        station.IsClockSet = false;
        mailbox.Reset(hasLostPower: address == 0);
        return address == 0 && frame.WorkingCounter(atAddress) == 0 ? GoTo(Phase.Addressing) : Progress.Absent;
    }

    private Progress Address()
    {
        const int TakeFromDevice = 2;
        frame.Add(Command.PositionWrite, AutoIncrement, Register.Station, sizeof(ushort), station.Address);
        frame.Write(station.Address, Register.SiiOwner, 1, TakeFromDevice);
        frame.Write(station.Address, Register.SiiOwner, 1, 0);

        // The first device drops what the host's network stack sends.
        frame.Write(station.Address, Register.LinkControl, 1, station.Position == 0 ? 1 : 0);
        return GoTo(Phase.AwaitingInit, frame.WriteState(station, EtherCatState.Init));
    }

    private Progress AwaitInit()
    {
        // A device that is still booting may have missed the request.
        frame.WriteState(station, EtherCatState.Init);
        var status = frame.Read(station.Address, Register.AlStatus, sizeof(ushort));
        var progress = frame.Complete(status);
        return progress != Progress.Done ? progress
            : (frame.Value(status) & 0x0F) == (int)EtherCatState.Init ? GoTo(Phase.AskingSii)
            : Progress.Waiting;
    }

    private Progress AskSii()
    {
        var before = frame.Read(station.Address, Register.SiiControl, sizeof(ushort));
        var progress = frame.Complete(before);
        if (progress != Progress.Done || (frame.Value(before) & SiiBusy) != 0)
        {
            return progress == Progress.Done ? Progress.Waiting : progress;
        }

        if ((frame.Value(before) & SiiFailed) != 0)
        {
            frame.Write(station.Address, Register.SiiControl, sizeof(ushort), 0);
        }

        return GoTo(Phase.ReadingSii, frame.Write(station.Address, Register.SiiControl, 6, SiiRead | (_word << 16)));
    }

    private Progress ReadSii(DeviceRequest request)
    {
        var status = frame.Read(station.Address, Register.SiiControl, sizeof(ushort));
        var data = frame.Read(station.Address, Register.SiiData, sizeof(uint));
        var progress = frame.Complete(status);
        if (progress != Progress.Done)
        {
            return progress;
        }

        if ((frame.Value(status) & (SiiBusy | SiiFailed)) != 0)
        {
            _phase = (frame.Value(status) & SiiBusy) != 0 ? _phase : Phase.AskingSii;
            return Progress.Waiting;
        }

        var value = (uint)frame.Value(data);
        switch (_word)
        {
            case VendorWord:
                (request.Vendor, _word) = (value, ProductWord);
                return GoTo(Phase.AskingSii);
            case ProductWord:
                (request.Product, _word) = (value, BusScan.AliasWord);
                return GoTo(Phase.AskingSii);
            default:
                // Only its alias tells a drive from another of its model, which would move another axis.
                var isSameModel =
                    request.Vendor == station.Identity.Vendor && request.Product == station.Identity.Product;
                return isSameModel && (ushort)value != station.Identity.Alias ? Progress.Absent : GoTo(Phase.Resetting);
        }
    }

    private Progress Reset()
    {
        const int Units = 8;
        const int GiveToDevice = 1;
        Span<byte> zeros = stackalloc byte[Units * Register.FmmuBytes];
        zeros.Clear();
        frame.Write(station.Address, Register.Fmmus, zeros);
        frame.Write(station.Address, Register.SyncManagers, zeros[..(Units * Register.SyncManagerBytes)]);
        for (var i = 0; i < 2 && station.HasMailbox; i++)
        {
            frame.WriteSyncManager(station, i, station.SyncManagers[i]);
        }

        return frame.Complete(frame.Write(station.Address, Register.SiiOwner, 1, GiveToDevice));
    }

    private Progress GoTo(Phase next, Datagram proof)
    {
        var progress = frame.Complete(proof);
        return progress == Progress.Done ? GoTo(next) : progress;
    }

    private Progress GoTo(Phase next)
    {
        _phase = next;
        return Progress.Advanced;
    }
}

using Takt.MasterPort;
using Takt.Soem.Frames;

namespace Takt.Soem.Requests;

/// <summary>Borrows a device's EEPROM from its firmware, reads it or writes a word, and gives it back.</summary>
internal sealed class EepromAccess(Station station, Frame frame)
{
    private const int GiveToMaster = 0, GiveToDevice = 1, TakeFromDevice = 2;
    private const int ReadCommand = 0x0100, WriteCommand = 0x0201, CommandBytes = 6;
    private const int ReadsEightBytes = 0x0040, Failed = 0x6000, Busy = 0x8000;

    // A chip refuses every command while it stores the last word, which takes it up to 10 ms.
    private const long StoringTime = 10 * HostTime.Millisecond;
    private const long LongestRefusal = 50 * HostTime.Millisecond;
    private const int FewestAttempts = 10;

    private Phase _phase;
    private int _bytesRead;
    private int _refusals;
    private long _firstRefusal;
    private long _storedAt;
    private bool _isRefused;

    // A frame's writes take effect together at its end, so each that depends on another has a phase of its own.
    private enum Phase
    {
        Seizing,
        Owning,
        AwaitingIdle,
        Loading,
        Commanding,
        AwaitingResult,
        Storing,
        Returning,
    }

    public void Start()
    {
        _phase = Phase.Seizing;
        _bytesRead = 0;
        _refusals = 0;
        _isRefused = false;
    }

    public Progress Step(DeviceRequest request) => _phase switch
    {
        Phase.Seizing => GoTo(Phase.Owning, SetOwner(TakeFromDevice)),
        Phase.Owning => GoTo(Phase.AwaitingIdle, SetOwner(GiveToMaster)),
        Phase.AwaitingIdle => AwaitIdle(request),
        Phase.Loading => GoTo(
            Phase.Commanding, frame.Write(station.Address, Register.SiiData, request.Data.AsSpan(0, sizeof(ushort)))),
        Phase.Commanding => GiveCommand(request),
        Phase.AwaitingResult => AwaitResult(request),
        Phase.Storing => HostTime.Now < _storedAt ? Progress.Waiting : GoTo(Phase.Returning),
        _ => Return(request),
    };

    private Progress AwaitIdle(DeviceRequest request)
    {
        var status = frame.Read(station.Address, Register.SiiControl, sizeof(ushort));
        var progress = frame.Complete(status);
        if (progress != Progress.Done)
        {
            return progress;
        }

        if ((frame.Value(status) & Busy) != 0)
        {
            return Progress.Waiting;
        }

        var next = request.Kind == RequestKind.WriteEeprom ? Phase.Loading : Phase.Commanding;
        var mustClearError = (frame.Value(status) & Failed) != 0;
        return mustClearError
            ? GoTo(next, frame.Write(station.Address, Register.SiiControl, sizeof(ushort), 0))
            : GoTo(next);
    }

    private Progress GiveCommand(DeviceRequest request)
    {
        // If the frame is lost the command may be running, so the next attempt waits for it first.
        _phase = Phase.AwaitingIdle;
        var command = request.Kind == RequestKind.WriteEeprom ? WriteCommand : ReadCommand;
        long word = request.Offset + (_bytesRead / 2);
        var written = frame.Write(station.Address, Register.SiiControl, CommandBytes, command + (word << 16));
        return GoTo(Phase.AwaitingResult, written);
    }

    private Progress AwaitResult(DeviceRequest request)
    {
        var status = frame.Read(station.Address, Register.SiiControl, sizeof(ushort));
        var data = frame.Read(station.Address, Register.SiiData, sizeof(long));
        var progress = frame.Complete(status);
        if (progress != Progress.Done)
        {
            return progress;
        }

        if ((frame.Value(status) & Busy) != 0)
        {
            return Progress.Waiting;
        }

        if ((frame.Value(status) & Failed) != 0)
        {
            return TryAgain();
        }

        if (request.Kind == RequestKind.WriteEeprom)
        {
            _storedAt = HostTime.Now + StoringTime;
            return GoTo(Phase.Storing);
        }

        var given = (frame.Value(status) & ReadsEightBytes) != 0 ? sizeof(long) : sizeof(int);
        var wanted = Math.Clamp(request.Length, 0, request.Data.Length) - _bytesRead;
        var bytes = frame.Data(data)[..Math.Min(given, wanted)];
        bytes.CopyTo(request.Data.AsSpan(_bytesRead));
        _bytesRead += bytes.Length;
        _refusals = 0;
        return GoTo(wanted > given ? Phase.Commanding : Phase.Returning);
    }

    private Progress TryAgain()
    {
        if (_refusals++ == 0)
        {
            _firstRefusal = HostTime.Now;
        }

        _isRefused = _refusals >= FewestAttempts && HostTime.Now - _firstRefusal > LongestRefusal;
        _phase = _isRefused ? Phase.Returning : Phase.AwaitingIdle;
        return Progress.Waiting;
    }

    private Progress Return(DeviceRequest request)
    {
        var progress = frame.Complete(SetOwner(GiveToDevice));
        if (progress != Progress.Done)
        {
            return progress;
        }

        request.Length = _bytesRead;
        return _isRefused ? Progress.Aborted : Progress.Done;
    }

    private Datagram SetOwner(int owner) => frame.Write(station.Address, Register.SiiOwner, 1, owner);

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

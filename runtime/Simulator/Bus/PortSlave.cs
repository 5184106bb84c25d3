using Takt.MasterPort;
using Takt.Simulator.Coe;
using Takt.Simulator.Wire;

namespace Takt.Simulator.Bus;

/// <summary>Plays a device's slave controller for <see cref="SimulatedPort"/>, request by request.</summary>
internal sealed class PortSlave
{
    private const int RegisterCycles = 2, MailboxCycles = 4;
    private const int Sync0LeadPeriods = 3;
    private const int OutputManager = 2, InputManager = 3;
    private const long Never = long.MaxValue;

    private readonly SimulatedDevice _device;
    private DeviceRequest? _request;
    private byte[]? _eeprom;
    private int _cyclesToAnswer;
    private ProcessDataLayout? _layout;
    private bool _isAddressed, _isMapped, _isClockAligned, _isReached;
    private long _nextSync0 = Never;

    public PortSlave(Station station)
    {
        (Station, _device) = (station, station.Device);
        station.PowerLost += () =>
            (_isAddressed, _isMapped, _isClockAligned, _nextSync0) = (false, false, false, Never);
    }

    public Station Station { get; }

    public byte[] Outputs { get; private set; } = [];

    public byte[] Inputs { get; private set; } = [];

    public bool HasAnswered { get; private set; }

    /// <summary>The other devices of the bus that neither a serial number nor an alias tells from this one.</summary>
    public PortSlave[] Twins { get; set; } = [];

    /// <summary>Whether frames reach every device of the bus.</summary>
    public bool IsBusWhole { get; set; }

    public void Map(ProcessDataLayout layout) =>
        (_layout, Outputs, Inputs) = (layout, new byte[layout.OutputBytes], new byte[layout.InputBytes]);

    public void Attach()
    {
        (_isAddressed, _isMapped, _nextSync0) = (true, false, Never);
        _device.ReturnToInit();
        _device.Setup = new() { HasMailbox = true };
    }

    public void Submit(DeviceRequest request)
    {
        if (_request is not null)
        {
            throw new InvalidOperationException($"{_device.Name} already has a request under way.");
        }

        _request = request;
        _cyclesToAnswer = request.Kind is RequestKind.ReadSdo or RequestKind.WriteSdo ? MailboxCycles : RegisterCycles;
        request.Outcome = RequestOutcome.Pending;
    }

    /// <summary>The frame passes, and then the device runs until <paramref name="now"/>.</summary>
    /// <returns>What the device adds to the working counter.</returns>
    public int Cycle(bool isReached, bool hasFrame, long now, long cycle)
    {
        var count = 0;
        _isReached = isReached;
        HasAnswered = false;
        if (isReached && hasFrame && _isMapped && _device.SendsInputs)
        {
            _device.SendInputs(Inputs);
            count = Inputs.Length > 0 ? 1 : 0;
            if (_device.ReceivesOutputs)
            {
                _device.ReceiveOutputs(Outputs);
                count += Outputs.Length > 0 ? 2 : 0;
                HasAnswered = true;
            }
        }

        // A master repeats a request whose frame was lost.
        if (_request is { } request && (hasFrame || !isReached) && --_cyclesToAnswer == 0)
        {
            _request = null;
            request.Outcome = isReached ? Serve(request, now) : RequestOutcome.NoAnswer;
        }

        var sync0 = _nextSync0 <= now;
        while (_nextSync0 <= now)
        {
            _nextSync0 += _device.Setup.Sync0Nanoseconds;
        }

        Station.Advance(cycle, sync0);
        return count;
    }

    private RequestOutcome Serve(DeviceRequest request, long now)
    {
        if (!_isAddressed && request.Kind != RequestKind.Attach)
        {
            return RequestOutcome.NoAnswer;
        }

        switch (request.Kind)
        {
            case RequestKind.Attach when MayBeTwin():
                request.Refusal = AttachRefusal.MayBeTwin;
                return RequestOutcome.NoAnswer;
            case RequestKind.Attach:
                Attach();
                request.Refusal = AttachRefusal.None;
                (request.Vendor, request.Product) = (_device.Identity.Vendor, _device.Identity.Product);
                break;
            case RequestKind.ReadState:
                (request.State, request.HasStateError) = (_device.State, _device.HasStateError);
                request.AlStatusCode = _device.AlStatusCode;
                break;
            case RequestKind.ReadAlias:
                request.Alias = Station.ShowsFirmwareAlias ? Station.FirmwareAlias : _device.Identity.Alias;
                break;
            case RequestKind.RequestState:
                _device.RequestState(request.State, acknowledge: true);
                break;
            case RequestKind.ReadSdo or RequestKind.WriteSdo:
                return ServeSdo(request);
            case RequestKind.ReadSdoInformation:
                return ServeInformation(request);
            case RequestKind.ReadEeprom or RequestKind.WriteEeprom:
                return ServeEeprom(request);
            case RequestKind.ReadRegisters:
                return RequestOutcome.Unsupported;
            case RequestKind.ConfigureProcessData:
                Configure(request.Nanoseconds);
                break;
            case RequestKind.AlignClock:
                // The clock jumps, so a SYNC0 that was started before waits for a time that has passed.
                (_isClockAligned, _nextSync0) = (true, Never);
                break;
            case RequestKind.StartSync0:
                SetSync0(request.AssignActivate, request.Nanoseconds, now);
                break;
            case RequestKind.StopSync0:
                SetSync0(0, 0, now);
                break;
        }

        return RequestOutcome.Done;
    }

    /// <summary>As on a wire: without its address, it is not taken for itself while part of the bus is away.</summary>
    private bool MayBeTwin()
    {
        if (_isAddressed || IsBusWhole)
        {
            return false;
        }

        foreach (var twin in Twins)
        {
            if (!twin._isAddressed || !twin._isReached)
            {
                return true;
            }
        }

        return false;
    }

    private RequestOutcome ServeSdo(DeviceRequest request)
    {
        if (_device.State == EtherCatState.Init || !_device.Identity.HasCoe)
        {
            return RequestOutcome.NoAnswer;
        }

        var length = request.Length;
        var abort = request.Kind == RequestKind.ReadSdo
            ? _device.ReadSdo(request.Address, request.Data, out length)
            : _device.WriteSdo(request.Address, request.Data.AsSpan(0, length));
        (request.Length, request.AbortCode) = (length, (uint)abort);
        return abort == SdoAbort.None ? RequestOutcome.Done : RequestOutcome.Aborted;
    }

    private RequestOutcome ServeInformation(DeviceRequest request)
    {
        if (_device.State == EtherCatState.Init || !_device.Identity.HasCoe)
        {
            return RequestOutcome.NoAnswer;
        }

        var isList = request.Question == SdoQuestion.ObjectList;
        var address = isList ? new(SdoInformation.AllObjects) : request.Address;
        var abort = SdoInformation.Answer(_device, request.Question, address, out var answer);
        var fits = answer.AsSpan().TryCopyTo(request.Data);
        request.Length = fits ? answer.Length : 0;
        request.AbortCode = (uint)(fits ? abort : SdoAbort.OutOfMemory);
        return request.AbortCode == 0 ? RequestOutcome.Done : RequestOutcome.Aborted;
    }

    private RequestOutcome ServeEeprom(DeviceRequest request)
    {
        _eeprom ??= SiiImage.For(_device);
        var cells = _eeprom.AsSpan(Math.Min(2 * request.Offset, _eeprom.Length));
        if (request.Kind == RequestKind.WriteEeprom)
        {
            return request.Data.AsSpan(0, 2).TryCopyTo(cells) ? RequestOutcome.Done : RequestOutcome.Aborted;
        }

        var isWhole = request.Length <= cells.Length;
        request.Length = Math.Min(request.Length, cells.Length);
        cells[..request.Length].CopyTo(request.Data);
        return isWhole ? RequestOutcome.Done : RequestOutcome.Aborted;
    }

    private void Configure(long watchdog)
    {
        _isMapped = _layout is not null;
        _device.Setup = _device.Setup with
        {
            OutputBytes = SizeSeenByDevice(isOutput: true, OutputManager, Outputs.Length),
            InputBytes = SizeSeenByDevice(isOutput: false, InputManager, Inputs.Length),
            WatchdogNanoseconds = watchdog,
        };
    }

    /// <summary>Behind a mailbox, process data is in SM2 and SM3; in any other it makes an invalid size.</summary>
    private int SizeSeenByDevice(bool isOutput, int expectedIndex, int bytes)
    {
        for (var index = 0; _device.Identity.HasCoe && index < _layout?.SyncManagers.Count; index++)
        {
            var manager = _layout.SyncManagers[index];
            if (manager.IsOutput == isOutput && manager.Index != expectedIndex)
            {
                return -1;
            }
        }

        return bytes;
    }

    /// <summary>On a clock that was never aligned, the start is at no time that this bus reaches.</summary>
    private void SetSync0(ushort assignActivate, long period, long now)
    {
        _device.Setup = _device.Setup with { AssignActivate = assignActivate, Sync0Nanoseconds = period };
        _nextSync0 = _isClockAligned && assignActivate != 0 && period > 0
            ? ((now / period) + Sync0LeadPeriods) * period
            : Never;
    }
}

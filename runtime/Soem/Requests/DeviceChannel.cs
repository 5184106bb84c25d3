using Takt.MasterPort;
using Takt.Soem.Frames;

namespace Takt.Soem.Requests;

/// <summary>A device's one request under way, and its time-outs.</summary>
internal sealed class DeviceChannel
{
    // Saving parameters to flash, or booting, takes some drives seconds.
    private const long LongestRequest = 5 * HostTime.Second;
    private const long LongestSilence = 300 * HostTime.Millisecond;

    private readonly Station _station;
    private readonly Frame _frame;
    private readonly Mailbox _mailbox;
    private readonly SdoClient _sdo;
    private readonly InformationClient _information;
    private readonly EepromAccess _eeprom;
    private readonly Attachment _attachment;
    private readonly DeviceClock _clock;
    private volatile DeviceRequest? _request;
    private bool _isStarted;
    private long _deadline;
    private long _silentSince;

    public DeviceChannel(Station station, Frame frame, BusClock clock, EmergencyQueue emergencies)
    {
        (_station, _frame, _mailbox) = (station, frame, new(station, frame, emergencies));
        (_sdo, _clock) = (new(_mailbox), new(station, frame, clock));
        _information = new(_mailbox);
        _eeprom = new(station, frame);
        _attachment = new(station, frame, _mailbox, new(station, clock.Stations, frame));
    }

    /// <summary>The only member that the bus task calls.</summary>
    public void Submit(DeviceRequest request)
    {
        var isFree = _request is null;
        request.Outcome = isFree || _request == request ? RequestOutcome.Pending : RequestOutcome.NoAnswer;
        if (isFree)
        {
            _request = request;
        }
    }

    /// <summary>Reads what the device needs for its part in the bus's time, and sets its clock.</summary>
    public bool Prepare()
    {
        for (var deadline = HostTime.Now + LongestSilence; HostTime.Now < deadline;)
        {
            if (_frame.ReadAbilities(_station) == Progress.Done && _clock.Align() == Progress.Done)
            {
                return true;
            }
        }

        return false;
    }

    /// <returns>What came of the step, or null without a request.</returns>
    public Progress? Advance()
    {
        if (_request is not { } request)
        {
            return null;
        }

        if (!_isStarted)
        {
            (_isStarted, _deadline, _silentSince) = (true, HostTime.Now + LongestRequest, 0);
            request.HasMalformedReply = false;
            _sdo.Start();
            _information.Start();
            _eeprom.Start();
            _attachment.Start();
            _clock.Start();
        }

        var progress = Step(request);
        var outcome = progress switch
        {
            Progress.Done => RequestOutcome.Done,
            Progress.Aborted => RequestOutcome.Aborted,
            _ => progress == Progress.Absent || IsOverdue(progress) ? RequestOutcome.NoAnswer : RequestOutcome.Pending,
        };
        if (outcome != RequestOutcome.Pending)
        {
            End(outcome);
        }

        return progress;
    }

    /// <summary>Gives the request under way, if there is one, back to the bus task.</summary>
    public void End(RequestOutcome outcome)
    {
        if (_request is { } request)
        {
            _isStarted = false;
            _request = null;
            request.Outcome = outcome;
        }
    }

    /// <summary>An SDO under way fetches them itself, and must not be robbed of its answer.</summary>
    public Progress? FetchEmergency(bool isAnyMailboxFull)
    {
        var isInUse = _isStarted && _request?.Kind
            is RequestKind.ReadSdo or RequestKind.WriteSdo or RequestKind.ReadSdoInformation or RequestKind.Attach;
        return !isInUse && Mailbox.IsUsable(_station) && (isAnyMailboxFull || _mailbox.MayHaveLostMessage)
            ? _mailbox.Fetch(out _)
            : null;
    }

    private bool IsOverdue(Progress progress)
    {
        var now = HostTime.Now;
        _silentSince = progress != Progress.Lost ? 0 : _silentSince == 0 ? now : _silentSince;
        return now > _deadline || (_silentSince != 0 && now - _silentSince > LongestSilence);
    }

    private Progress Step(DeviceRequest request) => request.Kind switch
    {
        RequestKind.Attach => _attachment.Step(request),
        RequestKind.ReadState => _frame.ReadState(_station, request),
        RequestKind.ReadAlias => _frame.ReadAlias(_station, request),
        RequestKind.RequestState => _frame.RequestState(_station, request.State),
        RequestKind.ReadSdo or RequestKind.WriteSdo when Mailbox.IsUsable(_station) => _sdo.Step(request),
        RequestKind.ReadSdoInformation when Mailbox.IsUsable(_station) => _information.Step(request),
        RequestKind.ReadRegisters => _frame.ReadRegisters(_station, request),
        RequestKind.ReadEeprom or RequestKind.WriteEeprom => _eeprom.Step(request),
        RequestKind.ConfigureProcessData => _frame.ConfigureProcessData(_station, request.Nanoseconds),
        RequestKind.AlignClock => _clock.AlignAndSettle(request),
        RequestKind.StartSync0 => _clock.StartSync0(request),
        RequestKind.StopSync0 => _clock.StopSync0(),
        _ => Progress.Absent,
    };
}

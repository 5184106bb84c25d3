using Takt.Config;
using Takt.EtherCat.Devices;
using Takt.MasterPort;

namespace Takt.EtherCat.Cia402;

/// <summary>Fetches a fault's code (603F) and alarm number, and makes the rising edges that reset it.</summary>
/// <param name="alarm">The object that tells apart the errors that share a code, if the model has one.</param>
internal sealed class FaultHandshake(ProcessField errorCode, ObjectId? alarm, SdoQueue sdos, CycleTime time)
{
    private readonly Enquiry? _codeEnquiry = errorCode.IsMapped ? null : new(DriveObjects.ErrorCode.ToAddress(), sdos);
    private readonly Enquiry? _alarmEnquiry = alarm is { } id ? new(id.ToAddress(), sdos) : null;
    private readonly int _pulseCycles = time.Cycles(8, atLeast: CycleTime.AnswerCycles / 2);
    private readonly int _fetchCycles =
        errorCode.IsMapped && alarm is null ? CycleTime.AnswerCycles : time.Cycles(100, atLeast: 32);

    private int _cyclesInFault;
    private int _cyclesAtLevel;
    private bool _isResetBitSet;

    public ushort Code { get; private set; }

    /// <summary>That of the latest fault. It outlasts the reset, as the axis's message about the fault may.</summary>
    public ushort Alarm { get; private set; }

    /// <summary>There is a fault, and what it is is not known yet.</summary>
    public bool IsFetching { get; private set; }

    public void Clear()
    {
        (Code, IsFetching, _cyclesInFault, _cyclesAtLevel, _isResetBitSet) = (0, false, 0, 0, false);
        _codeEnquiry?.Forget();
        _alarmEnquiry?.Forget();
    }

    /// <summary>Follows a fresh statusword.</summary>
    public void Observe(bool isFault, ReadOnlySpan<byte> inputs)
    {
        if (isFault)
        {
            Identify(inputs);
        }
        else if (_cyclesInFault != 0)
        {
            Clear();
        }
    }

    /// <summary>The controlword for a drive in fault. Each level is held long enough for any drive to see it.</summary>
    public ushort Command(bool reset)
    {
        if (_cyclesAtLevel < _pulseCycles)
        {
            _cyclesAtLevel++;
        }
        else if (_isResetBitSet || (reset && !IsFetching))
        {
            (_isResetBitSet, _cyclesAtLevel) = (!_isResetBitSet, 1);
        }

        return _isResetBitSet ? Controlword.FaultReset : Controlword.DisableVoltage;
    }

    private void Identify(ReadOnlySpan<byte> inputs)
    {
        _cyclesInFault = Math.Min(_cyclesInFault + 1, _fetchCycles);
        var mayAsk = _cyclesInFault < _fetchCycles;
        var code = _codeEnquiry?.Pursue(mayAsk) ?? (ushort)errorCode.Read(inputs);
        Code = code != 0 ? code : Code;
        Alarm = _alarmEnquiry?.Pursue(mayAsk) ?? 0;
        IsFetching = mayAsk && (Code == 0 || _alarmEnquiry is { IsAnswered: false });
    }

    /// <summary>
    /// Reads an object by SDO until it is other than 0, since it may be set later than the fault bit.
    /// </summary>
    private sealed class Enquiry(ObjectAddress address, SdoQueue sdos)
    {
        private readonly SdoTransfer _transfer = new();
        private bool _isAsked;
        private ushort _value;

        public bool IsAnswered { get; private set; }

        public void Forget() => (_isAsked, _value, IsAnswered) = (false, 0, false);

        public ushort Pursue(bool mayAsk)
        {
            if (!IsAnswered && !_transfer.IsPending)
            {
                _value = _isAsked && _transfer.Outcome == RequestOutcome.Done ? (ushort)_transfer.Value : default;
                IsAnswered = _value != 0 || (_isAsked && _transfer.Outcome == RequestOutcome.Aborted);
                _isAsked = !IsAnswered && mayAsk && sdos.TryRead(_transfer, address);
            }

            return _value;
        }
    }
}

using Takt.Config;
using Takt.EtherCat.Devices;
using Takt.MasterPort;

namespace Takt.EtherCat.Cia402;

/// <summary>Fetches a fault's code (603F) by PDO or by SDO, and makes the rising edges that reset it.</summary>
internal sealed class FaultHandshake(ProcessField errorCode, SdoQueue sdos, CycleTime time)
{
    private readonly SdoTransfer _transfer = new();
    private readonly int _fetchCycles = errorCode.IsMapped ? CycleTime.AnswerCycles : time.Cycles(100, atLeast: 32);
    private readonly int _pulseCycles = time.Cycles(8, atLeast: CycleTime.AnswerCycles / 2);
    private int _cyclesInFault;
    private int _cyclesAtLevel;
    private bool _isAwaitingSdo;
    private bool _isResetBitSet;

    public ushort Code { get; private set; }

    /// <summary>There is a fault, and its code is still on its way.</summary>
    public bool IsFetching { get; private set; }

    public void Clear() =>
        (Code, IsFetching, _cyclesInFault, _cyclesAtLevel, _isAwaitingSdo, _isResetBitSet) = (0, false, 0, 0, false, false);

    /// <summary>Follows a fresh statusword.</summary>
    public void Observe(bool isFault, ReadOnlySpan<byte> inputs)
    {
        if (!isFault)
        {
            if (_cyclesInFault != 0)
            {
                Clear();
            }

            return;
        }

        _cyclesInFault = Math.Min(_cyclesInFault + 1, _fetchCycles);
        var code = errorCode.IsMapped ? (ushort)errorCode.Read(inputs) : FetchBySdo();
        Code = code != 0 ? code : Code;
        IsFetching = Code == 0 && _cyclesInFault < _fetchCycles;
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

    private ushort FetchBySdo()
    {
        if (_transfer.IsPending)
        {
            return 0;
        }

        var code = _isAwaitingSdo && _transfer.Outcome == RequestOutcome.Done ? (ushort)_transfer.Value : default;
        _isAwaitingSdo = code == 0 && Code == 0 && _cyclesInFault < _fetchCycles
            && sdos.TryRead(_transfer, DriveObjects.ErrorCode.ToAddress());
        return code;
    }
}

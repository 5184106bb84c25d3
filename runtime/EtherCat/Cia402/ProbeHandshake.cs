using Takt.Blocks.Drives;
using Takt.Config;
using Takt.EtherCat.Devices;
using Takt.MasterPort;

namespace Takt.EtherCat.Cia402;

/// <summary>Carries the words and positions of a drive's touch probes (60B8 to 60BD), each by PDO or by SDO.</summary>
internal sealed class ProbeHandshake
{
    private const int Unknown = -1;

    private static readonly ObjectId[] PositionObjects =
        [DriveObjects.Probe1Rising, DriveObjects.Probe1Falling, DriveObjects.Probe2Rising, DriveObjects.Probe2Falling];

    private readonly SdoQueue _sdos;
    private readonly SdoTransfer _transfer = new();
    private readonly ProbeLatch[] _latches;
    private readonly ProcessField _function, _status;
    private readonly ProcessField[] _positions;
    private readonly SdoValue? _inputSetting;
    private Errand _errand;
    private int _fetched;
    private int _written = Unknown;
    private bool _isInUse;
    private bool _isInputSet;

    public ProbeHandshake(DevicePlan plan, SdoQueue sdos)
    {
        var pdos = plan.Config.Pdos;
        (_sdos, _inputSetting) = (sdos, plan.ProbeInputs.Setting);
        _latches = [.. plan.ProbeInputs.AreWired.Select(isWired => new ProbeLatch(isWired, plan.Time))];
        _function = DriveImage.FieldOf(pdos.FindOutput(DriveObjects.ProbeFunction));
        _status = DriveImage.FieldOf(pdos.FindInput(DriveObjects.ProbeStatus));
        _positions = [.. PositionObjects.Select(id => DriveImage.FieldOf(pdos.FindInput(id)))];
    }

    private enum Errand
    {
        None,
        SetInput,
        WriteFunction,
        ReadStatus,
        ReadPosition,
    }

    public IReadOnlyList<ITouchProbe> Probes => _latches;

    private int Function
    {
        get
        {
            var word = 0;
            for (var probe = 0; probe < _latches.Length; probe++)
            {
                word |= _latches[probe].Function << (8 * probe);
            }

            return word;
        }
    }

    private bool OwesInput => _inputSetting is not null && !_isInputSet && _latches[0].AwaitsStatus;

    private bool OwesFunction => !_function.IsMapped && _written != Function;

    /// <summary>The device is lost, and may have forgotten all that it was told.</summary>
    public void Reset()
    {
        (_errand, _written, _isInUse, _isInputSet) = (Errand.None, Unknown, false, false);
        FailAll();
    }

    public void Observe(ReadOnlySpan<byte> inputs, long position)
    {
        foreach (var latch in _latches)
        {
            _isInUse |= latch.AwaitsStatus;
            latch.CountCycle();
        }

        if (!_isInUse)
        {
            return;
        }

        if (!_transfer.IsPending)
        {
            Collect(position);
        }

        if (_status.IsMapped)
        {
            ShowStatus((int)_status.Read(inputs));
        }

        for (var probe = 0; probe < _latches.Length; probe++)
        {
            if (_latches[probe].Progress == ProbeProgress.Fetching && _positions[SlotOf(probe)].IsMapped)
            {
                _latches[probe].Take((int)_positions[SlotOf(probe)].Read(inputs), position);
            }
        }

        if (!_transfer.IsPending)
        {
            StartErrand();
        }
    }

    public void Write(Span<byte> outputs) => _function.Write(outputs, _isInUse ? (uint)Function : 0);

    private int SlotOf(int probe) => (2 * probe) + (_latches[probe].IsFalling ? 1 : 0);

    private void ShowStatus(int status)
    {
        // A status says nothing of a function word that the drive has not had yet.
        if (OwesInput || OwesFunction)
        {
            return;
        }

        for (var probe = 0; probe < _latches.Length; probe++)
        {
            _latches[probe].Observe(status >> (8 * probe));
        }
    }

    private void Collect(long position)
    {
        (var errand, _errand) = (_errand, Errand.None);
        switch (errand)
        {
            case not Errand.None when _transfer.Outcome != RequestOutcome.Done:
                _isInUse = false;
                FailAll();
                break;
            case Errand.SetInput:
                _isInputSet = true;
                break;
            case Errand.WriteFunction:
                _written = (int)_transfer.Value;
                break;
            case Errand.ReadStatus:
                ShowStatus((int)_transfer.Value);
                break;
            case Errand.ReadPosition when _latches[_fetched].Progress == ProbeProgress.Fetching:
                _latches[_fetched].Take(unchecked((int)_transfer.Value), position);
                break;
        }
    }

    private void StartErrand()
    {
        if (OwesInput)
        {
            var setting = _inputSetting!;
            Note(Errand.SetInput, _sdos.TryWrite(_transfer, setting.Id.ToAddress(), setting.Value, setting.Bytes));
        }
        else if (OwesFunction && _isInUse)
        {
            _written = Unknown;
            var address = DriveObjects.ProbeFunction.ToAddress();
            Note(Errand.WriteFunction, _sdos.TryWrite(_transfer, address, Function, sizeof(ushort)));
        }
        else
        {
            StartRead();
        }
    }

    private void StartRead()
    {
        var awaitsStatus = false;
        for (var probe = 0; probe < _latches.Length; probe++)
        {
            awaitsStatus |= _latches[probe].AwaitsStatus;
            if (_latches[probe].Progress == ProbeProgress.Fetching)
            {
                _fetched = probe;
                Note(Errand.ReadPosition, _sdos.TryRead(_transfer, PositionObjects[SlotOf(probe)].ToAddress()));
                return;
            }
        }

        if (awaitsStatus && !_status.IsMapped)
        {
            Note(Errand.ReadStatus, _sdos.TryRead(_transfer, DriveObjects.ProbeStatus.ToAddress()));
        }
    }

    private void Note(Errand errand, bool hasStarted) => _errand = hasStarted ? errand : Errand.None;

    private void FailAll()
    {
        foreach (var latch in _latches)
        {
            latch.Fail();
        }
    }
}

using Takt.Simulator.Coe;
using Takt.Simulator.Devices;

namespace Takt.Simulator.Drives;

internal abstract partial class Drive
{
    private readonly Entry _errorCode;
    private ulong _causes;
    private bool _needsPowerCycle;

    public sealed override IReadOnlyList<string> FaultNames { get; }

    protected bool IsFaulted => _power.IsFaulted;

    public sealed override void SetFaultCause(int fault, bool present)
    {
        _causes = present ? _causes | (1UL << fault) : _causes & ~(1UL << fault);
        if (present)
        {
            Trip(Family.Faults[fault]);
        }
    }

    protected abstract Fault FaultOf(AlStatus status);

    /// <summary>Keeps the family's record of faults. After a reset it is called with an empty one.</summary>
    protected abstract void Record(in Fault fault);

    protected sealed override void OnStateError(AlStatus status) => Trip(FaultOf(status));

    /// <summary>The first fault stays in 603F, unless a later one needs a power cycle.</summary>
    protected void Trip(in Fault fault)
    {
        if (IsFaulted && (_needsPowerCycle || fault.IsResettable))
        {
            return;
        }

        _needsPowerCycle = !fault.IsResettable;
        _power.Enter(PowerState.FaultReactionActive);
        Show(fault);
        SendEmergency(fault.Code, fault.Register);
    }

    protected void ResetFault()
    {
        if (PowerState == PowerState.Fault && !_needsPowerCycle && _causes == 0)
        {
            _power.Enter(PowerState.SwitchOnDisabled);
            Show(default);
        }
    }

    /// <summary>Puts a code at the head of a history, which is the sub-indexes of one object.</summary>
    protected void PushHistory(ushort index, ushort code)
    {
        if (code == 0)
        {
            return;
        }

        for (var subIndex = (int)Objects[index].Value; subIndex > 0; subIndex--)
        {
            Objects[index, subIndex].Value = subIndex > 1 ? Objects[index, subIndex - 1].Value : code;
        }
    }

    protected void ClearHistory(ushort index)
    {
        for (var subIndex = 1; subIndex <= Objects[index].Value; subIndex++)
        {
            Objects[index, subIndex].Value = 0;
        }
    }

    private void Show(in Fault fault)
    {
        _errorCode.Value = fault.Code;
        Objects[Standard.ErrorRegister].Value = fault.Register;
        Record(fault);
    }

    private void TripOnCauses()
    {
        for (var fault = 0; fault < Family.Faults.Length; fault++)
        {
            if ((_causes & (1UL << fault)) != 0)
            {
                Trip(Family.Faults[fault]);
            }
        }
    }
}

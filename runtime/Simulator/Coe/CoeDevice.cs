using Takt.MasterPort;
using Takt.Simulator.Devices;

namespace Takt.Simulator.Coe;

/// <summary>A device with an object dictionary, from which its process data is mapped.</summary>
internal abstract class CoeDevice : SimulatedDevice
{
    private const int EmergenciesKept = 8;
    private const int SyncType = 1, CycleTime = 2, Sync0CycleTime = 10;
    private const int SmSynchronous = 1, Sync0Synchronous = 2, Sm2Synchronous = 0x22;
    private const uint SaveSignature = 0x65766173, LoadSignature = 0x64616F6C;

    private readonly PdoMapping _outputs;
    private readonly PdoMapping _inputs;
    private readonly Queue<(ushort Code, byte Register)> _emergencies = new(EmergenciesKept);

    protected CoeDevice(string name, DeviceIdentity identity, ObjectDictionary objects, PdoLimits rx, PdoLimits tx)
        : base(name, identity)
    {
        Objects = objects;
        _outputs = new(this, objects, rx, Access.RxPdo);
        _inputs = new(this, objects, tx, Access.TxPdo);
        objects.Reading(Standard.ErrorRegister, 0, DataType.U8);
        ReadOnlySpan<uint> numbers = [identity.Vendor, identity.Product, identity.Revision, identity.Serial];
        for (var subIndex = 1; subIndex <= 4; subIndex++)
        {
            // A terminal without a mailbox may give a PDO this index.
            if (identity.HasCoe)
            {
                objects.Reading(Standard.SyncManagerTypes, subIndex, DataType.U8, subIndex);
            }

            if (objects.Find(Standard.Identity, subIndex) is null)
            {
                objects.Reading(Standard.Identity, subIndex, DataType.U32, numbers[subIndex - 1]);
            }
        }

        DeclareSynchronization(Standard.OutputSync, SmSynchronous);
        DeclareSynchronization(Standard.InputSync, Sm2Synchronous);
    }

    public ObjectDictionary Objects { get; }

    protected virtual ushort AssignActivate => ControllerSetup.Sync0Only;

    /// <summary>1C32:01 and 1C33:01 change by themselves with the clock set-up, which no manual promises.</summary>
    protected virtual bool ShowsSyncType => true;

    public sealed override long Peek(ObjectAddress address) =>
        Objects.Find(address)?.Value ?? throw new ArgumentException($"{Name} has no object {address}.");

    public sealed override SdoAbort ReadSdo(ObjectAddress address, Span<byte> data, out int length)
    {
        length = 0;
        return Objects.Find(address)?.Read(data, out length) ?? Objects.WhyMissing(address);
    }

    public sealed override SdoAbort WriteSdo(ObjectAddress address, ReadOnlySpan<byte> data)
    {
        var abort = Objects.Find(address)?.Write(data) ?? Objects.WhyMissing(address);
        if (abort == SdoAbort.None)
        {
            OnSettingsChanged();
        }

        return abort;
    }

    public sealed override bool TryTakeEmergency(out ushort code, out byte register)
    {
        var found = _emergencies.TryDequeue(out var message);
        (code, register) = message;
        return found;
    }

    public sealed override void SendInputs(Span<byte> data) => _inputs.Pack(data);

    /// <summary>Declares 1010 and 1011. Every sub-index acts on all settings.</summary>
    protected static void DeclareStorage(ObjectDictionary objects, int subIndexes)
    {
        for (var subIndex = 1; subIndex <= subIndexes; subIndex++)
        {
            Declare(Standard.Store, subIndex, SaveSignature, objects.Save);
            Declare(Standard.Restore, subIndex, LoadSignature, objects.ForgetSaved);
        }

        void Declare(ushort index, int subIndex, uint signature, Action action)
        {
            var entry = objects.Control(index, subIndex, DataType.U32);
            entry.Check = value => value == signature ? SdoAbort.None : SdoAbort.CannotStore;
            entry.Written = () =>
            {
                action();
                entry.Value = 1;
            };
        }
    }

    /// <summary>Makes an object act when 1 is written to it, and read 0 again.</summary>
    protected static void OnRequest(Entry entry, Action action) => entry.Written = () =>
    {
        if (entry.Value == 1)
        {
            action();
        }

        entry.Value = 0;
    };

    protected abstract void OnSettingsChanged();

    protected void SendEmergency(ushort code, byte register)
    {
        if (State != EtherCatState.Init && _emergencies.Count < EmergenciesKept)
        {
            _emergencies.Enqueue((code, register));
        }
    }

    protected sealed override void TakeOutputs(ReadOnlySpan<byte> data) => _outputs.Unpack(data);

    protected override void OnPowerUp()
    {
        _emergencies.Clear();
        Objects.Load();
    }

    protected sealed override AlStatus StartProcessData()
    {
        var status = !_outputs.TryResolve() ? AlStatus.InvalidOutputMapping
            : !_inputs.TryResolve() ? AlStatus.InvalidInputMapping
            : _outputs.Bytes != Setup.OutputBytes ? AlStatus.InvalidOutputConfiguration
            : _inputs.Bytes != Setup.InputBytes ? AlStatus.InvalidInputConfiguration
            : !Setup.UsesSync0 ? AlStatus.None
            : Setup.AssignActivate != AssignActivate ? AlStatus.InvalidDcConfiguration
            : CheckCycle(Setup.Sync0Nanoseconds);
        if (status == AlStatus.None)
        {
            ShowSynchronization(Standard.OutputSync, SmSynchronous);
            ShowSynchronization(Standard.InputSync, Sm2Synchronous);
        }

        return status;
    }

    protected abstract AlStatus CheckCycle(long nanoseconds);

    private void DeclareSynchronization(ushort index, int type)
    {
        if (Objects.Find(index, SyncType) is null)
        {
            Objects.Reading(index, SyncType, DataType.U16, type);
        }

        Objects.Reading(index, CycleTime, DataType.U32);
        Objects.Reading(index, Sync0CycleTime, DataType.U32);
    }

    private void ShowSynchronization(ushort index, int typeWithoutSync0)
    {
        var cycle = Setup.UsesSync0 ? Setup.Sync0Nanoseconds : 0;
        if (ShowsSyncType)
        {
            Objects[index, SyncType].Value = Setup.UsesSync0 ? Sync0Synchronous : typeWithoutSync0;
        }

        Objects[index, CycleTime].Value = Objects[index, Sync0CycleTime].Value = cycle;
    }
}

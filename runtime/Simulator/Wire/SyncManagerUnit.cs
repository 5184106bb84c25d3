using Takt.MasterPort;
using Takt.Simulator.Devices;

namespace Takt.Simulator.Wire;

/// <summary>A controller's sync managers: it checks them against the device, and moves data between the two.</summary>
internal sealed class SyncManagerUnit
{
    public const int Count = 8;

    private const int Invalid = -1;

    private readonly ControllerMemory _memory;
    private readonly SimulatedDevice _device;
    private readonly Devices.SyncManagerLayout[] _expected;
    private readonly SyncManager[] _managers;
    private readonly MailboxService? _mailbox;
    private readonly byte[] _processData;
    private int _outputManagers, _writtenManagers;

    public SyncManagerUnit(ControllerMemory memory, SimulatedDevice device, DeviceLayout layout)
    {
        (_memory, _device, _expected) = (memory, device, [.. layout.SyncManagers]);
        _managers = [.. Enumerable.Range(0, Count).Select(index => new SyncManager(memory, index))];
        _processData = new byte[memory.Length];
        if (_expected is [{ Use: SyncManagerUse.MailboxOut }, var replies, ..])
        {
            _mailbox = new(device, _managers[0], _managers[1], replies.Length);
        }
    }

    public bool HasMailbox { get; private set; }

    /// <summary>Negative when a sync manager is not where or what the device needs, so that no mapping fits.</summary>
    public int OutputBytes { get; private set; }

    public int InputBytes { get; private set; }

    public bool TriggersWatchdog { get; private set; }

    public bool IsWritable(int register) => (register % SyncManager.RegisterBytes) switch
    {
        SyncManager.StatusAt or SyncManager.PdiControlAt => false,
        SyncManager.ActivationAt => true,
        _ => !_managers[(register - Register.SyncManagers) / SyncManager.RegisterBytes].IsLocked,
    };

    /// <summary>Takes up what the master wrote to the registers.</summary>
    public void Load()
    {
        (_outputManagers, _writtenManagers, TriggersWatchdog) = (0, 0, false);
        for (var index = 0; index < Count; index++)
        {
            var manager = _managers[index];
            manager.Load();
            if (Carries(index, SyncManagerUse.Outputs))
            {
                _outputManagers |= 1 << index;
                TriggersWatchdog |= manager.TriggersWatchdog;
            }
        }

        HasMailbox = _mailbox is not null && IsMailboxRight(0) && IsMailboxRight(1);
        (OutputBytes, InputBytes) = (Measure(SyncManagerUse.Outputs), Measure(SyncManagerUse.Inputs));
    }

    /// <summary>Opens and shuts the sync managers as the device's state asks.</summary>
    public void FollowState()
    {
        var isInit = _device.State == EtherCatState.Init;
        for (var index = 0; index < Math.Min(_expected.Length, Count); index++)
        {
            _managers[index].IsShut = _expected[index].Use switch
            {
                SyncManagerUse.Outputs => !_device.ReceivesOutputs,
                SyncManagerUse.Inputs => !_device.SendsInputs,
                _ => isInit,
            };
        }

        if (isInit)
        {
            _mailbox?.Reset();
        }
    }

    public void ServeMailbox()
    {
        if (HasMailbox && _device.State != EtherCatState.Init)
        {
            _mailbox?.Run();
        }
    }

    public bool Admits(Extent access, bool isWrite)
    {
        for (var index = 0; index < Count; index++)
        {
            var manager = _managers[index];
            if (!Guards(manager, access))
            {
                continue;
            }

            // Some terminals pass their inputs through a mailbox, which they fill for each frame.
            manager.IsFull |= manager.IsMailbox && Carries(index, SyncManagerUse.Inputs);
            if (!manager.Admits(access, isWrite))
            {
                return false;
            }
        }

        return true;
    }

    public void BeforeRead(Extent access)
    {
        var hasFetched = false;
        for (var index = 0; index < Count; index++)
        {
            var manager = _managers[index];
            if (!Guards(manager, access))
            {
                continue;
            }

            if (!hasFetched && access.Touches(manager.Area.Start) && Carries(index, SyncManagerUse.Inputs))
            {
                FetchInputs();
                hasFetched = true;
            }

            if (manager.Pass(access) && index == 1 && HasMailbox)
            {
                _mailbox?.OnReplyRead();
            }
        }
    }

    /// <returns>Whether the write completed a set of outputs, which the device now has.</returns>
    public bool AfterWrite(Extent access)
    {
        for (var index = 0; index < Count; index++)
        {
            if (Guards(_managers[index], access) && _managers[index].Pass(access))
            {
                _writtenManagers |= (1 << index) & _outputManagers;
            }
        }

        if (_writtenManagers == 0 || _writtenManagers != _outputManagers)
        {
            return false;
        }

        _writtenManagers = 0;
        var length = 0;
        for (var index = 0; index < Count; index++)
        {
            if (Carries(index, SyncManagerUse.Outputs))
            {
                _managers[index].Buffer.CopyTo(_processData.AsSpan(length));
                length += _managers[index].Area.Length;
            }
            else if (IsVirtual(index, SyncManagerUse.Outputs))
            {
                length += _expected[index].Length;
            }
        }

        _device.ReceiveOutputs(_processData.AsSpan(0, length));
        return true;
    }

    private static bool Guards(SyncManager manager, Extent access) =>
        manager.IsEnabled && access.Touches(manager.Area.Start, manager.Area.Length);

    private void FetchInputs()
    {
        var data = _processData.AsSpan(0, InputBytes);
        data.Clear();
        _device.SendInputs(data);
        for (var index = 0; index < Count; index++)
        {
            if (Carries(index, SyncManagerUse.Inputs))
            {
                var buffer = _managers[index].Buffer;
                data[..buffer.Length].CopyTo(buffer);
                data = data[buffer.Length..];
            }
            else if (IsVirtual(index, SyncManagerUse.Inputs))
            {
                data = data[_expected[index].Length..];
            }
        }
    }

    private bool Carries(int index, SyncManagerUse use) =>
        _managers[index].IsEnabled && index < _expected.Length && _expected[index].Use == use;

    private bool IsVirtual(int index, SyncManagerUse use) =>
        index < _expected.Length && _expected[index].IsVirtual && _expected[index].Use == use;

    private bool IsMailboxRight(int index) =>
        _managers[index].IsEnabled && IsAsExpected(index) && _managers[index].Area.Length == _expected[index].Length;

    private bool IsAsExpected(int index) =>
        _managers[index].Area.Start == _expected[index].Start && _managers[index].WorksAs(_expected[index].Control);

    private int Measure(SyncManagerUse use)
    {
        var bytes = 0;
        for (var index = 0; index < Count; index++)
        {
            if (Carries(index, use))
            {
                if (!IsAsExpected(index) || !HasRoom(_managers[index]) || IsVirtual(index, use))
                {
                    return Invalid;
                }

                bytes += _managers[index].Area.Length;
            }
            else if (IsVirtual(index, use))
            {
                bytes += _expected[index].Length;
            }
        }

        return bytes;
    }

    private bool HasRoom(SyncManager manager)
    {
        foreach (var other in _managers)
        {
            if (other != manager && other.IsEnabled && manager.Footprint.Touches(other.Area.Start))
            {
                return false;
            }
        }

        return manager.Footprint.End <= _memory.Length;
    }
}

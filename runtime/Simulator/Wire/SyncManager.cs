namespace Takt.Simulator.Wire;

/// <summary>One sync manager: its registers, and the rules by which the master gets at its buffer.</summary>
internal sealed class SyncManager(ControllerMemory memory, int index)
{
    public const int RegisterBytes = 8;
    public const int StatusAt = 5, ActivationAt = 6, PdiControlAt = 7;

    private const int ControlAt = 4;
    private const int ModeAndDirection = 0x0F, MailboxMode = 0x02, MasterWrites = 0x04, WatchdogTrigger = 0x40;
    private const int Full = 0x08, Deactivated = 0x01, Repeat = 0x02;

    private readonly int _at = Register.SyncManagers + (index * RegisterBytes);
    private bool _isOpen;

    public Extent Area { get; private set; }

    /// <summary>Whether the master has switched it on, with a length.</summary>
    public bool IsEnabled { get; private set; }

    /// <summary>The registers that describe it cannot be written while it is on.</summary>
    public bool IsLocked { get; private set; }

    public bool IsMailbox => (memory[_at + ControlAt] & MailboxMode) != 0;

    public bool IsWrittenByMaster => (memory[_at + ControlAt] & MasterWrites) != 0;

    public bool TriggersWatchdog => (memory[_at + ControlAt] & WatchdogTrigger) != 0;

    public Span<byte> Buffer => memory.Slice(Area.Start, Area.Length);

    /// <summary>Process data takes three buffers, except in the registers of plain digital outputs.</summary>
    public Extent Footprint => IsMailbox || Area.Start < Register.ProcessRam ? Area : new(Area.Start, 3 * Area.Length);

    public bool IsFull
    {
        get => (memory[_at + StatusAt] & Full) != 0;
        set => memory[_at + StatusAt] = (byte)(value ? Full : 0);
    }

    public bool IsRepeatRequested => ((memory[_at + ActivationAt] ^ memory[_at + PdiControlAt]) & Repeat) != 0;

    /// <summary>The device shuts a sync manager that its state has no use for.</summary>
    public bool IsShut
    {
        get => (memory[_at + PdiControlAt] & Deactivated) != 0;
        set
        {
            memory[_at + PdiControlAt] = (byte)((memory[_at + PdiControlAt] & Repeat) | (value ? Deactivated : 0));
            if (value)
            {
                (IsFull, _isOpen) = (false, false);
            }
        }
    }

    public void AcknowledgeRepeat() => memory[_at + PdiControlAt] ^= Repeat;

    public bool WorksAs(byte control) => ((memory[_at + ControlAt] ^ control) & ModeAndDirection) == 0;

    public void Load()
    {
        Area = new(memory.Word(_at), memory.Word(_at + 2));
        IsLocked = (memory[_at + ActivationAt] & 1) != 0;
        IsEnabled = IsLocked && Area.Length > 0;
        if (!IsEnabled)
        {
            (IsFull, _isOpen) = (false, false);
            memory[_at + PdiControlAt] = (byte)(memory[_at + ActivationAt] & Repeat);
        }
    }

    /// <summary>A buffer is opened at its first byte. A mailbox must be empty to write, and full to read.</summary>
    public bool Admits(Extent access, bool isWrite) =>
        !IsShut && isWrite == IsWrittenByMaster && (!IsMailbox || IsFull != isWrite)
        && (_isOpen || access.Touches(Area.Start));

    /// <returns>Whether the access reached the last byte, which hands the buffer over.</returns>
    public bool Pass(Extent access)
    {
        _isOpen = !access.Touches(Area.End - 1);
        if (!_isOpen && IsMailbox)
        {
            IsFull = IsWrittenByMaster;
        }

        return !_isOpen;
    }
}

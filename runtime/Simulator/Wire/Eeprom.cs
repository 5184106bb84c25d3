namespace Takt.Simulator.Wire;

/// <summary>The EEPROM and its registers. What a master writes to it outlasts a power cycle.</summary>
internal sealed class Eeprom(ControllerMemory memory, byte[] cells, ControllerChip chip, bool isKeptByFirmware)
{
    private const int AliasAt = 8;
    private const int Offered = 1, TakenByForce = 2;
    private const int WriteEnable = 0x0001, ReadsEightBytes = 0x0040, Commands = 0x0700;
    private const int Read = 0x0100, Write = 0x0200, Reload = 0x0400;
    private const int CommandError = 0x2000, WriteError = 0x4000, Busy = 0x8000;

    private int _command;
    private long _doneAt;

    /// <summary>Not while a command runs, nor while the EEPROM is offered to the device's processor or held.</summary>
    public bool TakesCommands =>
        _command == 0 && (memory[Register.EepromOwner] & Offered) == 0 && memory[Register.EepromHeld] == 0;

    public Span<byte> Cells => cells;

    private int Abilities => chip.EepromReadBytes == 8 ? ReadsEightBytes : 0;

    public void FollowOwner()
    {
        if ((memory[Register.EepromOwner] & TakenByForce) != 0)
        {
            memory[Register.EepromHeld] = 0;
        }
        else if ((memory[Register.EepromOwner] & Offered) != 0 && isKeptByFirmware)
        {
            memory[Register.EepromHeld] = 1;
        }
    }

    public void PowerUp()
    {
        LoadAlias();
        Finish(0);
    }

    public void Start(int control, long now)
    {
        if ((control & Commands) == 0)
        {
            Finish(0);
            return;
        }

        (_command, _doneAt) = (control & (Commands | WriteEnable), now + chip.EepromCommandNanoseconds);
        memory.SetWord(Register.EepromControl, _command | Abilities | Busy);
    }

    public void AdvanceTo(long now)
    {
        if (_command != 0 && now >= _doneAt)
        {
            Finish(Execute(2L * memory.DoubleWord(Register.EepromAddress)));
        }
    }

    private int Execute(long address)
    {
        switch (_command & Commands)
        {
            case Read when address < cells.Length:
                for (var index = 0; index < chip.EepromReadBytes; index++)
                {
                    memory[Register.EepromData + index] = cells[(address + index) % cells.Length];
                }

                return 0;
            case Write when (_command & WriteEnable) == 0:
                return WriteError;
            case Write when address < cells.Length:
                memory.Slice(Register.EepromData, 2).CopyTo(cells.AsSpan((int)address));
                return 0;
            case Reload:
                LoadAlias();
                return 0;
            default:
                return CommandError;
        }
    }

    private void LoadAlias() => cells.AsSpan(AliasAt, 2).CopyTo(memory.Slice(Register.StationAlias, 2));

    private void Finish(int errors)
    {
        _command = 0;
        memory.SetWord(Register.EepromControl, Abilities | errors);
    }
}

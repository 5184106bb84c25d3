using System.Diagnostics;
using System.Runtime.InteropServices;
using Takt.Soem.Frames;

namespace Takt.EtherCat.Tests.Soem;

/// <summary>
/// The least that passes for a slave, for what no simulated drive has: a tiny mailbox, a 32-bit clock, a huge image.
/// Its inputs are its outputs, and every object reads as what was last written to any.
/// </summary>
internal sealed class ScriptedSlave
{
    public const int OutMailbox = 0x1000;
    public const int InMailbox = 0x1080;
    public const ushort ProcessData = 0x2000;
    public const ushort RefusedObject = 0x5000;
    public const ushort SilentObject = 0x5001;

    private const int MailboxBytes = 32;
    private const int OpenPorts = 0x0111;

    private readonly byte[] _memory = new byte[0x10000];
    private readonly ushort[] _sii = [.. new ushort[0x40], .. Enumerable.Repeat((ushort)0xFFFF, 0x40)];
    private readonly Queue<byte[]> _messages = new();
    private readonly List<byte> _value = [];
    private readonly int _clockBytes;
    private byte[] _lastMessage = [];
    private long _bootTime;
    private int _counter;
    private int _uploaded;

    public ScriptedSlave(bool hasMailbox = true, int clockBytes = 8, ushort alias = 0)
    {
        (_clockBytes, _sii[4], _sii[8], _sii[10]) = (clockBytes, alias, 0x77, 0x88);
        ushort[] mailbox = hasMailbox ? [OutMailbox, MailboxBytes, InMailbox, MailboxBytes, 4] : [];
        mailbox.CopyTo(_sii, 0x18);
        CyclePower();
    }

    public int Downloads { get; private set; }

    public bool IsConnected { get; set; } = true;

    public long TimeAt(long hostTime) =>
        (hostTime - _bootTime + At<long>(Register.ClockOffset)) & (_clockBytes == 8 ? -1 : uint.MaxValue);

    public ref T At<T>(int address)
        where T : struct => ref MemoryMarshal.AsRef<T>(_memory.AsSpan(address));

    public void CyclePower()
    {
        Array.Clear(_memory);
        (_bootTime, _counter) = (Stopwatch.GetTimestamp(), 0);
        _memory[Register.Features] = _clockBytes switch { 8 => 12, 4 => 4, _ => 0 };
        (_memory[Register.AlStatus], _memory[OpenPorts]) = (1, 0x0A);
    }

    public void RaiseEmergency(byte code) => Answer(1, [code, 0x32, 4]);

    /// <returns>What it adds to the working counter.</returns>
    public int Serve(Command command, Span<byte> address, Span<byte> data, long now)
    {
        ref var device = ref MemoryMarshal.AsRef<ushort>(address);
        var (register, isStation) = (MemoryMarshal.Read<ushort>(address[2..]), device == At<ushort>(Register.Station));
        At<long>(Register.SystemTime) = TimeAt(now);
        _memory[Register.InMailboxStatus] = (byte)(_messages.Count > 0 ? 8 : 0);
        return command switch
        {
            Command.PositionRead => device++ == 0 ? Read(register, data) : 0,
            Command.PositionWrite => device++ == 0 ? Write(register, data) : 0,
            Command.Read or Command.ReadAndDistribute when isStation => Read(register, data),
            Command.Write when isStation => Write(register, data),
            Command.BroadcastRead => Read(register, data),
            Command.BroadcastRead + 1 => Write(register, data),
            >= Command.LogicalRead and <= Command.LogicalReadWrite =>
                Map(command, MemoryMarshal.Read<int>(address), data),
            _ => 0,
        };
    }

    private int Map(Command command, int logical, Span<byte> data)
    {
        var count = 0;
        for (var fmmu = Register.Fmmus; _memory[fmmu + 12] == 1; fmmu += Register.FmmuBytes)
        {
            var (start, isOutput) = (At<int>(fmmu), _memory[fmmu + 11] == 2);
            var (from, to) = (Math.Max(start, logical), Math.Min(start + At<ushort>(fmmu + 4), logical + data.Length));
            if (from < to && command != (isOutput ? Command.LogicalRead : Command.LogicalWrite))
            {
                var own = _memory.AsSpan(ProcessData + from - start, to - from);
                var theirs = data.Slice(from - logical, to - from);
                (isOutput ? theirs : own).CopyTo(isOutput ? own : theirs);
                count += isOutput && command == Command.LogicalReadWrite ? 2 : 1;
            }
        }

        return count;
    }

    private int Read(int register, Span<byte> data)
    {
        if (register == InMailbox)
        {
            (_lastMessage = _messages.Dequeue()).CopyTo(_memory, InMailbox);
        }

        for (var i = 0; i < data.Length; i++)
        {
            data[i] |= _memory[register + i];
        }

        return 1;
    }

    private int Write(int register, Span<byte> data)
    {
        data.CopyTo(_memory.AsSpan(register));
        switch (register)
        {
            case Register.AlControl:
                _memory[Register.AlStatus] = (byte)(data[0] & 0x0F);
                break;
            case Register.SiiControl:
                At<ushort>(Register.SiiControl) = 0;
                MemoryMarshal.AsBytes(_sii.AsSpan(At<ushort>(0x504), 2)).CopyTo(_memory.AsSpan(Register.SiiData));
                break;
            case Register.InMailboxActivation when ((data[0] ^ _memory[register + 1]) & 2) != 0:
                _memory[register + 1] ^= 2;
                _messages.Enqueue(_lastMessage);
                break;
            case OutMailbox when At<ushort>(Register.SyncManagers) != OutMailbox:
                return 0;
            case OutMailbox when data[5] >> 4 != _counter:
                _counter = data[5] >> 4;
                ServeSdo(data.Slice(8, data[0] - 2).ToArray());
                break;
        }

        return 1;
    }

    private void ServeSdo(byte[] sdo)
    {
        var (index, toggle) = (BitConverter.ToUInt16(sdo, 1), sdo[0] & 0x10);
        switch (sdo[0] >> 5)
        {
            case 1 or 2 when index == SilentObject:
                break;
            case 1 or 2 when index == RefusedObject:
                Answer(2, [0x80, .. sdo[1..4], 0, 0, 2, 6]);
                break;
            case 1:
                Downloads++;
                _value.Clear();
                _value.AddRange((sdo[0] & 2) != 0 ? sdo[4..(8 - ((sdo[0] >> 2) & 3))] : sdo[8..]);
                Answer(3, [0x60, .. sdo[1..4]]);
                break;
            case 0:
                _value.AddRange(sdo[1..^((sdo[0] >> 1) & 7)]);
                Answer(3, [(byte)(0x20 | toggle)]);
                break;
            case 2:
                _uploaded = MailboxBytes - 16;
                Answer(3, [0x41, .. sdo[1..4], .. BitConverter.GetBytes(_value.Count), .. _value.Take(_uploaded)]);
                break;
            case 3:
                byte[] segment = [.. _value.Skip(_uploaded).Take(MailboxBytes - 9)];
                var isLast = (_uploaded += segment.Length) == _value.Count;
                Answer(3, [(byte)(toggle | (Math.Max(7 - segment.Length, 0) << 1) | (isLast ? 1 : 0)), .. segment]);
                break;
        }
    }

    private void Answer(int service, byte[] body) => _messages.Enqueue(
        [(byte)(2 + Math.Max(body.Length, 8)), 0, 0, 0, 0, 3, 0, (byte)(service << 4), .. body, .. new byte[8]]);
}

using Takt.MasterPort;

namespace Takt.EtherCat.Commissioning;

/// <summary>The registers of a slave controller that a report shows.</summary>
internal static class ControllerRegisters
{
    // Left out, because a read acknowledges or resets something: the watchdog's status (0x0440), the SYNC and latch
    // status and times (0x098E, 0x09AE to 0x09CF), and all process memory, where it would empty a mailbox. Reading DL
    // and AL status clears only their event bits, which no master can avoid and Takt does not use.
    private static readonly Block[] Blocks =
    [
        new(0x0000, 10, "type, revision, build, units, RAM, ports, features"),
        new(0x0010, 4, "station address and alias"),
        new(0x0100, 4, "DL control"),
        new(0x0110, 2, "DL status"),
        new(0x0120, 2, "AL control"),
        new(0x0130, 6, "AL status and its code"),
        new(0x0140, 2, "PDI control, ESC configuration"),
        new(0x0150, 4, "PDI configuration"),
        new(0x0200, 8, "event masks"),
        new(0x0300, 14, "error counters"),
        new(0x0310, 4, "lost links"),
        new(0x0400, 2, "watchdog divider"),
        new(0x0410, 2, "PDI watchdog"),
        new(0x0420, 2, "process data watchdog"),
        new(0x0442, 2, "watchdog counters"),
        new(0x0500, 4, "EEPROM owner and status"),
        .. Enumerable.Range(0, 8).Select(unit => new Block(0x0600 + (16 * unit), 16, $"FMMU {unit}")),
        .. Enumerable.Range(0, 8).Select(unit => new Block(0x0800 + (8 * unit), 8, $"sync manager {unit}")),
        new(0x0900, 16, "receive times of the ports"),
        new(0x0910, 8, "system time"),
        new(0x0920, 16, "clock offset, delay and difference"),
        new(0x0930, 6, "clock control loop"),
        new(0x0980, 4, "SYNC assignment, activation and pulse"),
        new(0x0990, 8, "SYNC0 start"),
        new(0x09A0, 8, "SYNC cycles"),
        new(0x0E00, 8, "the chip's own identity"),
    ];

    /// <summary>A row for each block: its address, its bytes in the order of their addresses, and its name.</summary>
    public static IEnumerable<string[]> Read(ServiceDevice device)
    {
        var request = new DeviceRequest(device.Position) { Kind = RequestKind.ReadRegisters };
        foreach (var (address, bytes, name) in Blocks)
        {
            request.Offset = (ushort)address;
            request.Length = bytes;
            var outcome = device.Perform(request, $"reading register 0x{address:X4}");
            if (outcome == RequestOutcome.Unsupported)
            {
                yield return ["Under --sim there is no slave controller, and so no registers. `takt sim` has them."];
                yield break;
            }

            var value = outcome == RequestOutcome.Done
                ? BitConverter.ToString(request.Data, 0, bytes).Replace('-', ' ')
                : "absent";
            yield return [$"0x{address:X4}  {value,-47}  {name}"];
        }
    }

    private sealed record Block(int Address, int Bytes, string Name);
}

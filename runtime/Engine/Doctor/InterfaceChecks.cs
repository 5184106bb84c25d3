using System.Globalization;

namespace Takt.Engine.Doctor;

/// <summary>Looks at the bus's network interface, without sending a frame.</summary>
public sealed class InterfaceChecks(SystemFiles files, Func<string, Coalescing?> coalescingOf)
{
    private const string Interfaces = "sys/class/net";

    public IEnumerable<Finding> All(string name)
    {
        var names = files.Folders(Interfaces);
        if (names.Contains(name) && IsEthernet(name))
        {
            return [Link(name), Interrupts(name)];
        }

        var choices = string.Join(", ", names.Where(IsEthernet).DefaultIfEmpty("none"));
        return
        [
            new(Verdict.Unfit, "interface",
                names.Contains(name) ? $"{name} is not wired Ethernet" : $"there is no interface '{name}'",
                $"Name the one that the EtherCAT cable is plugged into. This machine has: {choices}"),
        ];
    }

    private string? Read(string name, string property) => files.Read($"{Interfaces}/{name}/{property}");

    private bool IsEthernet(string name) =>
        Read(name, "type") == "1" && !files.Folders($"{Interfaces}/{name}").Contains("wireless");

    private Finding Link(string name)
    {
        const int Up = 1;
        const int EtherCatMegabits = 100;
        _ = int.TryParse(Read(name, "flags")?.Replace("0x", ""), NumberStyles.HexNumber, null, out var flags);
        if ((flags & Up) == 0)
        {
            return new(Verdict.Unfit, "interface", $"{name} is down", $"sudo ip link set {name} up");
        }

        if (Read(name, "carrier") != "1")
        {
            return new(Verdict.Unfit, "interface", $"{name} has no carrier",
                "Plug its cable into the IN port of the first device, and switch that device on");
        }

        var isOdd = int.TryParse(Read(name, "speed"), out var speed) && speed is > 0 and not EtherCatMegabits;
        return isOdd || Read(name, "duplex") == "half"
            ? new(Verdict.Improvable, "interface",
                $"{name} runs at {speed} Mbit/s, {Read(name, "duplex")} duplex; EtherCAT is 100 Mbit/s, full duplex",
                "Check that the cable leads straight to the first device, with no switch between")
            : new(Verdict.Good, "interface", $"{name} is up and has a carrier");
    }

    private Finding Interrupts(string name)
    {
        const string Subject = "coalescing";
        return coalescingOf(name) switch
        {
            null => new(Verdict.Good, Subject, $"the driver of {name} reports no such setting"),
            (0, 0, false) => new(Verdict.Good, Subject, "off"),
            var (receive, send, isAdaptive) => new(Verdict.Improvable, Subject,
                $"{name} holds frames back: rx-usecs {receive}, tx-usecs {send}{(isAdaptive ? ", adaptive" : "")}",
                $"sudo ethtool -C {name} {(isAdaptive ? "adaptive-rx off adaptive-tx off " : "")}rx-usecs 0"
                + (send > 0 ? " tx-usecs 0" : "")),
        };
    }
}

using System.Collections.Concurrent;
using Takt.MasterPort;
using Takt.Simulator;

namespace Takt.Cli.Simulation;

/// <summary>Notes what changes in the devices as frames are served, for another thread to put into words.</summary>
internal sealed class DeviceWatch(SimulatedMachine machine)
{
    private static readonly ObjectAddress ErrorCode = new(0x603F);

    private readonly ConcurrentQueue<(string Name, Condition Before, Condition Now)> _changes = new();
    private readonly Condition[] _conditions = [.. machine.Devices.Select(_ => new Condition(EtherCatState.Init))];

    public void Look()
    {
        for (var i = 0; i < _conditions.Length; i++)
        {
            var station = machine.Stations[i];
            var device = station.Device;
            var fault = device.Carriage is null ? 0 : device.Peek(ErrorCode);
            var now = new Condition(device.State, device.AlStatusCode, fault, !station.PassesFrames);
            if (now != _conditions[i])
            {
                _changes.Enqueue((device.Name, _conditions[i], now));
                _conditions[i] = now;
            }
        }
    }

    public void Report()
    {
        while (_changes.TryDequeue(out var change))
        {
            var (name, before, now) = change;
            if (now.IsAway != before.IsAway)
            {
                Terminal.Say($"{name}: {(now.IsAway ? "off" : "back on")} the bus.");
            }

            if (now.State != before.State || now.AlStatus != before.AlStatus)
            {
                var status = now.AlStatus == 0 ? "" : $", AL status 0x{now.AlStatus:X4}";
                Terminal.Say($"{name}: {NameOf(now.State)}{status}.");
            }

            if (now.Fault != before.Fault)
            {
                Terminal.Say(now.Fault == 0 ? $"{name}: no longer tripped." : $"{name}: fault 0x{now.Fault:X4}.");
            }
        }
    }

    private static string NameOf(EtherCatState state) => state switch
    {
        EtherCatState.PreOperational => "PRE-OP",
        EtherCatState.SafeOperational => "SAFE-OP",
        EtherCatState.Operational => "OP",
        _ => "INIT",
    };

    private readonly record struct Condition(
        EtherCatState State, ushort AlStatus = 0, long Fault = 0, bool IsAway = false);
}

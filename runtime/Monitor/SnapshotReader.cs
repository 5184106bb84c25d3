using System.Text;
using System.Text.RegularExpressions;
using Takt.Blocks.Drives;
using Takt.Blocks.Motion;
using Takt.Compiler.Layout;
using Takt.Monitoring.Shared;

namespace Takt.Monitoring;

/// <summary>Copies a controller's state out of its shared file.</summary>
internal sealed partial class SnapshotReader(SharedFile file, ControllerInfo info)
{
    /// <summary>Null if the controller wrote over the frame meanwhile.</summary>
    public Snapshot? TryRead()
    {
        var number = Volatile.Read(ref file.Header.Frames);
        var frame = file.Frame(number);
        var (memory, axes) = (file.Memory(number).ToArray(), file.Axes(number).ToArray());
        var forces = file.Forces(number)[..Math.Clamp(frame.ForceCount, 0, SharedFile.MostForces)].ToArray();
        Interlocked.MemoryBarrier();
        if (frame.Number != number || Volatile.Read(ref file.Frame(number).Number) != number)
        {
            return null;
        }

        ref var header = ref file.Header;
        return new(
            header.State, frame.Scan, frame.Nanoseconds, memory,
            [.. forces.Select(VariableOf)],
            [.. axes.Zip(info.Axes, StatusOf)],
            [.. file.Devices.ToArray().Select(DeviceReader.StateOf)],
            new(header.Overruns, header.LostFrames, header.AllocatedBytes, Of(header.Latency), Of(header.ScanTime))
            {
                IncompleteFrames = header.IncompleteFrames,
                SlowFrames = header.SlowFrames,
            });
    }

    public List<LoggedEvent> Events(long after)
    {
        List<LoggedEvent> events = [];
        var last = Volatile.Read(ref file.Header.Events);
        for (var number = Math.Max(Math.Clamp(after, 0, last), last - SharedFile.EventCount) + 1; number <= last; number++)
        {
            ref var shared = ref file.Events[(int)(number % SharedFile.EventCount)];
            var copy = shared;
            Interlocked.MemoryBarrier();
            if (copy.Number == number && Volatile.Read(ref shared.Number) == number)
            {
                events.Add(new(number, copy.Nanoseconds, copy.Level, copy.Text.ToString()));
            }
        }

        return events;
    }

    private static Distribution Of(in SharedDistribution shared) => new(
        shared.Count, shared.Sum, shared.Max, shared.P50, shared.P99,
        [.. shared.Buckets[..shared.Used].ToArray().Where(bucket => bucket.Count > 0)]);

    private static AxisStatus StatusOf(AxisView axis, AxisInfo about) => new(
        axis.State.ToString(), axis.Position, axis.SetPosition, axis.Velocity, axis.IsHomed, axis.IsPowered,
        axis.Switches.HasFlag(DriveSwitches.NegativeLimit), axis.Switches.HasFlag(DriveSwitches.PositiveLimit),
        axis.Switches.HasFlag(DriveSwitches.Home), axis.Switches.HasFlag(DriveSwitches.EmergencyStop),
        axis.Statusword,
        about.Device is null ? "" : WordStart().Replace(axis.Power.ToString(), " $0"),
        axis.ErrorCode, Encoding.UTF8.GetString(axis.Error[..axis.ErrorLength]), axis.IsManual);

    [GeneratedRegex("(?<=.)[A-Z]")]
    private static partial Regex WordStart();

    private VariableLayout VariableOf(SharedForce force) =>
        VariablePath.TryResolve(info.Variables, force.Name.ToString(), out var variable, out _)
            ? variable
            : new(force.Name.ToString(), new("unknown", TypeKind.Struct, force.Place.Length), force.Place.Offset);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Takt.Blocks.Library;
using Takt.Blocks.Motion;

namespace Takt.Blocks.PlcOpen;

[NativeBlock("MC_DigitalCamSwitch", "Switches outputs by the axis's position, as cams on a shaft would.")]
public struct DigitalCamSwitch
{
    /// <summary>In seconds.</summary>
    private const double LongestCompensation = 10;

    [InOut] public AxisPin Axis;
    [InOut("The table of switches", Type = "MC_CAMSWITCH_REF")] public uint Switches;

    [InOut("The axis whose drive's outputs are the tracks; a variable that names no drive for none")]
    public AxisPin Outputs;

    [InOut("Each track's compensation and hysteresis", Type = "MC_TRACK_REF")] public uint TrackOptions;
    [Input] public bool Enable;

    [Input("A bit for each track that works, track 1 lowest", Type = "DWORD", Initial = "16#FFFFFFFF")]
    public uint EnableMask;

    [Input("Whether the set or the actual position counts")] public ValueSource ValueSource;
    [Output("The tracks follow the axis")] public bool InOperation;
    [Output("The block is enabled and has an axis")] public bool Busy;
    public ErrorPins Failure;
    [Output("A bit for each track that is on, track 1 lowest", Type = "DWORD")] public uint Tracks;
    private PerTrack<CamTrack> _tracks;
    private TerminalAccess _terminals;
    private double _shift;
    private uint _followed;
    private uint _driven;
    private int _drivenAxis;
    private int _followedAxis;
    private ValueSource _source;

    public void Run(BlockHost host)
    {
        EnablePins pins = default;
        var axis = pins.BeginFrom(ValueSource, host, Axis, Enable);
        var switches = MemoryMarshal.Cast<byte, CamSwitch>(host.Memory(Switches, Unsafe.SizeOf<CamSwitchTable>()));
        var options = MemoryMarshal.Cast<byte, TrackOption>(host.Memory(TrackOptions, Unsafe.SizeOf<TrackTable>()));
        var owner = host.FindAxis(Outputs) is { Binding.Drive: not null } found ? found : null;
        uint used = 0;
        var works = axis is not null && pins.Accept(Check(switches, options, axis.Binding.Settings.Modulo, out used))
            && pins.Accept(CheckOutputs(host, owner, used & EnableMask));

        // While it homes, an axis's position means nothing and may jump.
        works = works && axis!.Snapshot.State != AxisState.Homing;
        used = works ? used & EnableMask : 0;
        Tracks = works ? Evaluate(host, axis!, switches, options, used) : 0;
        _followed = used;
        var kept = owner?.Index == _drivenAxis ? used : 0;
        Drive(host, host.Motion.AxisAt(_drivenAxis), _driven & ~kept, values: 0);
        Drive(host, owner, used, Tracks);
        (_driven, _drivenAxis) = (used, owner?.Index ?? -1);
        (InOperation, Busy, Failure) = (works, pins.Busy, pins.Failure);
    }

    /// <summary>Each comparison is written so that NaN fails it.</summary>
    private static MotionError Check(
        ReadOnlySpan<CamSwitch> switches, ReadOnlySpan<TrackOption> options, double period, out uint used)
    {
        used = 0;
        var (least, most) = period > 0 ? (0, period) : (double.MinValue, double.MaxValue);
        foreach (ref readonly var cam in switches)
        {
            if (cam.TrackNumber == 0)
            {
                continue;
            }

            if (cam is not { TrackNumber: > 0 and <= TrackTable.Count, AxisDirection: >= 0 and <= 2 }
                || !(cam.FirstOnPosition >= least && cam.FirstOnPosition <= most)
                || !(cam is { CamSwitchMode: 1, Duration: > 0 }
                    || (cam.CamSwitchMode == 0 && cam.LastOnPosition >= least && cam.LastOnPosition <= most)))
            {
                return MotionError.InvalidCamSwitch;
            }

            if (options.IsEmpty || options[cam.TrackNumber - 1] is not
                {
                    OnCompensation: >= -LongestCompensation and <= LongestCompensation,
                    OffCompensation: >= -LongestCompensation and <= LongestCompensation,
                    Hysteresis: >= 0 and <= double.MaxValue,
                })
            {
                return MotionError.InvalidTrackOption;
            }

            used |= 1u << (cam.TrackNumber - 1);
        }

        return used == 0 ? MotionError.InvalidCamSwitch : MotionError.None;
    }

    private static int TerminalOf(BlockHost host, ScanAxis owner, uint tracks) =>
        (host.Terminals?.FirstOutput(owner.Index) ?? 1) + BitOperations.TrailingZeroCount(tracks);

    private MotionError CheckOutputs(BlockHost host, ScanAxis? owner, uint tracks)
    {
        var error = MotionError.None;
        for (; owner is not null && tracks != 0 && error == MotionError.None; tracks &= tracks - 1)
        {
            error = _terminals.Read(host, owner, isOutput: true, TerminalOf(host, owner, tracks), out _);
        }

        return error;
    }

    private void Drive(BlockHost host, ScanAxis? owner, uint tracks, uint values)
    {
        for (; owner is not null && tracks != 0; tracks &= tracks - 1)
        {
            var isOn = ((values >> BitOperations.TrailingZeroCount(tracks)) & 1) != 0;
            _terminals.Write(host, owner, TerminalOf(host, owner, tracks), isOn);
        }
    }

    private uint Evaluate(
        BlockHost host, ScanAxis axis, ReadOnlySpan<CamSwitch> switches, ReadOnlySpan<TrackOption> options, uint used)
    {
        ref readonly var now = ref axis.Snapshot;
        var (period, position, velocity) = (axis.Binding.Settings.Modulo, now.UnwrappedPosition, now.SetVelocity);
        if (ValueSource == ValueSource.Actual)
        {
            var turns = period > 0 ? Math.Round((position - now.ActualPosition) / period) : 0;
            (position, velocity) = (now.ActualPosition + (turns * period), now.ActualVelocity);
        }

        var hasJumped = now.PositionShift != _shift || axis.Index != _followedAxis || ValueSource != _source;
        (_shift, _followedAxis, _source) = (now.PositionShift, axis.Index, ValueSource);
        for (var rest = used; rest != 0; rest &= rest - 1)
        {
            var track = BitOperations.TrailingZeroCount(rest);
            var isNew = ((_followed >> track) & 1) == 0;
            if (isNew || hasJumped)
            {
                _tracks[track] = isNew ? default : _tracks[track];
                _tracks[track].Place(position, velocity, options[track]);
            }
            else
            {
                _tracks[track].Follow(position, velocity, options[track]);
            }
        }

        uint tracks = 0;
        foreach (ref readonly var cam in switches)
        {
            var bit = cam.TrackNumber == 0 ? 0 : used & (1u << (cam.TrackNumber - 1));
            tracks |= bit != 0 && _tracks[cam.TrackNumber - 1].IsOn(cam, period, host.ClockNanoseconds) ? bit : 0;
        }

        return tracks;
    }
}

using System.Runtime.InteropServices;
using Takt.Blocks.Library;
using Takt.Blocks.Motion;

namespace Takt.Blocks.PlcOpen;

/// <summary>
/// PLCopen's rules for a block with Execute. Each call of such a block is: if <see cref="WantsArguments"/>, then
/// <see cref="Send"/>; and then <see cref="Poll"/>.
/// </summary>
internal struct ExecuteState
{
    private const long NotHeld = -1;

    private CommandReport _report;

    /// <summary>The scan through which a result is shown although Execute has fallen.</summary>
    private long _heldAt;
    private bool _execute;
    private bool _hasRisen;
    private bool _isUpdating;
    private CommandArguments _sent;

    /// <summary>The id of the last command, or 0.</summary>
    public readonly uint Id => _report.Id;

    /// <summary>Whether <see cref="Send"/> starts a command, rather than updates one.</summary>
    public readonly bool HasRisen => _hasRisen;

    /// <summary>For updates, which repeat what is taken at the edge only.</summary>
    public readonly CommandArguments Sent => _sent;

    private readonly bool IsBusy => _report.Status != CommandStatus.Idle && !_report.HasEnded;

    /// <summary>True on Execute's rising edge, and for as long as ContinuousUpdate has been TRUE since then.</summary>
    public bool WantsArguments(bool execute, bool continuousUpdate = false)
    {
        _hasRisen = execute && !_execute;
        _execute = execute;
        _isUpdating = continuousUpdate && (_hasRisen || (_isUpdating && IsBusy));
        return _hasRisen || _isUpdating;
    }

    public void Send(BlockHost host, AxisPin pin, CommandKind kind, in CommandArguments arguments)
    {
        if (!_hasRisen)
        {
            if (!BytesOf(arguments).SequenceEqual(BytesOf(_sent)) && host.Motion.TryUpdate(Id, arguments))
            {
                _sent = arguments;
            }

            return;
        }

        var axis = host.FindAxis(pin);
        var id = axis is null ? 0 : host.Motion.Start(axis, kind, arguments);
        if (id == 0)
        {
            Refuse(host, axis is null ? MotionError.NoSuchAxis : MotionError.TooManyCommands);
            return;
        }

        Replace(host, new(id, CommandStatus.Waiting));
        _sent = arguments;
    }

    /// <summary>Instead of <see cref="Send"/>, for inputs that the block itself finds wrong.</summary>
    public void Refuse(BlockHost host, MotionError error) => Replace(host, new(0, CommandStatus.Failed, error));

    /// <summary>What the outputs must show.</summary>
    public CommandReport Poll(BlockHost host)
    {
        if (IsBusy)
        {
            _report = host.Motion.Collect(Id);
            _heldAt = _execute ? NotHeld : host.ClockNanoseconds;
        }
        else if (!_execute && _heldAt != host.ClockNanoseconds)
        {
            _report = default;
        }

        return _report;
    }

    /// <summary>Polls and sets the outputs that all moves share.</summary>
    public CommandStatus Poll(BlockHost host, ref MotionPins outputs)
    {
        var report = Poll(host);
        outputs.Show(report);
        return report.Status;
    }

    private static ReadOnlySpan<byte> BytesOf(in CommandArguments arguments) =>
        MemoryMarshal.AsBytes(new ReadOnlySpan<CommandArguments>(in arguments));

    /// <summary>A block that is triggered again says no more about its earlier command.</summary>
    private void Replace(BlockHost host, in CommandReport report)
    {
        if (IsBusy)
        {
            host.Motion.Forget(Id);
        }

        (_report, _heldAt) = (report, NotHeld);
    }
}

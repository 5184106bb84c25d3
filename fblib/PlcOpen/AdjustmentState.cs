using Takt.Blocks.Library;
using Takt.Blocks.Motion;

namespace Takt.Blocks.PlcOpen;

/// <summary><see cref="ExecuteState"/> for a block that has an ExecutionMode, and no CommandAborted.</summary>
internal struct AdjustmentState
{
    public const string ModeDescription = "At once, or in its turn among the buffered commands";

    private ExecuteState _command;

    public bool HasRisen(bool execute) => _command.WantsArguments(execute);

    /// <param name="error">What the block itself finds wrong with its inputs.</param>
    public void Send(
        BlockHost host, AxisPin pin, CommandKind kind, ExecutionMode mode, CommandArguments arguments,
        MotionError error = MotionError.None)
    {
        var isQueued = mode == ExecutionMode.Queued;
        error = error.Or(isQueued || mode == ExecutionMode.Immediately ? default : MotionError.NoSuchExecutionMode);
        if (error != MotionError.None)
        {
            _command.Refuse(host, error);
            return;
        }

        arguments.BufferMode = isQueued ? BufferMode.Buffered : BufferMode.Aborting;
        _command.Send(host, pin, kind, arguments);
    }

    public CommandReport Poll(BlockHost host)
    {
        var report = _command.Poll(host);
        return report.Status == CommandStatus.Aborted
            ? new(report.Id, CommandStatus.Failed, MotionError.QueuedCommandDropped)
            : report;
    }
}

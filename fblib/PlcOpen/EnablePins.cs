using Takt.Blocks.Library;
using Takt.Blocks.Motion;

namespace Takt.Blocks.PlcOpen;

/// <summary>
/// The outputs of a block with Enable, and PLCopen's rules for them: all are FALSE without Enable, Valid and Error
/// exclude each other, and an error clears by itself when its cause goes.
/// </summary>
[PinGroup]
public struct EnablePins
{
    [Output("The other outputs are valid")] public bool Valid;
    [Output("The block is enabled and has an axis")] public bool Busy;
    public ErrorPins Failure;

    /// <summary>The axis if the block is enabled and has one. The outputs are then valid, unless withdrawn.</summary>
    internal ScanAxis? Begin(BlockHost host, AxisPin pin, bool enable)
    {
        var axis = enable ? host.FindAxis(pin) : null;
        Valid = Busy = axis is not null;
        Failure.Show(enable && axis is null ? MotionError.NoSuchAxis : MotionError.None);
        return axis;
    }

    /// <summary>The same for values that come from the drive, which are valid only while it can be reached.</summary>
    internal ScanAxis? BeginOnline(BlockHost host, AxisPin pin, bool enable)
    {
        var axis = Begin(host, pin, enable);
        if (axis is null || axis.Snapshot.IsOnline)
        {
            return axis;
        }

        Withdraw(axis.Snapshot.Error.Code);
        return null;
    }

    /// <summary>The one or the other, by where the block takes its values from.</summary>
    internal ScanAxis? BeginFrom(ValueSource source, BlockHost host, AxisPin pin, bool enable)
    {
        var axis = source == ValueSource.Actual ? BeginOnline(host, pin, enable) : Begin(host, pin, enable);
        return axis is not null && Accept(source is >= ValueSource.Commanded and <= ValueSource.Actual
            ? MotionError.None
            : MotionError.NoSuchValueSource) ? axis : null;
    }

    /// <summary>True for no error; any other is shown.</summary>
    internal bool Accept(MotionError error)
    {
        if (error != MotionError.None)
        {
            Withdraw(error);
        }

        return error == MotionError.None;
    }

    /// <summary>The outputs are not valid: not yet, or because of an error.</summary>
    internal void Withdraw(MotionError error)
    {
        Valid = false;
        Failure.Show(error);
    }
}

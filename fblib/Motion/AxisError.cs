using Takt.Blocks.Logging;

namespace Takt.Blocks.Motion;

/// <summary>Why an axis is in ErrorStop.</summary>
/// <param name="DriveCode">The drive's object 603F, or 0.</param>
internal readonly record struct AxisError(MotionError Code, ushort DriveCode = 0)
{
    /// <summary>What MC_ReadAxisError shows.</summary>
    public ushort Id => DriveCode != 0 ? DriveCode : (ushort)Code;

    /// <summary>Says what happened and what to do. Either task may call it.</summary>
    public void Describe(AxisBinding axis, ref TextBuffer text)
    {
        text.AppendFormatted(axis.Settings.Name);
        text.AppendLiteral(": ");
        var words = DriveCode != 0 && axis.Drive is not null ? axis.Drive.DescribeError(DriveCode) : default;
        if (!words.IsEmpty)
        {
            text.AppendFormatted(words);
        }
        else if (MotionErrors.Find((ushort)Code) is { } error)
        {
            text.AppendFormatted(error.Meaning);
            text.AppendLiteral(". ");
            text.AppendFormatted(error.Remedy);
            text.AppendLiteral(".");
        }

        text.AppendLiteral(" (");
        var isOfModel = Code is MotionError.DriveFault or MotionError.NoTouchProbe or MotionError.NoTorqueMode
            or MotionError.GearingInProfileMode or MotionError.NotInThisMode
            or (>= MotionError.NoJerkInDrive and <= MotionError.NoOverrideInDrive);
        if (isOfModel && axis.Drive is not null)
        {
            text.AppendFormatted(axis.Drive.Capabilities.Model);
            text.AppendLiteral(", ");
        }

        text.AppendLiteral("16#");
        text.AppendFormatted(Id, "X4");
        text.AppendLiteral(")");
    }
}

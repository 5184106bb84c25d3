using Takt.Blocks.Motion;

namespace Takt.Blocks.Devices;

/// <summary>The digital terminals of the axes' drives, by the axis's index. It belongs to the scan task.</summary>
public interface ITerminals
{
    MotionError Read(int axis, bool isOutput, int number, out bool value);

    /// <summary>The value is sent once the scan has ended whole.</summary>
    MotionError Write(int axis, int number, bool value);

    /// <summary>The number of the drive's first output; the others follow it.</summary>
    int FirstOutput(int axis);
}

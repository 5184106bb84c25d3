namespace Takt.Soem.Requests;

/// <summary>What came of one step of a request. A step sends a frame or two, and never waits for a device.</summary>
internal enum Progress
{
    /// <summary>The next step can follow at once.</summary>
    Advanced,

    /// <summary>The device needs time.</summary>
    Waiting,

    /// <summary>A frame did not come back, though it may have reached the device. The step is taken again.</summary>
    Lost,
    Done,
    Aborted,

    /// <summary>The device is not there, or cannot do what is asked.</summary>
    Absent,
}

using Takt.Blocks.Drives;

namespace Takt.Blocks.Motion;

/// <summary>
/// The drive of a virtual axis: it does at once whatever it is asked, and has no position of its own.
/// </summary>
internal sealed class VirtualDrive : IDrive
{
    private DriveFeedback _feedback = new() { IsOnline = true, IsFresh = true };
    private DriveDemand _demand;

    public DriveCapabilities Capabilities { get; } = new("virtual", new HashSet<int>());

    public ref readonly DriveFeedback Feedback => ref _feedback;

    public ref DriveDemand Demand => ref _demand;

    public ReadOnlySpan<byte> DescribeError(ushort code) => default;

    public bool CanReset(ushort code) => true;

    public void Respond()
    {
        _feedback.Power = _demand.Enable ? PowerState.OperationEnabled : PowerState.SwitchOnDisabled;
        _feedback.Mode = _demand.Mode;
        _feedback.AcceptsTargets = _demand is { Enable: true, Mode: DriveMode.CyclicPosition };
    }
}

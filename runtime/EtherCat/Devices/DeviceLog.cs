using Takt.Blocks.Drives;
using Takt.Blocks.Logging;
using Takt.EtherCat.Cables;
using Takt.EtherCat.Messages;
using Takt.MasterPort;

namespace Takt.EtherCat.Devices;

/// <summary>All that is logged about a device while the bus cycles. Nothing here allocates.</summary>
internal sealed class DeviceLog(string name, ErrorTable errors, EventLog log)
{
    private readonly byte[] _text = new byte[EventRecord.TextCapacity];
    private readonly byte[] _part = new byte[EventRecord.TextCapacity];

    public static string Explain(AttachRefusal refusal) => refusal switch
    {
        AttachRefusal.OtherAlias =>
            "the device in its place has another alias. Check the order of the cables, or restart Takt.",
        AttachRefusal.OtherSerial =>
            "the device in its place has the serial number of another on this bus. Check the order of the cables.",
        _ => "the device in its place cannot be told from another of its model while the bus is not as it was at the "
            + "start. Bring every device back in its old order, or give like devices an alias each.",
    };

    /// <summary>Why a device that was lost again and again could not be started. It allocates.</summary>
    public static string ExplainLosses(Cable? suspect) => "it was lost each time it reached OP. " + (suspect is null
        ? "Check the cables and the network interface, or raise lost_frames."
        : $"Check {suspect.Name}, which damages frames.");

    public void Lost(int frames, Cable? suspect)
    {
        var remedy = suspect is null
            ? "Check its power and the cables to it."u8
            : TextBuffer.Write(_part, $"Check {suspect.Name}, which damages frames, and then the others.");
        log.Write(EventLevel.Error, TextBuffer.Write(
            _text, $"{name}: lost, with no process data for {frames} cycles. {remedy}"));
    }

    public void Stalled(long targets, int lostFrames) => log.Write(EventLevel.Error, TextBuffer.Write(
        _text,
        $"{name}: missed {targets} targets in mid-move because the computer stalled (lost_frames is {lostFrames}), "
        + $"so it is disabled and its position is not trusted. Run `takt doctor`, or choose a longer cycle."));

    public void RodeOut(long targets, bool hasStalled)
    {
        var cause = hasStalled ? "the computer stalled" : "frames were lost";
        log.Write(EventLevel.Warning, TextBuffer.Write(
            _text,
            $"{name}: missed {targets} targets in mid-move because {cause}, and goes on as lost_frames allows. "
            + $"An open-loop motor may have lost steps, and slaves of actual values see a jump. Lower lost_frames "
            + $"to stop instead."));
    }

    public void LeftOperational(EtherCatState state, ushort code)
    {
        var (meaning, remedy) = AlStatusCodes.Explain(code);
        log.Write(EventLevel.Error, TextBuffer.Write(
            _text, $"{name}: fell from OP to {state.Name()} with AL status 0x{code:X4}, {meaning}. {remedy}."));
    }

    public void Recovered() => log.Write(EventLevel.Info, TextBuffer.Write(_text, $"{name}: back in OP."));

    public void CannotRecover(in StepFailure failure) => log.Write(EventLevel.Error, TextBuffer.Write(
        _text, $"{name}: not back yet, and tried again until it is: {failure.Describe(_part)}"));

    public void Refused(AttachRefusal refusal) => log.Write(EventLevel.Error, TextBuffer.Write(
        _text, $"{name}: not started, and tried again until it is back: {Explain(refusal)}"));

    public void ClockUnsettled(int nanoseconds) => log.Write(EventLevel.Warning, TextBuffer.Write(
        _text,
        $"{name}: its clock has not settled, and is {nanoseconds / 1000} us from the reference. It may run roughly "
        + $"or leave OP. Check the cables that lead to it."));

    public void SwitchHasNoTerminal(string words) => log.Write(EventLevel.Warning, TextBuffer.Write(
        _text,
        $"{name}: normally_closed names {words}, but no terminal of the drive has that function, so the switch is "
        + $"never seen. Give an input that function under 'sdo'."));

    public void CannotStop(in StepFailure failure) =>
        log.Write(EventLevel.Error, TextBuffer.Write(_text, $"{name}: {failure.Describe(_part)}"));

    public void StaysEnabled() => log.Write(EventLevel.Error, TextBuffer.Write(
        _text,
        $"{name}: did not confirm that it is disabled, and may show an alarm at the next start. "
        + $"Switch its power off before you reach into the machine."));

    public void ModeNotConfirmed(DriveMode requested, DriveMode displayed) => log.Write(
        EventLevel.Warning,
        TextBuffer.Write(
            _text,
            $"{name}: still shows mode {(int)displayed} (6061) a second after being asked for {(int)requested}."));

    public void LatchedFault(ushort code, ushort alarm, bool wasReset)
    {
        var result = wasReset ? "has been reset" : "could not be reset";
        log.Write(EventLevel.Warning, TextBuffer.Write(
            _text, $"{name}: fault 0x{code:X4} was latched before the start, and {result}: {Words(code, alarm)}"));
    }

    public void Emergency(ushort code, byte register)
    {
        // Code 0 only announces that an error has gone.
        if (code != 0)
        {
            log.Write(EventLevel.Warning, TextBuffer.Write(
                _text, $"{name}: emergency 0x{code:X4} (error register 0x{register:X2}): {Words(code, alarm: 0)}"));
        }
    }

    private ReadOnlySpan<byte> Words(ushort code, ushort alarm) =>
        errors.Describe(code, alarm) is { IsEmpty: false } words
            ? words
            : TextBuffer.Write(_part, $"{EmergencyClasses.Of(code)}. Look the code up in the device's manual.");
}

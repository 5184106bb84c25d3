using Takt.Blocks.Logging;
using Takt.EtherCat.Messages;
using Takt.MasterPort;

namespace Takt.EtherCat.Devices;

internal enum FailureKind
{
    NoAnswer,
    WrongDevice,
    StateRefused,
    StateTimeout,
    Aborted,
    WrongValue,
    NoProcessData,
    MalformedReply,
}

/// <summary>Why a step failed.</summary>
/// <param name="Found">The identity, AL status code, abort code or value that the device gave.</param>
internal readonly record struct StepFailure(FailureKind Kind, Step Step, EtherCatState State, long Found)
{
    public const string MalformedReply = "the device's mailbox reply is malformed. Switch it off and on; if that "
        + "does not help, ask its maker whether its EEPROM suits its firmware";

    public bool IsSameAs(in StepFailure other) =>
        Kind == other.Kind && ReferenceEquals(Step, other.Step) && Found == other.Found;

    /// <summary>The step, its object, the cause and the remedy in words. It allocates nothing.</summary>
    public ReadOnlySpan<byte> Describe(Span<byte> destination)
    {
        var place = Place(stackalloc byte[200]);
        var cause = Cause(stackalloc byte[EventRecord.TextCapacity]);
        return TextBuffer.Write(destination, $"{Step.Action}{place} failed: {cause}.");
    }

    private ReadOnlySpan<byte> Place(Span<byte> text)
    {
        var (index, subIndex) = Step.Address;
        return Step.Kind switch
        {
            StepKind.Write or StepKind.Set when Step.Mask is null => TextBuffer.Write(
                text, $" (0x{index:X4}:{subIndex:X2} := {Number(stackalloc byte[24], Step.Value)})"),
            StepKind.Verify or StepKind.Set or StepKind.Ask =>
                TextBuffer.Write(text, $" (0x{index:X4}:{subIndex:X2})"),
            _ => [],
        };
    }

    private ReadOnlySpan<byte> Cause(Span<byte> text)
    {
        switch (Kind)
        {
            case FailureKind.WrongDevice:
                var expected = Identity(stackalloc byte[48], Step.Value);
                var found = Identity(stackalloc byte[48], Found);
                return TextBuffer.Write(text, $"expected {expected}, found {found}. Check the order of the cables");
            case FailureKind.StateRefused:
                var (meaning, remedy) = AlStatusCodes.Explain((ushort)Found);
                return TextBuffer.Write(
                    text, $"the device stays in {State.Name()} with AL status 0x{Found:X4}, {meaning}. {remedy}");
            case FailureKind.StateTimeout:
                return TextBuffer.Write(
                    text, $"the device was still in {State.Name()} at the time-out. Check its error LED and supply");
            case FailureKind.Aborted:
                (meaning, remedy) = SdoAborts.Explain((uint)Found);
                return TextBuffer.Write(text, $"SDO abort 0x{Found:X8}, {meaning}. {remedy}");
            case FailureKind.WrongValue when Step.IsInverted:
                return TextBuffer.Write(text, $"{Step.Remedy}");
            case FailureKind.WrongValue:
                expected = Number(stackalloc byte[24], Step.AppliedTo(Found));
                found = Number(stackalloc byte[24], Found);
                return TextBuffer.Write(text, $"expected {expected}, but the device has {found}. {Step.Remedy}");
            case FailureKind.NoProcessData:
                return "the device does not serve its process data. Check the cables and the model in takt.yaml"u8;
            case FailureKind.MalformedReply:
                return TextBuffer.Write(text, $"{MalformedReply}");
            default:
                return "the device does not answer. Check its power and the cables that lead to it"u8;
        }
    }

    private ReadOnlySpan<byte> Number(Span<byte> destination, long value)
    {
        var text = new TextBuffer(destination);
        text.AppendLiteral(Step.Format.Length > 0 ? "0x" : "");
        text.AppendFormatted(value, Step.Format);
        return destination[..text.Length];
    }

    private static ReadOnlySpan<byte> Identity(Span<byte> text, long identity) =>
        TextBuffer.Write(text, $"vendor 0x{identity >>> 32:X}, product 0x{identity & uint.MaxValue:X}");
}

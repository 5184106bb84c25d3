using Takt.Blocks.Logging;
using Takt.Compiler.Layout;

namespace Takt.Engine;

/// <summary>What ended a scan, and where.</summary>
public readonly record struct ProgramFault(FaultKind Kind, SourcePlace Place, string Template, long Value)
{
    private const string ValueMark = "{value}";

    /// <summary>Allocates nothing, since the axes are still ramping down when it is called.</summary>
    public ReadOnlySpan<byte> Describe(Span<byte> buffer)
    {
        var text = new TextBuffer(buffer);
        text.AppendFormatted(
            TextBuffer.Write(stackalloc byte[buffer.Length], $"{Place.Path}({Place.Line},{Place.Column}): "));
        var mark = Template.IndexOf(ValueMark, StringComparison.Ordinal);
        text.AppendFormatted(mark < 0 ? Template : Template.AsSpan(0, mark));
        if (mark >= 0)
        {
            text.AppendFormatted(Value);
            text.AppendFormatted(Template.AsSpan(mark + ValueMark.Length));
        }

        return buffer[..text.Length];
    }
}

using System.Text;

namespace Takt.Engine.Logging;

/// <summary>Hands text to a sink line by line. It allocates, so it is for before and after the scans.</summary>
internal sealed class LineWriter(LineSink output) : TextWriter
{
    private readonly StringBuilder _line = new();

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value)
    {
        _line.Append(value);
        if (value == '\n')
        {
            output(Encoding.GetBytes(_line.ToString()));
            _line.Clear();
        }
    }
}

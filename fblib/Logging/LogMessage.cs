using System.Buffers.Text;
using Takt.Blocks.Library;

namespace Takt.Blocks.Logging;

[NativeType("LOG_LEVEL")]
public enum LogLevel : short
{
    [NativeMember("logInfo")] Info,
    [NativeMember("logWarning")] Warning,
    [NativeMember("logError")] Error,
}

[NativeBlock("LogMessage", "Writes a line to the controller's log.")]
public struct LogMessage
{
    [Input("The rising edge writes the line")] public bool Execute;
    [Input("logInfo, logWarning or logError")] public LogLevel Level;
    [Input("The text. Its first {} stands for Value")] public String255 Message;
    [Input("A number to show in the text")] public double Value;
    [Output("The last edge's line was left out, because too much is logged")] public bool Dropped;
    private bool _wasExecuting;

    public void Run(BlockHost host)
    {
        if (Execute && !_wasExecuting)
        {
            Write(host);
        }

        _wasExecuting = Execute;
    }

    private void Write(BlockHost host)
    {
        var level = Level switch
        {
            LogLevel.Info => EventLevel.Info,
            LogLevel.Warning => EventLevel.Warning,
            _ => EventLevel.Error,
        };
        Dropped = !host.LogQuota.TryTake(level, host.ClockNanoseconds);
        if (Dropped)
        {
            return;
        }

        ReadOnlySpan<byte> message = Message[..String255.Capacity];
        message = message.IndexOf((byte)0) is >= 0 and var end ? message[..end] : message;

        // The mark keeps a program's words from passing for the controller's.
        var text = new TextBuffer(stackalloc byte[EventRecord.TextCapacity]);
        text.AppendFormatted("program: "u8);
        if (message.IndexOf("{}"u8) is >= 0 and var place)
        {
            Span<byte> number = stackalloc byte[32];
            _ = Utf8Formatter.TryFormat(Value, number, out var length, new('G', 15));
            text.AppendFormatted(message[..place]);
            text.AppendFormatted(number[..length]);
            message = message[(place + 2)..];
        }

        text.AppendFormatted(message);
        host.Log.WriteMinor(level, text.Written);
    }
}

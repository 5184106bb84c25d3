using System.Reflection.Metadata;
using Takt.Compiler.Layout;

namespace Takt.Monitoring.Shared;

/// <summary>How <see cref="ControllerInfo"/> lies in the shared file.</summary>
public static class InfoFormat
{
    public static byte[] Write(ControllerInfo info)
    {
        var writer = new LayoutWriter();
        void Texts(params string?[] texts) => Array.ForEach(texts, text => writer.Text(text ?? ""));
        void Real(double? value) => writer.Bytes.WriteDouble(value ?? double.NaN);

        Texts(info.Name, info.RunId);
        writer.Number(info.ProcessId);
        writer.Bytes.WriteInt64(info.CycleNanoseconds);
        writer.Number(info.IsSimulated ? 1 : 0);
        Texts(info.ConfigPath);
        writer.List(info.Variables, writer.Variable);
        writer.List(info.Sources, source => Texts(source.Path, source.Text));
        writer.List(info.Axes, axis =>
        {
            Texts(axis.Name, axis.Unit, axis.Device, axis.Model);
            Array.ForEach([axis.Min, axis.Max, axis.MaxVelocity], Real);
        });
        writer.List(info.Devices, device =>
        {
            Texts(device.Name, device.Model);
            writer.Number(device.Position);
        });
        return writer.Bytes.ToArray();
    }

    public static ControllerInfo Read(BlobReader bytes)
    {
        var reader = new LayoutReader(bytes);
        string? Optional() => reader.Text() is { Length: > 0 } text ? text : null;
        double? Real() =>
            BitConverter.Int64BitsToDouble(reader.LongNumber()) is not double.NaN and var real ? real : null;

        return new(
            reader.Text(), reader.Text(), reader.Number(), reader.LongNumber(), reader.Number() != 0, Optional(),
            reader.List(reader.Variable),
            reader.List(() => new SourceListing(reader.Text(), reader.Text())),
            reader.List(() =>
                new AxisInfo(reader.Text(), reader.Text(), Optional(), Optional(), Real(), Real(), Real() ?? 0)),
            reader.List(() => new DeviceInfo(reader.Text(), reader.Text(), reader.Number())));
    }
}

using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Takt.Diagnostics;

namespace Takt.Config.Esi;

/// <summary>A maker's EtherCAT slave information file.</summary>
public sealed partial record EsiFile(string Path, IReadOnlyList<EsiDevice> Devices)
{
    public const int MaxBytes = 64 << 20;
    public const int MaxDepth = 64;

    /// <summary>Returns null after reporting what is wrong, and where.</summary>
    public static EsiFile? Load(string path, DiagnosticBag diagnostics)
    {
        var source = new SourceText(path, "");
        try
        {
            source = new(path, Decode(ReadBytes(path)));
            var root = Parse(source.Text);
            if (root.Name != "EtherCATInfo")
            {
                throw root.Mistake($"An ESI file starts with <EtherCATInfo>, and this one with <{root.Name}>.");
            }

            var vendor = (uint)root.Required("Vendor").Required("Id").Number(uint.MaxValue)!;
            var descriptions = root.Required("Descriptions");
            var reader = new EsiDeviceReader(vendor, descriptions);
            List<EsiDevice> devices = [.. descriptions.Elements("Devices").Elements("Device").Select(reader.Read)];
            return devices.Count > 0 ? new(path, devices) : throw descriptions.Mistake("It describes no device.");
        }
        catch (Exception error) when (error is XmlException or IOException or UnauthorizedAccessException)
        {
            var place = error as XmlException;
            var line = Math.Clamp(place?.LineNumber ?? 1, 1, source.LineCount);
            var start = source.StartOfLine(line) + Math.Max((place?.LinePosition ?? 1) - 1, 0);
            diagnostics.Error(ConfigCode.BadEsi, source.Span(Math.Min(start, source.Text.Length), 0),
                $"The ESI file cannot be read. {PlaceSuffix().Replace(error.Message, "")}");
            return null;
        }
    }

    /// <summary>The newest revision that has this identity, or the very revision if the file has it.</summary>
    public EsiDevice? Find(uint vendor, uint product, uint? revision = null) =>
        Devices.Where(device => device.Vendor == vendor && device.Product == product)
            .MaxBy(device => (device.Revision == revision, device.Revision));

    private static byte[] ReadBytes(string path)
    {
        var length = new FileInfo(path).Length;
        return length is > 0 and <= MaxBytes
            ? File.ReadAllBytes(path)
            : throw new IOException(length == 0 ? "It is empty." : $"It is larger than {MaxBytes >> 20} MiB.");
    }

    // Editors save as UTF-8 or UTF-16 and leave the declaration as it was, so the bytes count for more than it does.
    private static string Decode(byte[] bytes)
    {
        var encoding = bytes switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(
                Declaration().Match(Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 200))).Groups[1].Value)
                ?? Encoding.Latin1,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    // The first pass refuses deep nesting before a tree is built, which would take quadratic time.
    private static XElement Parse(string text)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        using var scan = XmlReader.Create(new StringReader(text), settings);
        while (scan.Read())
        {
            if (scan.Depth > MaxDepth)
            {
                throw ((IXmlLineInfo)scan).Mistake($"Its elements are nested more than {MaxDepth} deep.");
            }
        }

        using var reader = XmlReader.Create(new StringReader(text), settings);
        return XElement.Load(reader, LoadOptions.SetLineInfo);
    }

    [GeneratedRegex("""encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex Declaration();

    [GeneratedRegex(@" Line \d+, position \d+\.$")]
    private static partial Regex PlaceSuffix();
}

using System.Text;
using System.Text.Unicode;

namespace Takt.Diagnostics;

/// <summary>The one place where a user's file becomes text. Its diagnostics are TK0001 to TK0049.</summary>
public static class SourceReader
{
    public const int MaxBytes = 32 << 20;

    /// <summary>The names that messages offer for an encoding. Other code pages work by their usual names.</summary>
    public static IReadOnlyList<string> EncodingNames { get; } = ["utf-8", "utf-16", "gbk", "windows-1252"];

    public static bool IsKnownEncoding(string name) => Encodings.Find(name) is not null;

    /// <summary>
    /// Returns null after reporting why the file cannot be read. <paramref name="encoding"/> replaces the guess for a
    /// file that is not plainly Unicode, so that one project can mix old files and new.
    /// </summary>
    public static SourceText? Read(string path, DiagnosticBag diagnostics, string? encoding = null)
    {
        try
        {
            if (ReadBytes(path) is { } bytes)
            {
                return Decode(path, bytes, diagnostics, encoding);
            }

            return Refuse(2, path, diagnostics, $"The file is larger than {MaxBytes >> 20} MB. Split it into several.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = e switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "it does not exist.",
                UnauthorizedAccessException => Directory.Exists(path) ? "it is a folder." : "permission is denied.",
                _ => e.Message,
            };
            return Refuse(1, path, diagnostics, $"The file cannot be read: {reason}");
        }
    }

    public static SourceText? Decode(
        string path, ReadOnlySpan<byte> bytes, DiagnosticBag diagnostics, string? encoding = null)
    {
        var stated = encoding is null ? null : Encodings.Find(encoding);
        if (encoding is not null && stated is null)
        {
            var known = string.Join(", ", EncodingNames);
            return Refuse(6, path, diagnostics, $"The encoding '{encoding}' is unknown. Use one of {known}.");
        }

        var certain = Encodings.Recognize(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : stated);
        var chosen = certain ?? Encodings.Guess(bytes);
        var source = new SourceText(path, chosen.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\0'));
        if (source.Text.Contains('\0'))
        {
            return Refuse(3, path, diagnostics, "This is a binary file, not text. Export the source as text.");
        }

        if (Encodings.FirstInvalid(chosen, bytes) is { } invalid)
        {
            var offset = chosen.GetString(bytes[..invalid]).TrimStart('\uFEFF').Length;
            var message = $"The file is not valid {Encodings.NameOf(chosen)} here. Retype this and save it as UTF-8.";
            diagnostics.Error(4, source.Span(Math.Min(offset, source.Text.Length), 0), message);
            return null;
        }

        if (certain is null && FirstForeignOutsideComments(source) is { } place)
        {
            diagnostics.Warning(
                5,
                source.Span(place, 1),
                $"The file is not UTF-8, so this was read as {Encodings.NameOf(chosen)}, which is a guess. "
                + $"Save it as UTF-8, or put 'encoding: {Encodings.NameOf(chosen)}' in takt.yaml.");
        }

        return source;
    }

    private static SourceText? Refuse(int code, string path, DiagnosticBag diagnostics, string message)
    {
        diagnostics.Error(code, new SourceText(path, "").Span(0, 0), message);
        return null;
    }

    // A pipe or a device has no length, so the limit is also kept while reading.
    private static byte[]? ReadBytes(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        if (file.CanSeek && file.Length > MaxBytes)
        {
            return null;
        }

        using var content = new MemoryStream(file.CanSeek ? (int)file.Length : 0);
        var buffer = new byte[16 << 10];
        while (content.Length <= MaxBytes && file.Read(buffer) is > 0 and var count)
        {
            content.Write(buffer, 0, count);
        }

        return content.Length > MaxBytes ? null : content.ToArray();
    }

    // A wrong guess does no harm in a comment.
    private static int? FirstForeignOutsideComments(SourceText source)
    {
        var isYaml = Path.GetExtension(source.Path).ToUpperInvariant() is ".YAML" or ".YML";
        var (text, quote, depth) = (source.Text, '\0', 0);
        for (var i = 0; i < text.Length; i++)
        {
            var rest = text.AsSpan(i);
            if (quote == '\0' && !isYaml
                && (rest is ['(' or '/', '*', ..] || (depth > 0 && rest is ['*', ')' or '/', ..])))
            {
                depth += text[i++] == '*' ? -1 : 1;
            }
            else if (depth > 0)
            {
                continue;
            }
            else if (!char.IsAscii(text[i]))
            {
                return i;
            }
            else if (quote != '\0')
            {
                quote = text[i] == quote || text[i] == '\n' ? '\0' : quote;
                i += !isYaml && rest is ['$', '$' or '\'' or '"', ..] ? 1 : 0;
            }
            else if (isYaml ? text[i] == '#' && (i == 0 || char.IsWhiteSpace(text[i - 1])) : rest is ['/', '/', ..])
            {
                i += rest.IndexOfAny('\r', '\n') is >= 0 and var end ? end : rest.Length;
            }
            else if (text[i] is '\'' or '"')
            {
                quote = text[i];
            }
        }

        return null;
    }
}

using Takt.Config;
using Takt.Diagnostics;

namespace Takt.EtherCat.Commissioning;

/// <summary>Reads what <see cref="BackupWriter"/> wrote, and a person may have edited.</summary>
public sealed class BackupReader
{
    public const int MostCharacters = 1 << 20;

    private const string Model = "model", Firmware = "firmware";

    private static readonly SdoType Word = new(SdoKind.UnsignedInteger, 2), DoubleWord = Word with { Bytes = 4 };
    private static readonly string[] RequiredKeys = ["vendor", "product", Firmware];
    private static readonly string[] Keys = [.. RequiredKeys, Model, "revision", "serial", "position", "alias"];

    private readonly string _path;
    private readonly BackupMistakes _mistakes;
    private readonly OrderedDictionary<ObjectId, Parameter> _parameters = [];
    private readonly HashSet<string> _keysSeen = [];
    private BackupOrigin _origin = new(0, 0, FirmwareScheme.Standard);
    private bool _hasEnded;

    private BackupReader(string path)
    {
        _path = path;
        _mistakes = new(path);
    }

    /// <exception cref="FormatException">The message gives the file, and each mistake with its line.</exception>
    public static ParameterBackup Load(string path)
    {
        DiagnosticBag diagnostics = [];
        var source = SourceReader.Read(path, diagnostics);
        var isTooLarge = source is null ? IsLargeFile(path) : source.Text.Length > MostCharacters;
        if (isTooLarge)
        {
            throw new FormatException($"{path}: A backup holds at most 1 MB of text, so this is another kind of file.");
        }

        return new BackupReader(path).Read(source ?? throw new FormatException(string.Join('\n', diagnostics)));
    }

    private static bool IsLargeFile(string path) => File.Exists(path) && new FileInfo(path).Length > MostCharacters;

    /// <summary>A comment begins with # at the start of a word, so 16#1F is a number.</summary>
    private static string[] WordsOf(string line) =>
        [.. line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).TakeWhile(word => word[0] != '#')];

    private static uint Number(SdoType type, string text) => (uint)type.Number(type.Parse(text));

    private static FirmwareScheme SchemeOf(string text) => text.ToLowerInvariant() switch
    {
        "standard" => FirmwareScheme.Standard,
        "variant" => FirmwareScheme.Variant,
        _ => throw new FormatException($"The firmware is 'standard' or 'variant', not {Wording.Quote(text)}."),
    };

    private ParameterBackup Read(SourceText source)
    {
        var lines = Enumerable.Range(1, source.LineCount)
            .Select(number => (Number: number, Words: WordsOf(source.LineText(number))))
            .Where(line => line.Words.Length > 0).ToList();
        var first = lines.FirstOrDefault((Number: 1, Words: []));
        CheckFormat(first.Number, first.Words);
        foreach (var (number, words) in lines.Skip(1))
        {
            try
            {
                ReadLine(number, words);
            }
            catch (FormatException mistake)
            {
                _mistakes.Add(number, mistake.Message);
            }
        }

        CheckWhole(first.Number, lines[^1].Number);
        _mistakes.ThrowIfAny();
        return new(_origin, [.. _parameters.Values]) { Path = _path };
    }

    private void CheckFormat(int line, string[] words)
    {
        if (words is not [BackupWriter.FormatName, var text] || !int.TryParse(text, out var version) || version < 1)
        {
            _mistakes.Add(line, $"This is no backup: one begins with '{BackupWriter.FormatName} 1'. "
                + "`takt parameters backup` makes one.");
        }
        else if (version > BackupWriter.Version)
        {
            _mistakes.Add(line, $"The backup has format {version}, and this Takt reads {BackupWriter.Version}. "
                + "Use the release that wrote it, or a later one.");
        }

        _mistakes.ThrowIfAny();
    }

    private void CheckWhole(int firstLine, int lastLine)
    {
        if (!_hasEnded)
        {
            _mistakes.Add(lastLine, $"The line '{BackupWriter.End}' is missing, so the file was cut short. "
                + "Take a whole copy.");
            return;
        }

        foreach (var key in RequiredKeys.Except(_keysSeen))
        {
            _mistakes.Add(firstLine, $"The line '{key}' is missing, which says what model the backup is for.");
        }

        if (_parameters.Count == 0 && _mistakes.IsEmpty)
        {
            _mistakes.Add(lastLine, "The backup holds no setting.");
        }
    }

    private void ReadLine(int line, string[] words)
    {
        var key = words[0].ToLowerInvariant();
        if (_hasEnded)
        {
            throw new FormatException($"This comes after '{BackupWriter.End}'. Move it before that line.");
        }

        if (key == BackupWriter.End && words.Length == 1)
        {
            _hasEnded = true;
        }
        else if (Keys.Contains(key))
        {
            ReadFact(key, words[1..]);
        }
        else
        {
            ReadParameter(line, words);
        }
    }

    private void ReadFact(string key, string[] values)
    {
        if (!_keysSeen.Add(key) || values is not [var value])
        {
            throw new FormatException($"'{key}' must stand once, with one value.");
        }

        _origin = key switch
        {
            "vendor" => _origin with { Vendor = Number(DoubleWord, value) },
            "product" => _origin with { Product = Number(DoubleWord, value) },
            "revision" => _origin with { Revision = Number(DoubleWord, value) },
            "serial" => _origin with { Serial = Number(DoubleWord, value) },
            "position" => _origin with { Position = (int)Number(Word, value) },
            "alias" => _origin with { Alias = (ushort)Number(Word, value) },
            Firmware => _origin with { Firmware = SchemeOf(value) },
            _ => _origin with { Model = Wording.Quote(value)[1..^1] },
        };
    }

    private void ReadParameter(int line, string[] words)
    {
        if (!ObjectId.TryParse(words[0], out var id))
        {
            throw new FormatException($"{Wording.Quote(words[0])} is no object, such as 0x2001:00, and no key."
                + Spelling.Suggest(words[0], Keys));
        }

        var types = SdoType.Named.Where(type => type.Kind != SdoKind.Text).ToList();
        var typeName = words.ElementAtOrDefault(1);
        var type = types.Find(each => each.Name.Equals(typeName, StringComparison.OrdinalIgnoreCase));
        if (type is null || words.Length < 3 || (words.Length > 3 && type.Kind != SdoKind.Bytes))
        {
            throw new FormatException($"{id} needs a type and one value, as in '{id} u16 40 # a comment'. "
                + $"The types are {Wording.And(types.Select(each => each.Name))}.");
        }

        if (!_parameters.TryAdd(id, new(id, type, type.Parse(string.Join(' ', words[2..]))) { Line = line }))
        {
            throw new FormatException($"{id} is on line {_parameters[id].Line} too. Remove one of them.");
        }
    }
}

using Takt.Diagnostics;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Takt.Config.Yaml;

/// <summary>Turns YamlDotNet's events into nodes that know their place, within limits of size and depth.</summary>
internal sealed class YamlReader
{
    public const int MostCharacters = 1_000_000;
    public const int DeepestNesting = 32;

    /// <summary>Each use of an alias counts as all that it stands for, so aliases cannot multiply a file.</summary>
    public const int MostValues = 200_000;

    private readonly SourceText _source;
    private readonly DiagnosticBag _diagnostics;
    private readonly Parser _parser;
    private readonly Dictionary<string, (YamlNode Node, int Values)> _anchors = [];
    private readonly Stack<SourceSpan> _openBrackets = [];
    private int _values;

    private YamlReader(SourceText source, DiagnosticBag diagnostics)
    {
        (_source, _diagnostics) = (source, diagnostics);

        // Text pasted from a page or a PDF brings no-break spaces. One character for one keeps every offset.
        var text = source.Text.Replace('\u00A0', ' ').Replace('\u202F', ' ').Replace('\u3000', ' ');
        _parser = new Parser(new StringReader(text.StartsWith('\uFEFF') ? text[1..] : text));
    }

    private int Skipped => _source.Text.StartsWith('\uFEFF') ? 1 : 0;

    /// <summary>
    /// Returns null after reporting why the text is not YAML. An empty file is a <see cref="YamlNull"/>.
    /// </summary>
    public static YamlNode? Read(SourceText source, DiagnosticBag diagnostics)
    {
        if (source.Text.Length > MostCharacters)
        {
            diagnostics.Error(ConfigCode.TooLarge, source.Span(0, 0),
                $"The file has {source.Text.Length} characters, and the limit is {MostCharacters}.");
            return null;
        }

        return YamlMistakes.ReportControlCharacter(source, diagnostics)
            ? null
            : new YamlReader(source, diagnostics).Read();
    }

    private YamlNode? Read()
    {
        try
        {
            return ReadDocument();
        }
        catch (Refusal refusal)
        {
            _diagnostics.Error(refusal.Code, refusal.Span, refusal.Message);
        }
        catch (Exception e) when (e is YamlException or SystemException)
        {
            // YamlDotNet's scanner gives up on some broken brackets and escapes without a YamlException.
            var at = e is YamlException yaml ? SpanOf(yaml.Start, yaml.End)
                : SpanOf(_parser.Current?.End ?? Mark.Empty, Mark.Empty);
            YamlMistakes.Report(at, e.Message, _openBrackets.Count > 0 ? _openBrackets.Peek() : null, _diagnostics);
        }

        return null;
    }

    private YamlNode ReadDocument()
    {
        YamlNode root = new YamlNull(_source.Span(0, 0));
        _parser.Consume<StreamStart>();
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            var document = ReadNode(0);
            _parser.Consume<DocumentEnd>();
            if (document is not YamlNull)
            {
                root = root is YamlNull ? document : throw new Refusal(ConfigCode.YamlSyntax, document.Span,
                    "A second YAML document starts here, and Takt reads only one. Remove the '---' above.");
            }
        }

        return root;
    }

    private YamlNode ReadNode(int depth)
    {
        var start = _parser.Consume<ParsingEvent>();
        var span = SpanOf(start.Start, start.End);
        if (start is AnchorAlias alias)
        {
            return Resolve(alias.Value.Value, span);
        }

        if (depth > DeepestNesting)
        {
            throw new Refusal(ConfigCode.TooLarge, span, $"The file is nested more than {DeepestNesting} levels deep.");
        }

        var valuesBefore = _values;
        Count(1, span);
        YamlNode node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => new YamlNull(span),
            Scalar scalar => new YamlScalar(span, scalar.Value),
            SequenceStart list => ReadList(span, list.Style == SequenceStyle.Flow, depth),
            MappingStart map => ReadMap(span, map.Style == MappingStyle.Flow, depth),
            _ => throw new Refusal(ConfigCode.YamlSyntax, span, "A value is missing here."),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            _anchors[anchored.Anchor.Value] = (node, _values - valuesBefore);
        }

        return node;
    }

    private YamlNode Resolve(string anchor, SourceSpan span)
    {
        if (!_anchors.TryGetValue(anchor, out var target))
        {
            throw new Refusal(ConfigCode.YamlSyntax, span,
                "No finished value above is marked "
                + $"{Wording.Quote("&" + anchor)}.{Spelling.Suggest(anchor, _anchors.Keys)}");
        }

        Count(target.Values, span);
        return target.Node with { Span = span };
    }

    private YamlList ReadList(SourceSpan span, bool inBrackets, int depth)
    {
        List<YamlNode> items = [];
        ReadItems<SequenceEnd>(span, inBrackets, () => items.Add(ReadNode(depth + 1)));
        return new YamlList(span, items);
    }

    private YamlMap ReadMap(SourceSpan span, bool inBrackets, int depth)
    {
        OrderedDictionary<string, YamlEntry> entries = [];
        List<YamlEntry> merged = [];
        ReadItems<MappingEnd>(span, inBrackets, () =>
        {
            var key = ReadKey(depth + 1);
            var value = ReadNode(depth + 1);
            if (key.Text == "<<")
            {
                merged.AddRange(EntriesToMerge(value));
            }
            else if (!entries.TryAdd(key.Text, new(key, value is YamlNull ? new YamlNull(key.Span) : value)))
            {
                _diagnostics.Error(ConfigCode.DuplicateKey, key.Span,
                    $"{Wording.Quote(key.Text)} is given twice; the first is on line "
                    + $"{entries[key.Text].Key.Span.Line}.");
            }
        });
        merged.ForEach(entry => entries.TryAdd(entry.Key.Text, entry));
        return new YamlMap(span, [.. entries.Values]);
    }

    private void ReadItems<TEnd>(SourceSpan span, bool inBrackets, Action readItem)
        where TEnd : ParsingEvent
    {
        if (inBrackets)
        {
            _openBrackets.Push(span);
        }

        while (!_parser.TryConsume<TEnd>(out _))
        {
            readItem();
        }

        if (inBrackets)
        {
            _openBrackets.Pop();
        }
    }

    private YamlScalar ReadKey(int depth)
    {
        var node = ReadNode(depth);
        if (_openBrackets.Count == 0 && YamlMistakes.IndentingTab(_source, node.Span.Line) is { } tab)
        {
            throw new Refusal(ConfigCode.TabIndentation, tab, YamlMistakes.TabMessage);
        }

        return node as YamlScalar
            ?? throw new Refusal(ConfigCode.YamlSyntax, node.Span, "A name must stand before the colon.");
    }

    private static IEnumerable<YamlEntry> EntriesToMerge(YamlNode value) => value switch
    {
        YamlMap map => map.Entries,
        YamlList list when list.Items.All(item => item is YamlMap) => list.Items.SelectMany(EntriesToMerge),
        _ => throw new Refusal(ConfigCode.YamlSyntax, value.Span,
            "'<<' copies keys from elsewhere, as in '<<: *name'."),
    };

    private void Count(int values, SourceSpan span)
    {
        _values += values;
        if (_values > MostValues)
        {
            throw new Refusal(ConfigCode.TooLarge, span,
                $"The file holds more than {MostValues} values, counting what its aliases stand for.");
        }
    }

    private SourceSpan SpanOf(Mark start, Mark end)
    {
        var from = (int)Math.Clamp(start.Index + Skipped, 0, _source.Text.Length);
        return _source.Span(from, (int)Math.Clamp(end.Index + Skipped, from, _source.Text.Length) - from);
    }

    private sealed class Refusal(ConfigCode code, SourceSpan span, string message) : Exception(message)
    {
        public ConfigCode Code { get; } = code;

        public SourceSpan Span { get; } = span;
    }
}

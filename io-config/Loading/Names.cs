using Takt.Diagnostics;

namespace Takt.Config.Loading;

/// <summary>The things of one kind that a file declares, in order, under names in which case does not count.</summary>
internal sealed class Names<T>(string kind, DiagnosticBag diagnostics)
    where T : class
{
    // Looking for the nearest name costs as much as the table is long, so a flood of mistakes goes without.
    private const int MostHints = 100;
    private const int MostListed = 12;

    private readonly OrderedDictionary<string, (SourceSpan Span, T Item)> _items =
        new(StringComparer.OrdinalIgnoreCase);
    private int _hints;

    public IReadOnlyList<T> All => [.. _items.Values.Select(entry => entry.Item)];

    /// <summary>A declaration was too wrong to give its name, so an unknown name may well be that one.</summary>
    public bool IsIncomplete { get; set; }

    public void Add(string name, SourceSpan span, T item)
    {
        if (!_items.TryAdd(name, (span, item)))
        {
            diagnostics.Error(ConfigCode.DuplicateName, span,
                $"The {kind} {Wording.Quote(name)} is already on line {_items[name].Span.Line}.");
        }
    }

    /// <summary>Returns null after reporting that there is none of this name.</summary>
    public T? Find(string name, SourceSpan span)
    {
        if (_items.TryGetValue(name, out var entry))
        {
            return entry.Item;
        }

        if (!IsIncomplete)
        {
            diagnostics.Error(ConfigCode.UnknownName, span, $"There is no {kind} {Wording.Quote(name)}.{Hint(name)}");
        }

        return null;
    }

    private string Hint(string name) =>
        _hints++ >= MostHints ? ""
        : Spelling.Suggest(name, _items.Keys) is { Length: > 0 } suggestion ? suggestion
        : _items.Count == 0 ? " This file declares none."
        : _items.Count <= MostListed ? $" This file declares {Wording.And(_items.Keys.Select(Wording.Quote))}."
        : "";
}

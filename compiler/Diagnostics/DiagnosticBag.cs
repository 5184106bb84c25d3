using System.Collections;

namespace Takt.Diagnostics;

/// <summary>Collects every diagnostic of one run. Each phase adds one extension method for each of its codes.</summary>
#pragma warning disable CA1710 // "Bag" says more than "Collection".
public sealed class DiagnosticBag : IReadOnlyList<Diagnostic>
#pragma warning restore CA1710
{
    private readonly List<Diagnostic> _items = [];
    private readonly Dictionary<SourceText, Fold> _folds = [];

    public int ErrorCount { get; private set; }

    public bool HasErrors => ErrorCount > 0;

    public int Count => _items.Count;

    public Diagnostic this[int index] => _items[index];

    public void Error(int code, SourceSpan span, string message) => Add(new(Severity.Error, code, span, message));

    public void Warning(int code, SourceSpan span, string message) => Add(new(Severity.Warning, code, span, message));

    public void Add(Diagnostic diagnostic)
    {
        if (diagnostic.Severity == Severity.Error)
        {
            _items.Add(YamlText.WithPunctuationHint(diagnostic));
            ErrorCount++;
        }
        else if (diagnostic.Span.Source is { } source && _folds.TryGetValue(source, out var fold))
        {
            fold.Add(diagnostic, _items);
        }
        else
        {
            _items.Add(diagnostic);
        }
    }

    /// <summary>From now on the warnings of these files are only counted, in one summary.</summary>
    public void FoldWarnings(IEnumerable<SourceText> sources, Func<int, Diagnostic> summary)
    {
        var fold = new Fold(summary);
        foreach (var source in sources)
        {
            _folds.TryAdd(source, fold);
        }
    }

    public IEnumerator<Diagnostic> GetEnumerator() => _items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private sealed class Fold(Func<int, Diagnostic> summary)
    {
        private readonly HashSet<Diagnostic> _warnings = [];
        private int _index;

        public void Add(Diagnostic warning, List<Diagnostic> items)
        {
            if (_warnings.Count == 0)
            {
                _index = items.Count;
                items.Add(warning);
            }

            _warnings.Add(warning);
            items[_index] = summary(_warnings.Count);
        }
    }
}

using System.Collections;

namespace Takt.Diagnostics;

/// <summary>Collects every diagnostic of one run. Each phase adds one extension method for each of its codes.</summary>
#pragma warning disable CA1710 // "Bag" says more than "Collection".
public sealed class DiagnosticBag : IReadOnlyList<Diagnostic>
#pragma warning restore CA1710
{
    private readonly List<Diagnostic> _items = [];

    public int ErrorCount { get; private set; }

    public bool HasErrors => ErrorCount > 0;

    public int Count => _items.Count;

    public Diagnostic this[int index] => _items[index];

    public void Error(int code, SourceSpan span, string message) => Add(new(Severity.Error, code, span, message));

    public void Warning(int code, SourceSpan span, string message) => Add(new(Severity.Warning, code, span, message));

    public void Add(Diagnostic diagnostic)
    {
        _items.Add(diagnostic);
        ErrorCount += diagnostic.Severity == Severity.Error ? 1 : 0;
    }

    public IEnumerator<Diagnostic> GetEnumerator() => _items.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

namespace Takt.EtherCat.Commissioning;

/// <summary>Gathers what is wrong with a backup file, so that all of it is told at once.</summary>
internal sealed class BackupMistakes(string path)
{
    private const int MostShown = 20;

    private readonly List<string> _shown = [];
    private int _count;

    public bool IsEmpty => _count == 0;

    public void Add(int line, string message)
    {
        if (++_count <= MostShown)
        {
            _shown.Add($"{path}:{line}: {message}");
        }
    }

    /// <exception cref="FormatException">There are mistakes.</exception>
    public void ThrowIfAny()
    {
        if (!IsEmpty)
        {
            var rest = _count > MostShown ? $"\nThere are {_count - MostShown} more." : "";
            throw new FormatException(string.Join('\n', _shown) + rest);
        }
    }
}

namespace Takt.Config;

/// <summary>Which of the maker's objects are settings, and so belong in a backup.</summary>
/// <param name="Except">The commands and readings among them.</param>
public sealed record BackupProfile(IReadOnlyList<IndexRange> Ranges, IReadOnlyList<IndexRange> Except);

/// <summary>Where a model may take its station alias from, beside its EEPROM.</summary>
public sealed record AliasProfile
{
    /// <summary>An object that holds an alias of its own.</summary>
    public ObjectInfo? Copy { get; init; }

    /// <summary>The object that chooses where the alias comes from.</summary>
    public ObjectId? Source { get; init; }

    public bool HasSwitches { get; init; }

    /// <summary>The writes that make it heed the EEPROM in place of its switches.</summary>
    public IReadOnlyList<SdoValue> UseEeprom { get; init; } = [];

    public bool Involves(ObjectId id) => id == Copy?.Id || id == Source || UseEeprom.Any(write => write.Id == id);
}

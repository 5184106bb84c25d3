namespace Takt.Config.Esi;

/// <summary>One revision of one device, as its maker describes it (ETG.2000).</summary>
public sealed record EsiDevice(string Type, string Name, uint Vendor, uint Product, uint Revision)
{
    public IReadOnlyList<EsiSyncManager> SyncManagers { get; init; } = [];

    /// <summary>Null for a device without CoE.</summary>
    public EsiCoe? Coe { get; init; }

    /// <summary>Every PDO on offer, with those of the default modules.</summary>
    public IReadOnlyList<EsiPdo> Pdos { get; init; } = [];

    /// <summary>Empty where the file holds no dictionary.</summary>
    public IReadOnlyList<EsiObject> Objects { get; init; } = [];

    /// <summary>The first is the default.</summary>
    public IReadOnlyList<EsiClockMode> ClockModes { get; init; } = [];

    public IReadOnlyList<EsiInitCommand> InitCommands { get; init; } = [];

    public StateTimeouts Timeouts { get; init; } = new();
}

/// <param name="Kind">MBoxOut, MBoxIn, Outputs or Inputs.</param>
public sealed record EsiSyncManager(string Kind, ushort Start, int DefaultSize, byte Control, bool IsEnabled);

public sealed record EsiCoe(bool SdoInfo, bool PdoAssign, bool PdoConfig, bool CompleteAccess);

/// <param name="SyncManager">Null for a PDO that is not assigned at power-on.</param>
public sealed record EsiPdo(ushort Index, string Name, bool IsOutput, int? SyncManager, IReadOnlyList<EsiEntry> Entries)
{
    public bool IsFixed { get; init; }

    public bool IsMandatory { get; init; }

    /// <summary>The PDOs that cannot be assigned beside this one.</summary>
    public IReadOnlyList<ushort> Excludes { get; init; } = [];
}

/// <param name="Id">Index 0 is a gap.</param>
/// <param name="DataType">As the file spells it, such as BOOL, INT or REAL.</param>
public sealed record EsiEntry(ObjectId Id, int Bits, string Name, string DataType);

/// <param name="Default">The bits of the value, without a sign.</param>
public sealed record EsiObject(
    ObjectId Id, string Name, string DataType, int Bits, ObjectAccess Access, bool IsMappable, long? Default);

public sealed record EsiClockMode(string Name, ushort AssignActivate);

/// <param name="Transitions">Such as PS, for PRE-OP to SAFE-OP.</param>
public sealed record EsiInitCommand(
    IReadOnlyList<string> Transitions, ObjectId Id, IReadOnlyList<byte> Data, bool IsCompleteAccess, string Comment);

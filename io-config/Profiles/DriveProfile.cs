namespace Takt.Config;

/// <summary>
/// All that Takt knows about one model of device. The engine has no other source for a vendor's ways.
/// </summary>
public sealed record DriveProfile(string Model, uint Vendor, uint Product)
{
    /// <summary>The maker's name for it.</summary>
    public string Title { get; init; } = Model;

    /// <summary>The built-in model that this one is or extends, which is what the simulator can stand in for.</summary>
    public string? BuiltInModel { get; init; }

    /// <summary>The description that the profile was made from, if it came from an ESI file.</summary>
    public Esi.EsiDevice? Esi { get; init; }

    /// <summary>Open, closed or either.</summary>
    public string? Loop { get; init; }

    /// <summary>The values of 6060 that it takes. A device with none is no drive.</summary>
    public IReadOnlyList<OperationMode> Modes { get; init; } = [];

    public bool IsDrive => Modes.Count > 0;

    public CycleRule Cycle { get; init; } = new();

    public ClockProfile Clock { get; init; } = new();

    public StateTimeouts Timeouts { get; init; } = new();

    public PdoLimits Rx { get; init; } = new();

    public PdoLimits Tx { get; init; } = new();

    /// <summary>The process data of a device whose map cannot be changed.</summary>
    public PdoLayout? FixedPdos { get; init; }

    public IReadOnlyDictionary<ObjectId, ObjectInfo> Objects { get; init; } = new Dictionary<ObjectId, ObjectInfo>();

    /// <summary>Null where the scale is not set through an object that Takt knows.</summary>
    public StepsSetting? StepsPerRev { get; init; }

    public CurrentSetting? Current { get; init; }

    public double? MaxRpm { get; init; }

    /// <summary>The unit of 60FF.</summary>
    public SpeedUnit VelocityUnit { get; init; }

    public HomingProfile Homing { get; init; } = new();

    public StatuswordProfile Statusword { get; init; } = new();

    public SwitchBits Switches { get; init; } = new();

    public IReadOnlyList<IoChannel> Channels { get; init; } = [];

    /// <summary>For each value of an <see cref="IoChannel.Function"/>, the bit of 60FD that shows it.</summary>
    public IReadOnlyDictionary<long, int> InputFunctions { get; init; } = new Dictionary<long, int>();

    public FirmwareVariant? Variant { get; init; }

    public ProbeProfile Probes { get; init; } = new();

    /// <summary>The write that saves the settings.</summary>
    public SdoValue? Save { get; init; }

    /// <summary>A maker's own object that restores the factory settings, as 1011 does.</summary>
    public ObjectId? Restore { get; init; }

    /// <summary>Null where the profile does not say which of the maker's objects are settings.</summary>
    public BackupProfile? Backup { get; init; }

    public AliasProfile Alias { get; init; } = new();

    /// <summary>The objects that hold the brake's delays, in ms.</summary>
    public BrakeProfile? Brake { get; init; }

    /// <summary>What the model needs written at every start, such as its quick stop option.</summary>
    public IReadOnlyList<SdoValue> Startup { get; init; } = [];

    /// <summary>
    /// Where 603F does not tell the errors apart: the object that holds <see cref="DriveError.AlarmNumber"/>.
    /// </summary>
    public ObjectId? Alarm { get; init; }

    public IReadOnlyList<DriveError> Errors { get; init; } = [];

    /// <summary>What a user should know, from the manual.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What the profile takes for granted where the manual is silent or contradicts itself.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    public ObjectInfo? Find(ObjectId id) => Objects.GetValueOrDefault(id);

    /// <summary>By name, alias or address. What fits several channels finds none.</summary>
    public IoChannel? FindChannel(string name)
    {
        var isAddress = ObjectId.TryParse(name, out var id) && Esi is not null;
        return Only(channel => channel.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? Only(channel => channel.Aliases.Contains(name, StringComparer.OrdinalIgnoreCase))
            ?? Only(channel => isAddress && channel.Id == id);

        IoChannel? Only(Func<IoChannel, bool> fits) => Channels.Where(fits).ToList() is [var only] ? only : null;
    }

    public DriveError? FindError(ushort code) => Errors.FirstOrDefault(error => error.Code == code);
}

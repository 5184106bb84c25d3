using Takt.Diagnostics;

namespace Takt.Config;

/// <summary>
/// A checked takt.yaml with every default resolved. Names are case-insensitive and spelt as declared.
/// </summary>
public sealed record ProjectConfig
{
    /// <summary>For ST files without a takt.yaml: no bus and no axes.</summary>
    public static ProjectConfig Default { get; } = new();

    public SourceText? Source { get; init; }

    public TimeSpan Cycle { get; init; } = TimeSpan.FromMilliseconds(1);

    /// <summary>Where the cycle is given; null when it is the default, which an ST CONFIGURATION may replace.</summary>
    public SourceSpan? CycleSpan { get; init; }

    /// <summary>Empty when the ST decides.</summary>
    public IReadOnlyList<Located> Programs { get; init; } = [];

    /// <summary>The longest scan, as written. The engine raises it where there is no real bus.</summary>
    public TimeSpan Watchdog { get; init; } = TimeSpan.FromMilliseconds(100);

    /// <summary>The code page of ST files that are not Unicode.</summary>
    public Located? Encoding { get; init; }

    /// <summary>Further ST files or folders, as written: relative to takt.yaml.</summary>
    public IReadOnlyList<Located> Libraries { get; init; } = [];

    /// <summary>Null when the file has no such section.</summary>
    public RealTimeConfig? RealTime { get; init; }

    public EtherCatConfig EtherCat { get; init; } = new();

    public IReadOnlyList<AxisConfig> Axes { get; init; } = [];

    public IReadOnlyList<CamConfig> Cams { get; init; } = [];

    public IReadOnlyList<IoBinding> Io { get; init; } = [];

    public ModbusConfig? Modbus { get; init; }

    public SimulationConfig Simulation { get; init; } = new();
}

/// <summary>A text from the file, with its place for later errors.</summary>
public sealed record Located(string Text, SourceSpan Span);

/// <summary>Binds an ST variable to a device's input or output.</summary>
public sealed record IoBinding(string Variable, SourceSpan Span, string Device, IoChannel Channel)
{
    public bool Invert { get; init; }

    /// <summary>The bits that an output is sent while no program drives it. They are not inverted.</summary>
    public ulong Safe { get; init; }
}

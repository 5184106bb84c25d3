using Takt.Config.Planning;
using Takt.Config.Yaml;
using Takt.Diagnostics;

namespace Takt.Config.Profiles;

/// <summary>Makes a <see cref="DriveProfile"/> of a profile file whose parents have been merged in.</summary>
internal sealed class ProfileReader(Setting file, DiagnosticBag diagnostics)
{
    private static readonly DriveProfile Defaults = new("", 0, 0);

    private readonly ObjectTableReader _table = new(file["objects"], diagnostics);

    private VariantReader Variants => new(_table, diagnostics);

    public DriveProfile Read(string fileName) =>
        new(file["model"].Text ?? fileName, (uint)(file["vendor"].Integer ?? 0), (uint)(file["product"].Integer ?? 0))
        {
            Title = file["title"].Text ?? fileName,
            Loop = file["loop"].Text,
            Modes = [.. file["modes"].Items.Select(mode => mode.As<OperationMode>()).OfType<OperationMode>()],
            Cycle = ReadCycle(file["cycle"]),
            Clock = ReadClock(file["clock"]),
            Timeouts = ReadTimeouts(file["timeouts"]),
            Rx = ReadPdoLimits(file["rx"]),
            Tx = ReadPdoLimits(file["tx"]),
            FixedPdos = ReadFixedPdos(file["rx"]["fixed"], file["tx"]["fixed"]),
            Objects = _table.Objects,
            StepsPerRev = ReadSteps(file["steps_per_rev"]),
            Current = ReadCurrent(file["current"]),
            MaxRpm = file["max_rpm"].Number,
            VelocityUnit = file["velocity_unit"].As<SpeedUnit>() ?? Defaults.VelocityUnit,
            Homing = ReadHoming(file["homing"]),
            Statusword = ReadStatusword(file["statusword"]),
            Switches = ReadSwitches(file["switches"]),
            Channels =
                [.. ReadChannels(file["inputs"], isOutput: false), .. ReadChannels(file["outputs"], isOutput: true)],
            InputFunctions = Variants.ReadBits(file["input_functions"]),
            Variant = Variants.Read(file["variant"]),
            Probes = new ProbeProfile
            {
                Count = file["probes"]["count"].Int32 ?? 0,
                BothEdges = file["probes"]["both_edges"].Flag ?? Defaults.Probes.BothEdges,
                InputBits = [.. Integers(file["probes"]["input_bits"])],
                Selector = file["probes"]["selector"].Int32,
                Functions = [.. Integers(file["probes"]["functions"])],
                FactoryInput = file["probes"]["factory_input"].Int32,
                HomeInput = file["probes"]["home_input"].Int32,
            },
            Save = _table.ReadWrite(_table.Find(file["save"]["object"]), file["save"]["value"], "the command to save"),
            Restore = file["restore"].As<ObjectId>(),
            Backup = file["backup"].IsGiven
                ? new(ReadRanges(file["backup"]["ranges"]), ReadRanges(file["backup"]["except"]))
                : null,
            Alias = new()
            {
                Copy = _table.Find(file["alias"]["object"]),
                HasSwitches = file["alias"]["switches"].Flag ?? false,
                UseEeprom = _table.ReadWrites(file["alias"]["use_eeprom"], "the source of the alias"),
                Source = _table.Find(file["alias"]["source"])?.Id,
            },
            Brake = (_table.Find(file["brake"]["release_delay"]), _table.Find(file["brake"]["engage_delay"]))
                is ({ } release, { } engage) ? new(release.Id, engage.Id) : null,
            Startup = _table.ReadWrites(file["startup"], "a start-up value of the profile"),
            Alarm = _table.Find(file["alarm"])?.Id,
            Errors = [.. file["errors"].Items.Select(ReadError).DistinctBy(error => error.Display ?? $"{error.Code}")],
            Notes = [.. file["notes"].Items.Select(note => note.Text).OfType<string>()],
            Assumptions = [.. file["assumptions"].Items.Select(note => note.Text).OfType<string>()],
        };

    private static IEnumerable<int> Integers(Setting list) => list.Items.Select(item => item.Int32).OfType<int>();

    private static CycleRule ReadCycle(Setting section) => new()
    {
        Values = [.. section["values"].Items.Select(item => item.Duration).OfType<TimeSpan>()],
        Min = section["min"].Duration,
        Max = section["max"].Duration,
        MultipleOf = section["multiple_of"].Duration,
    };

    private static ClockProfile ReadClock(Setting section) => new()
    {
        AssignActivate = (ushort)(section["assign_activate"].Integer ?? 0),
        ReportsSyncMode = section["reports_sync_mode"].Flag ?? false,
        NeedsInterpolationPeriod = section["interpolation_period"].Flag ?? false,
        MinWatchdogCycles = section["min_watchdog_cycles"].Int32 ?? Defaults.Clock.MinWatchdogCycles,
    };

    private static StateTimeouts ReadTimeouts(Setting section) => new()
    {
        ToPreOperational = section["pre_op"].Duration ?? Defaults.Timeouts.ToPreOperational,
        ToOperational = section["op"].Duration ?? Defaults.Timeouts.ToOperational,
        BackToInit = section["back_to_init"].Duration ?? Defaults.Timeouts.BackToInit,
        BackToSafeOperational = section["back_to_safe_op"].Duration ?? Defaults.Timeouts.BackToSafeOperational,
        Mailbox = section["mailbox"].Duration ?? Defaults.Timeouts.Mailbox,
    };

    private static PdoLimits ReadPdoLimits(Setting section) => new()
    {
        Indices = [.. Integers(section["pdos"]).Distinct().Select(index => (ushort)index)],
        EntriesEach = section["entries_each"].Int32 ?? Defaults.Rx.EntriesEach,
        BytesEach = section["bytes_each"].Int32,
        BytesInAll = section["bytes_in_all"].Int32,
    };

    private static PdoLayout? ReadFixedPdos(Setting rx, Setting tx)
    {
        static List<Pdo> Pdos(Setting list, int syncManager) => PdoPlanner.Arrange(list.Items.Select(pdo => (
            (ushort)(pdo["index"].Integer ?? 0),
            pdo["sync_manager"].Int32 ?? syncManager,
            pdo["entries"].Items.Select(entry => (entry["object"].As<ObjectId>() ?? default, entry["bits"].Int32 ?? 0))
                .ToList())));

        return rx.IsGiven || tx.IsGiven
            ? new(Pdos(rx, PdoPlanner.OutputSyncManager), Pdos(tx, PdoPlanner.InputSyncManager)) { IsFixed = true }
            : null;
    }

    private List<IndexRange> ReadRanges(Setting list)
    {
        List<IndexRange> ranges = [];
        foreach (var item in list.Items)
        {
            if (IndexRange.TryParse(item.Text ?? "", out var range))
            {
                ranges.Add(range);
            }
            else
            {
                diagnostics.Error(ConfigCode.WrongValue, item.Span,
                    "Give an index such as 0x2057, or a range such as 0x2000-0x22FF.");
            }
        }

        return ranges;
    }

    private StepsSetting? ReadSteps(Setting section) =>
        _table.Find(section["object"]) is { } target && section["factory"].Int32 is { } factory
        && _table.Holds(target, factory, section["factory"].Span)
            ? new(target, factory, section["needs_power_cycle"].Flag ?? false)
            : null;

    private CurrentSetting? ReadCurrent(Setting section)
    {
        int? Milliamps(string key) => (int?)section[key].Number;

        if (_table.Find(section["object"]) is not { } target
            || (Milliamps("unit"), Milliamps("min"), Milliamps("max")) is not ({ } unit, { } min, { } max))
        {
            return null;
        }

        if (unit == 0)
        {
            diagnostics.Error(ConfigCode.OutOfRange, section["unit"].Span, "'unit' must be 1mA or more.");
            return null;
        }

        _table.Holds(target, max / unit, section["max"].Span);
        return new(target, unit, min, max, section["measure"].Text == "rms")
        {
            FactoryMilliamps = Milliamps("factory"),
            RatedMilliamps = Milliamps("rated"),
        };
    }

    private HomingProfile ReadHoming(Setting section) => new()
    {
        Methods = [.. section["methods"].Items.SelectMany(ReadMethods).Distinct().Order()],
        SpeedUnit = section["speed_unit"].As<SpeedUnit>() ?? Defaults.Homing.SpeedUnit,
        HasIndex = section["has_index"].Flag ?? Defaults.Homing.HasIndex,
        Done = ReadPattern(section["done"]) ?? Defaults.Homing.Done,
        Error = ReadPattern(section["error"]) ?? Defaults.Homing.Error,
    };

    // 35, a maker's own -1, or 17-30.
    private IEnumerable<int> ReadMethods(Setting item)
    {
        if (sbyte.TryParse(item.Text, out var method))
        {
            return [method];
        }

        if (item.Text?.Split('-') is [var from, var to] && sbyte.TryParse(from, out var first)
            && sbyte.TryParse(to, out var last) && first <= last)
        {
            return Enumerable.Range(first, last - first + 1);
        }

        diagnostics.Error(ConfigCode.WrongValue, item.Span,
            "A homing method is a number such as 35, or a range such as 17-30.");
        return [];
    }

    private static BitPattern? ReadPattern(Setting section)
    {
        static int Mask(Setting bits) => Integers(bits).Aggregate(0, (mask, bit) => mask | (1 << bit));

        var set = Mask(section["set"]);
        return section.IsGiven ? new((ushort)(set | Mask(section["clear"])), (ushort)set) : null;
    }

    private static StatuswordProfile ReadStatusword(Setting section) => new()
    {
        ReportsFollowing = section["reports_following"].Flag ?? Defaults.Statusword.ReportsFollowing,
        ReportsRemote = section["reports_remote"].Flag ?? Defaults.Statusword.ReportsRemote,
        ReportsLimit = section["reports_limit"].Flag ?? Defaults.Statusword.ReportsLimit,
        FaultLooksLikeReaction = section["fault_looks_like_reaction"].Flag ?? false,
        HaltActsInCsp = section["halt_acts_in_csp"].Flag ?? false,
        CspNeedsStartBit = section["csp_needs_start_bit"].Flag ?? false,
        TargetNeedsImmediateBit = section["target_needs_immediate_bit"].Flag ?? false,
        ZeroParameter = ReadPattern(section["zero_parameter"]) ?? default,
    };

    private static SwitchBits ReadSwitches(Setting section) => new()
    {
        NegativeLimit = section["negative_limit"].Int32 ?? Defaults.Switches.NegativeLimit,
        PositiveLimit = section["positive_limit"].Int32 ?? Defaults.Switches.PositiveLimit,
        Home = section["home"].Int32 ?? Defaults.Switches.Home,
        EmergencyStop = section["emergency_stop"].Int32,
        LimitFault = (ushort?)section["limit_fault"].Integer,
    };

    private IEnumerable<IoChannel> ReadChannels(Setting table, bool isOutput)
    {
        foreach (var entry in table.Items)
        {
            var id = entry["object"].As<ObjectId>()
                ?? (isOutput ? DriveObjects.DigitalOutputs : DriveObjects.DigitalInputs);
            var channel = new IoChannel(entry.Key, isOutput, id, entry["bit"].Int32 ?? 0, entry["bits"].Int32 ?? 1)
            {
                Enable = _table.ReadWrites(entry["enable"], $"the function of {entry.Key}"),
                FactoryBit = entry["factory_bit"].Int32,
                Replaces = entry["replaces"].Text,
                Function = _table.Find(entry["function"])?.Id,
                NormallyClosed = ReadPolarity(entry["normally_closed"]),
                SideEffect = _table.Find(entry["side_effect"]["setting"]) is { } setting
                    ? new(entry["side_effect"]["does"].Text ?? "", setting.Id)
                    : null,
            };
            var mapped = file[isOutput ? "rx" : "tx"]["fixed"].Items.SelectMany(pdo => pdo["entries"].Items)
                .FirstOrDefault(each => each["object"].As<ObjectId>() == id);
            var width = mapped is null ? _table.Find(id, entry["object"].Span)?.PdoBits : mapped["bits"].Int32;
            if (Math.Max(channel.Bit, channel.FactoryBit ?? 0) + channel.Bits > width)
            {
                diagnostics.Error(ConfigCode.BadProfile, entry.KeySpan,
                    $"{Wording.Quote(entry.Key)} lies outside the {width} bits that are mapped of {id}.");
            }

            yield return channel;
        }
    }

    private SdoValue? ReadPolarity(Setting section) =>
        _table.Find(section["object"]) is { } target && 1L << section["bit"].Int32 is { } mask
        && _table.Holds(target, mask, section["bit"].Span)
            ? target.With(mask, "the polarity") with { Mask = mask }
            : null;

    private DriveError ReadError(Setting row)
    {
        if (!row.IsWrong && !row["code"].IsGiven && !row["display"].IsGiven)
        {
            diagnostics.Error(ConfigCode.MissingKey, row.Span,
                "The error needs a 'code' (object 603F) or a 'display' code.");
        }

        return new(
            (ushort?)row["code"].Integer, row["display"].Text, row["meaning"].Text ?? "", row["remedy"].Text ?? "",
            row["reset"].Flag ?? true)
        {
            Lamp = row["lamp"].Text,
            IsCodeAssumed = row["assumed"].Flag ?? false,
            AlStatus = (ushort?)row["al_status"].Integer,
        };
    }
}

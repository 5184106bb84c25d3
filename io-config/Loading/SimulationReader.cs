using Takt.Config.Yaml;
using Takt.Diagnostics;

namespace Takt.Config.Loading;

internal sealed class SimulationReader(Names<DeviceDraft> devices, Names<AxisConfig> axes, DiagnosticBag diagnostics)
{
    private static readonly string[] Actions = ["fault", "clear", "link", "damage_every", "power", "stall", "input"];

    public SimulationConfig Read(Setting section) => new()
    {
        Axes = ReadTable(section["axes"], "axis", entry => axes.Find(entry.Key, entry.KeySpan)?.Name, ReadCarriage),
        Devices = ReadTable(section["devices"], "device", entry => devices.Find(entry.Key, entry.KeySpan)?.Name,
            entry => new SimulatedDeviceConfig(entry["factory"].Flag ?? false)
            {
                Firmware = entry["firmware"].Located,
            }),
        Events = [.. section["events"].Items.Select(ReadEvent).OfType<SimulationEvent>().OrderBy(each => each.At)],
    };

    private Dictionary<string, T> ReadTable<T>(
        Setting table, string kind, Func<Setting, string?> declaredName, Func<Setting, T> read)
    {
        Names<Setting> entries = new(kind, diagnostics);
        Dictionary<string, T> result = new(StringComparer.OrdinalIgnoreCase);
        foreach (var entry in table.Items)
        {
            entries.Add(entry.Key, entry.KeySpan, entry);
            result[declaredName(entry) ?? entry.Key] = read(entry);
        }

        return result;
    }

    private SimulatedAxisConfig ReadCarriage(Setting entry)
    {
        var (negative, positive) = (entry["negative_limit"], entry["positive_limit"]);
        if (negative.Number >= positive.Number)
        {
            diagnostics.Error(ConfigCode.Contradiction, positive.Span,
                $"'positive_limit' ({positive.Number}) must be above 'negative_limit' ({negative.Number}).");
        }

        return new SimulatedAxisConfig
        {
            Start = entry["start"].Number,
            HomeSwitch = ReadStretch(entry["home_switch"]),
            NegativeLimit = negative.Number,
            PositiveLimit = positive.Number,
            ProbeMark = ReadStretch(entry["probe_mark"]),
        };
    }

    private static (double From, double To)? ReadStretch(Setting pair) =>
        pair.Items is [{ Number: { } one }, { Number: { } other }]
            ? (Math.Min(one, other), Math.Max(one, other))
            : null;

    private SimulationEvent? ReadEvent(Setting entry)
    {
        var device = entry["device"].Text is { } name ? devices.Find(name, entry["device"].Span) : null;
        if (FindAction(entry) is not { } action || device is null || entry["at"].Duration is not { } at)
        {
            return null;
        }

        SimulationEvent Event(SimulationEventKind kind, string? subject = null, bool? value = null) =>
            new(at, device.Name, kind, action.Span, subject, value ?? true);

        return action.IsWrong ? null : action.Key switch
        {
            "fault" => Event(SimulationEventKind.Fault, action.Text),
            "clear" => Event(SimulationEventKind.Clear, action.Text),
            "link" => Event(action.Text == "up" ? SimulationEventKind.LinkUp : SimulationEventKind.LinkDown),
            "damage_every" => Event(SimulationEventKind.DamageEvery) with { Number = action.Integer },
            "power" => Event(SimulationEventKind.PowerCycle),
            "stall" => Event(SimulationEventKind.Stall, value: action.Flag),
            _ => Event(SimulationEventKind.Input, FindInput(device, action, entry["value"]), entry["value"].Flag) with
            {
                Number = entry["value"].Integer,
            },
        };
    }

    private Setting? FindAction(Setting entry)
    {
        var given = entry.Items.Where(setting => Actions.Contains(setting.Key)).ToList();
        if (given.Count == 0 && !entry.IsWrong)
        {
            diagnostics.Error(ConfigCode.MissingKey, entry.Span, $"The event needs one of {Wording.Or(Actions)}.");
        }
        else if (given.Count > 1)
        {
            diagnostics.Error(ConfigCode.Contradiction, given[1].KeySpan,
                $"An event does one thing, and this one has '{given[0].Key}' already. Write a second event.");
        }
        else if (given is [{ Key: not "input" }] && entry["value"].IsGiven)
        {
            diagnostics.Error(ConfigCode.Contradiction, entry["value"].KeySpan, "'value' goes only with 'input'.");
        }

        return given.FirstOrDefault();
    }

    private string? FindInput(DeviceDraft device, Setting input, Setting value)
    {
        var channel = IoReader.FindChannel(device, input.Text!, input.Span, diagnostics);
        if (channel is { IsOutput: true })
        {
            diagnostics.Error(ConfigCode.WrongValue, input.Span,
                $"{channel.Name} is an output, which only the program sets.");
        }
        else if (channel is not null && !value.IsWrong)
        {
            var isSigned = channel.Bits > 1 && device.Profile?.Find(channel.Id) is { IsSigned: true } whole
                && whole.Bytes * 8 == channel.Bits;
            var min = isSigned ? -(1L << (channel.Bits - 1)) : 0;
            var max = min + (1L << channel.Bits) - 1;
            if (value.Integer is { } number ? number < min || number > max : channel.Bits > 1)
            {
                diagnostics.Error(ConfigCode.WrongValue, value.Span, $"The 'value' of {channel.Name} must be "
                    + (channel.Bits > 1 ? $"a whole number from {min} to {max}." : "true or false."));
            }
        }

        return channel?.Name;
    }
}

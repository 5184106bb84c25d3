using Takt.Config.Yaml;
using Takt.Diagnostics;

namespace Takt.Config.Loading;

/// <summary>Reads the axes, and checks each against its drive.</summary>
internal sealed class AxisReader(Names<DeviceDraft> devices, DiagnosticBag diagnostics)
{
    /// <summary>In turns/s² at the rated torque.</summary>
    private const double UsualTorqueAcceleration = 200;

    // Gentle enough for any stepper, for an axis whose limits are not given.
    private const double DefaultTurnsPerSecond = 5;
    private const double DefaultTurnsPerSecondSquared = 50;
    private const double VirtualLimit = 1e6;

    public Names<AxisConfig> Read(Setting table)
    {
        Names<AxisConfig> axes = new("axis", diagnostics) { IsIncomplete = table.IsWrong };
        foreach (var entry in table.Items)
        {
            if (!IsIdentifier(entry.Key))
            {
                diagnostics.Error(ConfigCode.WrongValue, entry.KeySpan,
                    $"{Wording.Quote(entry.Key)} cannot name an axis, which is an ST variable: start with a letter, "
                    + "and use letters, digits and '_'.");
            }

            axes.Add(entry.Key, entry.KeySpan, ReadAxis(entry));
        }

        return axes;
    }

    public static bool IsIdentifier(string name) =>
        name.Length > 0 && !char.IsDigit(name[0]) && name.All(c => char.IsLetterOrDigit(c) || c == '_');

    private AxisConfig ReadAxis(Setting entry)
    {
        var device = FindDrive(entry);
        var travel = ReadTravel(entry, device);
        var limits = ReadLimits(entry, device is null ? null : travel ?? 1);
        var axis = new AxisConfig(entry.Key)
        {
            Span = entry.KeySpan,
            Drive = device?.Name,
            Unit = entry["unit"].Text ?? "rev",
            TravelPerRev = travel ?? 1,
            Invert = entry["invert"].Flag ?? false,
            TorqueAcceleration = entry["torque_acceleration"].Number ?? UsualTorqueAcceleration * (travel ?? 1),
            Modulo = entry["modulo"].Number,
            Mode = entry["mode"].As<AxisMode>() ?? AxisMode.Csp,
            Limits = limits,
            Homing = new HomingReader(entry, device, limits, diagnostics).Read(),
        };
        if (device is not { Profile: { } profile })
        {
            return axis;
        }

        axis = axis with { StepsPerRev = device.StepsPerRev ?? axis.StepsPerRev };
        CheckMode(entry["mode"], axis, device, profile);
        if (travel is not null && device.StepsPerRev is not null)
        {
            CheckSpeed(entry["limits"]["velocity"], axis, profile);
            CheckSpeed(entry["homing"]["fast"], axis, profile);
            CheckSpeed(entry["homing"]["slow"], axis, profile);
        }

        device.Axis ??= axis;
        return axis;
    }

    private DeviceDraft? FindDrive(Setting entry)
    {
        var (drive, isVirtual) = (entry["drive"], entry["virtual"]);
        if (drive.IsGiven && isVirtual.Flag == true)
        {
            diagnostics.Error(ConfigCode.Contradiction, isVirtual.KeySpan,
                "An axis has a 'drive' or is virtual, not both.");
        }
        else if (!drive.IsGiven && isVirtual.Flag != true && !isVirtual.IsWrong && !entry.IsWrong)
        {
            diagnostics.Error(ConfigCode.MissingKey, entry.KeySpan,
                $"The axis {Wording.Quote(entry.Key)} needs a 'drive', or 'virtual: true'.");
        }

        var device = drive.Text is null ? null : devices.Find(drive.Text, drive.Span);
        if (device?.Profile?.IsDrive == false)
        {
            diagnostics.Error(ConfigCode.FeatureMissing, drive.Span, $"{device.TheModel} ({device.Name}) is no drive.");
            return null;
        }

        if (device?.Axis is { } other)
        {
            diagnostics.Error(ConfigCode.AlreadyInUse, drive.Span,
                $"'{device.Name}' already moves the axis '{other.Name}'.");
        }

        return device;
    }

    private double? ReadTravel(Setting entry, DeviceDraft? device)
    {
        if (entry["travel_per_rev"].IsGiven)
        {
            return entry["travel_per_rev"].Number;
        }

        if (device is not null && entry["unit"].Text is { } unit and not ("rev" or "turn" or "turns"))
        {
            diagnostics.Error(ConfigCode.MissingKey, entry.KeySpan,
                $"'travel_per_rev' is missing: how many {Wording.Quote(unit)} does one turn of the motor move "
                + "the axis?");
            return null;
        }

        return 1;
    }

    /// <param name="travel">Null for an axis without a motor.</param>
    private LimitsConfig ReadLimits(Setting entry, double? travel)
    {
        var section = entry["limits"];
        var (min, max) = (section["min"], section["max"]);
        if (min.Number >= max.Number)
        {
            diagnostics.Error(ConfigCode.Contradiction, max.Span,
                $"'max' ({max.Number}) must be above 'min' ({min.Number}).");
        }

        var isRotary = entry["modulo"].IsGiven;
        if (isRotary && (min.IsGiven || max.IsGiven))
        {
            diagnostics.Warning(ConfigCode.NoEffect, (min.IsGiven ? min : max).KeySpan,
                "An axis with 'modulo' turns without end, so 'min' and 'max' do not apply to it.");
        }

        var acceleration = ReadLimit(section, "acceleration", travel * DefaultTurnsPerSecondSquared);
        return new LimitsConfig(ReadLimit(section, "velocity", travel * DefaultTurnsPerSecond), acceleration)
        {
            Min = isRotary ? null : min.Number,
            Max = isRotary ? null : max.Number,
            Deceleration = section["deceleration"].Number ?? acceleration,
            Jerk = section["jerk"].Number is > 0 and var jerk ? jerk : null,
            FollowingError = section["following_error"].Number,
        };
    }

    private double ReadLimit(Setting section, string key, double? motorDefault)
    {
        if (motorDefault is { } value && !section[key].IsGiven && !section.IsWrong)
        {
            diagnostics.Warning(ConfigCode.DefaultLimit, section.KeySpan,
                $"'limits.{key}' is not given, so it is {Wording.Number(value)}. Set it to what the machine can take.");
        }

        return section[key].Number ?? motorDefault ?? VirtualLimit;
    }

    private void CheckMode(Setting setting, AxisConfig axis, DeviceDraft device, DriveProfile profile)
    {
        var needed = axis.Mode == AxisMode.Csp ? OperationMode.Csp : OperationMode.Pp;
        if (!setting.IsWrong && !profile.Modes.Contains(needed))
        {
            diagnostics.Error(ConfigCode.FeatureMissing, setting.Span,
                $"{device.TheModel} has no {Wording.Modes([needed])} mode. It has {Wording.Modes(profile.Modes)}.");
        }
    }

    private void CheckSpeed(Setting setting, AxisConfig axis, DriveProfile profile)
    {
        // Where the manual names no top speed, the 32-bit velocity objects set one.
        var rpm = Math.Min(profile.MaxRpm ?? double.MaxValue, 60.0 * int.MaxValue / axis.StepsPerRev);
        var top = rpm / 60 * axis.TravelPerRev;
        if (setting.Number is { } speed && speed > top * (1 + 1e-12))
        {
            diagnostics.Error(ConfigCode.SpeedRefused, setting.Span,
                $"{Wording.Number(speed)} {axis.Unit}/s is {Wording.Number(speed / axis.TravelPerRev * 60)} rpm. The "
                + $"{profile.Model} takes up to {Wording.Number(rpm)} rpm, which is {Wording.Number(top)} "
                + $"{axis.Unit}/s here.");
        }
    }
}

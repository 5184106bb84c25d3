using Takt.Config;
using Takt.MasterPort;

namespace Takt.EtherCat.Commissioning;

/// <summary>What a restore did.</summary>
/// <param name="ReadOnly">Differences that are readings after all, as the device said when they were written.</param>
/// <param name="AfterPowerCycle">Those written that count only after a power cycle.</param>
/// <param name="Mark">What the drive is marked with now, for a run to see.</param>
public sealed record RestoreResult(
    IReadOnlyList<ParameterDifference> Written, IReadOnlyList<ParameterDifference> ReadOnly,
    IReadOnlyList<ParameterDifference> AfterPowerCycle, bool IsSaved, PowerCycleMark Mark);

/// <summary>Writes what differs from a backup, reads it back, and saves. A restore that fails is taken back.</summary>
public sealed class Restorer(BackupComparison comparison)
{
    private const uint ReadOnlyAbort = 0x0601_0002;

    // CiA 301: "save" in ASCII, to the object that stores all parameters.
    private static readonly SdoValue StandardSave =
        new(new(0x1010, 1), 0x65766173, sizeof(uint), "the command to save");

    private readonly ServiceDevice _device = comparison.Device;
    private readonly List<ParameterDifference> _written = [];
    private readonly List<ParameterDifference> _readOnly = [];

    private bool TakesMark => _device.Profile is { IsDrive: true };

    /// <exception cref="BusException">It failed. The message says in what state the device is left.</exception>
    public RestoreResult Restore()
    {
        var markBefore = TakesMark ? _device.ReadMark() : PowerCycleMark.None;

        // If this is cut short, the mark makes a run refuse the drive.
        SetMark(PowerCycleMark.Unsaved);
        try
        {
            WriteAll();
            Confirm();
        }
        catch (BusException failure)
        {
            throw new BusException($"{failure.Message}\n{Undo(markBefore)}");
        }

        // Also when nothing differs: what a drive holds need not be what it has saved.
        var isSaved = Save();
        var heldBack = _written.FindAll(each => _device.CountsAfterPowerCycle(each.Wanted.Id));
        var isWaiting = heldBack.Count > 0 || markBefore != PowerCycleMark.None;
        var waitingMark = isSaved ? PowerCycleMark.Saved : PowerCycleMark.Unsaved;
        var mark = isWaiting ? waitingMark : PowerCycleMark.None;
        SetMark(mark);
        return new(_written, _readOnly, heldBack, isSaved, mark);
    }

    /// <summary>A value may be refused until another is in place, as a minimum above the old maximum is.</summary>
    private void WriteAll()
    {
        var refused = comparison.Differences.Where(each => !TryWrite(each)).ToList();
        foreach (var each in refused)
        {
            if (!TryWrite(each))
            {
                throw _device.Refusal($"writing {each.Wanted.Shown} to {PlaceOf(each)}", _device.AbortCode);
            }
        }
    }

    private bool TryWrite(ParameterDifference difference)
    {
        if (TryWrite(difference.Wanted))
        {
            _written.Add(difference);
            return true;
        }

        var isReading = _device.AbortCode == ReadOnlyAbort;
        if (isReading)
        {
            _readOnly.Add(difference);
        }

        return isReading;
    }

    /// <summary>Some devices pad every answer to four bytes, so the profile's width is tried second.</summary>
    private bool TryWrite(Parameter parameter)
    {
        var value = parameter.Value;
        var stated = _device.Profile?.Find(parameter.Id)?.Bytes ?? value.Length;
        var isPadded = stated < value.Length && !value.AsSpan(stated).ContainsAnyExcept((byte)0);
        return _device.TryWrite(parameter.Id, isPadded ? [value, value[..stated]] : [value]);
    }

    private void Confirm()
    {
        foreach (var each in _written)
        {
            var held = each with { Held = each.Held with { Value = _device.Read(each.Wanted.Id) } };
            if (!held.Held.Value.SequenceEqual(each.Wanted.Value))
            {
                throw _device.Failure(
                    $"writing {each.Wanted.Shown} to {PlaceOf(each)}",
                    $"it reads back as {held.HeldShown}. Check in the manual which values the drive takes");
            }
        }
    }

    /// <returns>False for a device that has no command to save.</returns>
    private bool Save()
    {
        try
        {
            var command = _device.Profile?.Save ?? (_device.TryRead(StandardSave.Id) is null ? null : StandardSave);
            if (command is not null)
            {
                _device.Save(command);
                Confirm();
            }

            return command is not null;
        }
        catch (BusException failure)
        {
            throw new BusException($"{failure.Message}\nThe settings are written, but MAY NOT BE SAVED. "
                + "Switch the device off and on, and restore again.");
        }
    }

    /// <returns>The state in which the device is left, in words.</returns>
    private string Undo(PowerCycleMark markBefore)
    {
        const string Mixed = "Nothing was saved, but the device holds SOME of the backup's settings. "
            + "Switch it off and on to have its own back.";
        try
        {
            // A write whose answer was lost may have been taken, so the device is asked.
            var own = comparison.Differences.Except(_readOnly).Select(each => each.Held).Reverse().ToList();
            foreach (var setting in own.Where(setting => !Holds(setting)))
            {
                TryWrite(setting);
            }

            if (!own.TrueForAll(Holds))
            {
                return Mixed;
            }

            SetMark(markBefore);
            return "Nothing was saved, and the device has its own settings back.";
        }
        catch (BusException)
        {
            return Mixed;
        }
    }

    private bool Holds(Parameter parameter) => _device.Read(parameter.Id).SequenceEqual(parameter.Value);

    private void SetMark(PowerCycleMark mark)
    {
        if (TakesMark)
        {
            _device.SetMark(mark);
        }
    }

    private string PlaceOf(ParameterDifference each) =>
        $"{each.Label}, from {comparison.Backup.Path}:{each.Wanted.Line},";
}

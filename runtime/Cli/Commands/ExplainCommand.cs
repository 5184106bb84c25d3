using System.CommandLine;
using System.Globalization;
using Takt.Blocks.Motion;
using Takt.Config;

namespace Takt.Cli.Commands;

internal static class ExplainCommand
{
    public static Command Create()
    {
        var model = new Argument<string>("MODEL")
        {
            Description = $"{ModelInput.Description}; not needed for Takt's own codes",
        };
        var code = new Argument<string?>("CODE")
        {
            Description = "AxisErrorID or ErrorID, in hexadecimal or decimal, or the code on the drive's display",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("explain", "Say what an error code means and what to do") { model, code };
        command.SetAction(parsed => (int)(parsed.GetValue(code) is { } typed
            ? Explain(ModelInput.Find(parsed.GetRequiredValue(model)), typed.Trim())
            : Explain(null, parsed.GetRequiredValue(model).Trim())));
        return command.WithExamples("""
            takt explain umot-um243e 0x3211      also as 16#3211, 3211 or 12817
            takt explain xinje-dp3c-705 E.002    as the drive's display shows it
            takt explain 16#E205                 one of Takt's own codes
            """);
    }

    private static ExitCode Explain(DriveProfile? profile, string typed)
    {
        var numbers = Readings(typed).ToList();
        var ofDrive = profile?.Errors.Where(error => Matches(error, typed, numbers)).ToList() ?? [];
        var ofTakt = numbers.Select(MotionErrors.Find).OfType<MotionErrorInfo>().ToList();
        if (ofDrive.Count + ofTakt.Count == 0)
        {
            throw NotFound(profile, typed);
        }

        ofDrive.ForEach(error => Describe(profile!, error));
        foreach (var error in ofTakt)
        {
            Listing.Line($"Takt 16#{error.Code:X4} ({error.Code}), {error.Name}: {error.Meaning}");
            Listing.Facts(("Remedy", $"{error.Remedy}."));
        }

        return ExitCode.Done;
    }

    // Manuals print codes in hexadecimal and --print in decimal, so bare digits are tried as both.
    private static IEnumerable<ushort> Readings(string typed)
    {
        var digits = typed.Replace("_", "") switch
        {
            ['0', 'x' or 'X', .. var rest] => rest,
            ['1', '6', '#', .. var rest] => rest,
            [.. var rest, 'h' or 'H'] => rest,
            var bare => bare,
        };
        if (ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out var hexadecimal))
        {
            yield return hexadecimal;
        }

        if (ushort.TryParse(typed, out var number) && number != hexadecimal)
        {
            yield return number;
        }
    }

    private static bool Matches(DriveError error, string typed, List<ushort> numbers) =>
        (error.Code is { } code && numbers.Contains(code))
        || (error.Display is { } display && Significant(display) == Significant(typed));

    // E.002, E-002, e002 and 2 are one display code, and so are E0C0 and the history's 0x0c0.
    private static string Significant(string code) =>
        string.Concat(code.ToUpperInvariant().Replace("0X", "").Where(c => c is not ('.' or '-' or ' '))) switch
        {
            ['E', .. var rest] => rest.TrimStart('0'),
            var whole => whole.TrimStart('0'),
        };

    private static void Describe(DriveProfile profile, DriveError error)
    {
        var code = error.Code is { } number ? $"0x{number:X4} ({number})" : null;
        var codes = string.Join(", ", new[] { code, error.Display }.OfType<string>());
        Listing.Line($"{profile.Model} {codes}: {error.Meaning}");
        Listing.Facts(
            ("Remedy", error.Remedy),
            ("Reset", error.CanReset
                ? "MC_Reset clears it once the cause is gone."
                : "It cannot be reset: it needs a power cycle of the drive."),
            ("Lamp", error.Lamp),
            ("AL status", error.AlStatus is { } status ? $"0x{status:X4}" : null),
            ("Note", error.IsCodeAssumed ? "The manual does not give this value of 603F; it is assumed." : null));
    }

    private static CommandException NotFound(DriveProfile? profile, string typed) => profile is null
        ? CommandException.Usage($"'{typed}' is none of Takt's own codes. Try `takt explain MODEL CODE`.")
        : new(ExitCode.ProjectErrors, $"The {profile.Model} has no error '{typed}' that Takt knows."
            + (profile.Alarm is { } alarm ? $" Give the code on its display, which is also in {alarm}." : "")
            + " `takt drives MODEL --errors` lists them.");
}

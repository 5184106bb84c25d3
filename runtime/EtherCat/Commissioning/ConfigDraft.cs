using System.Text;
using Takt.Config;
using Takt.Diagnostics;

namespace Takt.EtherCat.Commissioning;

/// <summary>Drafts a takt.yaml for a scanned bus.</summary>
public sealed class ConfigDraft
{
    private static readonly int[] CyclesInMicroseconds = [1000, 2000, 4000, 8000, 10_000, 500, 250];

    private readonly StringBuilder _text = new();
    private readonly List<Entry> _entries;

    private ConfigDraft(List<Entry> entries) => _entries = entries;

    /// <param name="nic">Null for a simulated bus.</param>
    public static string Write(IEnumerable<ScannedDevice> devices, string? nic) =>
        new ConfigDraft([.. devices.Select(device => new Entry(device))]).Write(nic);

    private static string Scalar(string text) => text.Length > 0 && char.IsAsciiLetter(text[0]) && text != "null"
        && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' or '_' or '/')
            ? text
            : $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    private string Write(string? nic)
    {
        var known = _entries.Where(entry => entry.Profile is not null).ToList();
        var cycles = CyclesInMicroseconds.Select(microseconds => TimeSpan.FromMicroseconds(microseconds))
            .Where(cycle => known.TrueForAll(entry => entry.Profile!.Cycle.Allows(cycle))).ToList();
        Line("# Drafted by `takt scan`. Settle each FILL IN before the first move.");
        Line("version: 1");
        Line(cycles.Count > 0 ? $"cycle: {Wording.Duration(cycles[0])}" : "cycle: 1ms",
            cycles.Count > 0 ? "every device can keep it" : "FILL IN: no usual cycle suits every device");
        Line("");
        Line("ethercat:");
        Line(nic is null ? "  # interface: eth1" : $"  interface: {Scalar(nic)}",
            nic is null ? "FILL IN: the network port with the drives on it" : null);
        Line(known.Count > 0 ? "  devices:" : "  devices: []", "in cable order");
        _entries.ForEach(WriteDevice);

        var drives = known.Where(entry => entry.Profile!.IsDrive).ToList();
        if (drives.Count > 0)
        {
            Line("");
            Line("axes:", "each is a global AXIS_REF; rename them to suit");
            drives.ForEach(WriteAxis);
        }

        return _text.ToString();
    }

    private void WriteDevice(Entry entry)
    {
        var (device, identity) = (entry.Scan.Device, entry.Scan.Device.Identity);
        Line($"    # Device {device.Position + 1}: {Wording.Quote(identity.Name)}, vendor 0x{identity.Vendor:X}, "
            + $"product 0x{identity.Product:X}, revision 0x{identity.Revision:X}");
        if (entry.Profile is not { } profile)
        {
            Line("    # FILL IN: Takt does not know this device, and will not run until it is listed here.");
            Line("    # Scan with `--esi` and its maker's ESI file, or write a profile (`profile: FILE.yaml`).");
            Line($"    # - name: {entry.Name}");
            Line("    #   esi: FILE.xml");
            return;
        }

        Line($"    - name: {entry.Name}");
        if (device.Models.Count > 1)
        {
            Line($"      # FILL IN: {Wording.And(device.Models.Select(model => model.Model))} share one identity.");
            Line("      # The weakest is assumed: read the model from the drive's label.");
        }

        WriteModel(entry.Scan, profile);
        if (identity.Alias != 0)
        {
            var isShared = _entries.Count(other => other.Scan.Device.Identity.Alias == identity.Alias) > 1;
            Line($"      {(isShared ? "# " : "")}alias: {identity.Alias}",
                isShared ? "another device has it too, so both go by their place" : "found by this, wherever it is");
        }

        WriteScale(entry.Scan, profile);
        WriteCurrent(entry.Scan, profile);
    }

    private void WriteModel(ScannedDevice scan, DriveProfile profile)
    {
        if (scan.Esi is not { } esi)
        {
            Line($"      model: {profile.Model}");
            return;
        }

        // A relative path would count from wherever the draft is saved.
        Line($"      esi: {Scalar(Path.GetFullPath(esi.Path))}", "or a copy, by its path from this file");
        Line($"      type: {Scalar(profile.Model)}");
        Line($"      revision: 0x{esi.Revision:X8}", esi.Revision == scan.Device.Identity.Revision
            ? null
            : "FILL IN: the file lacks the device's revision, whose PDOs may differ");
    }

    private void WriteScale(ScannedDevice scan, DriveProfile profile)
    {
        if (profile.StepsPerRev?.Target is { } scale && scan.StepsPerRev >= scale.Min && scan.StepsPerRev <= scale.Max)
        {
            Line($"      steps_per_rev: {scan.StepsPerRev}", scan.Mark == PowerCycleMark.None
                ? "read from the drive"
                : "NOT YET IN FORCE: see `takt commission`");
        }
        else if (profile.IsDrive)
        {
            Line($"      steps_per_rev: {profile.StepsPerRev?.Factory ?? 10_000}",
                "FILL IN: a guess, as the drive did not tell its scale");
        }
    }

    private void WriteCurrent(ScannedDevice scan, DriveProfile profile)
    {
        if (profile.Current is not { } current)
        {
            return;
        }

        var held = scan.CurrentMilliamps is { } milliamps ? $"; the drive holds {Wording.Current(milliamps)}" : "";
        var isAboveRating = current.FactoryMilliamps > current.RatedMilliamps;
        Line($"      {(isAboveRating ? "" : "# ")}current: 1A",
            $"FILL IN: the motor's rating, {current.Measure}{held}");
    }

    private void WriteAxis(Entry entry)
    {
        Line($"  Axis{entry.Scan.Device.Position + 1}:");
        Line($"    drive: {entry.Name}");
        Line("    unit: rev", "FILL IN: such as mm or deg");
        Line("    travel_per_rev: 1", "FILL IN: units in one turn of the motor");
        Line("    limits: {velocity: 0.5, acceleration: 5}", "slow on purpose. FILL IN: also min and max");
        Line("    # homing: {method: 19, fast: 0.5, slow: 0.05}", "FILL IN: without it, MC_Home stays in place");
    }

    // A device's name may hold anything, and must not end the comment that it stands in.
    private void Line(string text, string? comment = null) =>
        _text.Append(TerminalText.Neutralize(comment is null ? text : $"{text,-30}  # {comment}")).Append('\n');

    private sealed record Entry(ScannedDevice Scan)
    {
        public DriveProfile? Profile => Scan.Profile;

        public string Name => $"{(Profile is { IsDrive: true } ? "drive" : "device")}{Scan.Device.Position + 1}";
    }
}

namespace Takt.Config;

/// <summary>Which of a drive's touch probes have an input terminal.</summary>
/// <param name="Setting">The write that gives the first probe its input, to be made when it is first used.</param>
public sealed record ProbeInputs(IReadOnlyList<bool> AreWired, SdoValue? Setting = null)
{
    public static ProbeInputs Of(DeviceConfig device, ProjectConfig project)
    {
        var probes = device.Profile.Probes;
        if (probes.Selector is not { } selector || probes.Count == 0 || probes.Functions.Count < probes.Count)
        {
            return new([.. Enumerable.Repeat(true, probes.Count)]);
        }

        var writes = device.Startup.Where(write => write.Id.Index == selector).ToList();
        bool IsUntouched(int? input) => input is not null && !writes.Exists(write => write.Id.SubIndex == input);

        bool[] wired =
            [.. probes.Functions.Take(probes.Count).Select(code => writes.Exists(write => write.Value == code))];
        wired[0] |= IsUntouched(probes.FactoryInput);
        if (wired[0] || !IsUntouched(probes.HomeInput) || MayUseHomeSwitch(device, project))
        {
            return new(wired);
        }

        // A limit switch is never given up unasked.
        var id = new ObjectId((ushort)selector, (byte)probes.HomeInput!.Value);
        wired[0] = true;
        return new(wired, new(id, probes.Functions[0], device.Profile.Find(id)?.Bytes ?? 2, "the probe's input"));
    }

    private static bool MayUseHomeSwitch(DeviceConfig device, ProjectConfig project) =>
        project.Axes.Any(
            axis => axis.Drive == device.Name && axis.Homing.Method is (>= 3 and <= 14) or (>= 19 and <= 30))
        || project.Io.Any(binding => binding.Device == device.Name && !binding.Channel.IsOutput);
}

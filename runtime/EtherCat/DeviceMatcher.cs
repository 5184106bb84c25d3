using Takt.Config;
using Takt.MasterPort;

namespace Takt.EtherCat;

/// <summary>
/// Pairs the project's devices with those on the bus: by station alias where one is given, the rest in order.
/// </summary>
internal static class DeviceMatcher
{
    /// <summary>The project's devices in the order of the bus.</summary>
    /// <exception cref="BusException">Names every device that is wrong, missing or extra.</exception>
    public static DeviceConfig[] Match(IReadOnlyList<DeviceConfig> expected, IReadOnlyList<DeviceIdentity> found)
    {
        var matched = new DeviceConfig?[found.Count];
        var problems = new List<string>();
        foreach (var device in expected.Where(device => device.Alias is not null))
        {
            int[] holders = [.. Enumerable.Range(0, found.Count).Where(i => found[i].Alias == device.Alias)];
            if (holders.Length == 0)
            {
                problems.Add(
                    $"{device.Name}: expected {Describe(device)} with alias {device.Alias}, found no such alias");
                continue;
            }

            matched[holders[0]] = device;
            if (holders.Length > 1)
            {
                var places = Wording.And(holders.Select(position => $"{position + 1}"));
                problems.Add($"{device.Name}: expected one device with alias {device.Alias}, found devices {places}");
            }
        }

        MatchInOrder([.. expected.Where(device => device.Alias is null)], found, matched, problems);
        for (var position = 0; position < found.Count; position++)
        {
            if (Problem(matched[position], found[position], position) is { } problem)
            {
                problems.Add(problem);
            }
        }

        return problems.Count == 0 ? [.. matched.OfType<DeviceConfig>()] : throw new BusException(
            $"The bus does not match takt.yaml, so nothing was enabled:\n  {string.Join("\n  ", problems)}\n"
            + "Check each device's power and the order of the cables (IN towards the master). "
            + "`takt scan` lists the bus.");
    }

    /// <summary>
    /// Where the counts differ, the surplus is laid on the first devices that do not fit, so that one missing or extra
    /// device in the middle does not make all those behind it look wrong.
    /// </summary>
    private static void MatchInOrder(
        DeviceConfig[] expected, IReadOnlyList<DeviceIdentity> found, DeviceConfig?[] matched, List<string> problems)
    {
        var free = new Queue<int>(Enumerable.Range(0, found.Count).Where(position => matched[position] is null));
        for (var i = 0; i < expected.Length; i++)
        {
            var (device, left) = (expected[i], expected.Length - i);
            while (free.Count > left && !Fits(device, found[free.Peek()]))
            {
                free.Dequeue();
            }

            if (free.Count == 0 || (free.Count < left && !Fits(device, found[free.Peek()])))
            {
                problems.Add($"{device.Name}: expected {Describe(device)}, but it is missing; "
                    + (found.Count == 1 ? "the bus has 1 device" : $"the bus has {found.Count} devices"));
            }
            else
            {
                matched[free.Dequeue()] = device;
            }
        }
    }

    private static string? Problem(DeviceConfig? device, DeviceIdentity identity, int position) =>
        device is null ? $"device {position + 1}: expected nothing, found {Describe(identity)}"
        : Fits(device, identity) ? null
        : $"{device.Name}: expected {Describe(device)} as device {position + 1}, found {Describe(identity)}";

    private static bool Fits(DeviceConfig device, DeviceIdentity identity) =>
        device.Profile.Vendor == identity.Vendor && device.Profile.Product == identity.Product;

    private static string Describe(DeviceConfig device) =>
        $"{device.Profile.Model} (vendor 0x{device.Profile.Vendor:X}, product 0x{device.Profile.Product:X})";

    private static string Describe(DeviceIdentity identity) =>
        $"{Wording.Quote(identity.Name)} (vendor 0x{identity.Vendor:X}, product 0x{identity.Product:X}"
        + (identity.Alias == 0 ? ")" : $", alias {identity.Alias})");
}

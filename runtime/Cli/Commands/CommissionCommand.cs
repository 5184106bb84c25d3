using System.CommandLine;
using Takt.Config;
using Takt.EtherCat.Commissioning;
using Takt.MasterPort;

namespace Takt.Cli.Commands;

internal static class CommissionCommand
{
    public static Command Create()
    {
        var nic = BusInput.InterfaceOption();
        var sim = new Option<bool>("--sim") { Description = "Practise on the project's simulated drives" };
        var dryRun = new Option<bool>("--dry-run") { Description = "Show what differs, and write nothing" };
        var command = new Command("commission", "Write and save the settings that a drive takes after a power cycle")
        {
            nic, sim, dryRun,
        };
        var input = new ProjectInput(command);
        var master = new MasterInput(command);
        command.SetAction(parsed =>
        {
            var config = BusInput.LoadConfig(input.Paths(parsed), input.Config(parsed), parsed.GetValue(sim));
            var chosen = BusInput.ChooseInterface(parsed.GetValue(nic), config, parsed.GetValue(sim));
            return (int)BusInput.Use(
                chosen, master.Read(parsed), config, bus => Commission(bus, config, parsed.GetValue(dryRun)));
        });
        return command.WithExamples("""
            takt commission machine --dry-run          show what differs from takt.yaml
            takt commission machine --interface eth1   write and save it; then cycle the drives' power

            A drive that is right already is not written to. Stop any other master first.
            """);
    }

    private static ExitCode Commission(ServiceBus bus, ProjectConfig config, bool isDryRun)
    {
        bus.Match(config);

        // Every drive is read before any is written to.
        var comparisons = bus.Devices.Select(Commissioner.Compare).ToList();
        Listing.Columns([["Device", "Setting", "Drive", "takt.yaml", "Finding"], .. comparisons.SelectMany(Rows)]);

        var differing = comparisons.FindAll(comparison => comparison.NeedsSaving);
        var saved = isDryRun ? [] : differing.FindAll(comparison => Apply(bus, comparison));
        if (differing.Count == 0 || isDryRun)
        {
            Listing.Line(differing.Count == 0
                ? "Nothing differs, so nothing was written."
                : $"Dry run: nothing was written. Without --dry-run, {Names(differing)} would be written and saved.");
        }

        var waiting = comparisons.FindAll(comparison =>
            saved.Contains(comparison) || comparison is { NeedsSaving: false, Mark: PowerCycleMark.Saved });
        if (waiting.Count > 0)
        {
            Listing.Line($"Power cycle needed: {Names(waiting)}.");
            Terminal.Warning($"SWITCH {Names(waiting)} OFF AND ON before the next run. Until then a drive shows the "
                + "new setting but STILL RUNS ON THE OLD ONE: with a new scale, it would move the wrong distance.");
        }

        return isDryRun || saved.Count == differing.Count ? ExitCode.Done : ExitCode.Fault;
    }

    private static IEnumerable<string[]> Rows(Comparison comparison) => comparison.Settings
        .Select(setting => (string[])
        [
            comparison.Device.Config!.Name,
            $"{setting.Wanted.Purpose} ({setting.Wanted.Id})",
            $"{setting.Held}",
            $"{setting.Wanted.Value}",
            setting.Differs ? "differs" : comparison.Mark switch
            {
                PowerCycleMark.Saved => "saved, not yet in force",
                PowerCycleMark.Unsaved => "not saved",
                _ => "right",
            },
        ])
        .DefaultIfEmpty([comparison.Device.Config!.Name, "-", "-", "-", comparison.Mark == PowerCycleMark.None
            ? "takes its settings at each start"
            : "has a change that is not yet in force"]);

    /// <summary>A drive that fails must not hide that those before it need a power cycle.</summary>
    private static bool Apply(ServiceBus bus, Comparison comparison)
    {
        var name = comparison.Device.Config!.Name;
        using var held = new HeldSignals();
        try
        {
            var isMarked = Commissioner.Apply(bus, comparison);
            Listing.Line($"{name}: written, saved and read back.");
            if (!isMarked)
            {
                Terminal.Warning($"`takt run` CANNOT TELL whether {name} has had its power cycled. Make sure of it.");
            }

            return true;
        }
        catch (BusException failure)
        {
            Terminal.Error($"{failure.Message}\nSwitch {name} off and on, and commission it again before any run.");
            return false;
        }
    }

    private static string Names(IEnumerable<Comparison> comparisons) =>
        Wording.And(comparisons.Select(comparison => comparison.Device.Config!.Name));
}

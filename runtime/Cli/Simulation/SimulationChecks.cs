using Takt.Config;
using Takt.Diagnostics;
using Takt.Simulator;

namespace Takt.Cli.Simulation;

/// <summary>Checks the names in `simulation.events` that only the simulator knows: codes 90 to 99.</summary>
internal static class SimulationChecks
{
    public static void Check(ProjectConfig config, DiagnosticBag diagnostics)
    {
        foreach (var happening in config.Simulation.Events)
        {
            var device = config.EtherCat.Devices.First(device => device.Name == happening.Device);
            if (happening.Name is not { } name || device.Profile.BuiltInModel is not { } model)
            {
                continue;
            }

            var isInput = happening.Kind == SimulationEventKind.Input;
            var known = isInput ? SimulatedModels.InputNames(model) : SimulatedModels.FaultNames(model);
            if (!known.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                diagnostics.Error(90, happening.Span, $"A simulated {model} has no {(isInput ? "input" : "fault")} '{name}'."
                    + $"{Spelling.Suggest(name, known)} It has {string.Join(", ", known)}.");
            }
        }
    }
}

using Takt.Compiler;
using Takt.Config;
using Takt.Diagnostics;

namespace Takt.Engine.Projects;

/// <summary>Calls that ask of an axis what its drive cannot do: codes 80 to 84.</summary>
internal static class FeatureChecks
{
    public static void Check(ProjectConfig config, IEnumerable<HostGlobalUse> calls, DiagnosticBag diagnostics)
    {
        foreach (var call in calls)
        {
            var axis = config.Axes.FirstOrDefault(
                axis => axis.Name.Equals(call.Global, StringComparison.OrdinalIgnoreCase));
            if (config.EtherCat.Devices.FirstOrDefault(device => device.Name == axis?.Drive) is { } drive
                && FindLack(call, axis!, drive.Profile) is var (code, lack))
            {
                diagnostics.Error(
                    code, call.Span, $"{call.Block} cannot work on '{axis!.Name}': its {drive.Profile.Model} {lack}.");
            }
        }
    }

    private static (int Code, string Lack)? FindLack(HostGlobalUse call, AxisConfig axis, DriveProfile model) =>
        (call.Block, call.Pin) switch
        {
            ("MC_TouchProbe", "Axis") when model.Probes.Count == 0 =>
                (80, "has no touch probe. Use a model that has one; `takt drives MODEL` tells"),
            ("MC_TorqueControl", "Axis") when !HasTorqueMode(model) =>
                (81, "has no torque mode. Use a model with CST; `takt drives MODEL` tells"),
            ("MC_ReadActualTorque", "Axis") when !HasTorqueMode(model) =>
                (82, "does not report its torque. Use a model with CST; `takt drives MODEL` tells"),
            ("MC_GearIn" or "MC_GearInPos" or "MC_GearOut" or "MC_CamIn" or "MC_CamOut" or "MC_PhasingAbsolute"
                or "MC_PhasingRelative" or "MC_CombineAxes", "Slave") when axis.Mode == AxisMode.Profile =>
                (83, "runs in `mode: profile`, without the cyclic positions that a slave needs. Set `mode: csp`"),
            _ => null,
        };

    private static bool HasTorqueMode(DriveProfile model) => model.Modes.Contains(OperationMode.Cst);
}

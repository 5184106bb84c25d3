using Takt.Diagnostics;
using Takt.Engine.Projects;
using Takt.Tests;

namespace Takt.Engine.Tests;

public sealed class FeatureCheckTests
{
    [Theory]
    [InlineData("MC_TorqueControl", "Axis := X", "TK0081: MC_TorqueControl cannot work on 'X': its xinje-dp3c-705")]
    [InlineData("MC_TorqueControl", "Axis := Y", null)]
    [InlineData("MC_ReadActualTorque", "Axis := X", "TK0082")]
    [InlineData("MC_ReadActualTorque", "Axis := Y", null)]
    [InlineData("MC_GearIn", "Master := Y, Slave := X", "TK0083")]
    [InlineData("MC_GearIn", "Master := X, Slave := Y", null)]
    [InlineData("MC_PhasingRelative", "Master := Y, Slave := X", "TK0083")]
    [InlineData("MC_CombineAxes", "Master1 := Y, Master2 := Y, Slave := X", "TK0083")]
    public void A_call_is_refused_where_the_drive_cannot_serve_it(string block, string pins, string? message)
    {
        using var scratch = new ScratchFolder();
        scratch.Write("main.st", $"PROGRAM Main VAR b : {block}; END_VAR\nb({pins});\nEND_PROGRAM");
        scratch.Write("takt.yaml", """
            version: 1
            ethercat:
              devices: [{name: a, model: xinje-dp3c-705}, {name: b, model: hollysys-se-808x}]
            axes:
              X: {drive: a, mode: profile, limits: {velocity: 5, acceleration: 50}}
              Y: {drive: b, limits: {velocity: 5, acceleration: 50}}
            """);
        DiagnosticBag diagnostics = [];

        var project = Project.Load(ProjectFiles.Find([scratch.Path], null, diagnostics), diagnostics);

        var report = string.Join('\n', diagnostics);
        Assert.True(project is null == message is not null, report);
        Assert.Equal(message is not null, report.Contains($"(2,1): error {message}", StringComparison.Ordinal));
    }
}

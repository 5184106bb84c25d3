using System.CommandLine;
using Takt.Cli.Running;
using Takt.Cli.Simulation;
using Takt.Config;
using Takt.Simulator;

namespace Takt.Cli.Commands;

internal sealed class SimCommand
{
    private readonly Command _command = new("sim", "Be the project's devices on a network interface, for any master");
    private readonly ProjectInput _input;

    private readonly Option<string> _interface = new("--interface")
    {
        Description = "The network interface that the master's cable leads to",
        HelpName = "NIC",
        Required = true,
    };

    private readonly Option<TimeSpan?> _for = RunOptions.DurationOption("--for", "Stop after this time, such as 30s");

    private readonly Option<string[]> _print = new("--print")
    {
        Description = "Print a value such as sim.X.position at the end; repeat it for more",
        HelpName = "NAME",
    };

    private readonly Option<TimeSpan?> _forgiveStalls = RunOptions.DurationOption(
        "--forgive-stalls", "Stop the devices' clocks for up to this long while a frame is overdue");

    private readonly Option<TimeSpan?> _firmwarePeriod = RunOptions.DurationOption(
        "--firmware-period", "Let the devices look at state requests only this often, such as 20ms");

    private SimCommand()
    {
        _input = new(_command);
        foreach (var option in (Option[])[_interface, _for, _print, _forgiveStalls, _firmwarePeriod])
        {
            _command.Options.Add(option);
        }
    }

    public static Command Create()
    {
        var sim = new SimCommand();
        sim._command.SetAction(parsed => (int)(
            sim._input.Load(parsed) is { } project ? sim.Serve(project.Config, parsed) : ExitCode.ProjectErrors));
        return sim._command.WithExamples("""
            takt sim machine --interface veth1 --print sim.X.position
            takt run machine --interface veth0      the master, at the other end of the cable
            """);
    }

    private ExitCode Serve(ProjectConfig config, ParseResult parsed)
    {
        if (config.EtherCat.Devices.Count == 0)
        {
            throw CommandException.Usage("The project has no devices. List them under `ethercat:` in takt.yaml.");
        }

        var machine = new SimulatedMachine(MachineDescriptions.Of(config));
        var variables = new MachineVariables(config, machine);
        var prints = (parsed.GetValue(_print) ?? []).Select(name => (Name: name, Text: variables.FindText(name)
            ?? throw CommandException.Usage(
                $"--print {name}: there are sim.AXIS.position, sim.AXIS.velocity and sim.DEVICE.CHANNEL."))).ToList();
        var host = new WireHost(machine, new()
        {
            ForgivenPause = parsed.GetValue(_forgiveStalls) ?? default,
            AlControlPeriod = parsed.GetValue(_firmwarePeriod) ?? default,
            MixesControllers = true,
        });
        using var signals = new StopSignals(host.RequestStop);

        var nanoseconds = (long?)parsed.GetValue(_for)?.TotalNanoseconds ?? long.MaxValue;
        host.Serve(parsed.GetRequiredValue(_interface), nanoseconds);

        prints.ForEach(print => Console.WriteLine($"{print.Name} = {print.Text()}"));
        return ExitCode.Done;
    }
}

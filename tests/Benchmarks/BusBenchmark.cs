using System.Diagnostics;
using Takt.Blocks.Drives;
using Takt.Config;
using Takt.Diagnostics;
using Takt.EtherCat;
using Takt.MasterPort;
using Takt.Simulator;

namespace Takt.Benchmarks;

/// <summary>What the bus adds to a cycle for each enabled drive, between the master port and the axes.</summary>
internal sealed class BusBenchmark : IBenchmark
{
    private const int Drives = 32, Cycles = 20_000;
    private const string Model = "umot-um243e";

    public string Name => "bus";

    public void Run(Report report)
    {
        var names = Enumerable.Range(0, Drives).Select(i => $"d{i}").ToList();
        var yaml = "version: 1\nethercat:\n  devices:\n"
            + string.Concat(names.Select(name => $"    - {{name: {name}, model: {Model}}}\n"))
            + "axes:\n" + string.Concat(names.Select(name =>
                $"  A{name}: {{drive: {name}, travel_per_rev: 10, limits: {{velocity: 100, acceleration: 1000}}}}\n"));
        var config = ConfigLoader.Load(new SourceText("takt.yaml", yaml), new DiagnosticBag())!;
        var machine = new SimulatedMachine(
            new(config.Cycle, [.. names.Select(name => new DeviceDescription(name, Model))]));
        using var port = new FreezingPort(machine.Port);
        var bus = Bus.Open(port, config, new());
        var drives = names.Select(bus.DriveNamed).ToList();
        drives.ForEach(drive => drive.Demand = new() { Enable = true, Mode = DriveMode.CyclicPosition });
        Time(bus, 2000);

        port.IsFrozen = true;
        var nanoseconds = Report.Median(Enumerable.Range(0, 9).Select(_ => Time(bus, Cycles) / Cycles / Drives));
        report.AtLeast("drives taking targets", drives.Count(drive => drive.Feedback.AcceptsTargets), Drives, "");
        report.AtMost("a drive's cycle", nanoseconds, 100, "ns");
    }

    private static double Time(Bus bus, int cycles)
    {
        var start = Stopwatch.GetTimestamp();
        for (var cycle = 0; cycle < cycles; cycle++)
        {
            bus.Exchange();
            bus.WriteOutputs();
        }

        return Stopwatch.GetElapsedTime(start).TotalNanoseconds;
    }

    /// <summary>Once frozen it repeats the last frame, so that the simulator's time is not counted.</summary>
    private sealed class FreezingPort(IMasterPort inner) : IMasterPort
    {
        private FrameResult _frame;

        public bool IsFrozen { get; set; }

        public IReadOnlyList<DeviceIdentity> Discover() => inner.Discover();

        public void Map(IReadOnlyList<ProcessDataLayout> devices) => inner.Map(devices);

        public Span<byte> Outputs(int position) => inner.Outputs(position);

        public ReadOnlySpan<byte> Inputs(int position) => inner.Inputs(position);

        public bool HasAnswered(int position) => inner.HasAnswered(position);

        public FrameResult Exchange() => IsFrozen ? _frame : _frame = inner.Exchange();

        public void Submit(DeviceRequest request)
        {
            if (IsFrozen)
            {
                (request.State, request.Outcome) = (EtherCatState.Operational, RequestOutcome.Done);
            }
            else
            {
                inner.Submit(request);
            }
        }

        public bool TryTakeEmergency(out Emergency emergency)
        {
            emergency = default;
            return false;
        }

        public void Dispose() => inner.Dispose();
    }
}

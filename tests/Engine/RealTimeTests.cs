using Takt.Config;
using Takt.Engine.Tasks;
using Takt.Engine.Timing;
using Takt.Tests;

namespace Takt.Engine.Tests;

public class RealTimeTests
{
    private const string Idle = "PROGRAM Main VAR n : INT; END_VAR n := n + 1; END_PROGRAM";

    // Locks and CPU sleep states belong to the whole process, which other tests share.
    private static readonly RealTimeConfig ThreadsOnly =
        new() { Priority = 20, LockMemory = false, KeepCpuAwake = false };

    [Fact]
    public void An_axis_keeps_to_its_profile_while_a_scan_is_late()
    {
        const int LateCycles = 150;
        using var rig = new Rig("""
            PROGRAM Main
            VAR power : MC_Power; spin : MC_MoveVelocity; END_VAR
              power(Axis := X, Enable := TRUE);
              spin(Axis := X, Execute := power.Status, Velocity := 200);
            END_PROGRAM
            """, $$"""
            watchdog: 30s
            ethercat:
              devices: [{name: drive, model: {{Families.Models[1]}}, steps_per_rev: 10000}]
            axes:
              X: {drive: drive, travel_per_rev: 10, limits: {velocity: 200, acceleration: 200} }
            """);
        var machine = ShutdownTests.MachineOf(Families.Models[1]);
        var carriage = machine.Carriage("drive");
        List<double> speeds = [];
        var (frames, lateFrom) = (0, 0);
        using var port = new ObservedPort(machine.Port, () =>
        {
            speeds.Add(carriage.Velocity);
            Interlocked.Increment(ref frames);
        });
        rig.Controller.Hooks.Add(new InScan(() =>
        {
            if (lateFrom == 0 && carriage.Velocity > 5)
            {
                lateFrom = Volatile.Read(ref frames);
                WaitUntil(() => Volatile.Read(ref frames) > lateFrom + LateCycles);
                rig.Controller.RequestStop();
            }
        }));

        var result = rig.Run(new(Pace.Threaded), port);

        // The ramp gains 0.2 mm/s a cycle, and whole steps of 1 µm show the speed to 1 mm/s.
        Assert.Equal(RunEnd.Requested, result.End);
        Assert.All(Enumerable.Range(0, LateCycles), cycle =>
            Assert.Equal(speeds[lateFrom] + (0.2 * cycle), speeds[lateFrom + cycle], tolerance: 2));
        Assert.InRange(result.Statistics.OverrunLength.Max, LateCycles - 1, result.Statistics.Overruns);
        Assert.Equal(result.Statistics.Overruns, result.Statistics.OverrunLength.Sum);
    }

    [Fact]
    public void A_stall_counts_once_in_the_latency_and_is_caught_up_on()
    {
        using var rig = new Rig(Idle);
        var scans = 0;
        rig.Controller.Hooks.Add(new InScan(() => Thread.Sleep(++scans == 5 ? 40 : 0)));

        var result = rig.Run(new(Pace.Lockstep) { MostScans = 60 });

        Assert.Equal("60", rig["Main.n"]);
        Assert.InRange(result.Statistics.OverrunLength.Max, 35, 60);
        Assert.InRange(result.Statistics.Latency.Count, 1, 26);
    }

    [Theory]
    [InlineData(Pace.Threaded, 19)]
    [InlineData(Pace.Lockstep, 20)]
    public void The_scan_has_its_priority_and_CPU_and_the_caller_keeps_its_own(Pace pace, int priority)
    {
        var cpu = GrantedCpu();
        using var rig = new Rig(Idle, "{cycle: 20ms, watchdog: 30s}");
        var before = ThisThread();
        (int, string)? seen = null;
        rig.Controller.Hooks.Add(new InScan(() => seen ??= ThisThread()));

        rig.Run(new(pace) { MostScans = 1, RealTime = ThreadsOnly });

        Assert.Equal((priority, $"{cpu}"), seen);
        Assert.Equal(before, ThisThread());
    }

    [Fact]
    public void A_scan_that_keeps_overrunning_loses_its_priority_and_gets_it_back()
    {
        GrantedCpu();
        using var rig = new Rig(Idle, "watchdog: 30s");
        var wasLowered = false;
        rig.Controller.Hooks.Add(new InScan(() =>
            wasLowered = wasLowered || WaitUntil(() => ThisThread().Priority == 0)));
        var last = 0;
        rig.Controller.Hooks.Add(new InScan(() =>
        {
            if ((last = ThisThread().Priority) > 0)
            {
                rig.Controller.RequestStop();
            }
        }));

        rig.Run(new(Pace.Threaded) { MostScans = 3000, RealTime = ThreadsOnly });

        Assert.Equal((true, 19), (wasLowered, last));
    }

    [Fact]
    public void The_watchdog_ends_a_scan_that_spins_at_real_time_priority()
    {
        GrantedCpu();
        using var rig = new Rig(
            "PROGRAM Main VAR n : INT; END_VAR WHILE n = 0 DO n := 0; END_WHILE END_PROGRAM", "watchdog: 20ms");

        var result = rig.Run(new(Pace.Threaded) { RealTime = ThreadsOnly });

        Assert.Equal(RunEnd.ProgramFault, result.End);
        Assert.Contains("A scan may take 20 ms", result.Failure);
    }

    [Fact]
    public void A_CPU_that_is_not_there_is_named_and_the_run_goes_on()
    {
        using var rig = new Rig(Idle, "realtime: {priority: 0, cpu: 1023, lock_memory: false, keep_cpu_awake: false}");

        rig.Run(new(Pace.Lockstep) { MostScans = 3, RealTime = rig.Controller.Config.RealTime });

        Assert.Equal("3", rig["Main.n"]);
        Assert.Matches("CPU 1023 is absent.*realtime.cpu", rig.Log);
    }

    private static int? GrantedCpu()
    {
        using var realTime = new RealTime(ThreadsOnly);
        Assert.SkipUnless(realTime.Missing.Count == 0, string.Join(' ', realTime.Missing));
        return realTime.Cpu;
    }

    /// <summary>As the kernel sees it; proc(5) numbers the fields.</summary>
    private static (int Priority, string Cpus) ThisThread() => (
        int.Parse(File.ReadAllText("/proc/thread-self/stat").Split(") ")[^1].Split(' ')[40 - 3]),
        File.ReadLines("/proc/thread-self/status").Select(line => line.Split(":\t"))
            .First(field => field[0] == "Cpus_allowed_list")[1]);

    private static bool WaitUntil(Func<bool> condition) => SpinWait.SpinUntil(condition, TimeSpan.FromSeconds(20));

    private sealed class InScan(Action action) : IScanHook
    {
        public void BeforeScan(long nanoseconds) => action();

        public void AfterScan(long nanoseconds, bool isWhole)
        {
        }
    }
}

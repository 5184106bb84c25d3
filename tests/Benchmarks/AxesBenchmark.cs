using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Takt.Blocks;
using Takt.Blocks.Drives;
using Takt.Blocks.Library;
using Takt.Blocks.Logging;
using Takt.Blocks.Motion;
using Takt.Blocks.PlcOpen;

namespace Takt.Benchmarks;

/// <summary>Both tasks' work for 128 homed axes that make jerk-limited moves to and fro, with no bus.</summary>
internal sealed class AxesBenchmark : IBenchmark
{
    private const int Axes = 128;
    private const int Rounds = 101;
    private const int CyclesPerRound = 500;

    public string Name => "axes";

    public void Run(Report report)
    {
        var settings = new AxisSettings
        {
            Name = "X",
            StepsPerUnit = 1000,
            Limits = new() { Min = -100, Max = 300, Velocity = 200, Acceleration = 2000, Jerk = 20_000 },
            Homing = new() { Method = 37 },
        };
        var offsets = Enumerable.Range(0, Axes + 1).Select(axis => 64 + (axis * Unsafe.SizeOf<AxisRef>())).ToArray();
        var memory = GC.AllocateArray<byte>(offsets[Axes], pinned: true);
        var programs = offsets[..Axes].Select((at, axis) => new Shuttle(new((uint)at), 30 + (axis * 0.3))).ToArray();
        var log = new EventLog();
        var motion = new MotionSystem(
            [.. programs.Select(_ => new AxisBinding(settings, new IdealDrive()))], TimeSpan.FromMilliseconds(1), log);
        var host = new BlockHost(
            Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0), memory.Length, log, motion, offsets[..Axes]);

        var (microseconds, clock, allocated) = (new double[Rounds], 0L, 0L);
        for (var round = 0; round < Rounds; round++)
        {
            var (start, bytes) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
            for (var cycle = 0; cycle < CyclesPerRound; cycle++)
            {
                motion.Cycle();
                host.BeginScan(clock += 1_000_000);
                foreach (var program in programs)
                {
                    program.Run(host);
                }

                host.EndScan();
            }

            // In the first round the JIT is at work, which the controller has done before its first scan.
            allocated += round == 0 ? 0 : GC.GetAllocatedBytesForCurrentThread() - bytes;
            microseconds[round] = Stopwatch.GetElapsedTime(start).TotalMicroseconds / CyclesPerRound;
        }

        GC.KeepAlive(memory);
        report.AtMost("a cycle of 128 moving axes with four blocks each", Report.Median(microseconds), 50, "µs");
        report.AtMost("allocated", allocated, 0, "bytes");
        report.AtLeast("moves of the slowest axis", programs.Min(program => program.Moves), 50, "");
    }

    private sealed class Shuttle(AxisPin axis, double distance)
    {
        private Power _power = new()
        {
            Axis = axis,
            Enable = true,
            EnablePositive = true,
            EnableNegative = true,
            EnablePositiveAlias = true,
            EnableNegativeAlias = true,
        };

        private Home _home = new() { Axis = axis };
        private MoveAbsolute _move = new() { Axis = axis, Velocity = 100 };
        private ReadAxisError _error = new() { Axis = axis, Enable = true };

        public int Moves { get; private set; }

        public void Run(BlockHost host)
        {
            _power.Run(host);
            _home.Execute = _power.Status;
            _home.Run(host);
            (_move.Execute, _move.Position) = (_home.Done && !_move.Done, Moves % 2 == 0 ? distance : 0);
            _move.Run(host);
            Moves += _move.Done ? 1 : 0;
            _error.Run(host);
        }
    }

    /// <summary>Always enabled, and always on its last target.</summary>
    private sealed class IdealDrive : IDrive
    {
        private DriveDemand _demand;
        private DriveFeedback _feedback =
            new() { IsOnline = true, IsFresh = true, Power = PowerState.OperationEnabled, AcceptsTargets = true };

        public DriveCapabilities Capabilities { get; } = new("ideal", new HashSet<int>());

        public ref DriveDemand Demand => ref _demand;

        public ref readonly DriveFeedback Feedback
        {
            get
            {
                _feedback.Position = _demand.TargetPosition;
                return ref _feedback;
            }
        }

        public ReadOnlySpan<byte> DescribeError(ushort code) => default;

        public bool CanReset(ushort code) => true;
    }
}

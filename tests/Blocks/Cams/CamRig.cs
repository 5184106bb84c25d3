using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Takt.Blocks.Motion;
using Takt.Blocks.PlcOpen;
using Takt.Blocks.Tests.Motion;

namespace Takt.Blocks.Tests.Cams;

/// <summary>A powered master and slave. Every cycle checks that the slave neither jumps nor passes a limit.</summary>
internal sealed class CamRig : Machine
{
    public CamTableSelect Select = new() { Master = PinOf(0), Slave = PinOf(1), CamTable = TableOffset };
    public CamIn CamIn = new() { Master = PinOf(0), Slave = PinOf(1), MasterScaling = 1, SlaveScaling = 1 };
    public CamIn NextCam = new() { Master = PinOf(0), Slave = PinOf(1), MasterScaling = 1, SlaveScaling = 1 };
    public CamOut CamOut = new() { Slave = PinOf(1) };
    public MoveVelocity Run = new() { Axis = PinOf(0), ContinuousUpdate = true, Ramps = { Acceleration = 500 } };
    public MoveAbsolute Move = new() { Axis = PinOf(0), Velocity = 100 };
    public PositionProfile Positions = new()
    {
        Axis = PinOf(1),
        TimePosition = TableOffset,
        PositionScale = 1,
        Inputs = { TimeScale = 1 },
    };
    public VelocityProfile Velocities = new()
    {
        Axis = PinOf(1),
        TimeVelocity = TableOffset,
        VelocityScale = 1,
        Inputs = { TimeScale = 1 },
    };
    public AccelerationProfile Accelerations = new()
    {
        Axis = PinOf(1),
        TimeAcceleration = TableOffset,
        AccelerationScale = 1,
        Inputs = { TimeScale = 1 },
    };

    /// <summary>The limit, and a little for the master's own ramp, which is passed on.</summary>
    private const double MostAcceleration = 5015;

    private readonly Power[] _power =
        [.. Enumerable.Range(0, 2).Select(axis => new Power
        {
            Axis = PinOf(axis), Enable = true, EnablePositive = true, EnableNegative = true,
            EnablePositiveAlias = true, EnableNegativeAlias = true,
        })];
    private readonly Action _program;

    public CamRig(double modulo = 0, double jerk = 0)
        : base(Virtual("M", modulo, 0), Virtual("S", modulo, jerk))
    {
        _program = Program;
        Step(5);
    }

    public AxisRef Master => RefOf(0);

    public AxisRef Slave => RefOf(1);

    public int Ends { get; private set; }

    private static uint TableOffset => PinOf(3).Offset;

    public void SelectCam(double[] points, bool periodic = true, bool absolute = true)
    {
        ref var cam = ref Variable<CamRef>();
        cam.NumberOfPoints = (ushort)(points.Length / 2);
        for (var i = 0; i < cam.NumberOfPoints; i++)
        {
            cam.Points[i] = new() { Master = points[2 * i], Slave = points[(2 * i) + 1] };
        }

        Select = Select with { Periodic = periodic, MasterAbsolute = absolute, SlaveAbsolute = absolute };
        Select.Execute = false;
        Step();
        Select.Execute = true;
        Step();
        CamIn.CamTableId = NextCam.CamTableId = Select.CamTableId;
    }

    public void SetPairs(params (uint Milliseconds, double Value)[] pairs)
    {
        ref var table = ref Variable<PositionTable>();
        table.NumberOfPairs = (ushort)pairs.Length;
        for (var i = 0; i < pairs.Length; i++)
        {
            table.Pairs[i] = new() { DeltaTime = pairs[i].Milliseconds, Position = pairs[i].Value };
        }
    }

    public ref T Variable<T>()
        where T : struct =>
        ref Unsafe.AsRef(in MemoryMarshal.AsRef<T>(Host.Memory(TableOffset, Unsafe.SizeOf<T>())));

    public void RunMaster(double velocity) => (Run.Execute, Run.Velocity) = (true, velocity);

    public void Step(int cycles = 1)
    {
        for (var i = 0; i < cycles; i++)
        {
            var before = Slave;
            BusCycle();
            Scan(_program);
            var travel = Math.IEEERemainder(Slave.SetPosition - before.SetPosition, 360);
            if (!(Math.Abs(travel - ((Slave.SetVelocity + before.SetVelocity) / 2 * Cycle)) < 2e-3
                && Math.Abs(Slave.SetVelocity - before.SetVelocity) <= MostAcceleration * Cycle))
            {
                Assert.Fail($"The slave jumps by {travel}, from {before.SetVelocity} to {Slave.SetVelocity} a second.");
            }
        }
    }

    public int Until(Func<bool> condition)
    {
        var cycles = 0;
        for (; !condition(); cycles++)
        {
            Assert.True(cycles < 20_000, string.Join('\n', Events(Logging.EventLevel.Warning)));
            Step();
        }

        return cycles;
    }

    private static AxisBinding Virtual(string name, double modulo, double jerk) => new(
        Linear with
        {
            Name = name,
            Modulo = modulo,
            Homing = null,
            Limits = new() { Min = -1000, Max = 1e6, Velocity = 1000, Acceleration = 5000, Jerk = jerk },
        },
        null);

    private void Program()
    {
        _power[0].Run(Host);
        _power[1].Run(Host);
        Select.Run(Host);
        CamIn.Run(Host);
        NextCam.Run(Host);
        CamOut.Run(Host);
        Run.Run(Host);
        Move.Run(Host);
        Positions.Run(Host);
        Velocities.Run(Host);
        Accelerations.Run(Host);
        Ends += CamIn.EndOfProfile ? 1 : 0;
    }
}

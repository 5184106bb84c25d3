using Takt.Blocks.Library;
using Takt.Blocks.Motion;
using Takt.Blocks.PlcOpen;

namespace Takt.Blocks.Tests.Motion;

/// <summary>A slave and two masters, homed and at 0. The slave comes first, the order that invites lag.</summary>
internal sealed class GearRig : Machine
{
    public readonly MoveVelocity[] Spin = [.. Each(axis => new MoveVelocity { Axis = axis, ContinuousUpdate = true })];
    public readonly Home[] Home = [.. Each(axis => new Home { Axis = axis })];
    public readonly ReadAxisError[] Errors = [.. Each(axis => new ReadAxisError { Axis = axis, Enable = true })];
    public GearIn Gear = new() { Master = PinOf(1), Slave = PinOf(0), Ratio = Ratio(1, 1) };
    public GearIn OtherGear = new() { Master = PinOf(1), Slave = PinOf(2), Ratio = Ratio(1, 1) };
    public GearInPos Sync = new() { Master = PinOf(1), Slave = PinOf(0), Ratio = Ratio(1, 1) };
    public GearOut Out = new() { Slave = PinOf(0) };
    public PhasingAbsolute Phase = new() { Inputs = { Master = PinOf(1), Slave = PinOf(0), Velocity = 20 } };
    public PhasingRelative Nudge = new() { Inputs = { Master = PinOf(1), Slave = PinOf(0), Velocity = 20 } };
    public CombineAxes Combine = new() { Master1 = PinOf(1), Master2 = PinOf(2), Slave = PinOf(0) };
    public SetPosition Renumber = new() { Axis = PinOf(1) };

    private readonly Power[] _power = [.. Each(axis => new Rig().Power with { Axis = axis, Enable = true })];
    private readonly MoveAbsolute[] _toZero = [.. Each(axis => new MoveAbsolute { Axis = axis, Velocity = 10 })];
    private readonly AxisBinding[] _axes;
    private readonly Action _program;

    public GearRig(AxisSettings? slave = null, AxisSettings? master = null, bool isVirtual = false)
        : this([.. new[] { slave ?? Long, master ?? Long, Long }
            .Select(settings => new AxisBinding(settings, isVirtual ? null : new FakeDrive()))])
    {
    }

    private GearRig(AxisBinding[] axes)
        : base(axes)
    {
        (_axes, _program) = (axes, CallBlocks);
        Until(() => _power.All(power => power.Status));
        Home[0].Execute = Home[1].Execute = Home[2].Execute = true;
        Until(() => Home.All(home => home.Done));
        Home[0].Execute = Home[1].Execute = Home[2].Execute = false;
        _toZero[0].Execute = _toZero[1].Execute = _toZero[2].Execute = true;
        Until(() => _toZero.All(move => move.Done));
    }

    public static AxisSettings Long { get; } = Linear with { Limits = Linear.Limits with { Min = -1e4, Max = 1e4 } };

    public ref AxisRef Slave => ref RefOf(0);

    public ref AxisRef Master => ref RefOf(1);

    public ref AxisRef Other => ref RefOf(2);

    public double Lead => Slave.SetPosition - Master.SetPosition;

    public static RatioPins Ratio(short numerator, ushort denominator) =>
        new() { RatioNumerator = numerator, RatioDenominator = denominator };

    public FakeDrive DriveOf(int axis) => (FakeDrive)_axes[axis].Drive!;

    public MotionError ErrorOf(int axis) => (MotionError)Errors[axis].AxisErrorId;

    public GearRig Running(double velocity, int axis = 1)
    {
        (Spin[axis].Execute, Spin[axis].Velocity) = (true, velocity);
        Until(() => RefOf(axis).SetVelocity == velocity);
        return this;
    }

    public GearRig Geared(short numerator = 1, ushort denominator = 1)
    {
        (Gear.Execute, Gear.Ratio.RatioNumerator, Gear.Ratio.RatioDenominator) = (true, numerator, denominator);
        Until(() => Gear.InGear);
        return this;
    }

    public void Until(Func<bool> condition)
    {
        var steps = 0;
        do
        {
            Assert.True(++steps < 20_000, $"Still waiting in {Slave.State}: {ErrorOf(0)}.");
            Step();
        }
        while (!condition());
    }

    /// <summary>Each step checks that the slave neither jumps nor passes a limit.</summary>
    public void Step(int count = 1)
    {
        var (limits, period) = (_axes[0].Settings.Limits, _axes[0].Settings.Modulo);
        for (var i = 0; i < count; i++)
        {
            var before = Slave;
            BusCycle();
            Scan(_program);
            if (before.State == AxisState.SynchronizedMotion && _power[0].Status)
            {
                var travel = Slave.SetPosition - before.SetPosition;
                travel = period > 0 ? Math.IEEERemainder(travel, period) : travel;
                Assert.InRange(Math.Abs(travel), 0, limits.Velocity * Cycle * 1.000001);
                Assert.InRange(Math.Abs(Slave.SetVelocity - before.SetVelocity), 0, limits.Acceleration * Cycle * 1.01);
            }
        }
    }

    private static IEnumerable<T> Each<T>(Func<AxisPin, T> block) =>
        Enumerable.Range(0, 3).Select(axis => block(PinOf(axis)));

    private void CallBlocks()
    {
        for (var axis = 0; axis < 3; axis++)
        {
            _power[axis].Run(Host);
            Home[axis].Run(Host);
            _toZero[axis].Run(Host);
            Spin[axis].Run(Host);
            Errors[axis].Run(Host);
        }

        Renumber.Run(Host);
        Gear.Run(Host);
        OtherGear.Run(Host);
        Sync.Run(Host);
        Combine.Run(Host);
        Phase.Run(Host);
        Nudge.Run(Host);
        Out.Run(Host);
    }
}

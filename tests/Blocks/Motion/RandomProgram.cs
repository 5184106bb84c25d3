using Takt.Blocks.Motion;
using Takt.Blocks.PlcOpen;

namespace Takt.Blocks.Tests.Motion;

/// <summary>Now and then changes an input of a block, or what happens to the drive.</summary>
internal sealed class RandomProgram(int seed)
{
    private readonly Random _random = new(seed);

    public void Disturb(Rig rig)
    {
        switch (_random.Next(1500))
        {
            case < 10:
                (rig.Move.Position, rig.Move.Velocity, rig.Move.Ramps) = (Position(), Between(5, 205), Ramps());
                (rig.Move.BufferMode, rig.Move.ContinuousUpdate) = (Mode(), OneIn(2));
                rig.Move.Execute ^= !OneIn(3);
                break;
            case < 16:
                (rig.Relative.Distance, rig.Relative.Ramps) = (Between(-40, 40), Ramps());
                rig.Relative.BufferMode = Mode();
                rig.Relative.Execute ^= true;
                break;
            case < 24:
                (rig.Spin.Velocity, rig.Spin.Ramps) = (OneIn(3) ? 200 : Between(-205, 205), Ramps());
                (rig.Spin.BufferMode, rig.Spin.ContinuousUpdate) = (Mode(), OneIn(2));
                rig.Spin.Execute ^= !OneIn(3);
                break;
            case < 27:
                (rig.Halt.Braking, rig.Halt.BufferMode) = (Ramps().Braking, Mode());
                rig.Halt.Execute ^= true;
                break;
            case < 33:
                (rig.Stop.Execute, rig.SecondStop.Execute, rig.Stop.Braking) = (OneIn(12), OneIn(20), Ramps().Braking);
                break;
            case < 45:
                rig.Reset.Execute ^= true;
                break;
            case < 55:
                rig.Home.Execute = !rig.Home.Execute && !rig.X.Homed;
                break;
            case < 65:
                (rig.Power.Enable, rig.Power.EnableNegative) = (!OneIn(60), !OneIn(80));
                (rig.Drive.IsLinkDown, rig.Drive.EmergencyStop) = (OneIn(200), OneIn(150));
                rig.Drive.FaultCause = OneIn(100) ? FakeDrive.Overvoltage : default;
                break;
        }
    }

    private bool OneIn(int count) => _random.Next(count) == 0;

    private double Between(double low, double high) => low + ((high - low) * _random.NextDouble());

    private double Position() => OneIn(5) ? (OneIn(2) ? 300 : -100) : Between(-105, 305);

    private BufferMode Mode() => OneIn(4) ? BufferMode.Buffered : BufferMode.Aborting;

    private double OrDefault(double value) => OneIn(3) ? 0 : value;

    private RampPins Ramps() => new()
    {
        Acceleration = OrDefault(Between(50, 2050)),
        Braking = new()
        {
            Deceleration = OrDefault(Between(50, 2050)),
            Jerk = OrDefault(Math.Pow(10, Between(2, 4.4))),
        },
    };
}

using Takt.Simulator.Coe;
using static Takt.Simulator.Coe.DataType;

namespace Takt.Simulator.Families;

/// <summary>
/// The DP3C's dictionary: widths and mappability from the ESI, ranges from §4.1. A parameter is object 0x2000 plus its
/// address. Objects given by number alone keep a value and have no effect on the simulation.
/// </summary>
internal static class XinjeObjects
{
    public const ushort Scale = 0x2001, ClosedLoop = 0x2006, Direction = 0x200A;
    public const ushort AlarmOutput = 0x2202, BrakeOutput = 0x2203, InPositionOutput = 0x2204;
    public const ushort PositiveLimitInput = 0x2206, NegativeLimitInput = 0x2207, HomeInput = 0x2208;
    public const ushort Probe1Input = 0x2209, Probe2Input = 0x220A, ClearAlarmInput = 0x2205;
    public const ushort DeviationLimit = 0x2300, Current = 0x2400, PresentAlarm = 0x3100;
    public const ushort ClearAlarm = 0x4000, RestoreSettings = 0x4001, SaveSettings = 0x4002;

    private const int Any = ushort.MaxValue;

    public static ObjectDictionary Declare(int factoryCurrent, int topCurrent)
    {
        var objects = new ObjectDictionary { DescribesItself = true };
        objects.Reading(Standard.DeviceType, 0, U32, 0x40192);
        objects.Text(Standard.DeviceName, "VH3C");
        objects.Text(Standard.HardwareVersion, "1.0");
        objects.Text(Standard.SoftwareVersion, "5.11");
        // The ESI's 1018 names another product and revision than the SII does.
        objects.Reading(Standard.Identity, 2, U32, 0x3C);
        objects.Reading(Standard.Identity, 3, U32, 0x20190100);
        objects.Control(Standard.ErrorSettings, 1, U32, 1);
        objects.Control(Standard.ErrorSettings, 2, U16, 4);
        objects.Control(Standard.OutputSync, 1, U16, 1, 2);
        objects.Control(Standard.InputSync, 1, U16, 0x22);
        DeclareParameters(objects, factoryCurrent, topCurrent);
        DeclareDriveProfile(objects);
        return objects;
    }

    private static void DeclareParameters(ObjectDictionary objects, int factoryCurrent, int topCurrent)
    {
        Group(
            Scale, (10_000, 200, 51_200), (0, 0, 50), (100, 1, 100), (0, 0, 5), (50, 1, 100), (1, 0, 1), (0, 0, 1),
            (1, 0, 1), (30, 1, 100), (1, 0, 1), (0, 0, 2), (100, 1, 10_000), (1, 0, 1), (3, 0, 7));
        Group(
            0x2100, (1, 0, 1), (1500, 1, Any), (800, 1, Any), (0, 0, Any), (0, 0, Any), (60, 1, Any), (0, 0, Any),
            (2600, 1, Any), (500, 0, Any), (55, 1, 300), (20, 1, 100), (1000, 1, 10_000), (0, 0, 10), (3, 0, 100),
            (4, 0, 100));
        int[] terminals = [3, 1, 7, 2, 6, 3, 4, 5, 1, 2, 0];
        Group(0x2201, [.. terminals.Select(terminal => (terminal, 0, Any))]);
        Group(DeviationLimit, (4000, 1, Any), (255, 0, 255), (0, 0, 20));
        Group(Current, (factoryCurrent, 1, topCurrent), (4000, 4000, 4000), (0, 0, Any), (1, 0, Any), (2, 1, Any));
        objects.Reading(PresentAlarm, 0, U16);
        objects.Control(ClearAlarm, 0, U8, max: 1);
        objects.Control(RestoreSettings, 0, U8, max: 1);
        objects.Control(SaveSettings, 0, U8, max: 1);

        void Group(ushort first, params ReadOnlySpan<(int, int, int)> settings)
        {
            foreach (var setting in settings)
            {
                objects.Settings(first++, 0, setting);
            }
        }
    }

    // Neither the manual nor the ESI gives defaults here. Speeds and ramps are 0, so that a master must set them.
    private static void DeclareDriveProfile(ObjectDictionary objects)
    {
        objects.Setting(Standard.QuickStopOption, 0, I16, 2, 0, 8);
        for (var option = Standard.ShutdownOption; option <= Standard.FaultOption; option++)
        {
            objects.Setting(option, 0, I16);
        }

        objects.Command(Standard.Mode, 0, I8);
        objects.Parameter(Standard.MaxMotorSpeed, 0, U32, 3000);
        objects.Setting(0x607E, 0, U8);
        objects.Setting(Standard.InterpolationPeriod, 1, U8, 1, 1, 20);
        objects.Setting(Standard.InterpolationPeriod, 2, I8, -3, -3, -3);
        objects.Command(Standard.DigitalOutputs, 1, U32);
        objects.Parameter(Standard.DigitalOutputs, 2, U32);
        objects.Feedback(Standard.SupportedModes, 0, U32, 0xA5);
        for (var subIndex = 1; subIndex <= 2; subIndex++)
        {
            objects.Parameter(0x607B, subIndex, I32);
            objects.Parameter(Standard.PositionLimits, subIndex, I32);
            objects.Parameter(Standard.HomingSpeeds, subIndex, U32);
        }

        Parameters(I8, Standard.HomingMethod);
        Parameters(U16, 0x6066, 0x6068, 0x606D, 0x606E, 0x606F, 0x6070, 0x6072, 0x60E0, 0x60E1);
        Parameters(I16, Standard.TargetTorque, 0x6086, 0x6088, 0x60B2);
        Parameters(I32, 0x60B0, 0x60B1);
        Parameters(
            U32, 0x6065, 0x6067, 0x607F, Standard.ProfileVelocity, Standard.ProfileAcceleration,
            Standard.ProfileDeceleration, Standard.QuickStopDeceleration, Standard.TorqueSlope,
            Standard.HomingAcceleration, 0x60C5, 0x60C6);
        Feedback(I16, 0x6074, Standard.TorqueActual, 0x6078);
        Feedback(U32, 0x6079, Standard.DigitalInputs);
        Feedback(
            I32, Standard.PositionDemand, Standard.InternalPosition, Standard.VelocityDemand, Standard.FollowingError,
            0x60FA, 0x60FC);

        void Parameters(DataType type, params ushort[] indexes) =>
            Array.ForEach(indexes, index => objects.Parameter(index, 0, type));

        void Feedback(DataType type, params ushort[] indexes) =>
            Array.ForEach(indexes, index => objects.Feedback(index, 0, type));
    }
}

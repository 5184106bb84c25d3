using Takt.Config;
using static Takt.Config.DriveObjects;

namespace Takt.Engine.Io;

/// <summary>The objects of one device that Takt sets and relies on, and that programs so may not write.</summary>
internal sealed class ReservedObjects(DeviceConfig device)
{
    private readonly ObjectId[] _objects =
    [
        .. device.Pdos.Rx.SelectMany(pdo => pdo.Entries).Select(entry => entry.Id),
        .. device.Startup.Select(write => write.Id).Where(id => id == DigitalOutputMask),
        .. device.Profile.StepsPerRev is { } steps ? [steps.Target.Id] : (ObjectId[])[],
        .. device.Profile.IsDrive
            ? [Controlword, Mode, TargetPosition, TargetVelocity, HomingMethod, HomeOffset, InterpolationPeriod,
                InterpolationExponent]
            : (ObjectId[])[],
    ];

    public bool Contains(ObjectId id)
    {
        foreach (var reserved in _objects)
        {
            if (reserved.Index == id.Index && reserved.SubIndex == id.SubIndex)
            {
                return true;
            }
        }

        // The PDO maps, their assignment and the sync managers' settings.
        return id.Index is >= 0x1600 and <= 0x1C4F;
    }
}

using System.Text;
using Takt.Config;
using Takt.EtherCat.Devices;
using Takt.MasterPort;

namespace Takt.EtherCat.Commissioning;

/// <summary>What a scan finds out about one device. What the device does not tell is null.</summary>
public sealed record ScannedDevice(ServiceDevice Device)
{
    private const int FaultBit = 1 << 3;

    /// <summary>Where a device that is no built-in model is described.</summary>
    public EsiMatch? Esi { get; private init; }

    public DriveProfile? Profile => Device.Profile ?? Esi?.Profile;

    public long? StepsPerRev { get; private init; }

    public int? CurrentMilliamps { get; private init; }

    public PowerCycleMark Mark { get; private init; }

    /// <summary>The fault that the drive holds, in words.</summary>
    public string? Fault { get; private init; }

    /// <summary>Why the device could not be asked.</summary>
    public string? Failure { get; private init; }

    /// <summary>Writes no object. A device that fails does not keep the others from being listed.</summary>
    public static ScannedDevice Of(ServiceDevice device, EsiLibrary? library = null)
    {
        var scan = new ScannedDevice(device) { Esi = device.Profile is null ? library?.Find(device.Identity) : null };
        try
        {
            device.EnterPreOperational();
            return scan.Profile is { IsDrive: true } profile ? OfDrive(device, profile) with { Esi = scan.Esi } : scan;
        }
        catch (BusException failure)
        {
            return scan with { Failure = failure.Message };
        }
    }

    private static ScannedDevice OfDrive(ServiceDevice device, DriveProfile profile) => new(device)
    {
        StepsPerRev = profile.StepsPerRev is { } scale ? device.TryReadNumber(scale.Target.Id) : null,
        CurrentMilliamps = profile.Current is { } current
            ? (int?)(device.TryReadNumber(current.Target.Id) * current.UnitMilliamps)
            : null,
        Mark = device.ReadMark(),
        Fault = (device.TryReadNumber(DriveObjects.Statusword) & FaultBit) > 0 ? FaultOf(device, profile) : null,
    };

    private static string FaultOf(ServiceDevice device, DriveProfile profile)
    {
        var code = (ushort)(device.TryReadNumber(DriveObjects.ErrorCode) ?? 0);
        var alarm = (ushort)(profile.Alarm is { } id ? device.TryReadNumber(id) ?? 0 : 0);
        var words = new ErrorTable(profile).Describe(code, alarm);
        return $"0x{code:X4}: {(words.IsEmpty ? "Look it up in the drive's manual." : Encoding.UTF8.GetString(words))}";
    }
}

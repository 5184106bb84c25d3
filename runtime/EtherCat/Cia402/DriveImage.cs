using Takt.Config;

namespace Takt.EtherCat.Cia402;

/// <summary>Where a drive's objects lie in its process data.</summary>
internal sealed class DriveImage(PdoLayout pdos)
{
    public readonly ProcessField Controlword = FieldOf(pdos.FindOutput(DriveObjects.Controlword));
    public readonly ProcessField TargetPosition = FieldOf(pdos.FindOutput(DriveObjects.TargetPosition));
    public readonly ProcessField Mode = FieldOf(pdos.FindOutput(DriveObjects.Mode));
    public readonly ProcessField TargetTorque = FieldOf(pdos.FindOutput(DriveObjects.TargetTorque));
    public readonly ProcessField ActualTorque = FieldOf(pdos.FindInput(DriveObjects.ActualTorque));
    public readonly ProcessField Statusword = FieldOf(pdos.FindInput(DriveObjects.Statusword));
    public readonly ProcessField ActualPosition = FieldOf(pdos.FindInput(DriveObjects.ActualPosition));
    public readonly ProcessField ModeDisplay = FieldOf(pdos.FindInput(DriveObjects.ModeDisplay));
    public readonly ProcessField ErrorCode = FieldOf(pdos.FindInput(DriveObjects.ErrorCode));
    public readonly ProcessField DigitalInputs = FieldOf(pdos.FindInput(DriveObjects.DigitalInputs));

    public bool CanControl => Controlword.IsMapped && Statusword.IsMapped;

    public static ProcessField FieldOf(PdoEntry? entry) =>
        entry is null ? default : new(entry.ByteOffset, entry.Bits / 8);
}

using Takt.Config;
using Takt.Config.Esi;
using Takt.MasterPort;

namespace Takt.EtherCat.Commissioning;

/// <summary>The ESI files in which a scan looks for devices that are no built-in model.</summary>
public sealed class EsiLibrary(IReadOnlyList<EsiFile> files)
{
    /// <summary>The device's very revision if any file has it, and otherwise the newest.</summary>
    public EsiMatch? Find(DeviceIdentity identity) => files
        .Select(file => (File: file, Device: file.Find(identity.Vendor, identity.Product, identity.Revision)))
        .Where(found => found.Device is not null)
        .OrderByDescending(found => (found.Device!.Revision == identity.Revision, found.Device.Revision))
        .Select(found => new EsiMatch(found.File.Path, found.Device!.Revision, found.Device.ToProfile()))
        .FirstOrDefault();
}

public sealed record EsiMatch(string Path, uint Revision, DriveProfile Profile);

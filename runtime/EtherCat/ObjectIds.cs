using Takt.Config;
using Takt.MasterPort;

namespace Takt.EtherCat;

internal static class ObjectIds
{
    /// <summary>
    /// The configuration and the master port know nothing of each other, so each has its own address type.
    /// </summary>
    public static ObjectAddress ToAddress(this ObjectId id) => new(id.Index, id.SubIndex);

    public static ObjectId ToId(this ObjectAddress address) => new(address.Index, address.SubIndex);
}

using Takt.MasterPort;

namespace Takt.EtherCat.Messages;

public static class StateNames
{
    /// <summary>The name that manuals use. Unlike ToString, it allocates nothing.</summary>
    public static string Name(this EtherCatState state) => state switch
    {
        EtherCatState.Init => "INIT",
        EtherCatState.PreOperational => "PRE-OP",
        EtherCatState.Bootstrap => "BOOT",
        EtherCatState.SafeOperational => "SAFE-OP",
        EtherCatState.Operational => "OP",
        _ => "no state",
    };
}

using Takt.MasterPort;

namespace Takt.Soem.Requests;

/// <summary>What a device's mailbox gave.</summary>
internal enum MessageKind
{
    /// <summary>Nothing, or a message of a protocol that Takt does not speak, such as EoE.</summary>
    None,
    Emergency,
    Sdo,
    Information,

    /// <summary>A mailbox error.</summary>
    Refusal,

    /// <summary>An empty message, or one of the maker's own type. The answer may still follow.</summary>
    Stray,
    Malformed,
}

internal static class WrongReplies
{
    public static Progress FailAsMalformed(this DeviceRequest request)
    {
        request.HasMalformedReply = true;
        return Progress.Absent;
    }

    /// <summary>It may answer a request that was given up, so it is blamed only if no better one comes.</summary>
    public static Progress PassOverReply(this DeviceRequest request)
    {
        request.HasMalformedReply = true;
        return Progress.Advanced;
    }
}

namespace Takt.Blocks.Drives;

/// <summary>
/// A drive's cyclic torque mode. Torques are thousandths of the rated one, in the drive's own direction.
/// </summary>
public interface ITorqueMode
{
    /// <summary>Object 6077 as last received, in any mode.</summary>
    short Actual { get; }

    /// <summary>The drive has confirmed the mode.</summary>
    bool IsActive { get; }

    /// <summary>
    /// Asks for the mode in place of CSP, or no longer. The drive goes on accepting targets throughout, and these must
    /// stay with the motor. The torque counts until the drive is back in CSP.
    /// </summary>
    void Demand(bool isWanted, short torque);
}

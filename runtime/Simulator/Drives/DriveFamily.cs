using Takt.MasterPort;
using Takt.Simulator.Coe;
using Takt.Simulator.Drives.Modes;

namespace Takt.Simulator.Drives;

/// <summary>The facts of a family that need no code.</summary>
internal sealed record DriveFamily
{
    public required PdoLimits RxPdos { get; init; }

    public required PdoLimits TxPdos { get; init; }

    /// <summary>Null where the scale is the encoder's, and no setting.</summary>
    public required ObjectAddress? StepsPerRev { get; init; }

    /// <summary>The motor turns the other way when this differs from its factory value.</summary>
    public required ObjectAddress? Direction { get; init; }

    /// <summary>The scale and the direction are read at power-up alone.</summary>
    public bool ScaleNeedsRestart { get; init; }

    /// <summary>The faults whose cause can be injected.</summary>
    public required Fault[] Faults { get; init; }

    public required string[] Inputs { get; init; }

    public required string[] Outputs { get; init; }

    public required int[] HomingMethods { get; init; }

    /// <summary>Controlword 0x0F is not taken for Switch On.</summary>
    public bool NeedsSwitchOnAlone { get; init; }

    public bool CspNeedsSync0 { get; init; }

    public bool HaltsInCsp { get; init; }

    public SetPointRule SetPoints { get; init; }

    /// <summary>In PV the motor runs only while bit 4 of the controlword is set.</summary>
    public bool PvNeedsStartBit { get; init; }

    /// <summary>The modes beside CSP, homing, PP and PV.</summary>
    public Func<Drive, OperationMode[]> MoreModes { get; init; } = _ => [];

    /// <summary>A homing search stops dead at its limit switch and comes back at the slow speed.</summary>
    public bool ReturnsSlowlyFromLimit { get; init; }

    /// <summary>A switch that the method does not use fails homing even when the motor moves away from it.</summary>
    public bool RefusesStraySwitches { get; init; }

    /// <summary>Clearing the start bit stops a homing run without a ramp.</summary>
    public bool AbortsHomingAtOnce { get; init; }
}

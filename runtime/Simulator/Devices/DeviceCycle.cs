namespace Takt.Simulator.Devices;

/// <summary>One step of a device's time.</summary>
/// <param name="HasSync0">A SYNC0 pulse fell in it.</param>
/// <param name="HasNewOutputs">The master's process data arrived since the last one.</param>
public readonly record struct DeviceCycle(double Seconds, bool HasSync0, bool HasNewOutputs);

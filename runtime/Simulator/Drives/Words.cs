namespace Takt.Simulator.Drives;

/// <summary>The bits of the controlword, 6040.</summary>
internal static class Control
{
    public const int SwitchOn = 1 << 0;
    public const int EnableVoltage = 1 << 1;
    public const int NoQuickStop = 1 << 2;
    public const int EnableOperation = 1 << 3;
    public const int Start = 1 << 4;
    public const int ChangeImmediately = 1 << 5;
    public const int Relative = 1 << 6;
    public const int FaultReset = 1 << 7;
    public const int Halt = 1 << 8;
}

/// <summary>The bits of the statusword, 6041, beside those of the state.</summary>
internal static class Status
{
    public const int Voltage = 1 << 4;
    public const int NoQuickStop = 1 << 5;
    public const int AbnormalStop = 1 << 8;
    public const int Remote = 1 << 9;
    public const int TargetReached = 1 << 10;
    public const int LimitActive = 1 << 11;
    public const int Following = 1 << 12;
    public const int SetPointAcknowledge = 1 << 12;
    public const int ZeroSpeed = 1 << 12;
    public const int HomingAttained = 1 << 12;
    public const int HomingError = 1 << 13;
    public const int ZeroParameter = 1 << 14;
    public const int Triggerable = 1 << 15;
}

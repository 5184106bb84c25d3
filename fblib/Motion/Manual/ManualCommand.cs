namespace Takt.Blocks.Motion;

/// <summary>What a person who steers an axis by hand can ask of it.</summary>
public enum ManualCommand
{
    /// <summary>Takes the axis from the program, or keeps it for another two seconds.</summary>
    TakeControl,
    ReleaseControl,
    Reset,
    Home,

    /// <summary>Moves at the signed velocity for the next half second.</summary>
    Jog,
    Halt,
}

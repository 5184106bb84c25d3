namespace Takt.Config;

/// <summary>The homing methods of CiA 402.</summary>
public static class HomingMethods
{
    public const int CurrentPosition = 37;

    /// <summary>Those that need no index pulse, so that the controller can run them in CSP from the switches.</summary>
    public static IReadOnlyList<int> ByController { get; } = [.. Enumerable.Range(17, 14), 35, CurrentPosition];

    public static bool StaysInPlace(int method) => method is 35 or CurrentPosition;

    /// <summary>The method that does the same with the two directions exchanged.</summary>
    public static int Mirror(int method) => method switch
    {
        1 or 17 or 33 => method + 1,
        2 or 18 or 34 => method - 1,
        3 or 4 or 19 or 20 => method + 2,
        5 or 6 or 21 or 22 => method - 2,
        (>= 7 and <= 10) or (>= 23 and <= 26) => method + 4,
        (>= 11 and <= 14) or (>= 27 and <= 30) => method - 4,
        _ => method,
    };
}

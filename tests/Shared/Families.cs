namespace Takt.Tests;

internal static class Families
{
    /// <summary>One model of each drive family.</summary>
    public static string[] Models { get; } =
        ["leadshine-dm3c-ec882ac", "xinje-dp3c-705", "hollysys-se-808x", "umot-um243e"];
}

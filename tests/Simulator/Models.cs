namespace Takt.Simulator.Tests;

internal static class Models
{
    public const string Leadshine = "leadshine-dm3c-ec882ac";
    public const string Xinje = "xinje-dp3c-705";
    public const string HollySys = "hollysys-se-808x";
    public const string Umot = "umot-um243e";

    public static readonly string[] OneOfEach = [Leadshine, Xinje, HollySys, Umot];
}

internal sealed class EachFamilyAttribute : Xunit.v3.DataAttribute
{
    public override ValueTask<IReadOnlyCollection<ITheoryDataRow>> GetData(
        System.Reflection.MethodInfo testMethod, Xunit.Sdk.DisposalTracker disposalTracker) =>
        new([.. Models.OneOfEach.Select(model => new TheoryDataRow<string>(model))]);

    public override bool SupportsDiscoveryEnumeration() => true;
}

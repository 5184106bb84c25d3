using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Finds where each routine's instances lie. One that only ever works on one instance, as a program does, gets fixed
/// addresses. Of the others it is then known which global variables they cannot be.
/// </summary>
internal static class SoleInstances
{
    public static void Run(List<Routine> calleesFirst)
    {
        var instances = new Dictionary<Routine, Bounds?>();
        foreach (var routine in Enumerable.Reverse(calleesFirst))
        {
            if (!routine.IsRecursive && instances.GetValueOrDefault(routine) is { } range)
            {
                Settle(routine, range);
            }

            foreach (var call in routine.Body.Descendants().OfType<Call>().Where(call => call.Routine.Self is not null))
            {
                var passed = RangeOf(call.Instance!);
                instances[call.Routine] = Hull(instances.GetValueOrDefault(call.Routine, passed), passed);
            }
        }
    }

    private static void Settle(Routine routine, Bounds instances)
    {
        if (instances.Low == instances.High)
        {
            routine.Body = new Substitution(routine.Self!, Build.Int(instances.Low)).Rewrite(routine.Body);
        }
        else
        {
            routine.Self!.Range = instances;
        }
    }

    private static Bounds? RangeOf(Value instance) =>
        Ranges.Unknown.Of(instance) is { Low: > 0 } range ? new Bounds(range.Low, range.High) : null;

    private static Bounds? Hull(Bounds? first, Bounds? second) => (first, second) is ({ } a, { } b)
        ? new Bounds(Math.Min(a.Low, b.Low), Math.Max(a.High, b.High))
        : null;
}

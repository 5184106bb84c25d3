using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>A routine that only ever works on one instance, as a program does, gets fixed addresses.</summary>
internal static class SoleInstances
{
    public static void Run(List<Routine> calleesFirst)
    {
        var instances = new Dictionary<Routine, Constant?>();
        foreach (var routine in Enumerable.Reverse(calleesFirst))
        {
            if (!routine.IsRecursive && instances.GetValueOrDefault(routine) is { } instance)
            {
                routine.Body = new Substitution(routine.Self!, instance).Rewrite(routine.Body);
            }

            foreach (var call in routine.Body.Descendants().OfType<Call>().Where(call => call.Routine.Self is not null))
            {
                var passed = call.Instance as Constant;
                instances[call.Routine] = instances.GetValueOrDefault(call.Routine, passed) == passed ? passed : null;
            }
        }
    }
}

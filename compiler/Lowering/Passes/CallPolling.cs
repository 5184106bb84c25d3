using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>Calls that fan out can keep a scan busy without any loop, so routines that lead to many poll the watchdog.</summary>
internal static class CallPolling
{
    private const long MostWorkUnpolled = 100_000;

    public static void Run(List<Routine> calleesFirst)
    {
        var unpolledWork = new Dictionary<Routine, long>();
        foreach (var routine in calleesFirst)
        {
            var work = routine.Body.Descendants()
                .Sum(statement => 1 + (statement is Call call ? unpolledWork.GetValueOrDefault(call.Routine) : 0));
            if (routine.IsRecursive || work > MostWorkUnpolled)
            {
                var message = $"The watchdog ended a scan that took too long; it was calling '{routine}'.";
                routine.Body = [new Poll(new FaultSite(FaultKind.Watchdog, routine.Place, message)), .. routine.Body];
            }

            unpolledWork[routine] = work > MostWorkUnpolled ? MostWorkUnpolled / 2 : work;
        }
    }
}

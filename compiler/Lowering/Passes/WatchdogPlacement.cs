using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Bounds the work between two polls of the watchdog. Loops that are sure to be short lose their polls, and routines
/// whose calls fan out, which can keep a scan busy without any loop, gain one.
/// </summary>
internal sealed class WatchdogPlacement
{
    // In statements: a small fraction of a millisecond.
    private const long MostWorkUnpolled = 100_000;
    private const int BytesPerStatement = 16;

    private readonly Dictionary<Routine, long> _unpolledWork = [];
    private long _work;

    public static void Run(List<Routine> calleesFirst)
    {
        var placement = new WatchdogPlacement();
        foreach (var routine in calleesFirst)
        {
            placement._work = 0;
            routine.Body = placement.Place(routine.Body);
            placement._unpolledWork[routine] = Math.Min(placement._work, MostWorkUnpolled);
            if (routine.IsRecursive || (placement._work > MostWorkUnpolled && !routine.Name.StartsWith('<')))
            {
                var message = $"The watchdog ended a scan that took too long; it was calling '{routine}'.";
                routine.Body = [new Poll(new FaultSite(FaultKind.Watchdog, routine.Place, message)), .. routine.Body];
            }
        }
    }

    private Body Place(Body body) => [.. body.Select(Place)];

    private Statement Place(Statement statement)
    {
        var before = _work;
        _work += statement switch
        {
            SourceMark => 0,
            Call call => 1 + _unpolledWork.GetValueOrDefault(call.Routine),
            Copy copy => 1 + (copy.Size / BytesPerStatement),
            Clear clear => 1 + (clear.Size / BytesPerStatement),
            SupportCall call => 10 + call.Arguments.OfType<TextArgument>().Sum(text => text.Size / BytesPerStatement),
            NativeCall => 1000,
            _ => 1,
        };
        statement = statement.WithBodies(Place);
        if (statement is Loop { MostPasses: { } passes } loop && (Int128)passes * (_work - before) <= MostWorkUnpolled)
        {
            _work = before + (passes * (_work - before));
            return loop with { Body = [.. loop.Body.Where(inner => inner is not Poll)] };
        }

        return statement;
    }
}

using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>Has a fault within the library name the user's line that called it.</summary>
internal sealed class LibraryBlame(Dictionary<Routine, List<FaultSite>> librarySites, SourcePlace place) : Rewriter
{
    private SourcePlace _place = place;

    public static void Run(List<Routine> calleesFirst)
    {
        var sites = new Dictionary<Routine, List<FaultSite>>();
        foreach (var routine in calleesFirst.Where(routine => routine.IsLibrary))
        {
            var own = routine.Body.Descendants().SelectMany(statement => statement switch
            {
                Check check => [check.Site],
                Poll poll => [poll.Site],
                Call call => sites.GetValueOrDefault(call.Routine, []),
                _ => [],
            }).Distinct().ToList();
            if (own.Count > 0)
            {
                sites[routine] = own;
            }
        }

        var callers = calleesFirst.Where(routine => !routine.IsLibrary && routine.Callees().Any(sites.ContainsKey));
        foreach (var routine in callers)
        {
            routine.Body = new LibraryBlame(sites, routine.Place).Rewrite(routine.Body);
        }
    }

    protected override void Rewrite(Statement statement, List<Statement> output)
    {
        _place = (statement as SourceMark)?.Place ?? _place;
        if (statement is Call call && librarySites.TryGetValue(call.Routine, out var sites))
        {
            output.Add(new Guard([call], [.. sites.Select(site => new Blame(site, Moved(site, call.Routine)))]));
        }
        else
        {
            base.Rewrite(statement, output);
        }
    }

    private FaultSite Moved(FaultSite site, Routine called) => new(site.Kind, _place, $"In {called}: {site.Message}");
}

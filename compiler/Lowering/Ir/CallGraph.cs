namespace Takt.Compiler.Lowering.Ir;

/// <summary>Who calls whom.</summary>
internal static class CallGraph
{
    public static IEnumerable<Routine> Callees(this Routine routine) =>
        routine.Body.Descendants().OfType<Call>().Select(call => call.Routine).Distinct();

    /// <summary>
    /// The routines that can be reached, each after those that it calls, unless they call each other. Those that do are
    /// marked as recursive. This is Tarjan's algorithm for strongly connected components.
    /// </summary>
    public static List<Routine> CalleesFirst(IEnumerable<Routine> roots)
    {
        const int Finished = int.MaxValue;
        var ordered = new List<Routine>();
        var numbers = new Dictionary<Routine, int>();
        var open = new List<Routine>();
        foreach (var root in roots)
        {
            Visit(root);
        }

        return ordered;

        int Visit(Routine routine)
        {
            if (numbers.TryGetValue(routine, out var number))
            {
                return number;
            }

            number = numbers[routine] = open.Count;
            open.Add(routine);
            var lowest = routine.Callees().Select(Visit).DefaultIfEmpty(Finished).Min();
            routine.IsRecursive = lowest <= number;
            if (lowest < number)
            {
                return lowest;
            }

            foreach (var member in open[number..])
            {
                numbers[member] = Finished;
                ordered.Add(member);
            }

            open.RemoveRange(number, open.Count - number);
            return Finished;
        }
    }

    /// <summary>The routines that a loop calls, directly or through others.</summary>
    public static HashSet<Routine> CalledInLoops(IEnumerable<Routine> calleesFirst)
    {
        var found = new HashSet<Routine>();
        foreach (var routine in calleesFirst.Reverse())
        {
            Collect(routine.Body, found.Contains(routine));
        }

        return found;

        void Collect(Body body, bool isRepeated)
        {
            foreach (var statement in body)
            {
                if (isRepeated && statement is Call call)
                {
                    found.Add(call.Routine);
                }

                Array.ForEach(statement.Bodies(), inner => Collect(inner, isRepeated || statement is Loop));
            }
        }
    }

    /// <summary>The routines out of which a fault may unwind.</summary>
    public static HashSet<Routine> ThatMayFault(IEnumerable<Routine> calleesFirst)
    {
        var found = new HashSet<Routine>();
        foreach (var routine in calleesFirst)
        {
            if (routine.IsRecursive || routine.Body.Descendants().Any(
                statement => statement is Check or Poll || (statement is Call call && found.Contains(call.Routine))))
            {
                found.Add(routine);
            }
        }

        return found;
    }
}

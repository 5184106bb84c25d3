using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Emit;

/// <summary>
/// The start of an instance, an element or what a pointer leads to: a local's distance from the start of PLC memory,
/// or from the routine's own instance. It is kept as a machine address, so its members need no arithmetic.
/// </summary>
internal readonly record struct Anchor(Local Distance, bool IsWithinSelf)
{
    /// <summary>The anchor that an address starts from, if any, and the distances that are left to add to it.</summary>
    public static (Anchor? Start, List<Value> Distances) Split(Address address, Routine routine)
    {
        var distances = Address.TermsOf(address.Index);
        var isWithinSelf = address.Base is not null && address.Base == routine.Self;
        if ((address.Base is null || isWithinSelf)
            && distances is [Distance { Bytes: Local { Range: not null } element }, ..]
            && !routine.Parameters.Contains(element))
        {
            return (new Anchor(element, isWithinSelf), distances[1..]);
        }

        return address.Base switch
        {
            null => (null, distances),
            Local start => (new Anchor(start, IsWithinSelf: false), distances),
            _ => (null, [address.Base, .. distances]),
        };
    }

    public static ILookup<Local, Anchor> AllOf(Routine routine)
    {
        var anchors = routine.Body.Addresses().Select(address => Split(address, routine).Start).OfType<Anchor>();
        if (routine.Self is not null)
        {
            anchors = anchors.Prepend(new Anchor(routine.Self, IsWithinSelf: false));
        }

        return anchors.Distinct().ToLookup(anchor => anchor.Distance);
    }
}

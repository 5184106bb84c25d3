using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <param name="Scalar">What is loaded or stored, where the access is to one scalar without an index.</param>
internal readonly record struct Access(Region Region, bool IsWrite, Load? Scalar = null);

/// <summary>Which memory statements may read and write, through their calls too.</summary>
internal sealed class MemoryUse
{
    private const int MostAccessesInSummary = 64;

    private static readonly Local Unknown = new(Kind.Int32, "anywhere");
    private static readonly Region Anywhere = new(Unknown, long.MinValue, long.MaxValue);

    private readonly Dictionary<Routine, List<Access>> _summaries = [];

    /// <summary>Notes what a routine touches, for its callers. One that is not noted may touch anything.</summary>
    public void Summarize(Routine routine)
    {
        var accesses = routine.Body.Descendants()
            .SelectMany(Of).Select(access => access with { Scalar = null }).Distinct().ToList();
        if (accesses.Count <= MostAccessesInSummary)
        {
            _summaries[routine] = accesses;
        }
    }

    /// <summary>The accesses of the statement itself, without those of the statements within it.</summary>
    public List<Access> Of(Statement statement)
    {
        List<Access> accesses = statement switch
        {
            Store store => [Of(new Load(store.Cell, store.Address), isWrite: true)],
            Copy copy => [new(copy.Target.Touching(copy.Size), true), new(copy.Source.Touching(copy.Size), false)],
            Clear clear => [new(clear.Target.Touching(clear.Size), true)],
            StoreData store => [new(store.Target.Touching(store.Data.Length), true)],
            Call call when _summaries.TryGetValue(call.Routine, out var summary) =>
                summary.ConvertAll(access => access with { Region = AsCallerSees(access.Region, call) }),
            Call or NativeCall => [new(Anywhere, true)],
            _ => [],
        };
        statement.ForEachValue(value =>
        {
            if (value is Load load)
            {
                accesses.Add(Of(load, isWrite: false));
            }
            else if (value is TextArgument text)
            {
                accesses.Add(new(text.Address.Touching(text.Size), text.IsWritten));
            }
        });
        return accesses;
    }

    private static Access Of(Load load, bool isWrite) =>
        new(load.Address.Touching(load.Cell.Size()), isWrite, load.Address.Index is null ? load : null);

    private static Region AsCallerSees(Region region, Call call)
    {
        if (region.Base is null)
        {
            return region;
        }

        return (region.Base == call.Routine.Self ? call.Instance : null) switch
        {
            Constant instance => Moved(null, instance.Bits),
            Local instance => Moved(instance, 0),
            Binary { Operator: BinaryOp.Add, Left: Local outer, Right: Constant offset } => Moved(outer, offset.Bits),
            _ => Anywhere,
        };

        Region Moved(Value? @base, long offset) => new(@base, region.Start + offset, region.End + offset);
    }
}

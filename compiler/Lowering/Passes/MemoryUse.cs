using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <param name="Scalar">What is loaded or stored, where the access is to one scalar.</param>
internal readonly record struct Access(Region Region, bool IsWrite, Load? Scalar = null);

/// <summary>Which memory statements may read and write, through their calls too.</summary>
internal sealed class MemoryUse
{
    private const int MostRegionsOfKind = 16;

    private static readonly Local Unknown = new(Kind.Int32, "anywhere");
    private static readonly Region Anywhere = new(Unknown, long.MinValue, long.MaxValue);

    private readonly Dictionary<Routine, List<Access>> _summaries = [];

    /// <summary>Notes what a routine touches, for its callers. One that is not noted may touch anything.</summary>
    public void Summarize(Routine routine)
    {
        var accesses = routine.Body.Descendants().SelectMany(Of)
            .Select(access => new Access(AsSummary(access.Region, routine), access.IsWrite))
            .GroupBy(access => (access.Region.Base, access.IsWrite));
        _summaries[routine] = [.. accesses.SelectMany(Merged)];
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

    private static Region AsSummary(Region region, Routine routine) => region.Base switch
    {
        var own when own is null || own == routine.Self => region with { Index = null },
        Local { Range: { } range } => new(null, range.Low + region.Start, range.High + region.End),
        _ => Anywhere,
    };

    /// <summary>Accesses of one base and direction, joined across all but the widest gaps between them.</summary>
    private static List<Access> Merged(IEnumerable<Access> accesses)
    {
        var apart = Joined(accesses.OrderBy(access => access.Region.Start), widestGap: 0);
        if (apart.Count <= MostRegionsOfKind)
        {
            return apart;
        }

        var gaps = apart.Zip(apart.Skip(1), (first, second) => second.Region.Start - first.Region.End);
        return Joined(apart, gaps.OrderDescending().ElementAt(MostRegionsOfKind - 1));
    }

    private static List<Access> Joined(IEnumerable<Access> ascending, long widestGap)
    {
        var joined = new List<Access>();
        foreach (var access in ascending)
        {
            if (joined is [.., { Region: var last }] && access.Region.Start <= last.End + widestGap)
            {
                joined[^1] = access with { Region = last with { End = Math.Max(last.End, access.Region.End) } };
            }
            else
            {
                joined.Add(access);
            }
        }

        return joined;
    }

    private static Access Of(Load load, bool isWrite) =>
        new(load.Address.Touching(load.Cell.Size()), isWrite, load);

    private static Region AsCallerSees(Region region, Call call)
    {
        if (region.Base is null)
        {
            return region;
        }

        var instance = region.Base == call.Routine.Self ? call.Instance : null;
        var address = instance switch
        {
            null => null,
            _ when Address.Behind(instance) is { } known => known,
            Local pointer => new Address(pointer, 0),
            _ => null,
        };
        return address?.Touching(0) is { } starts
            ? starts with { Start = starts.Start + region.Start, End = starts.End + region.End }
            : Anywhere;
    }
}

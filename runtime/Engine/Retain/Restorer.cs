using System.Runtime.InteropServices;
using Takt.Compiler.Layout;

namespace Takt.Engine.Retain;

/// <summary>Puts a snapshot's values into PLC memory by name and type, leaf by leaf.</summary>
internal sealed class Restorer(RetainFile file, PlcMemory memory)
{
    private const string EveryElement = "[*]";

    private readonly List<string> _path = [];
    private readonly OrderedDictionary<string, string> _losses = [];
    private readonly Dictionary<(TypeLayout, TypeLayout), (VariableLayout Old, VariableLayout? Now)[]> _pairs = [];

    /// <summary>What could not be carried over, each with its reason.</summary>
    public IReadOnlyList<string> Losses => [.. _losses.Select(loss => $"{loss.Key}: {loss.Value}")];

    public RetainedTimers Timers { get; } = new();

    public void Restore(RetainedLayout layout) => CarryMembers(file.Root, 0, layout.Root, 0);

    private static bool Same(string a, string b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);

    private static long NumberOf(TypeLayout type, ReadOnlySpan<byte> bytes)
    {
        long value = 0;
        bytes.CopyTo(MemoryMarshal.AsBytes(new Span<long>(ref value)));
        var unused = 64 - (8 * bytes.Length);
        return (type.Element ?? type).Kind == TypeKind.Signed ? value << unused >> unused : value;
    }

    // One block's state means nothing to another, even where the members are alike, as TON's and TOF's are.
    private static bool AreAlike(TypeLayout old, TypeLayout now) => old.Kind == now.Kind && now.Kind switch
    {
        TypeKind.Block => Same(old.Name, now.Name),
        TypeKind.Array => old.Dimensions.Count == now.Dimensions.Count,
        TypeKind.Struct or TypeKind.Enum or TypeKind.String or TypeKind.WideString => true,
        _ => old.Size == now.Size,
    };

    private void Carry(TypeLayout old, int from, TypeLayout now, int to)
    {
        if (!AreAlike(old, now))
        {
            Lose($"it was {old.Name}, and is now {now.Name}");
        }
        else if (now.Kind == TypeKind.Array)
        {
            CarryElements(old, from, now, to);
        }
        else if (now.Kind is TypeKind.Struct or TypeKind.Block)
        {
            CarryMembers(old, from, now, to);
            Timers.Note(now, to);
        }
        else
        {
            CarryLeaf(old, file.Values.Slice(from, old.Size), now, memory.Bytes.Slice(to, now.Size));
        }
    }

    private void CarryMembers(TypeLayout old, int from, TypeLayout now, int to)
    {
        foreach (var (was, member) in PairsOf(old, now))
        {
            _path.Add(was.Name);
            if (member is null)
            {
                Lose("it is gone, or no longer retained");
            }
            else if ((was.Bit ?? member.Bit) is not null && AreAlike(was.Type, member.Type))
            {
                var stored = file.Values[from + was.Offset];
                var isSet = (was.Bit is { } bit ? (stored >> bit) & 1 : stored) != 0;
                var mask = 1 << (member.Bit ?? 0);
                ref var target = ref memory.Bytes[to + member.Offset];
                target = (byte)(isSet ? target | mask : target & ~mask);
            }
            else
            {
                Carry(was.Type, from + was.Offset, member.Type, to + member.Offset);
            }

            _path.RemoveAt(_path.Count - 1);
        }
    }

    // A block may declare a name that its base has too; such members pair up in their order.
    private (VariableLayout Old, VariableLayout? Now)[] PairsOf(TypeLayout old, TypeLayout now)
    {
        if (!_pairs.TryGetValue((old, now), out var pairs))
        {
            var named = now.Members.ToLookup(member => member.Name, StringComparer.OrdinalIgnoreCase);
            pairs = _pairs[(old, now)] = [.. old.Members
                .GroupBy(member => member.Name, StringComparer.OrdinalIgnoreCase)
                .SelectMany(group => group.Select((member, i) => (member, named[group.Key].ElementAtOrDefault(i))))];
        }

        return pairs;
    }

    private void CarryElements(TypeLayout old, int from, TypeLayout now, int to)
    {
        var outside = 0;
        _path.Add(EveryElement);
        for (int i = 0, count = RetainedLayout.LengthOf(old); i < count; i++)
        {
            if (PlaceOf(i, old, now) is { } place)
            {
                Carry(old.Element!, from + (i * old.Element!.Size), now.Element!, to + (place * now.Element!.Size));
            }
            else
            {
                outside++;
            }
        }

        _path.RemoveAt(_path.Count - 1);
        if (outside > 0)
        {
            Lose($"{outside} of the elements of {old.Name} lie outside {now.Name}");
        }
    }

    /// <summary>Where the element with the same indices now lies.</summary>
    private static int? PlaceOf(long position, TypeLayout old, TypeLayout now)
    {
        long place = 0, stride = 1;
        for (var d = old.Dimensions.Count - 1; d >= 0; d--)
        {
            var (was, bounds) = (old.Dimensions[d], now.Dimensions[d]);
            (position, var step) = Math.DivRem(position, was.High - was.Low + 1);
            var index = was.Low + step;
            if (index < bounds.Low || index > bounds.High)
            {
                return null;
            }

            place += (index - bounds.Low) * stride;
            stride *= bounds.High - bounds.Low + 1;
        }

        return (int)place;
    }

    private void CarryLeaf(TypeLayout old, ReadOnlySpan<byte> value, TypeLayout now, Span<byte> target)
    {
        if (now.Kind == TypeKind.Enum)
        {
            CarryEnum(old, value, now, target);
        }
        else if (now.Range is { } range
            && NumberOf(old, value) is var number && (number < range.Low || number > range.High))
        {
            Lose($"{number} lies outside {range.Low}..{range.High}");
        }
        else if (value.Length <= target.Length)
        {
            value.CopyTo(target);
            target[value.Length..].Clear();
        }
        else if (now.Kind == TypeKind.String
            ? value[..target.Length].Contains((byte)0)
            : MemoryMarshal.Cast<byte, char>(value[..target.Length]).Contains('\0'))
        {
            value[..target.Length].CopyTo(target);
        }
        else
        {
            Lose($"its text is too long for {now.Name}");
        }
    }

    private void CarryEnum(TypeLayout old, ReadOnlySpan<byte> value, TypeLayout now, Span<byte> target)
    {
        // Only an enum that kept all its members can take a value that has no name, such as a set of flags.
        if (old.Size == now.Size && old.EnumValues.SequenceEqual(now.EnumValues.Take(old.EnumValues.Count)))
        {
            value.CopyTo(target);
            return;
        }

        var number = NumberOf(old, value);
        var names = old.EnumValues.Where(member => member.Value == number).Select(member => member.Name).ToList();
        if (now.EnumValues.FirstOrDefault(member => names.Exists(name => Same(name, member.Name)))
            is { Name: not null, Value: var renumbered })
        {
            MemoryMarshal.AsBytes(new ReadOnlySpan<long>(in renumbered))[..target.Length].CopyTo(target);
        }
        else
        {
            Lose($"{names.FirstOrDefault() ?? $"{number}"} is not a member of {now.Name}");
        }
    }

    private void Lose(string reason) =>
        _losses.TryAdd(string.Join('.', _path).Replace($".{EveryElement}", EveryElement), reason);
}

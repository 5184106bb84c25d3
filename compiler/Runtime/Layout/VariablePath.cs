using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Takt.Diagnostics;

namespace Takt.Compiler.Layout;

/// <summary>Finds a variable by a case-insensitive path such as <c>Main.a[2].x</c> or <c>flags.3</c>.</summary>
public static class VariablePath
{
    private const VariableTraits Inherited =
        VariableTraits.Constant | VariableTraits.ReadOnly | VariableTraits.Retain | VariableTraits.Persistent;

    private static readonly TypeLayout Bool = new("BOOL", TypeKind.Bool, 1);

    /// <param name="found">Named as typed, with its offset from the start of PLC memory.</param>
    /// <param name="problem">Why there is no such variable, in words for the user.</param>
    public static bool TryResolve(
        IReadOnlyList<VariableLayout> roots,
        string path,
        [NotNullWhen(true)] out VariableLayout? found,
        [NotNullWhen(false)] out string? problem)
    {
        var text = path.Trim();
        found = Root(roots, text, out problem);
        var rest = found is null ? "" : text[found.Name.Length..];
        while (found is not null && rest.Length > 0)
        {
            var holder = found with { Name = text[..^rest.Length] };
            found = rest[0] == '[' ? Element(holder, ref rest, out problem) : Member(holder, ref rest, out problem);
        }

        if (found is null)
        {
            problem ??= $"'{path}' is not the name of a variable.";
            return false;
        }

        found = found with { Name = path };
        return true;
    }

    // A root's own name may hold dots (a namespace, a list of globals), so the longest one that fits wins.
    private static VariableLayout? Root(IReadOnlyList<VariableLayout> roots, string path, out string? problem)
    {
        var visible = Visible(roots).ToList();

        // A list's name gives way to a program or a global that has the same.
        var isTaken = visible.Exists(candidate => Same(candidate.Name, FirstName(path)));
        var listed = visible.Where(candidate => !isTaken && candidate.List is { } list && Same(list, FirstName(path)))
            .Select(candidate => candidate with { Name = $"{candidate.List}.{candidate.Name}" }).ToList();
        var root = visible.Concat(listed)
            .Where(candidate => path.StartsWith(candidate.Name, StringComparison.OrdinalIgnoreCase))
            .Where(candidate => path.Length == candidate.Name.Length || path[candidate.Name.Length] is '.' or '[')
            .MaxBy(candidate => candidate.Name.Length);
        var name = FirstName(path);
        var owner = visible.Find(candidate => Visible(candidate.Type.Members).Any(member => Same(member.Name, name)));
        var hint = owner is null
            ? Spelling.Suggest(name, visible.Select(candidate => candidate.Name))
            : $" Did you mean '{owner.Name}.{path}'?";
        problem = root is not null ? null
            : listed.Count == 0 ? $"There is no program or global named '{name}'.{hint}"
            : $"'{path}' is not in the list '{name}'.{Spelling.Suggest(path, listed.Select(global => global.Name))}";
        return root;
    }

    private static VariableLayout? Member(VariableLayout holder, ref string rest, out string? problem)
    {
        problem = null;
        if (rest[0] != '.')
        {
            return null;
        }

        var name = FirstName(rest[1..]);
        rest = rest[(name.Length + 1)..];
        if (holder.Type.Kind is TypeKind.Signed or TypeKind.Unsigned or TypeKind.BitString
            && int.TryParse(name, NumberStyles.None, null, out var bit))
        {
            var bits = holder.Type.Size * 8;
            problem = bit < bits ? null : $"'{holder.Name}' is a {holder.Type.Name}, with bits 0 to {bits - 1}.";
            return bit < bits ? holder with { Type = Bool, Offset = holder.Offset + (bit / 8), Bit = bit % 8 } : null;
        }

        var members = Visible(holder.Type.Members).ToList();
        if (members.FindLast(candidate => Same(candidate.Name, name)) is { } member)
        {
            return member with
            {
                Offset = holder.Offset + member.Offset,
                Traits = member.Traits | (holder.Traits & Inherited),
            };
        }

        problem = $"'{holder.Name}' ({holder.Type.Name}) has no member '{name}'."
            + Spelling.Suggest(name, members.Select(candidate => candidate.Name));
        return null;
    }

    private static VariableLayout? Element(VariableLayout array, ref string rest, out string? problem)
    {
        var close = rest.IndexOf(']');
        var indices = close < 0 ? [] : rest[1..close].Split(',');
        var dimensions = array.Type.Dimensions;
        if (array.Type is not { Kind: TypeKind.Array, Element: { } element } || indices.Length != dimensions.Count)
        {
            problem = $"'{array.Name}' is {array.Type.Name}, which '{rest}' does not index.";
            return null;
        }

        long position = 0;
        foreach (var (written, (low, high)) in indices.Zip(dimensions))
        {
            if (!long.TryParse(written, out var index) || index < low || index > high)
            {
                problem = $"The index '{written.Trim()}' of '{array.Name}' must be a number from {low} to {high}.";
                return null;
            }

            position = (position * (high - low + 1)) + (index - low);
        }

        (rest, problem) = (rest[(close + 1)..], null);
        return array with { Type = element, Offset = array.Offset + (int)(position * element.Size) };
    }

    private static IEnumerable<VariableLayout> Visible(IEnumerable<VariableLayout> variables) =>
        variables.Where(variable => !variable.Traits.HasFlag(VariableTraits.Hidden));

    private static string FirstName(string path) =>
        path.IndexOfAny(['.', '[']) is >= 0 and var end ? path[..end] : path;

    private static bool Same(string a, string b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);
}

using Takt.Compiler.Layout;
using Takt.Monitoring;

namespace Takt.Serve.Http;

/// <summary>Lists and searches the variables by their paths, a page at a time.</summary>
internal static class VariableTree
{
    private const int PageSize = 200, MostSearched = 100_000;

    public static object Page(IReadOnlyList<VariableLayout> roots, string? parent, string? search, int offset)
    {
        var visible = roots.Where(IsVisible);
        var holder = string.IsNullOrEmpty(parent) ? null : LiteralParser.Find(roots, parent);
        var level =
            holder is null ? visible.Select(root => root.Name) : Children(holder.Name, holder.Type).Select(c => c.Path);
        var paths = string.IsNullOrEmpty(search)
            ? level
            : [.. Walk(visible.Select(root => (root.Name, root.Type))).Take(MostSearched)
                .Where(path => path.Contains(search, StringComparison.OrdinalIgnoreCase))];
        var total = holder?.Type is { Kind: TypeKind.Array } array && string.IsNullOrEmpty(search)
            ? Length(array)
            : paths.Count();
        var page = paths.Skip(offset).Take(PageSize).Select(path => LiteralParser.Find(roots, path));
        var items = page.Select(variable => new
        {
            variable.Name,
            Type = variable.Type.Name,
            HasChildren = Children(variable.Name, variable.Type).Any(),
            Writable = LiteralParser.WhyNotWritable(variable) is null,
        });
        return new { Items = items.ToList(), total };
    }

    private static bool IsVisible(VariableLayout variable) => !variable.Traits.HasFlag(VariableTraits.Hidden);

    private static int Length(TypeLayout array) =>
        (int)array.Dimensions.Aggregate(1L, (count, bounds) => count * (bounds.High - bounds.Low + 1));

    // Breadth first, and only the first elements of an array, so that a large one hides no other match.
    private static IEnumerable<string> Walk(IEnumerable<(string Path, TypeLayout Type)> roots)
    {
        var open = new Queue<IEnumerable<(string Path, TypeLayout Type)>>([roots]);
        while (open.TryDequeue(out var level))
        {
            foreach (var (path, type) in level)
            {
                yield return path;
                open.Enqueue(Children(path, type).Take(type.Kind == TypeKind.Array ? PageSize : int.MaxValue));
            }
        }
    }

    private static IEnumerable<(string Path, TypeLayout Type)> Children(string path, TypeLayout type) =>
        type is { Kind: TypeKind.Array, Element: { } element }
            ? Enumerable.Range(0, Length(type)).Select(position => ($"{path}[{Indices(type, position)}]", element))
            : type.Members.Where(IsVisible).Select(member => ($"{path}.{member.Name}", member.Type));

    private static string Indices(TypeLayout array, long position)
    {
        var indices = new long[array.Dimensions.Count];
        for (var i = indices.Length - 1; i >= 0; i--)
        {
            var (low, high) = array.Dimensions[i];
            (position, indices[i]) = (position / (high - low + 1), low + (position % (high - low + 1)));
        }

        return string.Join(',', indices);
    }
}

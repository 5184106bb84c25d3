using System.Reflection;

namespace Takt.Blocks.Motion;

/// <summary>Both texts are sentences without their full stop.</summary>
public sealed record MotionErrorInfo(ushort Code, string Name, string Meaning, string Remedy);

/// <summary>The words for each <see cref="MotionError"/>, for messages, the docs and <c>takt explain</c>.</summary>
public static class MotionErrors
{
    private static readonly MotionErrorInfo[] Table = ReadTable();

    /// <summary>In the order of their codes.</summary>
    public static IReadOnlyList<MotionErrorInfo> All => Table;

    /// <summary>Null for a code that is not Takt's. It allocates nothing.</summary>
    public static MotionErrorInfo? Find(ushort code)
    {
        foreach (var error in Table)
        {
            if (error.Code == code)
            {
                return error;
            }
        }

        return null;
    }

    private static MotionErrorInfo[] ReadTable()
    {
        List<MotionErrorInfo> table = [];
        foreach (var field in typeof(MotionError).GetFields(BindingFlags.Public | BindingFlags.Static))
        {
            if (field.GetCustomAttribute<ExplainedAttribute>() is { } words)
            {
                table.Add(new((ushort)field.GetRawConstantValue()!, field.Name, words.Meaning, words.Remedy));
            }
        }

        table.Sort((left, right) => left.Code - right.Code);
        return [.. table];
    }
}

[AttributeUsage(AttributeTargets.Field)]
internal sealed class ExplainedAttribute(string meaning, string remedy) : Attribute
{
    public string Meaning { get; } = meaning;

    public string Remedy { get; } = remedy;
}

internal static class MotionErrorChain
{
    /// <summary>The first of two checks that found something.</summary>
    public static MotionError Or(this MotionError first, MotionError second) =>
        first != MotionError.None ? first : second;
}

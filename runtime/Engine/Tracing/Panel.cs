using System.Text.RegularExpressions;
using Takt.Compiler.Layout;

namespace Takt.Engine.Tracing;

internal sealed record Curve(Signal Signal, List<PlotPoint> Points)
{
    /// <summary>Everything but a real holds its value from one scan to the next.</summary>
    public bool IsStepped => Signal.Type.Kind != TypeKind.Real;
}

/// <summary>Curves that share a scale. <paramref name="Height"/> is that of the plotting area, in pixels.</summary>
internal sealed partial record Panel(string Title, List<Curve> Curves, Scale Scale, List<Tick> Ticks, int Height)
{
    private const int MostNamedLevels = 24;

    private static readonly string[] Quantities = ["position", "velocity", "acceleration"];

    /// <summary>A row for each axis with its quantities side by side, then the others in those columns.</summary>
    public static List<Panel[]> Arrange(List<Curve> curves)
    {
        var byAxis = curves.ToLookup(curve => Classify(curve.Signal)?.Axis, StringComparer.OrdinalIgnoreCase);
        var rows = byAxis.Where(axis => axis.Key is not null)
            .Select(axis => axis.GroupBy(curve => Classify(curve.Signal)!.Value.Quantity)
                .OrderBy(quantity => quantity.Key)
                .Select(quantity => OfNumbers($"{axis.Key} {Quantities[quantity.Key]}", [.. quantity]))
                .ToArray())
            .ToList();
        var columns = rows.Select(row => row.Length).DefaultIfEmpty(1).Max();
        return [.. rows, .. byAxis[null].Select(OfOne).Chunk(columns)];
    }

    [GeneratedRegex(
        @"^(?:(?<axis>.+)\.(?:Set|Actual)|sim\.(?<axis>.+)\.)(?<quantity>Position|Velocity|Acceleration)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex AxisQuantity();

    private static (string Axis, int Quantity)? Classify(Signal signal) =>
        signal.Type.Kind == TypeKind.Real && AxisQuantity().Match(signal.Name) is { Success: true } match
            ? (match.Groups["axis"].Value, Array.IndexOf(Quantities, match.Groups["quantity"].Value.ToLowerInvariant()))
            : null;

    private static Panel OfOne(Curve curve)
    {
        var type = curve.Signal.Type;
        if (type.Kind == TypeKind.Bool)
        {
            return OfLevels(curve, [new(0, "FALSE"), new(1, "TRUE")]);
        }

        var values = curve.Points.Select(point => point.Y).Distinct().Order().ToList();
        return type.Kind == TypeKind.Enum && values.Count is > 0 and <= MostNamedLevels
            ? OfLevels(curve, values.ConvertAll(value =>
                new Tick(value, type.EnumValues.FirstOrDefault(member => member.Value == value).Name ?? $"{value}")))
            : OfNumbers(curve.Signal.Name, [curve]);
    }

    /// <summary>Named levels are evenly spaced, whatever their numbers.</summary>
    private static Panel OfLevels(Curve curve, List<Tick> levels)
    {
        var points = curve.Points.ConvertAll(point =>
            point with { Y = levels.FindIndex(level => level.Value == point.Y) });
        return new(
            curve.Signal.Name,
            [curve with { Points = points }],
            new(-0.4, levels.Count - 0.6),
            [.. levels.Select((level, index) => level with { Value = index })],
            18 * levels.Count);
    }

    private static Panel OfNumbers(string title, List<Curve> curves)
    {
        var values = curves.SelectMany(curve => curve.Points).Select(point => point.Y).DefaultIfEmpty().ToList();
        var scale = Scale.Around(values.Min(), values.Max());
        var isTime = curves[0].Signal.Type.Kind
            is TypeKind.Duration or TypeKind.TimeOfDay or TypeKind.Date or TypeKind.DateAndTime;
        var unit = isTime ? "s" : curves.Find(curve => curve.Signal.Unit is { Length: > 0 })?.Signal.Unit;
        var ticks = scale.Ticks(most: 6, smallestStep: curves[0].IsStepped && !isTime ? 1 : 0);
        return new(unit is null ? title : $"{title} ({unit})", curves, scale, ticks, 110);
    }
}

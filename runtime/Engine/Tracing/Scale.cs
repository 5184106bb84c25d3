namespace Takt.Engine.Tracing;

internal readonly record struct Tick(double Value, string Label);

/// <summary>The range of values along one side of a panel.</summary>
internal readonly record struct Scale(double Low, double High)
{
    /// <summary>A scale with a margin around the values, and with some height even if they never change.</summary>
    public static Scale Around(double min, double max)
    {
        var size = Math.Max(Math.Abs(min), Math.Abs(max));
        var margin = max - min > Math.Max(size * 1e-9, 1e-300) ? (max - min) * 0.07 : size > 1e-300 ? size * 0.1 : 1;
        return new(min - margin, max + margin);
    }

    public double Fraction(double value) => (value - Low) / (High - Low);

    /// <summary>Up to about <paramref name="most"/> ticks, at multiples of 1, 2 or 5 times a power of ten.</summary>
    public List<Tick> Ticks(int most, double smallestStep = 0)
    {
        var rough = Math.Max((High - Low) / most, smallestStep);
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
        var first = Math.Ceiling(Low / step);
        var high = High + (step * 1e-9);
        return
        [
            .. Enumerable.Range(0, most + 1).Select(index => (first + index) * step)
                .Where(value => value <= high).Select(value => new Tick(value, value.ToString("G12"))),
        ];
    }
}

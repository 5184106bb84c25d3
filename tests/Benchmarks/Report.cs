namespace Takt.Benchmarks;

/// <summary>Prints figures, and holds them against their targets.</summary>
internal sealed class Report
{
    private readonly TextWriter _output = Console.Out;

    public int Met { get; private set; }

    public int Missed { get; private set; }

    public static double Median(IEnumerable<double> samples)
    {
        var sorted = samples.Order().ToList();
        return sorted[sorted.Count / 2];
    }

    public void Figure(string what, double value, string unit) => Line(what, value, unit, "");

    public void AtMost(string what, double value, double target, string unit) =>
        Judge(what, value, unit, value <= target, $"at most {target:0.###}");

    public void AtLeast(string what, double value, double target, string unit) =>
        Judge(what, value, unit, value >= target, $"at least {target:0.###}");

    public void Skipped(string reason) => _output.WriteLine($"  skipped: {reason}");

    private void Judge(string what, double value, string unit, bool isMet, string target)
    {
        (Met, Missed) = isMet ? (Met + 1, Missed) : (Met, Missed + 1);
        Line(what, value, unit, $"{(isMet ? "met" : "MISSED")}: {target}");
    }

    private void Line(string what, double value, string unit, string verdict) =>
        _output.WriteLine($"  {what,-52}{value,12:0.###} {unit,-12}{verdict}".TrimEnd());
}

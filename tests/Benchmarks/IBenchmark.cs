namespace Takt.Benchmarks;

/// <summary>One measurement. `make bench` finds every implementation; `make bench ONLY=name` runs one.</summary>
internal interface IBenchmark
{
    string Name { get; }

    /// <summary>One that takes minutes runs only when it is named.</summary>
    bool IsLong => false;

    void Run(Report report);
}

using Takt.Benchmarks;

var all = typeof(IBenchmark).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();
if (args.Except(all.Select(benchmark => benchmark.Name)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine(
        $"There is no benchmark '{unknown}'. There are: {string.Join(", ", all.Select(b => b.Name))}.");
    return 2;
}

var report = new Report();
foreach (var benchmark in all.Where(benchmark => args.Length == 0 ? !benchmark.IsLong : args.Contains(benchmark.Name)))
{
    Console.WriteLine(benchmark.Name);
    benchmark.Run(report);
}

Console.WriteLine($"{report.Met} targets met, {report.Missed} missed");
return report.Missed == 0 ? 0 : 1;

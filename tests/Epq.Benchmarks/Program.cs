using System.Globalization;
using Epq.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
if (args is [SimulationMemory.ChildFlag, var model, var cycles])
{
    SimulationMemory.Play(model, long.Parse(cycles, CultureInfo.InvariantCulture));
    return 0;
}

Dictionary<string, Func<Bench, IEnumerable<string>>> parts = new()
{
    ["solve"] = ProcessBenchmarks.Solve,
    ["rows"] = ProcessBenchmarks.Rows,
    ["workbooks"] = ProcessBenchmarks.Workbooks,
    ["build"] = ProcessBenchmarks.Build,
    ["mark"] = ProcessBenchmarks.Mark,
    ["try-it"] = ProcessBenchmarks.TryIt,
    ["browser"] = BrowserBenchmark.Measure,
    ["update"] = BrowserBenchmark.Updating,
    ["opening"] = BrowserBenchmark.Opening,
    ["own-model"] = OwnModelBenchmark.Measure,
    ["hard-models"] = OwnModelBenchmark.Hard,
    ["memory"] = SimulationMemory.Measure,
    ["library"] = LibraryBenchmarks.Measure,
};
if (args.Except(parts.Keys).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"There is no part '{unknown}'. The parts are: {string.Join(", ", parts.Keys)}.");
    return 2;
}

using var bench = new Bench();
foreach (var line in (args.Length > 0 ? args : [.. parts.Keys]).SelectMany(part => parts[part](bench)))
{
    Console.WriteLine(line);
}

return 0;

using System.Diagnostics;
using System.Globalization;

namespace Epq.Benchmarks;

/// <summary>A model given only by its events, beside SciPy's differential evolution on the same objective.</summary>
internal static class OwnModelBenchmark
{
    public static IEnumerable<string> Measure(Bench bench)
    {
        var plant = new Investing();
        var cold = Milliseconds(() => plant.Optimize());
        var coldTornado = Milliseconds(() => plant.Tornado());
        yield return Beside(bench, "investing", plant);
        yield return Beside(bench, "on-show", new OnShow());
        yield return $"own model, first call in a process: {cold:F0} ms; its tornado: "
            + $"{coldTornado:F0} ms at first, {Median(() => plant.Tornado()):F0} ms later";
    }

    /// <summary>
    /// These plants use only released members, so an earlier release's library can be timed on them too.
    /// </summary>
    public static IEnumerable<string> Hard(Bench bench)
    {
        foreach (var plant in Tests.HardPlant.All())
        {
            var times = Enumerable.Range(0, 3).Select(_ => Milliseconds(() => plant.Optimize())).Order().ToList();
            yield return $"hard model, {plant.GetType().Name}: {times[1]:F0} ms, {plant.Plays / 3:N0} cycles played";
        }

        foreach (var plant in ManyDrawPlant.All())
        {
            var times = Enumerable.Range(0, 3).Select(_ => Milliseconds(() => plant.Optimize())).Order().ToList();
            yield return $"many draws, {plant.GetType().Name}: {times[1]:F0} ms, {plant.Optimize().Best.Policy}";
        }
    }

    private static string Beside(Bench bench, string name, CycleModel plant)
    {
        var ours = Median(() => plant.Optimize());
        var profit = plant.Optimize().Best.ProfitRate.ToString(CultureInfo.InvariantCulture);
        var peer = bench.Once(Bench.Python, Bench.Script("evolution.py"), name, profit).Output.Trim().Split(' ', 2);
        var theirs = double.Parse(peer[0], CultureInfo.InvariantCulture);
        return $"own model, {name}: {ours:F2} ms against differential evolution's {theirs:F1} ms = "
            + $"{theirs / ours:F1} times as fast; {peer[1]}";
    }

    /// <summary>The first three seconds let the compiler finish optimising.</summary>
    private static double Median(Action work)
    {
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed.TotalSeconds < 3)
        {
            work();
        }

        return Enumerable.Range(0, 21).Select(_ => Milliseconds(work)).Order().ElementAt(10);
    }

    private static double Milliseconds(Action work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalMilliseconds;
    }

    /// <summary>Demand grows with the stock on show, so its rate changes all the time.</summary>
    private sealed record OnShow : CycleModel
    {
        protected override Decision[] Decisions => [new("lot_size", min: 1, max: 100), new("reorder_level", max: 50)];

        protected override void Play(Cycle cycle, Plan policy)
        {
            var stock = cycle.Stock("Stock", level: policy["reorder_level"]);
            stock.Add(policy["lot_size"]);
            stock.VaryDemand(() => 0.5 * Math.Pow(stock.Level, 0.4));
            cycle.RunUntil(stock, policy["reorder_level"]);
            cycle.Earn(20 * stock.Sold);
            cycle.Pay(
                new()
                {
                    Setup = 10,
                    Purchase = 10 * policy["lot_size"],
                    Holding = 0.5 * stock.Area,
                }
            );
        }
    }

    /// <summary>The plant of Teng's Example 1, as a user would write it.</summary>
    private sealed record Investing : CycleModel
    {
        public double Demand { get; init; } = 50_000;

        public double ProductionRate { get; init; } = 80_000;

        public double SetupCost { get; init; } = 500;

        public double HoldingCost { get; init; } = 5;

        public double UnitCost { get; init; } = 35.5;

        public double Price { get; init; } = 50;

        public double SalvagePrice { get; init; } = 5;

        public double DefectMax { get; init; } = 0.1;

        public double InvestmentEffect { get; init; } = 0.01;

        protected override Decision[] Decisions => [new("investment", max: 5000), new("run_time", min: 0.001, max: 1)];

        protected override void Play(Cycle cycle, Plan policy)
        {
            var (investment, runTime) = (policy["investment"], policy["run_time"]);
            var share = cycle.Draw(FractionDistribution.Uniform(0, DefectMax / (1 + (InvestmentEffect * investment))));
            var stock = cycle.Stock("Stock");
            (stock.Demand, stock.Inflow) = (Demand, ProductionRate);
            cycle.Run(runTime);
            stock.Inflow = 0;
            cycle.Earn(SalvagePrice * stock.Remove(share * ProductionRate * runTime));
            cycle.RunUntil(stock);
            cycle.Earn(Price * stock.Sold);
            cycle.Pay(
                new()
                {
                    Setup = SetupCost,
                    Investment = investment,
                    Production = UnitCost * ProductionRate * runTime,
                    Holding = HoldingCost * stock.Area,
                }
            );
        }
    }
}

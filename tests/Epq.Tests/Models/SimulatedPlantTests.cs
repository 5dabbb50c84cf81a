using static Epq.FractionDistribution;

namespace Epq.Tests;

/// <summary>The simulator where a paper's assumptions break.</summary>
public class SimulatedPlantTests
{
    private static readonly SharedMachine OneProduct = new()
    {
        Products =
        [
            Examples.Taleizadeh1.Products[4] with
            {
                ProductionRate = 1200,
                ReworkRate = 700,
                DefectMean = 0.2,
                ScrapMean = 0.2,
            },
        ],
    };

    private static readonly SimulationOptions RareBadLots = new()
    {
        ProductDefects = [Observed([0.05, 0.05, 0.05, 0.65])],
    };

    public static TheoryData<string> Names => Plants.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void Units_and_demand_are_conserved_under_wild_distributions(string name)
    {
        FractionDistribution[] wild =
        [
            Uniform(0, 1),
            Beta(0.3, 0.44),
            Observed([0, 0, 0.01, 0.9, 1]),
            Triangular(0.5, 1, 1),
            Fixed(0.97),
        ];
        var random = new Random(5);
        FractionDistribution Any() => wild[random.Next(wild.Length)];
        var plants = Plants
            .Of(name, Plants.Cases(60))
            .Concat(AwkwardPlants.Of(name, Plants.Cases(60)))
            .Where(plant => plant.Optimize().IsOk);
        foreach (var plant in plants)
        {
            var options = plant switch
            {
                ClassicModel or RawMaterial => new SimulationOptions(),
                SharedMachine m => new()
                {
                    ProductDefects = [.. m.Products.Select(_ => Any())],
                    ProductScrap = [.. m.Products.Select(_ => Any())],
                },
                _ => new() { Defects = Any() },
            };
            CheckBalances(plant, plant.Optimize().Best.Policy.Scale(0.1 + (5 * random.NextDouble())), options);
        }
    }

    [Fact]
    public void A_backlog_that_one_run_cannot_clear_is_served_later_and_paid_for()
    {
        var best = OneProduct.Optimize().Best;
        var played = OneProduct.Simulate(best.Policy, RareBadLots);
        Assert.Equal(1, played.ServedShare, 1e-4);
        Near.Equal(6 * 700 / 0.96, played.Costs.Production, 2e-3);
        Assert.True(played.CostRate.Mean - played.CostRate.HalfWidth > best.CostRate);
    }

    [Fact]
    public void Customers_who_were_served_are_not_refunded_when_the_defectives_have_spoiled()
    {
        var plant = Examples.Hsu1 with { Demand = 10_000, LaterDemand = 8000, DeteriorationRate = 50, DefectMax = 0.4 };
        var cycles = plant.SimulateCycles(new InvestmentPolicy(0, 0.2), new() { Cycles = 1000 }).ToArray();
        Assert.Contains(cycles, cycle => cycle.RanShort);
        Assert.All(cycles, cycle => Assert.InRange(cycle.Revenue, 50 * 10_000 * 0.2, 50 * 80_000 * 0.2));
    }

    [Fact]
    public void A_line_that_waits_for_screening_is_a_slower_line()
    {
        var plant = Examples.JoudiSold with { ScreeningRate = 10 };
        var policy = plant.Optimize().Best.Policy;
        var played = plant.Simulate(policy, new() { Cycles = 2 });
        Near.Equal((plant with { ProductionRate = 7 }).Evaluate(policy).ProfitRate, played.ProfitRate.Mean);
        Assert.Equal((34.25, 0), (Math.Round(played.ProfitRate.Mean, 2), played.ShortShare));
    }

    [Fact]
    public void A_machines_delay_follows_Lindleys_recursion()
    {
        var machine = OneProduct.With("scrap_mean", 0);
        var (product, length) = (machine.Products[0], 0.5);
        var lot = product.Demand * length;
        var draws = new[] { 0.65, 0.65, 0.05, 0.65, 0.05, 0.05, 0.05, 0.05 };
        var next = 0;
        var stage = new Cycle(law => law.Mean == 0 ? 0 : draws[next++]);
        var queue = new MachineQueue(machine, new MachinePolicy(length, [10]), new());
        var delay = 0.0;
        foreach (var share in draws)
        {
            delay = Math.Max(0, delay + product.SetupTime + (lot / 1200) + (lot * share / 700) - length);
            Assert.Equal(delay, stage.Play(queue.Play).Delay, 1e-12);
        }
    }

    [Fact]
    public void A_machine_without_slack_has_no_interval_and_says_why()
    {
        var machine = OneProduct.With("setup_time", 0.5);
        var best = machine.Optimize();
        Assert.Equal(Constraints.Capacity, best.Binding & Constraints.Capacity);
        SimulationResult Play(int cycles) => machine.Simulate(best.Best.Policy, RareBadLots with { Cycles = cycles });
        var (brief, lengthy) = (Play(100), Play(40_000));
        Assert.Contains("grow without bound", lengthy.Caution, StringComparison.Ordinal);
        Assert.False(lengthy.CostRate.Contains(lengthy.CostRate.Mean));
        Assert.True(lengthy.MeanDelay > 3 * brief.MeanDelay && lengthy.CostRate.Mean > 2 * brief.CostRate.Mean);
        Assert.Contains(
            "grow without bound",
            machine.Simulate(best.Best.Policy.Scale(0.9), new() { Cycles = 10 }).Caution,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "play at least",
            machine.Simulate(best.Best.Policy.Scale(1.001), RareBadLots).Caution,
            StringComparison.Ordinal
        );
        Assert.True(machine.Simulate(best.Best.Policy).CostRate.Contains(best.Best.CostRate));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(100)]
    public void Intervals_are_honest_for_a_few_skewed_cycles(int cycles)
    {
        var plant = Examples.OwnImperfectEoq with { DefectMean = 0.02, DefectSd = 0.05, ScreeningRate = 1e7 };
        var best = plant.Optimize().Best;
        Assert.InRange(
            Coverage(
                400,
                seed => plant.Simulate(best.Policy, new() { Cycles = cycles, Seed = seed }).ProfitRate,
                best.ProfitRate
            ),
            0.975,
            1
        );
    }

    [Theory]
    [InlineData(30)]
    [InlineData(3000)]
    public void Intervals_are_honest_when_delay_carries_over(int cycles)
    {
        var policy = OneProduct.Optimize().Best.Policy;
        var options = RareBadLots with { Cycles = cycles, Confidence = 0.9 };
        var longRun = OneProduct.Simulate(policy, options with { Cycles = 1_000_000, Seed = -1 }).CostRate.Mean;
        Assert.InRange(
            Coverage(150, seed => OneProduct.Simulate(policy, options with { Seed = seed }).CostRate, longRun),
            0.84,
            0.985
        );
    }

    [Fact]
    public void A_queue_gives_one_answer_on_any_number_of_threads_and_keeps_nothing_of_its_cycles()
    {
        var policy = OneProduct.Optimize().Best.Policy;
        SimulationResult Play(int cycles, int threads) =>
            OneProduct.Simulate(policy, RareBadLots with { Cycles = cycles, Threads = threads });
        Assert.Equal(Play(50_000, 1), Play(50_000, 5));

        var before = GC.GetAllocatedBytesForCurrentThread();
        Play(500_000, 1);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 1, 2 * 500_000);
    }

    [Fact]
    public void A_spread_that_makes_shortages_common_brings_a_caution()
    {
        var plant = Examples.OwnImperfectEoq with { ScreeningRate = 56_000, DefectMean = 0.1, DefectSd = 0.05 };
        var solution = plant.Optimize();
        Assert.Contains("about 39% of lots", solution.Message, StringComparison.Ordinal);
        Assert.Equal(0.39, plant.Simulate(solution.Best.Policy).ShortShare, 0.01);
        Assert.Empty(Examples.OwnImperfectEoq.Optimize().Message);
        Assert.Contains(
            "keep the line waiting",
            (Examples.JoudiReturned with { DefectSd = 0.12 }).Optimize().Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "run short",
            (Examples.JoudiSold with { DefectSd = 0.12, ScreeningRate = 10 }).Optimize().Message,
            StringComparison.Ordinal
        );
    }

    private static double Coverage(int seeds, Func<int, Estimate> estimate, double truth) =>
        (double)Enumerable.Range(0, seeds).AsParallel().Count(seed => estimate(seed).Contains(truth)) / seeds;

    private static void CheckBalances(Model plant, Policy policy, SimulationOptions options)
    {
        double carriedStock = 0,
            carriedBacklog = 0,
            received = 0,
            left = 0,
            demanded = 0,
            met = 0;
        foreach (var (played, stage) in plant.SimulatorFor(policy, options).Play(30))
        {
            var units = stage.Units;
            (received, left) = (received + units.Received, left + units.Sold + units.Removed + units.Decayed);
            (demanded, met) = (demanded + units.Demanded, met + units.Sold + units.Lost);
            (carriedStock, carriedBacklog) = (carriedStock + units.StockGain, carriedBacklog + units.BacklogGain);
            Near.Equal(received, left + carriedStock, 1e-9, plant, demanded);
            Near.Equal(demanded, met + carriedBacklog, 1e-9, plant, received);
            Assert.True(
                new[] { units.Sold, units.Removed, units.Decayed, units.Lost, played.Revenue }.All(amount =>
                    amount >= 0
                ),
                $"{units} for {plant}"
            );
            if (plant is not SharedMachine)
            {
                CheckOneProduct(plant, policy, played, units);
            }
        }
    }

    /// <summary>
    /// Ties the counts to the policy, the clock and the accounts, and leaves nothing to be dropped when the cycle ends.
    /// </summary>
    private static void CheckOneProduct(Model plant, Policy policy, SimulatedCycle played, UnitCount units)
    {
        var demand =
            plant is Deteriorating m && policy is InvestmentPolicy p
                ? (m.Demand * p.RunTime) + (m.LaterDemand * (played.Length - p.RunTime))
                : plant.Get("demand")!.Value * played.Length;
        Near.Equal(demand, units.Demanded, 1e-9, plant, units.Received);
        Near.Equal(
            policy is InvestmentPolicy run
                ? plant.Get("production_rate")!.Value * run.RunTime
                : plant.Evaluate(policy).LotSize,
            units.Received,
            1e-9,
            plant
        );
        Near.Equal(0, Math.Abs(units.StockGain) + Math.Abs(units.BacklogGain), 1e-9, plant, units.Received);
        if (plant is ImperfectEoq or InvestmentModel or RawMaterialSold)
        {
            Near.Equal(
                (plant.Get("price")!.Value * units.Sold) + (plant.Get("salvage_price")!.Value * units.Removed),
                played.Revenue,
                1e-9,
                plant
            );
        }
    }
}

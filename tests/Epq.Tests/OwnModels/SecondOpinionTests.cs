using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static Epq.Tests.Families;

namespace Epq.Tests;

/// <summary>
/// Cycles with many draws and a corner or a rare branch, which a sparse grid does not see. Each plan is judged by its
/// cost in closed form.
/// </summary>
[Trait(Suite.Trait, Suite.Changes)]
public class SecondOpinionTests
{
    public static TheoryData<int, int> Sizes { get; } =
        new()
        {
            { 5, 1 },
            { 12, 2 },
            { 30, 3 },
        };

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_shortfall_after_many_stages_is_seen(int stages, int seed)
    {
        var (fine, spread) = (Between(seed, 5, 300), 0.25 / Math.Sqrt(stages));
        double Yield(Cycle cycle) =>
            Enumerable.Range(0, stages).Aggregate(1.0, (share, _) => share * cycle.Draw(new LogNormal(0, spread)));
        double Short(double lot)
        {
            var score = Math.Log(400 / lot) / 0.25;
            return (400 * Normal.CDF(0, 1, score)) - (lot * Math.Exp(0.25 * 0.25 / 2) * Normal.CDF(0, 1, score - 0.25));
        }

        AssertBest(
            (cycle, lot) => (1e5 / lot) + lot + (fine * Math.Max(0, 400 - (lot * Yield(cycle)))),
            lot => (1e5 / lot) + lot + (fine * Short(lot))
        );
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_fixed_fine_for_a_missed_deadline_is_seen(int tasks, int seed)
    {
        var fine = Between(seed, 3000, 30_000);
        double Time(Cycle cycle) => Enumerable.Range(0, tasks).Sum(_ => cycle.Draw(new Exponential(tasks)));
        AssertBest(
            (cycle, lot) => (1e6 / lot) + lot + (lot * Time(cycle) > 1500 ? fine : 0),
            lot => (1e6 / lot) + lot + (fine * (1 - Gamma.CDF(tasks, tasks, 1500 / lot)))
        );
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_first_of_many_rare_failures_is_seen(int parts, int seed)
    {
        var (rate, rework) = (Between(seed, 2e-6, 1e-5), 100.0);
        double First(Cycle cycle) => Enumerable.Range(0, parts).Min(_ => cycle.Draw(new Exponential(rate / parts)));
        AssertBest(
            (cycle, lot) => (1e6 / lot) + lot + (rework * Math.Max(0, lot - First(cycle))),
            lot => (1e6 / lot) + lot + (rework * (lot + (SpecialFunctions.Expm1(-rate * lot) / rate)))
        );
    }

    [Theory]
    [InlineData(3, 2000)]
    [InlineData(8, 500)]
    public void Counts_with_too_many_outcomes_together_are_sampled(int kinds, double unitsPerFault)
    {
        double Faults(Cycle cycle, double lot) =>
            Enumerable.Range(0, kinds).Sum(_ => (double)cycle.Draw(new Poisson(lot / unitsPerFault)));
        double Mean(double lot) => kinds * lot / unitsPerFault;
        AssertBest(
            (cycle, lot) => (3e5 / lot) + lot + (16 * Math.Pow(Faults(cycle, lot), 2)),
            lot => (3e5 / lot) + lot + (16 * (Mean(lot) + Math.Pow(Mean(lot), 2)))
        );
    }

    private static double Between(int seed, double low, double high) =>
        low * Math.Pow(high / low, new Random(seed).NextDouble());

    private static void AssertBest(Func<Cycle, double, double> cost, Func<double, double> mean)
    {
        var solution = Sketch.Drawing((cycle, plan) => cost(cycle, plan["lot"]), new Decision("lot")).Optimize();
        Assert.True(solution.IsOk, solution.Message);
        var trueCost = mean(solution.Best.Policy["lot"]);
        Near.Equal(LowestOnAGrid(mean, 50, 5000), trueCost, 1e-4, solution.Message);

        var stated = System.Text.RegularExpressions.Regex.Match(solution.Best.Caution, @"\de-\d+").Value;
        var error = stated == "" ? 1e-9 : double.Parse(stated, System.Globalization.CultureInfo.InvariantCulture);
        Near.Equal(trueCost, solution.Best.CostRate, error, solution.Message);
    }
}

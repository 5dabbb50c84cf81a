using System.Globalization;
using System.Text.RegularExpressions;
using MathNet.Numerics.Distributions;
using static Epq.FractionDistribution;
using static Epq.Tests.Families;

namespace Epq.Tests;

/// <summary>Cycles with more than four continuous draws, against closed forms.</summary>
[Trait(Suite.Trait, Suite.Changes)]
public class ManyDrawTests
{
    [Fact]
    public void The_number_of_lots_whose_defectives_leave_together_is_chosen() => Family(4, draw =>
        {
            var (demand, setup, holding, worst) = (draw(1e4, 1e5), draw(20, 100), draw(1, 5), draw(0.02, 0.1));
            var shipping = setup * draw(1, 10);
            var plant = new Sketch([new("lot"), new("lots", 1, 30, whole: true)], (cycle, plan) =>
            {
                var (good, bad) = (cycle.Stock(), cycle.Stock());
                good.Demand = demand;
                for (var lot = 0; lot < plan["lots"]; lot++)
                {
                    var share = cycle.Draw(Uniform(0, worst));
                    good.Add((1 - share) * plan["lot"]);
                    bad.Add(share * plan["lot"]);
                    cycle.RunUntil(good);
                }

                bad.Clear();
                cycle.Pay(
                    new() { Setup = (plan["lots"] * setup) + shipping, Holding = holding * (good.Area + bad.Area) }
                );
            });

            // The areas, in units of lot² / demand. Defectives wait through their own lot, and through each later one.
            var (mean, square) = (worst / 2, worst * worst / 3);
            double Area(int n) =>
                (n * (1 - (2 * mean) + square) / 2) + (n * (mean - square)) + (n * (n - 1) / 2.0 * mean * (1 - mean));
            double Cost(int n) =>
                2 * Math.Sqrt(((n * setup) + shipping) * holding * Area(n) * demand) / (n * (1 - mean));
            return (plant, Enumerable.Range(1, 30).Min(Cost));
        });

    [Theory]
    [InlineData(5)]
    [InlineData(12)]
    [InlineData(30)]
    public void Stages_in_series_each_lose_a_random_share(int stages) => Family(2, draw =>
        {
            var (worst, setup) = (draw(0.01, 0.15), draw(10, 1000));
            var plant = Sketch.Drawing(
                (cycle, plan) =>
                    (setup / plan["lot"])
                    + Enumerable
                        .Range(0, stages)
                        .Aggregate(plan["lot"], (input, _) => input / (1 - cycle.Draw(Uniform(0, worst)))),
                new Decision("lot")
            );
            return (plant, 2 * Math.Sqrt(setup * Math.Pow(-Math.Log(1 - worst) / worst, stages)));
        });

    [Theory]
    [InlineData("exponential")]
    [InlineData("log-normal")]
    [InlineData("gamma")]
    [InlineData("beta")]
    [InlineData("triangular")]
    public void The_square_of_a_sum_of_thirty_draws_is_averaged_for_any_distribution(string family)
    {
        IContinuousDistribution time = family switch
        {
            "exponential" => new Exponential(3),
            "log-normal" => new LogNormal(0, 0.5),
            _ => new Gamma(2, 5),
        };
        var share = family switch
        {
            "beta" => Beta(0.05, 0.06),
            "triangular" => Triangular(0, 0.1, 0.6),
            _ => null,
        };
        double Sum(Cycle cycle) =>
            Enumerable.Range(0, 30).Sum(_ => share is null ? cycle.Draw(time) : cycle.Draw(share));
        var plant = Sketch.Drawing(
            (cycle, plan) => (1 / plan["x"]) + (plan["x"] * Math.Pow(Sum(cycle), 2)),
            new Decision("x")
        );

        var (mean, sd) = share is null ? (time.Mean, time.StdDev) : (share.Mean, share.Sd);
        var solution = plant.Optimize();
        Near.Equal(2 * Math.Sqrt((30 * sd * sd) + Math.Pow(30 * mean, 2)), solution.Best.CostRate, 1e-6);
        Assert.Contains("30 draws are from a sparse grid", solution.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Draws_may_depend_on_earlier_ones_and_on_rare_chances()
    {
        var outcome = Priced(cycle =>
        {
            var rare = cycle.Chance(1e-6) ? 1e6 * cycle.Draw(Beta(0.5, 0.1)) : 0;
            return rare + Enumerable.Range(0, 4).Sum(_ => cycle.Draw(Uniform(0, cycle.Draw(Uniform(0, 1)))));
        });
        Near.Equal(0.5 + (4 * 0.25), outcome.CostRate, 1e-8);
    }

    // The sum of six uniform numbers passes 6 − t with the chance t⁶ / 720, for t up to 1.
    [Theory]
    [InlineData(3, 0.5)]
    [InlineData(5, 1.0 / 720)]
    public void A_cycle_that_is_not_smooth_is_averaged_within_its_stated_error(double threshold, double chance)
    {
        var outcome = Priced(cycle => Enumerable.Range(0, 6).Sum(_ => cycle.Draw(Uniform(0, 1))) > threshold ? 2 : 1);
        var stated = Regex.Matches(outcome.Caution, @"\de-\d+")[^1].Value;
        Near.Equal(1 + chance, outcome.CostRate, double.Parse(stated, CultureInfo.InvariantCulture));
        Assert.Contains("uasi-Monte Carlo", outcome.Caution, StringComparison.Ordinal);
    }

    [Fact]
    public void A_newsvendor_facing_the_sum_of_ten_demands_is_solved_by_quasi_Monte_Carlo()
    {
        var plant = Sketch.Drawing(
            (cycle, plan) =>
            {
                var demand = Enumerable.Range(0, 10).Sum(_ => cycle.Draw(new Normal(100, 20)));
                return Math.Max(plan["order"] - demand, 0) + (4 * Math.Max(demand - plan["order"], 0));
            },
            new Decision("order")
        );
        var solution = plant.Optimize();
        Near.Equal(5 * 20 * Math.Sqrt(10) * Normal.PDF(0, 1, Normal.InvCDF(0, 1, 0.8)), solution.Best.CostRate, 5e-3);
        Assert.Contains("are from quasi-Monte Carlo", solution.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Draws_that_matter_only_in_pairs_are_not_missed()
    {
        static double Pair(Cycle cycle) => Math.Pow(cycle.Draw(new Normal()) * cycle.Draw(new Normal()), 2);
        Near.Equal(4, Priced(cycle => 1 + Pair(cycle) + Pair(cycle) + Pair(cycle)).CostRate, 1e-8);
    }

    [Fact]
    public void Two_hundred_draws_are_averaged() =>
        Near.Equal(100, Priced(cycle => Enumerable.Range(0, 200).Sum(_ => cycle.Draw(Uniform(0, 1)))).CostRate, 1e-4);

    private static PlanOutcome Priced(Func<Cycle, double> cost) =>
        Sketch.Drawing((cycle, _) => cost(cycle), new Decision("x")).Evaluate(new Plan(("x", 1)));
}

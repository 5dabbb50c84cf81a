using MathNet.Numerics.Distributions;

namespace Epq.Benchmarks;

/// <summary>A lot whose cycle has too many draws or outcomes for a nested average.</summary>
internal abstract record ManyDrawPlant : CycleModel
{
    protected override Decision[] Decisions => [new("lot_size")];

    public static ManyDrawPlant[] All() => [new Shortfall(), new RareShifts(), new ThreeCounts()];

    protected override void Play(Cycle cycle, Plan plan)
    {
        var (good, cost) = Draw(cycle, plan["lot_size"]);
        var stock = cycle.Stock();
        stock.Add(good);
        stock.Demand = 1000;
        cycle.RunUntil(stock);
        cycle.Pay(
            new()
            {
                Setup = 300,
                Production = plan["lot_size"],
                Holding = 2 * stock.Area,
                Other = cost,
            }
        );
    }

    /// <summary>The good units of a lot, and what its draws cost.</summary>
    protected abstract (double Good, double Cost) Draw(Cycle cycle, double lot);

    private sealed record Shortfall : ManyDrawPlant
    {
        protected override (double Good, double Cost) Draw(Cycle cycle, double lot)
        {
            var good = Enumerable
                .Range(0, 6)
                .Aggregate(lot, (left, _) => left * cycle.Draw(new ContinuousUniform(0.7, 1)));
            return (good, 10 * Math.Max(0, 400 - good));
        }
    }

    private sealed record RareShifts : ManyDrawPlant
    {
        protected override (double Good, double Cost) Draw(Cycle cycle, double lot)
        {
            var first = Enumerable.Range(0, 10).Min(_ => cycle.Draw(new Exponential(0.002)));
            return (lot, 25_000 * Math.Max(0, (lot / 2500) - first));
        }
    }

    private sealed record ThreeCounts : ManyDrawPlant
    {
        protected override (double Good, double Cost) Draw(Cycle cycle, double lot)
        {
            var faults = Enumerable.Range(0, 3).Sum(_ => (double)cycle.Draw(new Poisson(lot / 2000)));
            return (lot, 16 * faults * faults);
        }
    }
}

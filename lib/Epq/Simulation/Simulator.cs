using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Epq;

/// <summary>
/// Plays cycles in blocks. Each block has its own generator, and blocks are summed in order, so the answer does not depend on
/// the threads. Long-run rates are ratios of sums, with the regenerative interval of Crane and Iglehart (1975).
/// </summary>
internal static class Simulator
{
    private const int BlockSize = 4096;
    private const int BlocksAtOnce = 512;

    public static SimulationResult Run(Action<Cycle> script, SimulationOptions options, bool maximizes)
    {
        // Sums of squares are taken about the cycle of mean fractions, so that they do not cancel.
        var pilot = new Cycle(null).Play(script);
        var total = new Tally(pilot, maximizes);
        var blocks = ((options.Cycles - 1) / BlockSize) + 1;
        var tallies = new Tally[BlocksAtOnce];
        for (long first = 0; first < blocks; first += BlocksAtOnce)
        {
            var count = (int)Math.Min(BlocksAtOnce, blocks - first);
            Workers.Share(count, options.Threads, index =>
            {
                var (cycle, tally) = (NewCycle(options.Seed, first + index), new Tally(pilot, maximizes));
                for (var left = Math.Min(BlockSize, options.Cycles - ((first + index) * BlockSize)); left > 0; left--)
                {
                    tally.Add(cycle.Play(script), cycle.Costs);
                }

                tallies[index] = tally;
            }, options.Cancellation);
            foreach (var tally in tallies.AsSpan(0, count))
            {
                total.Add(tally);
            }
        }

        return total.ToResult(options.Cycles, options.Confidence);
    }

    public static IEnumerable<SimulatedCycle> Cycles(Action<Cycle> script, SimulationOptions options)
    {
        Cycle? cycle = null;
        for (long played = 0; played < options.Cycles; played++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            cycle = played % BlockSize == 0 ? NewCycle(options.Seed, played / BlockSize) : cycle!;
            yield return cycle.Play(script);
        }
    }

    /// <summary>Scatters the seeds by odd multipliers: a run's blocks all differ, and so do those of neighbouring seeds.</summary>
    private static Cycle NewCycle(int seed, long block) =>
        new(new Xoshiro256StarStar(unchecked((int)((seed * 0x9E3779B1L) + (block * 0x85EBCA6BL))), threadSafe: false));

    /// <summary>The sums behind one ratio estimate.</summary>
    private struct Ratio(double centre)
    {
        private double time, timeSquares, sum, squares, products;

        public readonly double Time => time;

        public void Add(double amount, double length)
        {
            var excess = amount - (centre * length);
            (time, timeSquares) = (time + length, timeSquares + (length * length));
            (sum, squares, products) = (sum + excess, squares + (excess * excess), products + (excess * length));
        }

        public void Add(in Ratio other)
        {
            (time, timeSquares) = (time + other.time, timeSquares + other.timeSquares);
            (sum, squares, products) = (sum + other.sum, squares + other.squares, products + other.products);
        }

        public readonly double Sd(long count)
        {
            var shift = sum / time;
            return Math.Sqrt(Math.Max(squares - (2 * shift * products) + (shift * shift * timeSquares), 0) / (count - 1));
        }

        public readonly Estimate ToEstimate(long count, double quantile) => new(centre + (sum / time), quantile * Sd(count) * Math.Sqrt(count) / time);
    }

    private sealed class Tally(SimulatedCycle pilot, bool maximizes)
    {
        private Ratio cost = new(pilot.Cost / pilot.Length);
        private Ratio profit = new((pilot.Revenue - pilot.Cost) / pilot.Length);
        private Ratio own = new(OwnRate(pilot, maximizes));
        private CostBreakdown costs;
        private double shortCycles, overloadedCycles;

        public void Add(in SimulatedCycle cycle, in CostBreakdown paid)
        {
            cost.Add(cycle.Cost, cycle.Length);
            profit.Add(cycle.Revenue - cycle.Cost, cycle.Length);
            own.Add(OwnRate(cycle, maximizes), 1);
            costs = costs.Plus(paid);
            shortCycles += cycle.RanShort ? 1 : 0;
            overloadedCycles += cycle.Overloaded ? 1 : 0;
        }

        public void Add(Tally other)
        {
            cost.Add(other.cost);
            profit.Add(other.profit);
            own.Add(other.own);
            costs = costs.Plus(other.costs);
            shortCycles += other.shortCycles;
            overloadedCycles += other.overloadedCycles;
        }

        public SimulationResult ToResult(long count, double confidence)
        {
            var level = (1 + confidence) / 2;
            var quantile = count > 10_000 ? Normal.InvCDF(0, 1, level) : StudentT.InvCDF(0, 1, count - 1, level);
            var result = new SimulationResult
            {
                Cycles = count,
                Confidence = confidence,
                CostRate = cost.ToEstimate(count, quantile),
                ProfitRate = profit.ToEstimate(count, quantile),
                Costs = costs.Per(cost.Time),
                MeanCycleRate = own.ToEstimate(count, quantile),
                CycleRateSd = own.Sd(count),
                ShortShare = shortCycles / count,
                OverloadShare = overloadedCycles / count,
            };
            return double.IsFinite(result.ProfitRate.HalfWidth + result.CycleRateSd) ? result : throw new InfeasibleException(Reasons.OutOfScale);
        }

        private static double OwnRate(in SimulatedCycle cycle, bool maximizes) => (maximizes ? cycle.Revenue - cycle.Cost : cycle.Cost) / cycle.Length;
    }
}

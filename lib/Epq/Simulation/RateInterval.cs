using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Epq;

/// <summary>
/// Measures, on one long run, how far a rate taken over a given number of cycles strays from the long-run rate. The
/// method of batch means allows for cycles that depend on one another. Stretches as long as the given run, where there
/// are enough of them, also allow for the skew that a few cycles keep.
/// </summary>
/// <param name="cycles">The length of the run whose interval is wanted.</param>
/// <param name="longRun">The length of the run that is watched; no shorter.</param>
internal sealed class RateInterval(long cycles, long longRun)
{
    private const int BatchCount = 64;
    private const int FewestStretches = 100;
    private const int MostStretches = 4096;

    private readonly Batches batches = new(longRun / BatchCount, BatchCount);
    private readonly Batches stretches = new(cycles, MostStretches);

    public void Add(double amount, double length)
    {
        batches.Add(amount, length);
        stretches.Add(amount, length);
    }

    public double HalfWidth(double confidence)
    {
        var rate = batches.Done.Sum(batch => batch.Amount) / batches.Done.Sum(batch => batch.Length);
        var batchSd = batches.Rates.StandardDeviation();
        var quantile = StudentT.InvCDF(0, 1, BatchCount - 1, (1 + confidence) / 2);
        var byBatches = quantile * batchSd * Math.Sqrt((double)(longRun / BatchCount) / cycles);
        if (stretches.Done.Count < FewestStretches)
        {
            return byBatches;
        }

        var byStretches = stretches.Rates.Select(each => Math.Abs(each - rate)).Quantile(confidence);
        return Math.Max(byBatches, byStretches);
    }

    /// <summary>The sums of the first so many groups of consecutive cycles.</summary>
    private sealed class Batches(long size, int most)
    {
        private (double Amount, double Length, long Count) current;

        public List<(double Amount, double Length)> Done { get; } = [];

        public IEnumerable<double> Rates => Done.Select(batch => batch.Amount / batch.Length);

        public void Add(double amount, double length)
        {
            current = (current.Amount + amount, current.Length + length, current.Count + 1);
            if (current.Count == size && Done.Count < most)
            {
                Done.Add((current.Amount, current.Length));
                current = default;
            }
        }
    }
}

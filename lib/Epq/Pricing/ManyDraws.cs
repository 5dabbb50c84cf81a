using System.Globalization;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Epq;

/// <summary>Gives many draws of a cycle their values at once.</summary>
internal interface IDrawRule
{
    void BeginPlay();

    /// <param name="law">The next draw's law.</param>
    /// <param name="scored">The distribution whose score is drawn, if the law is that of <see cref="Scores"/>.</param>
    double ValueOf(Law law, IContinuousDistribution? scored);
}

/// <summary>
/// Averages a cycle that has too many draws for nested quadrature, or too many outcomes to list. A sparse grid is very
/// accurate, but assumes that the cycle is smooth. Quasi-Monte Carlo assumes nothing, and so has the last word.
/// </summary>
internal sealed class ManyDraws(Expectation owner)
{
    // The pairs of more draws than this are too many for a sparse grid.
    private const int MostForSparseGrid = 100;
    private const int RoughPoints = 256;
    private const int AuditPointsEach = 8192;

    // The sampler's tables of quantiles are good to about this.
    private const double LeastError = 1e-5;

    public QuasiMonteCarlo Sampler { get; } = new(owner);

    /// <summary>Whether the sparse grid may be used. It may not once the sampler has contradicted it.</summary>
    public bool MayUseGrid { get; set; } = true;

    /// <summary>Whether some mean has come from the sparse grid.</summary>
    public bool HasUsedGrid { get; private set; }

    /// <summary>Whether the grid's quick means include the interactions of the draws.</summary>
    public bool IsThorough { get; set; }

    /// <summary>The points of each replicate of a sampled mean. At 0, there is only one small sample.</summary>
    public int PointsEach { get; set; }

    /// <summary>The replicates of the latest mean, if it was sampled in replicates.</summary>
    public Amounts[] Replicates { get; set; } = [];

    public Amounts Quick() =>
        ByGrid(grid => IsThorough ? grid.Mean(tolerance: 3e-5, mostPlays: 50_000) : grid.FirstOrderMean())
        ?? (PointsEach == 0 ? Sampler.Mean(RoughPoints) : Sampled(PointsEach).Mean);

    /// <summary>The mean, and a sentence that states the error to which it is confirmed.</summary>
    public (Amounts Mean, string Accuracy) Audited()
    {
        // A search has aimed the sampler already, and its limits hold on those points.
        if (PointsEach == 0)
        {
            Sampler.Aim();
        }

        var (sampled, standardError) = Sampled(PointsEach == 0 ? AuditPointsEach : PointsEach);
        var error = Math.Max(4 * standardError, LeastError);
        var smooth = ByGrid(grid => grid.Mean(tolerance: 1e-7, mostPlays: 800_000));
        if (smooth?.GapTo(sampled, sampled) is { } gap && gap <= error)
        {
            return (
                smooth.Value,
                $"The averages over {new SparseGrid(owner).Dimensions} draws are from a sparse grid. "
                    + $"Quasi-Monte Carlo confirms them to a relative error of {Size(gap + error)}."
            );
        }

        MayUseGrid = false;
        return (
            sampled,
            $"The averages over the draws are from quasi-Monte Carlo, with a relative error of about {Size(error)} "
                + "(four standard errors)."
        );
    }

    /// <summary>An error to one digit, rounded up.</summary>
    public static string Size(double error)
    {
        var unit = Math.Pow(10, Math.Floor(Math.Log10(error)));
        return (Math.Ceiling(error / unit) * unit).ToString("0e0", CultureInfo.InvariantCulture);
    }

    /// <summary>The mean, and its standard error as a share of it.</summary>
    private (Amounts Mean, double StandardError) Sampled(int pointsEach)
    {
        var means = Replicates = Sampler.Replicates(pointsEach);
        var mean = Amounts.Mix(means, Generate.Repeat(means.Length, 1.0 / means.Length));
        var variance = means.Sum(each => Math.Pow(each.GapTo(mean, mean), 2)) / (means.Length - 1);
        return (mean, Math.Sqrt(variance / means.Length));
    }

    private Amounts? ByGrid(Func<SparseGrid, Amounts> mean)
    {
        try
        {
            if (!MayUseGrid || new SparseGrid(owner) is not { Dimensions: > 0 and <= MostForSparseGrid } grid)
            {
                return null;
            }

            var amounts = mean(grid);
            HasUsedGrid = true;
            return amounts;
        }
        catch (TooManyDrawsException)
        {
            // The grid lists the discrete outcomes at each of its points, and they are too many.
            return null;
        }
    }
}

using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using BetaLaw = MathNet.Numerics.Distributions.Beta;
using TriangularLaw = MathNet.Numerics.Distributions.Triangular;

namespace Epq;

/// <summary>How a fraction, such as a lot's share of defectives, varies from lot to lot. It always lies in [0, 1].</summary>
public sealed class FractionDistribution
{
    private readonly Func<double, double> quantile, cumulative;
    private readonly Func<Random, double>? sample;
    private readonly double[]? observed;

    private FractionDistribution(
        string name, Func<double, double> quantile, Func<double, double> cumulative, (double Mean, double Sd)? moments = null,
        Func<Random, double>? sample = null, double[]? observed = null)
    {
        (Name, this.quantile, this.cumulative, this.sample, this.observed) = (name, quantile, cumulative, sample, observed);
        Mean = moments?.Mean ?? Expect(value => value);
        Sd = moments?.Sd ?? Math.Sqrt(Expect(value => (value - Mean) * (value - Mean)));
    }

    /// <summary>The family, such as "uniform".</summary>
    public string Name { get; }

    /// <summary>The mean.</summary>
    public double Mean { get; }

    /// <summary>The standard deviation.</summary>
    public double Sd { get; }

    /// <summary>The same fraction in every lot.</summary>
    public static FractionDistribution Fixed(double value)
    {
        Guard.Require(value, Allowed.Fraction);
        return new("fixed", _ => value, x => x < value ? 0 : 1, (value, 0), _ => value, [value]);
    }

    /// <summary>Every fraction between the two ends is as likely as any other.</summary>
    public static FractionDistribution Uniform(double min, double max) => HasWidth(min, max)
        ? new("uniform", p => min + (p * (max - min)), x => ContinuousUniform.CDF(min, max, x), ((min + max) / 2, (max - min) / Math.Sqrt(12)),
            random => ContinuousUniform.Sample(random, min, max))
        : Fixed(min);

    /// <summary>A density that rises in a straight line to the mode and falls in another.</summary>
    public static FractionDistribution Triangular(double min, double mode, double max)
    {
        var hasWidth = HasWidth(min, max);
        Guard.Require(mode >= min && mode <= max, nameof(mode), mode, $"from {Guard.Brief(min)} to {Guard.Brief(max)}");
        var law = hasWidth ? new TriangularLaw(min, max, mode) : null;
        return law is null ? Fixed(min) : new("triangular", law.InverseCumulativeDistribution, law.CumulativeDistribution, (law.Mean, law.StdDev));
    }

    /// <summary>The beta distribution on [0, 1] with the given mean and standard deviation.</summary>
    public static FractionDistribution Beta(double mean, double sd)
    {
        Guard.Require(mean, Allowed.Fraction);
        Guard.Require(sd, Allowed.NonNegative);
        if (CheckSpread(nameof(sd), mean, sd) is { } fault)
        {
            throw fault.ToException();
        }

        var size = (mean * (1 - mean) / (sd * sd)) - 1;
        if (!double.IsFinite(size))
        {
            return Fixed(mean);
        }

        var (a, b) = (mean * size, (1 - mean) * size);
        return new("beta", p => p is 0 or 1 ? p : Roots.Between(x => BetaLaw.CDF(a, b, x) - p, 0, 1), x => BetaLaw.CDF(a, b, x), (mean, sd),
            random => BetaLaw.Sample(random, a, b));
    }

    /// <summary>A normal distribution with what lies outside [min, max] cut away. The cut moves the mean and narrows the spread.</summary>
    /// <param name="mu">The mean before the cut.</param>
    /// <param name="sigma">The standard deviation before the cut.</param>
    /// <param name="min">The lower end.</param>
    /// <param name="max">The upper end.</param>
    public static FractionDistribution TruncatedNormal(double mu, double sigma, double min = 0, double max = 1)
    {
        Guard.Require(sigma, Allowed.Positive);
        if (!HasWidth(min, max))
        {
            return Fixed(min);
        }

        var below = Normal.CDF(mu, sigma, min);
        var mass = Normal.CDF(mu, sigma, max) - below;
        Guard.Require(mass > 1e-6, nameof(mu), mu, $"near enough to [{Guard.Brief(min)}, {Guard.Brief(max)}] to leave a millionth of the normal inside");
        return new("truncated normal", p => Math.Clamp(Normal.InvCDF(mu, sigma, below + (p * mass)), min, max),
            x => Math.Clamp((Normal.CDF(mu, sigma, x) - below) / mass, 0, 1));
    }

    /// <summary>Each lot repeats one of the observed fractions, chosen at random.</summary>
    public static FractionDistribution Observed(IEnumerable<double> fractions)
    {
        var values = fractions.Order().ToArray();
        Guard.Require(values.Length > 0, "the number of fractions", values.Length, "1 or more");
        Array.ForEach(values, value => Guard.Require(value, Allowed.Fraction, "an observed fraction"));
        return new("observed", p => values[Math.Min((int)(p * values.Length), values.Length - 1)], x => SortedArrayStatistics.EmpiricalCDF(values, x),
            (values.Mean(), values.PopulationStandardDeviation()), observed: values);
    }

    /// <summary>The fraction that the given share of lots stay at or below.</summary>
    public double Quantile(double probability)
    {
        Guard.Require(probability, Allowed.Fraction);
        return quantile(probability);
    }

    /// <summary>The share of lots at or below the given fraction.</summary>
    public double Cumulative(double fraction)
    {
        Guard.Require(fraction, Allowed.Fraction);
        return cumulative(fraction);
    }

    /// <summary>The expected value of a function of the fraction, by double-exponential quadrature over the quantiles, aiming at 1e-11.</summary>
    public double Expect(Func<double, double> function) =>
        observed?.Average(function) ?? Integrate.OnClosedInterval(p => function(quantile(Math.Clamp(p, 1e-15, 1 - 1e-15))), 0, 1, 1e-11);

    /// <summary>The family, the mean and the standard deviation.</summary>
    public override string ToString() => FormattableString.Invariant($"{Name} (mean {Mean:G4}, sd {Sd:G4})");

    /// <summary>No fraction can vary more than one that is always 0 or 1.</summary>
    internal static Fault? CheckSpread(string name, double mean, double sd) => sd > 0 && sd * sd >= mean * (1 - mean)
        ? new Fault(name, sd, $"0, or below {Guard.Brief(Math.Sqrt(mean * (1 - mean)))} for a fraction whose mean is {Guard.Brief(mean)}")
        : null;

    internal double Sample(Random random) => sample?.Invoke(random) ?? quantile(random.NextDouble());

    private static bool HasWidth(double min, double max)
    {
        Guard.Require(min, Allowed.Fraction);
        Guard.Require(max >= min && max <= 1, nameof(max), max, $"from {Guard.Brief(min)} to 1");
        return max > min;
    }
}

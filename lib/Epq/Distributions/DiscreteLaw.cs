using MathNet.Numerics.Distributions;

namespace Epq;

/// <summary>A draw with only so many outcomes, each with its chance.</summary>
internal abstract record DiscreteLaw() : Law("discrete")
{
    public abstract override IReadOnlyList<(double Value, double Share)> Atoms { get; }

    public override double Mean => Atoms.Sum(atom => atom.Value * atom.Share);

    public override double Sd
    {
        get
        {
            var mean = Mean;
            return Math.Sqrt(Atoms.Sum(atom => atom.Share * Math.Pow(atom.Value - mean, 2)));
        }
    }

    public override double Cumulative(double fraction) =>
        Atoms.Where(atom => atom.Value <= fraction).Sum(atom => atom.Share);

    /// <summary>The mean may be no outcome at all. Later draws vary, so that a loop that waits for one ends.</summary>
    public override double Typical(int earlierDraws) => Quantile(Spread(earlierDraws));
}

/// <param name="Outcomes">Each has a chance above 0.</param>
internal sealed record ListedLaw((double Value, double Share)[] Outcomes) : DiscreteLaw
{
    public override IReadOnlyList<(double Value, double Share)> Atoms => Outcomes;

    public override double Quantile(double probability)
    {
        var place = 0;
        for (var sum = Outcomes[0].Share; sum <= probability && place + 1 < Outcomes.Length; place++)
        {
            sum += Outcomes[place + 1].Share;
        }

        return Outcomes[place].Value;
    }
}

/// <summary>One of MathNet's distributions over whole numbers, without tails that have a chance of 1e-13.</summary>
internal sealed record CountLaw(IDiscreteDistribution Distribution) : DiscreteLaw
{
    private const int MostOutcomes = 1_000_000;
    private const double LeastNormalSpread = 100;

    public override IReadOnlyList<(double Value, double Share)> Atoms
    {
        get
        {
            var (least, most) = IsNearlyNormal
                ? ((int)NearQuantile(1e-13), (int)NearQuantile(1 - 1e-13))
                : ((int)Quantile(1e-13), (int)Quantile(1 - 1e-13));
            if ((long)most - least >= MostOutcomes)
            {
                throw new InfeasibleException(
                    $"{Distribution} has over a million outcomes, too many to be averaged. Draw a continuous number."
                )
                {
                    Kind = Trouble.Unpriced,
                };
            }

            var atoms = Enumerable
                .Range(least, most - least + 1)
                .Select(count => ((double)count, Distribution.Probability(count)));
            return [.. atoms.Where(atom => atom.Item2 > 0)];
        }
    }

    /// <summary>The least count with more than this chance at or below it, by doubling and then by halving.</summary>
    /// <summary>
    /// Whether it is so wide that the normal distribution, with a term for its skew, gives its quantiles.
    /// </summary>
    public bool IsNearlyNormal => Distribution is Poisson or Binomial && Distribution.StdDev > LeastNormalSpread;

    /// <summary>By the expansion of Cornish and Fisher.</summary>
    public double NearQuantile(double probability)
    {
        var score = Normal.InvCDF(0, 1, Math.Clamp(probability, 1e-15, 1 - 1e-15));
        var skewed = score + (Distribution.Skewness * ((score * score) - 1) / 6);
        return Math.Min(Math.Round(Distribution.Mean + (Distribution.StdDev * skewed)), Distribution.Maximum);
    }

    public override double Typical(int earlierDraws) =>
        IsNearlyNormal ? NearQuantile(Spread(earlierDraws)) : base.Typical(earlierDraws);

    public override double Quantile(double probability)
    {
        bool IsEnough(long count) =>
            count >= Distribution.Maximum || Distribution.CumulativeDistribution(count) > probability;
        long tooFew = Distribution.Minimum - 1L,
            stride = 1;
        while (!IsEnough(tooFew + stride))
        {
            (tooFew, stride) = (tooFew + stride, 2 * stride);
        }

        for (stride /= 2; stride >= 1; stride /= 2)
        {
            tooFew += IsEnough(tooFew + stride) ? 0 : stride;
        }

        return tooFew + 1;
    }
}

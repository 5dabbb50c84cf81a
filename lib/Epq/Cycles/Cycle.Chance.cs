using MathNet.Numerics.Distributions;

namespace Epq;

public sealed partial class Cycle
{
    /// <summary>Gives a distribution's value at a normal score.</summary>
    internal Func<IContinuousDistribution, double, double> ValueOfScore { get; set; } = Scores.ValueAt;

    private readonly Func<Law, double> draw;

    /// <summary>What to draw in place of the cycle's first random fraction.</summary>
    internal FractionDistribution? FirstFraction { get; init; }

    /// <summary>How many random fractions have been drawn.</summary>
    internal int Draws { get; private set; }

    /// <summary>The latest of MathNet's continuous distributions to be drawn from.</summary>
    internal IContinuousDistribution? Scored { get; private set; }

    /// <summary>Whether something with this chance happens in this cycle. Each call draws afresh.</summary>
    public bool Chance(double chance) =>
        chance is >= 0 and <= 1
            ? Draw((0, 1 - chance), (1, chance)) == 1
            : throw Slip("A chance", chance, "from 0 to 1");

    /// <summary>This lot's value of a random fraction. Each call draws afresh.</summary>
    public double Draw(FractionDistribution distribution)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        return From((Draws++ == 0 ? FirstFraction ?? distribution : distribution).Law);
    }

    /// <summary>A value from one of MathNet's distributions, such as <c>new Exponential(5)</c>.</summary>
    public double Draw(IContinuousDistribution distribution)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        Scored = distribution;
        return distribution is ContinuousUniform even
            ? even.LowerBound + (From(new UniformLaw(0, 1)) * (even.UpperBound - even.LowerBound))
            : ValueOfScore(distribution, From(Scores.Law));
    }

    /// <summary>A count from one of MathNet's distributions, such as <c>new Poisson(3)</c>.</summary>
    public int Draw(IDiscreteDistribution distribution)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        return (int)From(new CountLaw(distribution));
    }

    /// <summary>One of several values, each with its chance: <c>cycle.Draw((0, 0.9), (500, 0.1))</c>.</summary>
    public double Draw(params (double Value, double Chance)[] outcomes)
    {
        ArgumentNullException.ThrowIfNull(outcomes);
        var total = 0.0;
        foreach (var (value, chance) in outcomes)
        {
            total += chance >= 0 ? chance : throw Slip($"The chance of {Guard.Brief(value)}", chance, "from 0 to 1");
        }

        return Math.Abs(total - 1) <= Guard.Tolerance
            ? From(new ListedLaw(Array.FindAll(outcomes, outcome => outcome.Chance > 0)))
            : throw Slip("The sum of the chances, each of which follows its value,", total, "1");
    }

    private double From(Law law)
    {
        CountStep();
        return draw(law);
    }
}

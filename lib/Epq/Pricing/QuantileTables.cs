using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Interpolation;

namespace Epq;

/// <summary>
/// Tabulates the quantiles that take a search to find, once a distribution has been drawn from often. A sample of many
/// thousands of cycles would otherwise spend nearly all of its time on them.
/// </summary>
internal sealed class QuantileTables
{
    private const int DrawsBeforeTable = 100;
    private const int MostTables = 500;
    private const double WidestScore = 5.5;

    private readonly Dictionary<object, Entry> entries = [];

    public double ValueAt(IContinuousDistribution distribution, double score)
    {
        var hasFormula = distribution is Normal or LogNormal or Exponential or Weibull;
        var table = hasFormula || Math.Abs(score) > WidestScore ? null : TableOf(distribution);
        return table is null ? Scores.ValueAt(distribution, score) : table(score);
    }

    public double Quantile(Law law, double probability) =>
        law switch
        {
            BetaLaw beta when ScoreOf(probability) is var score && Math.Abs(score) < WidestScore => TableOf(beta)
                ?.Invoke(score),
            CountLaw { IsNearlyNormal: true } count => count.NearQuantile(probability),
            CountLaw { Distribution: Poisson or Binomial } count => TableOf(count)?.Invoke(probability),
            _ => null,
        } ?? law.Quantile(probability);

    private static double ScoreOf(double probability) => Normal.InvCDF(0, 1, probability);

    private static Func<double, double> Interpolated(Func<double, double> valueAtScore)
    {
        var scores = Generate.LinearSpaced(441, -WidestScore, WidestScore);
        return CubicSpline.InterpolatePchipSorted(scores, Generate.Map(scores, valueAtScore)).Interpolate;
    }

    private static Func<double, double> Cumulated(CountLaw count)
    {
        var atoms = count.Atoms;
        var upTo = new double[atoms.Count];
        for (var place = 0; place < upTo.Length; place++)
        {
            upTo[place] = atoms[place].Share + (place == 0 ? 0 : upTo[place - 1]);
        }

        return probability =>
        {
            var found = Array.BinarySearch(upTo, probability);
            return atoms[Math.Min(found < 0 ? ~found : found + 1, atoms.Count - 1)].Value;
        };
    }

    /// <summary>
    /// A cycle makes its distributions anew each time, so they are known by their parameters. Those of MathNet state
    /// all of these as text, which is slow, so the commonest are spared that.
    /// </summary>
    private static object KeyOf(IDistribution distribution) =>
        distribution switch
        {
            Gamma gamma => (nameof(Gamma), gamma.Shape, gamma.Rate),
            Beta beta => (nameof(Beta), beta.A, beta.B),
            Poisson poisson => (nameof(Poisson), poisson.Lambda),
            Binomial binomial => (nameof(Binomial), binomial.P, binomial.N),
            _ => $"{distribution}",
        };

    private Func<double, double>? TableOf(IContinuousDistribution distribution) =>
        distribution.GetType().Assembly == typeof(Normal).Assembly
            ? Table(KeyOf(distribution), () => Interpolated(score => Scores.ValueAt(distribution, score)))
            : null;

    private Func<double, double>? TableOf(CountLaw count) => Table(KeyOf(count.Distribution), () => Cumulated(count));

    private Func<double, double>? TableOf(BetaLaw beta) =>
        Table(beta, () => Interpolated(score => beta.Quantile(Normal.CDF(0, 1, score))));

    private Func<double, double>? Table(object key, Func<Func<double, double>> make)
    {
        if (entries.Count > MostTables)
        {
            entries.Clear();
        }

        var entry = entries.TryGetValue(key, out var known) ? known : entries[key] = new();
        return ++entry.Draws > DrawsBeforeTable ? entry.Table ??= make() : null;
    }

    private sealed class Entry
    {
        public long Draws { get; set; }

        public Func<double, double>? Table { get; set; }
    }
}

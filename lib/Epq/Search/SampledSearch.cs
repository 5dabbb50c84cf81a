using MathNet.Numerics.Statistics;

namespace Epq;

/// <summary>
/// Ends a search whose averages are sampled. It refines the plan on ever more points, until their independent
/// replicates show that no plan beside it can be materially better. Plans are always compared on the same points.
/// </summary>
/// <param name="problem">The loss and the limits.</param>
/// <param name="pricer">What prices the problem's plans.</param>
/// <param name="lossOf">The loss of a cycle's expected amounts.</param>
internal sealed class SampledSearch(SearchProblem problem, Pricer pricer, Func<Amounts, double> lossOf)
{
    /// <summary>The share of its loss by which a plan may be worse than the best.</summary>
    private const double Target = 5e-5;
    private const int FirstPointsEach = 512;
    private const int MostMoves = 30;
    private static readonly int[] PointsEach = [4096, 16_384, 65_536, 131_072];

    private readonly ManyDraws draws = pricer.Expectation.ManyDraws!;

    /// <summary>For each decision, how far from the plan its neighbours are taken.</summary>
    private readonly double[] steps = Array.ConvertAll(problem.Axes, _ => 0.03);

    /// <summary>By what share of its loss the plan may be worse than the best, at three standard errors.</summary>
    public double Regret { get; private set; }

    /// <summary>Whether the rival plan has done as well, within the sampling error.</summary>
    public bool ConfirmsRival { get; private set; }

    /// <param name="start">The best plan on a small sample.</param>
    /// <param name="rival">The plan that another method has found, if any.</param>
    public Trial From(Trial start, double[]? rival)
    {
        Use(FirstPointsEach);
        var best = Price(start.Values);
        if (best.Losses.Length == 0 && rival is null)
        {
            return start;
        }

        best = Price(new LocalSearch(problem).Repriced(start).Values);
        foreach (var points in PointsEach)
        {
            // The sampler is aimed at the plan that was priced last.
            Use(1);
            _ = Price(best.Trial.Values);
            pricer.Expectation.Aim();
            Use(points);
            best = Price(best.Trial.Values);
            var other = rival is null ? best : Price(rival);
            (best, Regret) = Polished(other.Trial.Beats(best.Trial) ? other : best);
            var gap = other.Trial.Loss - best.Trial.Loss;
            var margin = (3 * StandardError(other, best)) + (1e-7 * Size(best));
            ConfirmsRival = rival is not null && gap <= Math.Min(margin, Target / 5 * Size(best));
            if (Regret <= Target || !best.Trial.IsPlayable)
            {
                break;
            }
        }

        return best.Trial;
    }

    /// <summary>A profit near 0 is no measure of an error, so a share of the turnover stands in for it.</summary>
    private static double Size(Sample plan) => Math.Max(Math.Abs(plan.Trial.Loss), 1e-3 * plan.Trial.Turnover);

    /// <summary>That of the difference between two plans' losses.</summary>
    private static double StandardError(Sample one, Sample other)
    {
        var differences = Enumerable.Range(0, QuasiMonteCarlo.Replications).Select(each => one[each] - other[each]);
        var isPriced = one.Trial.IsPlayable && other.Trial.IsPlayable;
        return isPriced ? differences.StandardDeviation() / Math.Sqrt(QuasiMonteCarlo.Replications) : 0;
    }

    private void Use(int pointsEach)
    {
        draws.PointsEach = pointsEach;
        problem.Noise = 0;
        pricer.Forget();
    }

    private Sample Price(double[] values, int[]? movable = null)
    {
        // No plan is priced coarsely for being far from the best.
        problem.LowestLoss = double.PositiveInfinity;
        var trial = problem.Try(values, movable ?? problem.Smooth) with { Noise = 0 };
        return new(trial, trial.IsPlayable ? Array.ConvertAll(draws.Replicates, each => lossOf(each)) : []);
    }

    private (Sample Best, double Regret) Polished(Sample best)
    {
        var regret = 0.0;
        for (var round = 0; round < MostMoves && best.Trial.IsPlayable; round++)
        {
            var before = best;
            regret = 0;
            foreach (var axis in problem.All)
            {
                (best, var doubt) = Along(best, axis);
                regret += doubt / Size(best);
            }

            if (problem.All.Length == 1 || before.Trial.Loss - best.Trial.Loss <= Target / 20 * Size(best))
            {
                break;
            }

            best = Fitted(best.Trial.Values);
        }

        return (best, regret);
    }

    /// <summary>Several smooth decisions may have to move together.</summary>
    private Sample Fitted(double[] values)
    {
        var start = Price(values);
        var fitted = new SequentialQuadraticSearch(problem, problem.Smooth).From(start.Trial, 1e-6);
        return fitted.Values == start.Trial.Values ? start : Price(fitted.Values);
    }

    /// <summary>
    /// A sampled loss may be a staircase, on which no slope shows. So this walks in wide steps, and ends at the vertex
    /// of a parabola through three plans.
    /// </summary>
    /// <returns>The best plan along one decision, and by how much another may be better.</returns>
    private (Sample Best, double Doubt) Along(Sample centre, int axis)
    {
        var line = problem.Axes[axis];
        Sample Moved(double count)
        {
            var from = centre.Trial.Values;
            var values = line.Decision.IsWhole
                ? centre.Trial.With(axis, line.Fit(from[axis] + count))
                : problem.Shifted(from, axis, count * steps[axis]);
            return values[axis] == from[axis] ? new(new Trial(values), [])
                : line.Decision.IsWhole ? Fitted(values)
                : Price(values, problem.Others(axis));
        }

        var (below, above) = (Moved(-1), Moved(1));
        double Bend() => below.Trial.Loss + above.Trial.Loss - (2 * centre.Trial.Loss);
        for (var move = 0; move < MostMoves; move++)
        {
            var lower = above.Trial.Loss < below.Trial.Loss ? above : below;
            if (lower.Trial.Beats(centre.Trial, 1e-9))
            {
                centre = lower;
                steps[axis] *= move % 2 == 1 ? 2 : 1;
            }
            else if (!line.Decision.IsWhole && Bend() > 4e-3 * Size(centre) && steps[axis] > 1e-4 && !IsBound())
            {
                steps[axis] /= 3;
            }
            else
            {
                break;
            }

            (below, above) = (Moved(-1), Moved(1));
        }

        bool IsBound() => line.Bounds.Contains(centre.Trial.Values[axis]);
        if (line.Decision.IsWhole || !(double.IsFinite(Bend()) && Bend() > 0))
        {
            double Doubt(Sample side) => (3 * StandardError(side, centre)) - (side.Trial.Loss - centre.Trial.Loss);
            return (centre, Math.Max(0, Math.Max(Doubt(below), Doubt(above))));
        }

        var slopeError = 3 * StandardError(above, below) / 2;
        var doubt = Math.Min(slopeError * slopeError / (2 * Bend()), 2 * slopeError);
        var vertex = Moved((below.Trial.Loss - above.Trial.Loss) / (2 * Bend()));
        return (vertex.Trial.Loss < centre.Trial.Loss ? vertex : centre, doubt);
    }

    /// <summary>A plan with its loss in each replicate. It has none if it was priced exactly.</summary>
    private sealed record Sample(Trial Trial, double[] Losses)
    {
        public double this[int replicate] => Losses.Length > 0 ? Losses[replicate] : Trial.Loss;
    }
}

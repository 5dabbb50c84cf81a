namespace Epq;

/// <summary>
/// Judges the plans that a limit of ours kept from being priced. Such a plan is not infeasible, so the search may pass
/// over it only if the plans on the way to it are clearly worse than the best, or grow steadily worse.
/// </summary>
internal sealed class UnpricedPlans(SearchProblem problem, Trial best)
{
    // A plan this many places away has a decision that is a hundred times as large or as small.
    private const double FarAway = 4.6;

    /// <summary>Sentences on the whole numbers that were passed over.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Why the best plan cannot be trusted; null if it can.</summary>
    public string? Doubt()
    {
        var met = problem.Unpriced.ToList();
        foreach (var axis in met.Count > 0 ? problem.All : [])
        {
            var (line, here) = (problem.Axes[axis], best.Values[axis]);
            double[] beside = line.Decision.IsWhole ? [line.Fit(here - 1), line.Fit(here + 1)] : [];
            var values = line.Grid.Concat(beside).Concat(met.Select(plan => plan[axis])).Distinct().Order().ToList();
            var below = values.Where(value => value < here).Reverse();
            if ((DoubtAlong(axis, values.Where(value => value > here)) ?? DoubtAlong(axis, below)) is { } doubt)
            {
                return doubt;
            }
        }

        return null;
    }

    /// <param name="axis">The decision to change.</param>
    /// <param name="values">Its values, from the best plan outwards.</param>
    private string? DoubtAlong(int axis, IEnumerable<double> values)
    {
        var (line, last) = (problem.Axes[axis], best);
        foreach (var value in values)
        {
            problem.Trouble = null;
            var trial = problem.Try(best.With(axis, value), problem.Others(axis));
            if (trial.IsPlayable)
            {
                last = trial;
            }
            else if (problem.Trouble is InfeasibleException { Kind: Trouble.Unpriced } cause)
            {
                var hidden = $"{line.Decision.Name} = {Guard.Brief(value)}";
                var isClear = IsClearlyWorse(last, axis);
                if (!isClear && !RisesSteadilyTo(last, axis))
                {
                    return $"The plan with {hidden} could not be priced, and may be better than the best that was "
                        + $"found ({problem.Say(best.Values)}). {cause.Message}";
                }

                if (line.Decision.IsWhole || !isClear)
                {
                    var how = isClear ? "are clearly worse" : "grow steadily worse";
                    Notes.Add($"Plans from {hidden} on were not priced. Those before them {how}.");
                }

                return null;
            }
            else if (problem.Trouble is InfeasibleException { Kind: Trouble.Endless })
            {
                return null;
            }
        }

        return null;
    }

    /// <summary>
    /// Whether the plan is at least three times as far out as the best, and each of several on the way to it is worse
    /// than the one before, with the other decisions fitted to it.
    /// </summary>
    private bool RisesSteadilyTo(Trial last, int axis)
    {
        const int Steps = 6;
        var line = problem.Axes[axis];
        var distance = line.PlaceOf(last.Values[axis]) - line.PlaceOf(best.Values[axis]);
        if (!(Math.Abs(distance) >= Math.Log(3)))
        {
            return false;
        }

        var before = best;
        for (var step = 1; step <= Steps; step++)
        {
            var value = line.Shift(best.Values[axis], distance * step / Steps);
            var next = problem.Try(before.With(axis, value), problem.Others(axis));
            next = next.IsPlayable ? new LocalSearch(problem).RoughMinimum(next, problem.Others(axis)) : next;
            if (!next.IsPlayable || (value != before.Values[axis] && !before.Beats(next, 1e-6)))
            {
                return false;
            }

            before = next;
        }

        return before.Values != best.Values;
    }

    /// <summary>With the other decisions fitted to it, it is worse by half, or worse and far away.</summary>
    private bool IsClearlyWorse(Trial trial, int axis)
    {
        var line = problem.Axes[axis];
        var fitted = new LocalSearch(problem).RoughMinimum(trial, problem.Others(axis));
        var isFar = Math.Abs(line.PlaceOf(trial.Values[axis]) - line.PlaceOf(best.Values[axis])) > FarAway;
        return best.Beats(fitted, 1e-6) && (isFar || fitted.Loss - best.Loss > Math.Abs(best.Loss) / 2);
    }
}

namespace Epq;

/// <summary>
/// Looks along one decision, the others held, for the places other than the present one where a minimum may lie.
/// </summary>
internal sealed class LineScan(SearchProblem problem, LocalSearch local, Trial centre, int axis)
{
    private const int MostMinima = 4;
    private const int MostJumps = 8;
    private const double MostWork = 1e6;

    // The close scan reaches a hundred times to either side.
    private const double Reach = 4.6;

    private readonly Axis line = problem.Axes[axis];
    private readonly int[] others = problem.Others(axis);
    private readonly double step = problem.Axes.Length == 1 ? 0.03 : 0.06;

    /// <summary>Each with the other smooth decisions fitted to it.</summary>
    public IEnumerable<Trial> Candidates()
    {
        var steps = (int)(Reach / step);
        var here = centre.Values[axis];
        var close = Enumerable
            .Range(-steps, (2 * steps) + 1)
            .Select(count => count == 0 ? here : line.Shift(here, count * step));
        var near = problem.Along(centre, axis, [.. close.Distinct()], others);
        var far = problem.Along(centre, axis, line.Grid, others);
        var farMinima = LocalMinima(far)
            .Where(minimum => Math.Abs(line.PlaceOf(minimum.Values[axis]) - line.PlaceOf(here)) > Reach);
        var jumps = Jumps(near).ToArray();
        var isToothed = jumps.Length > 0 || (!line.Decision.IsWhole && local.Breaks(centre, axis, 1e-10, 1e-8));
        return LocalMinima(near)
            .Select(minimum => local.CompassSearch(minimum, axis, step / 2, others))
            .Concat(farMinima.Select(minimum => local.CompassSearch(minimum, axis, 0.5, others)))
            .Concat(jumps)
            .Concat(isToothed ? SawtoothMinima() : [])
            .Concat(line.Decision.IsWhole && IsOnATooth() ? EveryValue(near) : [])
            .Where(lead => lead.IsPlayable)
            .Select(lead => local.RoughMinimum(local.RoughMinimum(lead, others), problem.Smooth));
    }

    /// <summary>
    /// A cost per truckload makes a sawtooth, whose minima may be closer than the scan's steps. Steps of every length,
    /// each 1.6 times the last, reach the next minimum on either side and some beyond, whatever their spacing.
    /// </summary>
    private IEnumerable<Trial> SawtoothMinima()
    {
        var isAskew = local.Edges(centre).Length > 1;
        for (var hop = 2e-4; hop < 5; hop *= 1.6)
        {
            foreach (var shift in new[] { -hop, hop })
            {
                var landed = local.RoughMinimum(
                    problem.Try(problem.Shifted(centre.Values, axis, shift), others),
                    others
                );
                var bottom = local.CompassSearch(landed, axis, hop / 4, others, 1e-13);
                var isAnother = Math.Abs(bottom.Loss - centre.Loss) > 1e-9 * centre.Turnover;
                yield return isAskew && isAnother ? local.AlongEdge(bottom, axis, hop / 8, LocalSearch.Rough) : bottom;
            }
        }
    }

    private Trial At(double value) => problem.Try(centre.With(axis, line.Fit(value)), others);

    /// <summary>Whether a whole number's loss bends much more sharply at its present value than around it.</summary>
    private bool IsOnATooth()
    {
        var here = centre.Values[axis];
        double Bend(double by) => (At(here - by).Loss + At(here + by).Loss - (2 * centre.Loss)) / (by * by);
        var wide = Math.Round(Math.Abs(here) / 10);
        return wide >= 3 && Bend(1) > (3 * Math.Abs(Bend(wide))) + (1e-13 * centre.Turnover);
    }

    /// <summary>
    /// Prices every whole number between the scan's values that come close to the best. Where prices are dear, it gets
    /// only some way out from the present value.
    /// </summary>
    private IEnumerable<Trial> EveryValue(Trial[] scan)
    {
        bool IsClose(Trial trial) => trial.Loss <= centre.Loss + (0.05 * centre.Turnover);
        var least = scan[Math.Max(Array.FindIndex(scan, IsClose) - 1, 0)].Values[axis];
        var most = scan[Math.Min(Array.FindLastIndex(scan, IsClose) + 1, scan.Length - 1)].Values[axis];
        var (here, best, budget) = (centre.Values[axis], centre, problem.Work + MostWork);
        for (var by = 1; (here - by >= least || here + by <= most) && problem.Work < budget; by++)
        {
            best = here - by >= least ? best.Or(At(here - by)) : best;
            best = here + by <= most ? best.Or(At(here + by)) : best;
        }

        return [best];
    }

    private IEnumerable<Trial> LocalMinima(Trial[] scan)
    {
        bool IsMinimum(Trial trial, int index)
        {
            var (left, right) = (scan[Math.Max(index - 1, 0)], scan[Math.Min(index + 1, scan.Length - 1)]);
            var isLowest = trial.IsPlayable && trial.Loss <= left.Loss && trial.Loss <= right.Loss;
            return isLowest && (trial.Beats(left, 1e-12) || trial.Beats(right, 1e-12));
        }

        return scan.Where(IsMinimum)
            .Where(minimum => minimum.Values[axis] != centre.Values[axis])
            .OrderBy(minimum => minimum.Loss)
            .Take(MostMinima);
    }

    /// <summary>
    /// A step that is out of line with the steps on either side holds a jump. Its low side may be best once the other
    /// decisions follow.
    /// </summary>
    private IEnumerable<Trial> Jumps(Trial[] scan)
    {
        double Rise(int to) => scan[to].Loss - scan[to - 1].Loss;

        // The step next door may hold a jump too, so the steps beyond it are asked as well.
        double Surprise(int to, int apart)
        {
            var (before, after) = (Rise(to - apart), Rise(to + apart));
            var surprise = Rise(to) - ((before + after) / 2);
            var noise = scan[(to - apart - 1)..(to + apart + 1)].Max(trial => trial.Noise * trial.Turnover);
            return Math.Abs(surprise) > Math.Abs(after - before) + Math.Max(1e-7 * centre.Turnover, 2 * noise)
                ? surprise
                : 0;
        }

        var steps = Enumerable.Range(3, line.Decision.IsWhole ? 0 : Math.Max(scan.Length - 5, 0));
        var jumps = steps
            .Select(to => (To: to, Size: Surprise(to, 2) is not 0 and var wide ? wide : Surprise(to, 1)))
            .Where(jump => jump.Size != 0);
        var lowest = jumps.OrderBy(jump => Math.Min(scan[jump.To - 1].Loss, scan[jump.To].Loss)).Take(MostJumps);
        return lowest.SelectMany(jump => LowSides(scan[jump.To - 1], scan[jump.To], jump.Size));
    }

    /// <summary>If the jump that is found is well short of the surprise, there is another beside it.</summary>
    private IEnumerable<Trial> LowSides(Trial left, Trial right, double size)
    {
        if (Bisect(left, right, size) is not { } found)
        {
            return [];
        }

        var isAll = Math.Abs(found.Right.Loss - found.Left.Loss) > 0.9 * Math.Abs(size);
        (Trial Left, Trial Right)?[] jumps = isAll
            ? [found]
            : [found, Bisect(left, found.Left, size), Bisect(found.Right, right, size)];
        return jumps.OfType<(Trial Left, Trial Right)>().Select(jump => jump.Left.Or(jump.Right));
    }

    /// <summary>
    /// Closes in on the half that rises more, for a jump up, or less, for a jump down. There is no jump once the two
    /// halves are alike.
    /// </summary>
    private (Trial Left, Trial Right)? Bisect(Trial left, Trial right, double size)
    {
        for (var halving = 0; halving < 48; halving++)
        {
            var middle = problem.Try(centre.With(axis, (left.Values[axis] + right.Values[axis]) / 2), others);
            var lead = Math.Sign(size) * (middle.Loss - left.Loss - (right.Loss - middle.Loss));
            if (halving > 2 && Math.Abs(lead) < 0.01 * Math.Abs(size))
            {
                return null;
            }

            (left, right) = lead > 0 ? (left, middle) : (middle, right);
        }

        return (left, right);
    }
}

namespace Epq;

/// <summary>How a numerical search ended, in the terms of a <see cref="Solution"/>.</summary>
/// <param name="Status">Whether there is a best policy.</param>
/// <param name="Message">What the reader should know of it, or why there is none.</param>
/// <param name="Values">The best decisions; those at the far end if there is no finite optimum; otherwise none.</param>
/// <param name="Binding">What they lie on.</param>
internal sealed record SearchReport(
    Status Status,
    string Message,
    double[] Values,
    Constraints Binding = Constraints.None
)
{
    public const int MostDecisions = 20;
    private const string NoProof = "Found by numerical search, which is not a proof.";
    private const string NoPlanPays = "No plan pays: each one that was tried loses money.";

    /// <summary>Whether some policies were passed over because their cycles do not end as they began.</summary>
    public bool SawCarryOver { get; private init; }

    /// <summary>Whether such policies lie right beside the best one.</summary>
    public bool BordersOnCarryOver { get; private init; }

    /// <summary>Whether a limit of ours kept some policies from being priced.</summary>
    public bool SawUnpriced { get; private init; }

    /// <param name="decisions">What to choose.</param>
    /// <param name="price">As for a <see cref="SearchProblem"/>.</param>
    /// <param name="limits">Likewise.</param>
    /// <param name="refine">Takes the last steps from the best policy, on prices that are more exact.</param>
    public static SearchReport For(
        Decision[] decisions,
        Func<double[], double, Price> price,
        Func<double[], Limit[]> limits,
        Func<SearchProblem, Trial, Trial>? refine = null
    )
    {
        if (Refusal(decisions) is { } refusal)
        {
            return refusal;
        }

        using var progress = new SearchProgress(decisions.Length);
        Price CountedPrice(double[] values, double lowestLoss)
        {
            progress.CountPlan();
            return price(values, lowestLoss);
        }

        var problem = new SearchProblem(
            Array.ConvertAll(decisions, decision => new Axis(decision)),
            CountedPrice,
            limits
        );
        var best = new GlobalSearch(problem).Run();
        var report = best.IsPlayable ? Describe(problem, best, refine) : WithoutAStart(problem, refine);
        return report with { SawCarryOver = problem.HasCarriedOver, SawUnpriced = problem.Unpriced.Count > 0 };
    }

    public static SearchReport? Refusal(Decision[] decisions)
    {
        if (decisions.Length is 0 or > MostDecisions)
        {
            return new(
                Status.Invalid,
                $"The number of decisions is {decisions.Length}; it must be from 1 to {MostDecisions}.",
                []
            );
        }

        if (
            Array.Find(decisions, decision =>
                !(decision.Min < double.PositiveInfinity && decision.Max > double.NegativeInfinity)
            ) is
            { } open
        )
        {
            return new(
                Status.Invalid,
                $"The bounds of {open.Name} must be numbers, with a finite value between them.",
                []
            );
        }

        return Array.Find(decisions, decision => decision.Min > decision.Max) is { } empty
            ? new(Status.Infeasible, $"No value of {empty.Name} is allowed: it must be {empty.Range}.", [])
            : null;
    }

    /// <summary>Looks for the policy that breaks the limits least, and then for any that can be played.</summary>
    private static SearchReport WithoutAStart(SearchProblem problem, Func<SearchProblem, Trial, Trial>? refine)
    {
        double Excess(double[] values) =>
            problem.Limits(values)?.Select(limit => limit.Excess).Append(-1).Max() ?? double.NaN;
        var middle = Starts.Middle(problem.Axes);
        var byViolation = new SearchProblem(problem.Axes, (values, _) => new(2 + Excess(values)), _ => []);
        var closest = problem.Limits(middle) is [] ? [] : new GlobalSearch(byViolation).Run().Values;
        if (
            closest.Length > 0
            && LinearConstraints.RestoreFeasibility(problem, closest, problem.Limits(closest), problem.Smooth) is null
            && !SearchProblem.AreMet(problem.Limits(closest))
        )
        {
            var where = Excess(middle) == Excess(closest) ? "" : $" The closest has {problem.Say(closest)}.";
            var broken = problem.Limits(closest)!.MaxBy(limit => limit.Excess)!;
            return new(
                Status.Infeasible,
                $"No plan is feasible. The search found no policy within the limits.{where} {broken.Complaint}",
                []
            );
        }

        double[][] candidates = closest.Length > 0 ? [closest] : [];
        if (new GlobalSearch(problem).FeasibilityScan(candidates) is { IsPlayable: true } best)
        {
            return Describe(problem, best, refine);
        }

        // The slip is easiest to follow at a middling policy.
        var example = Starts
            .Orderly(problem.Axes)
            .Concat(candidates)
            .FirstOrDefault(values => SearchProblem.AreMet(problem.Limits(values)), middle);
        _ = problem.Price(example);
        return new(
            Status.Invalid,
            $"No policy that was tried could be priced. With {problem.Say(example)}: {problem.Trouble?.Message}",
            []
        );
    }

    private static SearchReport Describe(SearchProblem problem, Trial best, Func<SearchProblem, Trial, Trial>? refine)
    {
        string Name(int axis) => problem.Axes[axis].Decision.Name;
        var idle = Array.FindAll(problem.All, axis => HasNoEffect(problem, best, axis));
        List<string> notes = [.. idle.Select(axis => $"{Name(axis)} has no effect.")];
        var moving = problem.All.Except(idle).ToList();
        foreach (var axis in moving.ToArray())
        {
            if (new Unboundedness(problem, best).Plateau(axis) is { IsPlayable: true } start)
            {
                best = new GlobalSearch(problem).Rounded(start);
                notes.Add($"Any larger {Name(axis)} does as well.");
                moving.Remove(axis);
            }
        }

        if (new Unboundedness(problem, best).Find([.. moving]) is var (reason, end))
        {
            var why = $"There is no finite optimum, as far as a numerical search can tell: {reason}";
            return new(Status.Infeasible, problem.HasEarned && end.Loss >= 0 ? $"{NoPlanPays} {why}" : why, end.Values);
        }

        if (SellsNothing(problem, best))
        {
            var why = "The loss is least when nothing is sold, so there is no best plan.";
            return new(Status.Infeasible, $"{NoPlanPays} {why}", best.Values);
        }

        var unpriced = new UnpricedPlans(problem, best);
        if (unpriced.Doubt() is { } doubt)
        {
            return new(Status.Invalid, doubt, []);
        }

        notes.AddRange(unpriced.Notes);
        var refined = refine?.Invoke(problem, best) ?? best;
        if (!refined.IsPlayable)
        {
            var cause = problem.Trouble?.Message;
            return new(Status.Invalid, $"With {problem.Say(best.Values)}, a rare draw cannot be played. {cause}", []);
        }

        best = refined;
        string[] bounds =
        [
            .. moving.Select(axis => OnBound(problem.Axes[axis].Decision, best.Values[axis])).OfType<string>(),
        ];
        string[] limits = [.. BindingLimits(problem, best).Select(limit => $"The limit on {limit.Name} binds.")];
        var binding = (bounds.Length > 0 ? Constraints.Bound : 0) | (limits.Length > 0 ? Constraints.Limit : 0);
        var beside = TroubleBeside(problem, best, moving);
        if (beside is InfeasibleException { Kind: Trouble.Unpriced })
        {
            var where = $"Plans just beside the best that was found ({problem.Say(best.Values)})";
            return new(Status.Invalid, $"{where} could not be priced, and may be better. {beside.Message}", []);
        }

        if (beside is InfeasibleException { Kind: Trouble.Endless } && IsAtSmoothEdge(problem, best, moving))
        {
            var why = $"There is no best plan. Plans get better towards {problem.Say(best.Values)}, where they end.";
            return new(Status.Infeasible, $"{why} {beside.Message}", best.Values);
        }

        notes.AddRange(beside is null ? [] : [$"Policies just beside this one cannot be played. {beside.Message}"]);
        return new(Status.Ok, string.Join(' ', [NoProof, .. bounds, .. limits, .. notes]), best.Values, binding)
        {
            BordersOnCarryOver = beside is InfeasibleException { Kind: Trouble.CarriesOver },
        };
    }

    /// <summary>Whether the policy loses money, and its sales are a mere trace of those of a policy near it.</summary>
    private static bool SellsNothing(SearchProblem problem, Trial best)
    {
        var near =
            from axis in problem.Smooth
            from shift in new[] { -0.05, 0.05 }
            select problem.Try(problem.Shifted(best.Values, axis, shift));
        return problem.HasEarned
            && best.Loss >= 0
            && near.Any(trial => trial.IsPlayable && trial.Revenue > 1e4 * best.Revenue);
    }

    /// <summary>A whole number's last value is a plan like any other. A smooth decision has no last value.</summary>
    private static bool IsAtSmoothEdge(SearchProblem problem, Trial best, IEnumerable<int> moving) =>
        TroubleBeside(problem, best, moving.Intersect(problem.Smooth)) is InfeasibleException { Kind: Trouble.Endless };

    private static bool HasNoEffect(SearchProblem problem, Trial best, int axis)
    {
        var grid = problem.Axes[axis].Grid;
        var trials = grid.OrderBy(value => Math.Abs(value - best.Values[axis]))
            .Select(value => problem.Try(best.With(axis, value)));
        var alike = trials.Where(trial => trial.IsPlayable).Select(trial => !best.Beats(trial, Unboundedness.Flat));
        return grid.Length > 1 && alike.All(isAlike => isAlike) && alike.Count() > grid.Length / 2;
    }

    /// <summary>A limit against 0 has no size of its own, so the distance to it is judged by its slope too.</summary>
    private static IEnumerable<Limit> BindingLimits(SearchProblem problem, Trial best)
    {
        var met = problem.Limits(best.Values)!;
        return met.Zip(LinearConstraints.OfLimits(problem, best.Values, met, problem.Smooth))
            .Where(each => each.First.Excess > -1e-7 || each.Second.Gap > -1e-7 * each.Second.Steepness)
            .Select(each => each.First);
    }

    private static string? OnBound(Decision decision, double value) =>
        value == decision.Min ? $"{decision.Name} is at its least value."
        : value == decision.Max ? $"{decision.Name} is at its greatest value."
        : null;

    /// <summary>An optimum beside policies that cannot be played may be the work of a slip in the model.</summary>
    private static Exception? TroubleBeside(SearchProblem problem, Trial best, IEnumerable<int> moving)
    {
        problem.Trouble = null;
        foreach (var axis in moving)
        {
            var (value, line) = (best.Values[axis], problem.Axes[axis]);
            var step = line.Decision.IsWhole ? 1 : Math.Max(line.Shift(value, 1e-5) - line.Shift(value, -1e-5), 1e-9);
            _ = problem.Try(best.With(axis, line.Fit(value - step)));
            _ = problem.Try(best.With(axis, line.Fit(value + step)));
        }

        return problem.Trouble;
    }
}

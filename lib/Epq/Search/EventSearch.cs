namespace Epq;

/// <summary>
/// Searches for a plant's best policy on quick prices, and audits the answer. A plan that is clearly worse than the
/// best so far gets only a coarse average. Whenever the pricing finds that it has been missing something, the search
/// begins again. A plan from a sparse grid is confirmed by a second search, which samples the draws.
/// </summary>
internal sealed class EventSearch(Statement statement)
{
    private const string CarriedOver =
        "Under some draws stock carries over from one cycle to the next, so these cycles do not renew, and the mean "
        + "of one is not the long run. End the cycle with RunUntil(stock), sell off what is left with Clear(), or open "
        + "the stock at a level and Add what brings it back there. To carry stock over, simulate many periods in a "
        + "loop of your own.";

    // A whole number without a bound may count events. At first, a cycle with more events than this is not finished.
    private const int FirstStepBudget = 1000;

    private static readonly double[] Tolerances = [1e-3, 1e-5, 1e-7, Expectation.FineTolerance];

    private readonly Pricer pricer = new(statement);
    private readonly Decision[] decisions = statement.Decisions();
    private (double[]? Values, Policy Policy) latest;
    private SampledSearch? sampling;

    public Solution Run()
    {
        try
        {
            return RefinementException.Retry(Solve);
        }
        catch (InfeasibleException error)
        {
            return Solution.Invalid(error.Message);
        }
    }

    private Solution Solve()
    {
        var first = Search(rival: null, mayUseGrid: true);
        if (pricer.Expectation.ManyDraws is not { HasUsedGrid: true } draws)
        {
            return Conclude(first);
        }

        var second = Search(first.Status == Status.Ok ? first.Values : null, mayUseGrid: false);
        draws.MayUseGrid = second.Status == Status.Ok && sampling is { ConfirmsRival: true };
        if (draws.MayUseGrid)
        {
            // The audit compares the two methods' averages too, and may still turn the grid down.
            var solution = Conclude(first);
            if (draws.MayUseGrid)
            {
                return solution;
            }
        }

        return Conclude(second);
    }

    /// <summary>Follows the best plan to where it lies when the averages are taken with more care.</summary>
    private Trial Refined(SearchProblem problem, Trial best, double[]? rival)
    {
        if (pricer.Expectation.ManyDraws is not { } draws)
        {
            return best;
        }

        if (draws is { HasUsedGrid: true, MayUseGrid: true })
        {
            draws.IsThorough = true;
            pricer.Forget();
            return new LocalSearch(problem).Repriced(best);
        }

        double LossOf(Amounts amounts) =>
            (amounts.Costs.Total - (statement.IgnoresRevenue ? 0 : amounts.Revenue)) / amounts.Length;
        sampling = new SampledSearch(problem, pricer, LossOf);
        return sampling.From(best, rival);
    }

    /// <summary>If the first step budget may have hidden a better plan, the search is done again without it.</summary>
    private SearchReport Search(double[]? rival, bool mayUseGrid)
    {
        SearchReport Within(int stepBudget)
        {
            sampling = null;
            pricer.Forget();
            if (pricer.Expectation.ManyDraws is { } draws)
            {
                (draws.MayUseGrid, draws.IsThorough, draws.PointsEach) = (mayUseGrid, false, 0);
            }

            pricer.Expectation.Stage.StepBudget = stepBudget;
            var report = SearchReport.For(
                decisions,
                PriceOf,
                values => pricer.QuickLimits(PolicyOf(values)),
                refine: (problem, best) => Refined(problem, best, rival)
            );
            pricer.Expectation.Stage.StepBudget = Cycle.MostSteps;
            return report;
        }

        if (!Array.Exists(decisions, decision => decision.IsWhole && double.IsInfinity(decision.Max)))
        {
            return Within(Cycle.MostSteps);
        }

        var first = Within(FirstStepBudget);
        return first is { Status: not Status.Ok, SawUnpriced: true } ? Within(Cycle.MostSteps) : first;
    }

    /// <summary>A policy is asked for its limits and then for its price, and the pricer knows it again.</summary>
    private Policy PolicyOf(double[] values) =>
        (latest = latest.Values == values ? latest : (values, statement.PolicyOf(new Plan(decisions, values)))).Policy;

    /// <summary>
    /// Refines the average until its error is a hundredth of the plan's distance from the lowest loss.
    /// </summary>
    private Price PriceOf(double[] values, double lowestLoss)
    {
        var tolerance = Tolerances[0];
        while (true)
        {
            var price = pricer.QuickPrice(PolicyOf(values), tolerance);
            price = statement.IgnoresRevenue ? price with { Revenue = 0 } : price;
            var needed = double.MaxNumber((price.Loss - lowestLoss) / price.Turnover / 100, Expectation.FineTolerance);
            if (price.Error <= needed || tolerance <= needed)
            {
                return price;
            }

            tolerance = Array.Find(Tolerances, each => each <= needed);
        }
    }

    private Solution Conclude(SearchReport report)
    {
        var isCarriedOver = report.SawCarryOver && pricer.Expectation.IsRandom;
        if (isCarriedOver && (report.BordersOnCarryOver || report.Status == Status.Invalid))
        {
            return Solution.Invalid(report.Status == Status.Ok ? CarriedOver : $"{report.Message} {CarriedOver}");
        }

        if (report.Values.Length == 0)
        {
            return new Solution<Outcome>(report.Status, report.Message);
        }

        var (policy, isOk) = (PolicyOf(report.Values), report.Status == Status.Ok);
        var (outcome, notes) = statement.IsPricedByFormula ? ByFormula(policy) : Audit(policy, isOk);
        notes += isCarriedOver ? " Policies under which stock carries over to the next cycle were left out." : "";
        var caution = (outcome as PlanOutcome)?.Caution;
        if (isOk && sampling?.Regret > 0)
        {
            // The regret is doubled to allow for a rival plan that was confirmed to the same precision.
            var regret = ManyDraws.Size(Math.Max(2 * sampling.Regret, 2e-5));
            notes += $" On sampled draws, no plan beside it is better by more than {regret} of its cost or profit.";
        }

        return isOk
            ? Solution.Ok(outcome, report.Binding, $"{report.Message}{notes} {caution}".TrimEnd())
            : Solution.Infeasible(report.Message + notes);
    }

    /// <summary>The formula gives the money, and the events give the rest if they can be played.</summary>
    private (Outcome Outcome, string Notes) ByFormula(Policy policy)
    {
        if (statement.IsOnlyFormula)
        {
            return (pricer.ByFormula(policy), "");
        }

        var printed = statement.Formula!(policy);
        try
        {
            return (pricer.ByEvents(policy) with { Costs = printed.Costs, RevenueRate = printed.RevenueRate }, "");
        }
        catch (InfeasibleException error)
        {
            return (printed, $" The events cannot be played under the formula's best plan. {error.Message}");
        }
    }

    private (Outcome Outcome, string Notes) Audit(Policy policy, bool isOk)
    {
        var amounts = pricer.Audited(policy);
        return (pricer.OutcomeOf(policy, amounts), MissingCosts.Of(pricer.Expectation, amounts, hasRunAway: !isOk));
    }
}

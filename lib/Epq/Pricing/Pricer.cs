namespace Epq;

/// <summary>Prices a plant's policies, by its events or by its formula. One object serves one thread.</summary>
internal sealed class Pricer(Statement statement)
{
    private (Policy? Policy, Amounts Amounts, double Error) latest;

    public Expectation Expectation => field ??= new Expectation();

    /// <summary>A formula that has an exact solver is the model. Any other is only a claim about the events.</summary>
    public Outcome Evaluate(Policy policy)
    {
        statement.Require(policy);
        var outcome = statement.IsOnlyFormula || statement.Solver is not null ? ByFormula(policy) : ByEvents(policy);
        return outcome.IsFinite ? outcome : throw new InfeasibleException(outcome.Violation ?? Reasons.OutOfScale);
    }

    public Outcome ByFormula(Policy policy) => Finished(statement.Formula!(Completed(policy)));

    public Outcome ByEvents(Policy policy) =>
        RefinementException.Retry(() => OutcomeOf(Completed(policy), Audited(policy)));

    /// <summary>What a plan brings, without regard to the limits.</summary>
    public PlanOutcome Sample(Plan plan, bool isAudited) =>
        (PlanOutcome)(
            statement.IsOnlyFormula
                ? statement.Formula!(plan)
                : RefinementException.Retry(() => Filled(plan, isAudited ? Audited(plan) : Quick(plan)))
        );

    /// <inheritdoc cref="Expectation.Audited"/>
    public Amounts Audited(Policy policy) => Expectation.Audited(cycle => statement.Play(cycle, policy));

    /// <summary>All that follows from the amounts that have just been audited.</summary>
    public Outcome OutcomeOf(Policy policy, in Amounts amounts) => Finished(Filled(policy, amounts));

    /// <inheritdoc cref="Expectation.Quick"/>
    public Price QuickPrice(Policy policy, double tolerance)
    {
        if (statement.IsPricedByFormula)
        {
            var outcome = statement.Formula!(policy);
            return new(outcome.CostRate, outcome.RevenueRate);
        }

        var amounts = Quick(policy, tolerance);
        return new(amounts.Costs.Total / amounts.Length, amounts.Revenue / amounts.Length)
        {
            Error = latest.Error,
            Work = Expectation.Plays * (Expectation.Stage.StepsTaken + 3.0),
            Noise = latest.Error > Expectation.FineTolerance ? latest.Error : Expectation.BracketError,
        };
    }

    /// <summary>Forgets the latest price, since the next will be taken in another way.</summary>
    public void Forget() => latest = default;

    /// <summary>The limits, for which the policy is priced only if one is on a result.</summary>
    public Limit[] QuickLimits(Policy policy)
    {
        var limits = statement.Limits(policy);
        return !Array.Exists(limits, limit => limit.AwaitsResult)
            ? limits
            : Given(limits, statement.IsOnlyFormula ? statement.Formula!(policy) : Filled(policy, Quick(policy)));
    }

    private static Limit[] Given(Limit[] limits, Outcome outcome) =>
        Array.ConvertAll(limits, limit => limit.Given((PlanOutcome)outcome));

    private Amounts Quick(Policy policy, double tolerance = Expectation.FineTolerance)
    {
        if (!ReferenceEquals(latest.Policy, policy) || latest.Error > tolerance)
        {
            latest = (
                policy,
                Expectation.Quick(cycle => statement.Play(cycle, policy), tolerance),
                Expectation.ToleranceUsed
            );
        }

        return latest.Amounts;
    }

    private Policy Completed(Policy policy) => policy is Plan plan ? plan.InOrderOf(statement.Decisions()) : policy;

    private Outcome Filled(Policy policy, in Amounts amounts) =>
        amounts.Fill(
            policy is Plan plan
                ? new PlanOutcome(plan, statement.Plant, amounts.Lot)
                {
                    Counted = amounts.Figures(),
                    Caution = Expectation.Doubt,
                }
                : statement.Formula!(policy)
        );

    /// <summary>A paper's formula words its own violation.</summary>
    private Outcome Finished(Outcome outcome) =>
        outcome with
        {
            TimeUnit = statement.Plant.TimeUnit,
            Violation = outcome is PlanOutcome own ? Broken(own)?.Complaint : outcome.Violation,
        };

    /// <summary>
    /// A limit against 0 has no size to measure rounding by. It holds if the least change of plan meets it.
    /// </summary>
    private Limit? Broken(PlanOutcome outcome)
    {
        var plan = outcome.Policy;
        var nudged =
            from decision in plan.Decisions
            where !decision.IsWhole
            from factor in new[] { 1 - Guard.Tolerance, 1 + Guard.Tolerance }
            select statement.Limits(plan.With(decision.Name, factor * plan[decision.Name]));
        bool IsBroken(Limit limit, int place) =>
            limit.Excess > Guard.Tolerance
            && (
                limit.IsPositive
                || !nudged.Any(near => near.ElementAtOrDefault(place) is { AwaitsResult: false, Excess: <= 0 })
            );
        return Given(statement.Limits(plan), outcome).Where(IsBroken).FirstOrDefault();
    }
}

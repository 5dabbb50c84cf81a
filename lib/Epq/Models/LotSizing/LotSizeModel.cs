namespace Epq;

/// <summary>How much to order or make at a time.</summary>
/// <param name="LotSize">Units in a lot, y.</param>
/// <param name="MaxBackorder">Units owed when the lot arrives; 0 unless the model has a backorder cost.</param>
public sealed record LotPolicy(double LotSize, double MaxBackorder = 0) : Policy
{
    /// <inheritdoc/>
    public override LotPolicy Scale(double factor) => new(LotSize * factor, MaxBackorder * factor);
}

/// <summary>What a <see cref="LotPolicy"/> brings.</summary>
public sealed record LotOutcome : Outcome
{
    internal LotOutcome() { }

    /// <inheritdoc/>
    public override LotPolicy Policy => new(LotSize, MaxBackorder);

    /// <summary>Time spent producing a lot; 0 for goods that are bought.</summary>
    [Quantity("t_p", "time", "run time")]
    public double RunTime { get; internal init; }

    /// <summary>The peak of saleable stock (of the perfect grade, where there are two).</summary>
    [Quantity("y_max", "units", "peak stock")]
    public double MaxInventory { get; internal init; }

    /// <summary>The peak of unmet demand.</summary>
    [Quantity("B", "units", "peak backorder")]
    public double MaxBackorder { get; internal init; }
}

/// <summary>A model whose cost per unit time is a constant, a term in 1/y and a term in y, for lot size y.</summary>
public abstract record LotSizeModel : Model<LotPolicy, LotOutcome>
{
    private protected LotSizeModel() { }

    /// <summary>D, in units per unit time.</summary>
    [Parameter(
        "D",
        "units/time",
        Allowed.Positive,
        "demand",
        AlsoCalled = CommonNames.Demand,
        PerhapsCalled = CommonNames.DemandPerhaps
    )]
    public required double Demand { get; init; }

    /// <summary>The best backorder per unit of lot size, or null where backorders are not allowed.</summary>
    private protected virtual double? BestBackorderShare => null;

    /// <inheritdoc/>
    protected sealed override Decision[] Decisions =>
        BestBackorderShare is null ? [new("lot_size")] : [new("lot_size"), new("max_backorder")];

    /// <summary>The statement of a plant with this cost formula, and with this to say of its optimum.</summary>
    private protected Statement Stating(
        Func<LotPolicy, LotOutcome> formula,
        Func<string?>? caution = null,
        Action<LotPolicy>? checkPolicy = null
    ) =>
        Stating(plan => new(plan["lot_size"], plan.Find("max_backorder") ?? 0), checkPolicy ?? CheckLot, formula) with
        {
            Solver = () => Solve(formula, caution),
        };

    /// <summary>
    /// A caution if 1% of lots or more are worse than the limit, with the fraction taken as beta-distributed.
    /// </summary>
    private protected static string? IfLotsOftenPass(double limit, double mean, double sd, string consequence)
    {
        var share = sd == 0 ? 0 : 1 - FractionDistribution.Beta(mean, sd).Cumulative(Math.Max(limit, 0));
        return share >= 0.01
            ? $"With defect_sd {Guard.Brief(sd)}, about {Guard.Brief(Math.Round(100 * share))}% of lots are more "
                + $"than {Guard.Brief(Math.Round(limit, 4))} "
                + $"imperfect and {consequence}, which the formula leaves out. Simulate the policy."
            : null;
    }

    private protected void CheckLot(LotPolicy policy)
    {
        Guard.Require(policy.LotSize, Allowed.Positive, "lot_size");
        Guard.Require(policy.MaxBackorder, Allowed.NonNegative, "max_backorder");
        Guard.Require(
            policy.MaxBackorder == 0 || BestBackorderShare is not null,
            "max_backorder",
            policy.MaxBackorder,
            "0 without a backorder_cost"
        );
    }

    /// <summary>The square-root formula: the two terms, read off a lot of one unit, are equal at the optimum.</summary>
    private Solution Solve(Func<LotPolicy, LotOutcome> formula, Func<string?>? caution)
    {
        var unit = new LotPolicy(1, BestBackorderShare ?? 0);
        var costs = formula(unit).Costs;
        return costs.OfStock == 0 ? Solution.NoOptimum(Reasons.FreeHolding)
            : costs.Setup == 0 ? Solution.NoOptimum(Reasons.FreeSetup)
            : Solution.Ok(formula(unit.Scale(Math.Sqrt(costs.Setup / costs.OfStock))), caution: caution?.Invoke());
    }
}

namespace Epq;

/// <summary>
/// The EOQ and the EPQ: perfect quality, and backorders if they have a cost. Joudi (2012), sections 2.1 and 2.2.
/// </summary>
public abstract partial record ClassicModel : LotSizeModel
{
    private protected ClassicModel() { }

    /// <summary>K, paid once a lot.</summary>
    [Parameter("K", "$/lot", Allowed.NonNegative, "setup cost", AlsoCalled = CommonNames.SetupOrOrdering)]
    public required double SetupCost { get; init; }

    /// <summary>h, per unit in stock and unit time.</summary>
    [Parameter("h", "$/unit/time", Allowed.NonNegative, "holding cost", AlsoCalled = CommonNames.Holding)]
    public required double HoldingCost { get; init; }

    /// <summary>C, per unit. It does not move the optimum.</summary>
    [Parameter(
        "C",
        "$/unit",
        Allowed.NonNegative,
        "unit cost",
        AlsoCalled = CommonNames.UnitCost,
        PerhapsCalled = CommonNames.UnitCostPerhaps
    )]
    public double UnitCost { get; init; }

    /// <summary>b, per unit owed and unit time. Null forbids backorders.</summary>
    [Parameter(
        "b",
        "$/unit/time",
        Allowed.NonNegative,
        "backorder cost",
        AlsoCalled = CommonNames.Backorder,
        PerhapsCalled = CommonNames.BackorderPerhaps
    )]
    public double? BackorderCost { get; init; }

    /// <summary>The rate at which a lot comes in; infinite when it is bought.</summary>
    private protected abstract double SupplyRate { get; }

    private protected override double? BestBackorderShare =>
        BackorderCost is { } cost ? (HoldingCost == 0 ? 0 : StockedShare * (HoldingCost / (HoldingCost + cost))) : null;

    /// <summary>1 − D/P: the share of a lot that is not used while it comes in.</summary>
    private double StockedShare => double.IsFinite(SupplyRate) ? (SupplyRate - Demand) / SupplyRate : 1;

    internal sealed override Statement State() =>
        Stating(Appraise, checkPolicy: CheckPolicy) with
        {
            Obstacle = Reasons.NoSurplus("production_rate", SupplyRate, "demand", Demand),
        };

    private void CheckPolicy(LotPolicy policy)
    {
        CheckLot(policy);
        var swing = policy.LotSize * StockedShare;
        Guard.Require(
            !Guard.Exceeds(policy.MaxBackorder, swing),
            "max_backorder",
            policy.MaxBackorder,
            $"at most {Guard.Brief(swing)}, all that one lot can clear"
        );
    }

    /// <summary>Equations (2.1) and (2.4), with the triangle below zero priced at the backorder cost.</summary>
    private LotOutcome Appraise(LotPolicy policy)
    {
        var (lot, owed) = policy;
        var swing = lot * StockedShare;
        var peak = swing - owed;
        var bought = double.IsInfinity(SupplyRate);
        return new LotOutcome
        {
            LotSize = lot,
            CycleLength = lot / Demand,
            RunTime = lot / SupplyRate,
            MaxInventory = peak,
            MaxBackorder = owed,
            Costs = new CostBreakdown
            {
                Setup = SetupCost * Demand / lot,
                Purchase = bought ? UnitCost * Demand : 0,
                Production = bought ? 0 : UnitCost * Demand,
                Holding = HoldingCost * peak * peak / (2 * swing),
                Backorder = (BackorderCost ?? 0) * owed * owed / (2 * swing),
            },
        };
    }
}

/// <summary>The economic order quantity: a lot arrives all at once.</summary>
[Model(
    "eoq",
    "Economic order quantity, with optional backorders",
    typeof(LotOutcome),
    nameof(Outcome.LotSize),
    nameof(Outcome.CycleLength),
    nameof(Outcome.CostRate),
    nameof(LotOutcome.MaxInventory),
    nameof(LotOutcome.MaxBackorder)
)]
public sealed record ClassicEoq : ClassicModel
{
    private protected override double SupplyRate => double.PositiveInfinity;
}

/// <summary>The economic production quantity: a lot is made at a finite rate while demand goes on.</summary>
[Model(
    "epq",
    "Economic production quantity, with optional backorders",
    typeof(LotOutcome),
    nameof(Outcome.LotSize),
    nameof(Outcome.CycleLength),
    nameof(Outcome.CostRate),
    nameof(LotOutcome.RunTime),
    nameof(LotOutcome.MaxInventory),
    nameof(LotOutcome.MaxBackorder)
)]
public sealed record ClassicEpq : ClassicModel
{
    /// <summary>P, in units per unit time.</summary>
    [Parameter(
        "P",
        "units/time",
        Allowed.Positive,
        "production rate",
        AlsoCalled = CommonNames.ProductionRate,
        PerhapsCalled = CommonNames.ProductionRatePerhaps
    )]
    public required double ProductionRate { get; init; }

    private protected override double SupplyRate => ProductionRate;
}

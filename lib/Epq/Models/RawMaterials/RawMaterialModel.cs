namespace Epq;

/// <summary>A plant that buys one lot of raw material for each production run. Joudi (2012), chapters 2 to 6.</summary>
public abstract partial record RawMaterialModel : LotSizeModel
{
    private protected RawMaterialModel() { }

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

    /// <summary>K_s, paid once for each order of raw material.</summary>
    [Parameter("K_s", "$/lot", Allowed.NonNegative, "ordering cost", AlsoCalled = CommonNames.Ordering)]
    public required double OrderingCost { get; init; }

    /// <summary>K_p, paid once for each production run.</summary>
    [Parameter("K_p", "$/lot", Allowed.NonNegative, "setup cost", AlsoCalled = CommonNames.Setup)]
    public required double SetupCost { get; init; }

    /// <summary>h_r, for a unit of raw material.</summary>
    [Parameter(
        "h_r",
        "$/unit/time",
        Allowed.NonNegative,
        "raw holding cost",
        AlsoCalled = "raw material holding cost, raw material carrying cost"
    )]
    public required double RawHoldingCost { get; init; }

    /// <summary>h_p. A finished unit costs h_r + h_p to hold.</summary>
    [Parameter("h_p", "$/unit/time", Allowed.NonNegative, "holding cost added by production")]
    public required double AddedHoldingCost { get; init; }

    /// <summary>C_r, for a unit of raw material.</summary>
    [Parameter("C_r", "$/unit", Allowed.NonNegative, "raw unit cost", AlsoCalled = "raw material cost, material cost")]
    public required double RawUnitCost { get; init; }

    /// <summary>C_p, for turning a raw unit into a finished one.</summary>
    [Parameter(
        "C_p",
        "$/unit",
        Allowed.NonNegative,
        "production cost",
        AlsoCalled = "manufacturing cost, processing cost"
    )]
    public required double UnitCost { get; init; }

    private protected string? SlowLine() => Reasons.TooSlow("production_rate", ProductionRate, "demand", Demand);

    /// <summary>One cycle's bills, given the units made and the areas under the two stock curves.</summary>
    private protected CostBreakdown CycleCosts(
        double lot,
        double made,
        double screeningCost,
        double rawArea,
        double finishedArea
    ) =>
        new()
        {
            Setup = OrderingCost + SetupCost,
            Purchase = RawUnitCost * lot,
            Screening = screeningCost * lot,
            Production = UnitCost * made,
            UpstreamHolding = RawHoldingCost * rawArea,
            Holding = (RawHoldingCost + AddedHoldingCost) * finishedArea,
        };

    /// <summary>
    /// The area under finished stock, per squared unit made, for a grade that sells at the given rate.
    /// </summary>
    private protected double FinishedArea(double demand) => (ProductionRate - demand) / (2 * demand * ProductionRate);

    private protected LotOutcome Summarize(
        double lot,
        double made,
        double length,
        double revenue,
        CostBreakdown costs
    ) =>
        new()
        {
            LotSize = lot,
            CycleLength = length,
            RunTime = made / ProductionRate,
            MaxInventory = made * ((ProductionRate - Demand) / ProductionRate),
            RevenueRate = revenue / length,
            Costs = costs.Per(length),
        };
}

/// <summary>The EPQ with the cost of ordering and holding perfect raw material. Joudi (2012), equation (2.6).</summary>
[Model(
    "raw-material",
    "EPQ with raw material (after Salameh and El-Kassar 2007; Joudi 2012, section 2.3)",
    typeof(LotOutcome),
    nameof(Outcome.LotSize),
    nameof(Outcome.CycleLength),
    nameof(Outcome.CostRate),
    nameof(LotOutcome.RunTime),
    nameof(LotOutcome.MaxInventory)
)]
public sealed partial record RawMaterial : RawMaterialModel
{
    internal override Statement State() => Stating(Appraise) with { Obstacle = SlowLine() };

    private LotOutcome Appraise(LotPolicy policy)
    {
        var lot = policy.LotSize;
        return Summarize(
            lot,
            lot,
            lot / Demand,
            0,
            CycleCosts(lot, lot, 0, lot * lot / (2 * ProductionRate), lot * lot * FinishedArea(Demand))
        );
    }
}

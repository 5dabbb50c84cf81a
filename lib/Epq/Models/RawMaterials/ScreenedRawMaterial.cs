namespace Epq;

/// <summary>
/// Raw material of which a fraction q, fixed or random, is screened out. The fixed fraction is the model of El-Kassar,
/// Salameh and Bitar (2012a), as chapter 3 of Joudi (2012) presents it. The random one is Joudi's chapter 6.
/// </summary>
public abstract partial record ScreenedRawMaterial : RawMaterialModel
{
    private protected ScreenedRawMaterial() { }

    /// <summary>x, at least the production rate.</summary>
    [Parameter("x", "units/time", Allowed.Positive, "screening rate", AlsoCalled = CommonNames.ScreeningRate)]
    public required double ScreeningRate { get; init; }

    /// <summary>C_s, paid for every raw unit.</summary>
    [Parameter("C_s", "$/unit", Allowed.NonNegative, "screening cost", AlsoCalled = CommonNames.ScreeningCost)]
    public required double ScreeningCost { get; init; }

    /// <summary>S, for a finished unit.</summary>
    [Parameter("S", "$/unit", Allowed.NonNegative, "selling price", AlsoCalled = CommonNames.Price)]
    public required double Price { get; init; }

    /// <summary>q, or its mean μ when it is random.</summary>
    [Parameter("q", "fraction", Allowed.FractionBelowOne, "mean imperfect fraction", AlsoCalled = CommonNames.Defects)]
    public required double DefectMean { get; init; }

    /// <summary>σ, from lot to lot; 0 gives the models of chapter 3.</summary>
    [Parameter("σ", "fraction", Allowed.FractionBelowOne, "standard deviation of the fraction")]
    public double DefectSd { get; init; }

    /// <summary>What an imperfect raw unit brings when it leaves.</summary>
    private protected abstract double RejectValue { get; }

    /// <summary>The expected area under the stock of imperfect raw units, per squared unit of lot size.</summary>
    private protected abstract double RejectArea { get; }

    /// <summary>The thesis asks only for x above P, and tabulates plants that get this caution.</summary>
    private string? AlwaysWaits =>
        Guard.Exceeds(ProductionRate, GoodRate)
            ? $"Screening passes {Guard.Brief(GoodRate)} good units per unit time but production uses "
                + $"{Guard.Brief(ProductionRate)}; "
                + "the model assumes that production never waits."
            : null;

    private double GoodRate => ScreeningRate * (1 - DefectMean);

    internal sealed override Statement State() =>
        Stating(Appraise, Caution) with
        {
            Fault = FractionDistribution.CheckSpread("defect_sd", DefectMean, DefectSd),
            Obstacle = Obstacle(),
        };

    private string? Caution()
    {
        var customersWait = IfLotsOftenPass(
            1 - (Demand / ScreeningRate),
            DefectMean,
            DefectSd,
            "run short during screening"
        );
        var lineWaits = AlwaysWaits
            ?? IfLotsOftenPass(1 - (ProductionRate / ScreeningRate), DefectMean, DefectSd, "keep the line waiting");
        return customersWait is null ? lineWaits : $"{AlwaysWaits} {customersWait}".Trim();
    }

    private string? Obstacle() =>
        SlowLine()
        ?? Reasons.TooSlow("screening_rate × (1 − defect_mean)", GoodRate, "demand", Demand)
        ?? (
            ScreeningRate < ProductionRate
                ? $"Screening cannot feed production: screening_rate is {Guard.Brief(ScreeningRate)}, "
                    + $"below production_rate of {Guard.Brief(ProductionRate)}."
                : null
        );

    /// <summary>Equations (5.7) and (5.13), over the expected cycle length.</summary>
    private LotOutcome Appraise(LotPolicy policy)
    {
        var lot = policy.LotSize;
        var made = lot * (1 - DefectMean);
        var madeSquared = (made * made) + (lot * lot * DefectSd * DefectSd);
        var rawArea = (madeSquared / (2 * ProductionRate)) + (lot * lot * RejectArea);
        var revenue = (Price * made) + (RejectValue * lot * DefectMean);
        return Summarize(
            lot,
            made,
            made / Demand,
            revenue,
            CycleCosts(lot, made, ScreeningCost, rawArea, madeSquared * FinishedArea(Demand))
        );
    }
}

/// <summary>
/// Imperfect raw units are sold at a discount when screening ends. Joudi (2012), section 3.1 and equation (5.9).
/// </summary>
[Model(
    "raw-material-sold",
    "Imperfect raw material sold at a discount (El-Kassar et al. 2012a; Joudi 2012, section 3.1)",
    typeof(LotOutcome),
    nameof(Outcome.LotSize),
    nameof(Outcome.CycleLength),
    nameof(Outcome.CostRate),
    nameof(Outcome.ProfitRate),
    nameof(Outcome.RevenueRate),
    nameof(LotOutcome.RunTime),
    nameof(LotOutcome.MaxInventory)
)]
public sealed partial record RawMaterialSold : ScreenedRawMaterial
{
    /// <summary>S_r, for an imperfect raw unit.</summary>
    [Parameter("S_r", "$/unit", Allowed.NonNegative, "salvage price", AlsoCalled = CommonNames.Salvage)]
    public required double SalvagePrice { get; init; }

    private protected override double RejectValue => SalvagePrice;

    private protected override double RejectArea => DefectMean / ScreeningRate;

    /// <summary>The same plant, returning its imperfect units to the supplier.</summary>
    public RawMaterialReturned ToReturned() =>
        new()
        {
            Demand = Demand,
            ProductionRate = ProductionRate,
            OrderingCost = OrderingCost,
            SetupCost = SetupCost,
            RawHoldingCost = RawHoldingCost,
            AddedHoldingCost = AddedHoldingCost,
            RawUnitCost = RawUnitCost,
            UnitCost = UnitCost,
            ScreeningRate = ScreeningRate,
            ScreeningCost = ScreeningCost,
            Price = Price,
            DefectMean = DefectMean,
            DefectSd = DefectSd,
            TimeUnit = TimeUnit,
        };

    /// <summary>
    /// The salvage price above which selling beats returning, each at its best lot. Below 0, selling always wins.
    /// </summary>
    public double BreakEvenSalvagePrice()
    {
        var gap = ToReturned().Optimize().Best.ProfitRate - Optimize().Best.ProfitRate;
        Guard.Require(DefectMean > 0, "defect_mean", DefectMean, "above 0 for there to be anything to sell or return");
        return SalvagePrice + (gap * (1 - DefectMean) / (Demand * DefectMean));
    }
}

/// <summary>
/// Imperfect raw units are held until the next delivery and refunded in full. Joudi (2012), section 3.2 and equation
/// (5.13).
/// </summary>
[Model(
    "raw-material-returned",
    "Imperfect raw material returned to the supplier (El-Kassar et al. 2012a; Joudi 2012, section 3.2)",
    typeof(LotOutcome),
    nameof(Outcome.LotSize),
    nameof(Outcome.CycleLength),
    nameof(Outcome.CostRate),
    nameof(Outcome.ProfitRate),
    nameof(Outcome.RevenueRate),
    nameof(LotOutcome.RunTime),
    nameof(LotOutcome.MaxInventory)
)]
public sealed partial record RawMaterialReturned : ScreenedRawMaterial
{
    private protected override double RejectValue => RawUnitCost;

    private protected override double RejectArea => ((DefectMean * (1 - DefectMean)) - (DefectSd * DefectSd)) / Demand;
}

namespace Epq;

/// <summary>
/// Salameh and Jaber's EOQ, as Joudi (2012) restates it in chapter 6: each lot holds a random fraction of imperfect
/// items, which screening finds and which are sold as one batch. Profit is E[profit] / E[cycle length].
/// </summary>
[Model(
    "eoq-imperfect",
    "EOQ with imperfect items (Salameh and Jaber 2000), by renewal reward",
    typeof(LotOutcome),
    nameof(Outcome.LotSize),
    nameof(Outcome.CycleLength),
    nameof(Outcome.CostRate),
    nameof(Outcome.RevenueRate),
    nameof(Outcome.ProfitRate)
)]
public sealed partial record ImperfectEoq : LotSizeModel
{
    /// <summary>K, paid once an order.</summary>
    [Parameter("K", "$/lot", Allowed.NonNegative, "ordering cost", AlsoCalled = CommonNames.SetupOrOrdering)]
    public required double SetupCost { get; init; }

    /// <summary>h, for perfect and imperfect items alike.</summary>
    [Parameter("h", "$/unit/time", Allowed.NonNegative, "holding cost", AlsoCalled = CommonNames.Holding)]
    public required double HoldingCost { get; init; }

    /// <summary>C, paid for every unit in the lot.</summary>
    [Parameter(
        "C",
        "$/unit",
        Allowed.NonNegative,
        "purchase cost",
        AlsoCalled = CommonNames.UnitCost,
        PerhapsCalled = CommonNames.UnitCostPerhaps
    )]
    public required double UnitCost { get; init; }

    /// <summary>x, in units per unit time.</summary>
    [Parameter("x", "units/time", Allowed.Positive, "screening rate", AlsoCalled = CommonNames.ScreeningRate)]
    public required double ScreeningRate { get; init; }

    /// <summary>C_s, paid for every unit in the lot.</summary>
    [Parameter("C_s", "$/unit", Allowed.NonNegative, "screening cost", AlsoCalled = CommonNames.ScreeningCost)]
    public required double ScreeningCost { get; init; }

    /// <summary>S, for a perfect item.</summary>
    [Parameter("S", "$/unit", Allowed.NonNegative, "selling price", AlsoCalled = CommonNames.Price)]
    public required double Price { get; init; }

    /// <summary>S_r, for an imperfect item.</summary>
    [Parameter("S_r", "$/unit", Allowed.NonNegative, "salvage price", AlsoCalled = CommonNames.Salvage)]
    public required double SalvagePrice { get; init; }

    /// <summary>The mean of the imperfect fraction q.</summary>
    [Parameter("q", "fraction", Allowed.FractionBelowOne, "mean imperfect fraction", AlsoCalled = CommonNames.Defects)]
    public required double DefectMean { get; init; }

    /// <summary>The standard deviation of q from lot to lot.</summary>
    [Parameter("σ", "fraction", Allowed.FractionBelowOne, "standard deviation of the fraction")]
    public double DefectSd { get; init; }

    /// <summary>
    /// Salameh and Jaber's own criterion, equation (5.3): the mean of each cycle's profit rate, E[profit / T].
    /// It counts a short cycle as much as a long one, so it is not what the plant earns in the long run.
    /// </summary>
    /// <param name="defects">
    /// The whole distribution of q. It replaces <see cref="DefectMean"/> and <see cref="DefectSd"/>.
    /// </param>
    /// <returns>The lot that maximises the criterion, and the criterion there.</returns>
    public (double LotSize, double MeanCycleProfitRate) OptimizeMeanOfCycleRates(FractionDistribution defects)
    {
        ArgumentNullException.ThrowIfNull(defects);
        _ = (this with { DefectMean = defects.Mean, DefectSd = 0 }).Optimize().Best;
        Guard.Require(defects.Quantile(1), Allowed.FractionBelowOne, "the largest fraction in defects");
        var inverse = defects.Expect(q => 1 / (1 - q));
        var rising = HoldingCost * (((1 - defects.Mean) / 2) + (Demand * (inverse - 1) / ScreeningRate));
        var lot = Math.Sqrt(SetupCost * Demand * inverse / rising);
        var margin = Price + (SalvagePrice * (inverse - 1)) - ((UnitCost + ScreeningCost) * inverse);
        return (lot, (Demand * margin) - (2 * rising * lot));
    }

    internal override Statement State() =>
        Stating(Appraise, Caution) with
        {
            Fault = FractionDistribution.CheckSpread("defect_sd", DefectMean, DefectSd),
            Obstacle = Reasons.TooSlow(
                "screening_rate × (1 − defect_mean)",
                ScreeningRate * (1 - DefectMean),
                "demand",
                Demand
            ),
        };

    private string? Caution() =>
        IfLotsOftenPass(1 - (Demand / ScreeningRate), DefectMean, DefectSd, "run short during screening");

    /// <summary>The expectation of equation (5.1) and of the revenue, over the expected cycle length.</summary>
    private LotOutcome Appraise(LotPolicy policy)
    {
        var (lot, good) = (policy.LotSize, 1 - DefectMean);
        var length = lot * good / Demand;
        var area =
            lot * lot * ((((good * good) + (DefectSd * DefectSd)) / (2 * Demand)) + (DefectMean / ScreeningRate));
        return new LotOutcome
        {
            LotSize = lot,
            CycleLength = length,
            MaxInventory = lot,
            RevenueRate = lot * ((Price * good) + (SalvagePrice * DefectMean)) / length,
            Costs = new CostBreakdown
            {
                Setup = SetupCost,
                Purchase = UnitCost * lot,
                Screening = ScreeningCost * lot,
                Holding = HoldingCost * area,
            }.Per(length),
        };
    }
}

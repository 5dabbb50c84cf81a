namespace Epq;

/// <summary>
/// Imperfect raw units become a second grade of product with its own demand. The model of El-Kassar, Salameh and Bitar
/// (2012b), as chapter 4 of Joudi (2012) presents it. Both grades are made side by side, each at the production rate.
/// If the second grade would outlast the first, its surplus is sold off when the first runs out and, as in the thesis,
/// the cycle still lasts as long as the second grade would have.
/// </summary>
[Model(
    "two-grade",
    "Two grades of finished product (El-Kassar et al. 2012b; Joudi 2012, chapter 4)",
    typeof(LotOutcome),
    nameof(Outcome.LotSize),
    nameof(Outcome.CycleLength),
    nameof(Outcome.CostRate),
    nameof(Outcome.RevenueRate),
    nameof(Outcome.ProfitRate)
)]
public sealed partial record TwoGrade : RawMaterialModel
{
    /// <summary>D_i. <see cref="LotSizeModel.Demand"/> is D_p, the demand for the perfect grade.</summary>
    [Parameter("D_i", "units/time", Allowed.Positive, "demand for the imperfect grade")]
    public required double ImperfectDemand { get; init; }

    /// <summary>C_s, paid for every raw unit.</summary>
    [Parameter("C_s", "$/unit", Allowed.NonNegative, "screening cost", AlsoCalled = CommonNames.ScreeningCost)]
    public required double ScreeningCost { get; init; }

    /// <summary>S_p, for the perfect grade.</summary>
    [Parameter("S_p", "$/unit", Allowed.NonNegative, "selling price", AlsoCalled = CommonNames.Price)]
    public required double Price { get; init; }

    /// <summary>S_i, for the imperfect grade sold to its own demand.</summary>
    [Parameter("S_i", "$/unit", Allowed.NonNegative, "price of the imperfect grade")]
    public required double ImperfectPrice { get; init; }

    /// <summary>S_d, for the imperfect surplus sold as one batch.</summary>
    [Parameter("S_d", "$/unit", Allowed.NonNegative, "salvage price", AlsoCalled = CommonNames.Salvage)]
    public required double SalvagePrice { get; init; }

    /// <summary>q, the same in every lot.</summary>
    [Parameter("q", "fraction", Allowed.FractionBelowOne, "imperfect fraction", AlsoCalled = CommonNames.Defects)]
    public required double DefectMean { get; init; }

    /// <summary>T_p per unit of lot size, equation (4.4).</summary>
    private double PerfectSpan => (1 - DefectMean) / Demand;

    /// <summary>T_i per unit of lot size, equation (4.3).</summary>
    private double ImperfectSpan => DefectMean / ImperfectDemand;

    internal override Statement State() => Stating(Appraise, Caution) with { Obstacle = Obstacle() };

    private string? Caution() =>
        Guard.Exceeds(ImperfectSpan, PerfectSpan)
            ? $"The perfect grade is out of stock for {Guard.Brief(100 * (1 - (PerfectSpan / ImperfectSpan)))}% "
                + "of each cycle, which lasts T_i as in the thesis."
            : null;

    private string? Obstacle() =>
        SlowLine()
        ?? Reasons.TooSlow("production_rate", ProductionRate, "imperfect_demand", ImperfectDemand)
        ?? (
            DefectMean / ProductionRate > PerfectSpan
                ? $"With defect_mean {Guard.Brief(DefectMean)} the perfect grade sells out while the imperfect "
                    + "grade is still being made; "
                    + $"the model holds up to {Guard.Brief(ProductionRate / (ProductionRate + Demand))}."
                : null
        );

    /// <summary>
    /// Equations (4.18) and (4.20) when T_i ≤ T_p; otherwise (4.28) and (4.30), which cut the surplus's triangle off.
    /// </summary>
    private LotOutcome Appraise(LotPolicy policy)
    {
        var lot = policy.LotSize;
        var (perfect, imperfect) = (lot * (1 - DefectMean), lot * DefectMean);
        var selling = lot * Math.Min(PerfectSpan, ImperfectSpan);
        var sold = ImperfectDemand * selling;
        var imperfectArea = (imperfect * (selling - (imperfect / (2 * ProductionRate)))) - (sold * selling / 2);
        var rawArea = ((perfect * perfect) + (imperfect * imperfect)) / (2 * ProductionRate);
        var revenue = (Price * perfect) + (ImperfectPrice * sold) + (SalvagePrice * (imperfect - sold));
        var costs = CycleCosts(
            lot,
            lot,
            ScreeningCost,
            rawArea,
            (perfect * perfect * FinishedArea(Demand)) + imperfectArea
        );
        return Summarize(lot, perfect, lot * Math.Max(PerfectSpan, ImperfectSpan), revenue, costs);
    }
}

namespace Epq;

/// <summary>
/// Teng (2013): a defect fraction uniform on [0, β(r)], full screening, and no shortages. Defectives leave when the run
/// ends (case I, screening at least as fast as production) or when screening ends (case II).
/// </summary>
[Model(
    "quality-investment",
    "Investment in quality under limited capital (Teng 2013)",
    typeof(InvestmentOutcome),
    nameof(InvestmentOutcome.Investment),
    nameof(InvestmentOutcome.RunTime),
    nameof(Outcome.LotSize),
    nameof(Outcome.ProfitRate),
    nameof(Outcome.CostRate),
    nameof(Outcome.CycleLength),
    nameof(InvestmentOutcome.WorstDefect)
)]
public sealed partial record QualityInvestment : InvestmentModel
{
    /// <summary>x, in units per unit time.</summary>
    [Parameter("x", "units/time", Allowed.Positive, "screening rate", AlsoCalled = CommonNames.ScreeningRate)]
    public required double ScreeningRate { get; init; }

    /// <summary>Conditions (14) and (19).</summary>
    internal override double ShortageLimit => (PassRate - Demand) / PassRate;

    private double PassRate => Math.Min(ProductionRate, ScreeningRate);

    /// <summary>How long defectives wait after the run, per unit of run time: (t_x − t1) / t1.</summary>
    private double Wait => (ProductionRate - PassRate) / PassRate;

    /// <summary>
    /// The most profitable run for a given investment, equations (18) and (28) corrected. No constraint bears on it.
    /// </summary>
    public double BestRunTime(double investment)
    {
        State().Workable();
        Guard.Require(investment, Allowed.NonNegative);
        Guard.Require(HoldingCost, Allowed.Positive, "holding_cost");
        return RunTime(investment, Beta(investment));
    }

    internal override Statement State() =>
        Stating(Appraise, () => InvestmentSearch.Run(this, BestRun)) with
        {
            Obstacle = SlowLine() ?? Reasons.TooSlow("screening_rate", ScreeningRate, "demand", Demand),
        };

    /// <summary>Equations (7) to (12) and (22).</summary>
    private InvestmentOutcome Appraise(InvestmentPolicy policy)
    {
        var (worst, runTime) = (Beta(policy.Investment), policy.RunTime);
        var sold = ProductionRate * runTime * (1 - (worst / 2));
        return Summarize(policy, sold / Demand, Area(worst) * runTime * runTime, sold);
    }

    private ProfilePoint BestRun(double investment, double worst, double slack)
    {
        var runTime = RunTime(investment, worst);
        var costPerRunTime =
            ((UnitCost + ScreeningCost - (SalvagePrice * worst / 2)) * ProductionRate)
            + (2 * HoldingCost * Area(worst) * runTime);
        var loss = costPerRunTime * Demand / (ProductionRate * (1 - (worst / 2)));
        var areaByWorst =
            ProductionRate * ((((2 * ProductionRate * worst / 3) - (ProductionRate - Demand)) / Demand) + Wait) / 2;
        var lossByWorst =
            runTime * ((ProductionRate * ((loss / Demand) - SalvagePrice) / 2) + (HoldingCost * areaByWorst * runTime));
        return new ProfilePoint(
            investment,
            runTime,
            loss,
            1 - (worst * lossByWorst / (investment + (1 / InvestmentEffect)))
        );
    }

    private double RunTime(double investment, double worst) =>
        Math.Sqrt((SetupCost + investment) / (HoldingCost * Area(worst)));

    /// <summary>The expected area under the stock curve, per squared unit of run time.</summary>
    private double Area(double worst)
    {
        var surplus = ProductionRate - Demand;
        var defective = ProductionRate * worst / 2;
        var leftSquared = ((surplus - defective) * (surplus - defective)) + (defective * defective / 3);
        return (surplus / 2) + (leftSquared / (2 * Demand)) + (defective * Wait);
    }
}

namespace Epq;

/// <summary>How much to spend on quality each cycle, and how long to produce.</summary>
/// <param name="Investment">r, paid every cycle.</param>
/// <param name="RunTime">t1, the length of a production run.</param>
public sealed record InvestmentPolicy(double Investment, double RunTime) : Policy
{
    /// <inheritdoc/>
    public override InvestmentPolicy Scale(double factor) => this with { RunTime = RunTime * factor };
}

/// <summary>What an <see cref="InvestmentPolicy"/> brings.</summary>
public sealed record InvestmentOutcome : Outcome
{
    internal InvestmentOutcome() { }

    /// <inheritdoc/>
    public override InvestmentPolicy Policy => new(Investment, RunTime);

    /// <summary>r, paid every cycle.</summary>
    [Quantity("r", "$/cycle", "investment")]
    public double Investment { get; internal init; }

    /// <summary>t1, the length of a production run.</summary>
    [Quantity("t_1", "time", "run time")]
    public double RunTime { get; internal init; }

    /// <summary>β(r), the largest defect fraction that a lot can have.</summary>
    [Quantity("β(r)", "fraction", "worst defect fraction")]
    public double WorstDefect { get; internal init; }
}

/// <summary>
/// A plant whose defect fraction is uniform up to β(r) = β2 / (1 + β1 r), for an investment r in each cycle.
/// </summary>
public abstract partial record InvestmentModel : Model<InvestmentPolicy, InvestmentOutcome>
{
    private protected InvestmentModel() { }

    /// <summary>a, in units per unit time.</summary>
    [Parameter(
        "a",
        "units/time",
        Allowed.Positive,
        "demand",
        AlsoCalled = CommonNames.Demand,
        PerhapsCalled = CommonNames.DemandPerhaps
    )]
    public required double Demand { get; init; }

    /// <summary>M, in units per unit time.</summary>
    [Parameter(
        "M",
        "units/time",
        Allowed.Positive,
        "production rate",
        AlsoCalled = CommonNames.ProductionRate,
        PerhapsCalled = CommonNames.ProductionRatePerhaps
    )]
    public required double ProductionRate { get; init; }

    /// <summary>K, paid once a run.</summary>
    [Parameter("K", "$/cycle", Allowed.NonNegative, "setup cost", AlsoCalled = CommonNames.SetupOrOrdering)]
    public required double SetupCost { get; init; }

    /// <summary>h, for good and defective units alike.</summary>
    [Parameter("h", "$/unit/time", Allowed.NonNegative, "holding cost", AlsoCalled = CommonNames.Holding)]
    public required double HoldingCost { get; init; }

    /// <summary>d, paid for every unit made.</summary>
    [Parameter("d", "$/unit", Allowed.NonNegative, "screening cost", AlsoCalled = CommonNames.ScreeningCost)]
    public required double ScreeningCost { get; init; }

    /// <summary>c, paid for every unit made.</summary>
    [Parameter(
        "c",
        "$/unit",
        Allowed.NonNegative,
        "production cost",
        AlsoCalled = CommonNames.UnitCost,
        PerhapsCalled = CommonNames.UnitCostPerhaps
    )]
    public required double UnitCost { get; init; }

    /// <summary>s, for a good unit.</summary>
    [Parameter("s", "$/unit", Allowed.NonNegative, "selling price", AlsoCalled = CommonNames.Price)]
    public required double Price { get; init; }

    /// <summary>v, for a defective unit.</summary>
    [Parameter("v", "$/unit", Allowed.NonNegative, "salvage price", AlsoCalled = CommonNames.Salvage)]
    public required double SalvagePrice { get; init; }

    /// <summary>β2 = β(0).</summary>
    [Parameter("β_2", "fraction", Allowed.Fraction, "worst defect fraction without investment")]
    public required double DefectMax { get; init; }

    /// <summary>β1. Spending 1/β1 a cycle halves β.</summary>
    [Parameter("β_1", "1/$", Allowed.NonNegative, "effect of investment")]
    public required double InvestmentEffect { get; init; }

    /// <summary>R, the most that r may be. Null sets no limit.</summary>
    [Parameter("R", "$/cycle", Allowed.NonNegative, "capital limit")]
    public double? Capital { get; init; }

    /// <summary>The defect fraction above which a lot of any size runs short.</summary>
    internal abstract double ShortageLimit { get; }

    /// <summary>The defect fraction of the best lot, α.</summary>
    internal virtual double BestDefect => 0;

    /// <summary>
    /// Whether a longer run lowers the defect fraction that a lot can bear, so that <see cref="ShortageLimit"/> itself
    /// is out of reach.
    /// </summary>
    internal virtual bool LimitTightens => false;

    /// <summary>β(r), the largest defect fraction that a lot can have after investing.</summary>
    public double WorstDefect(double investment)
    {
        State().Valid();
        Guard.Require(investment, Allowed.NonNegative);
        return Beta(investment);
    }

    internal double Beta(double investment) => DefectMax / (1 + (InvestmentEffect * investment));

    /// <summary>The investment that brings β(r) down to the given fraction.</summary>
    internal double InvestmentFor(double worstDefect) =>
        worstDefect >= DefectMax ? 0 : ((DefectMax / worstDefect) - 1) / InvestmentEffect;

    /// <summary>The statement of a plant with this formula.</summary>
    /// <param name="formula">What a policy brings.</param>
    /// <param name="search">The best investment, with its best run; null if ever longer runs do as well.</param>
    private protected Statement Stating(
        Func<InvestmentPolicy, InvestmentOutcome> formula,
        Func<ProfilePoint?> search
    ) =>
        Stating(plan => new(plan["investment"], plan["run_time"]), CheckPolicy, formula) with
        {
            Solver = () => Solve(formula, search),
        };

    /// <summary>The largest defect fraction that a run of this length can bear.</summary>
    private protected virtual double BearableDefect(double runTime) => ShortageLimit;

    private protected string? SlowLine() => Reasons.NoSurplus("production_rate", ProductionRate, "demand", Demand);

    private void CheckPolicy(InvestmentPolicy policy)
    {
        Guard.Require(policy.Investment, Allowed.NonNegative, "investment");
        Guard.Require(policy.RunTime, Allowed.Positive, "run_time");
        var most = BestDefect > 0 ? InvestmentFor(BestDefect) : double.PositiveInfinity;
        Guard.Require(
            !Guard.Exceeds(BestDefect, Beta(policy.Investment)),
            "investment",
            policy.Investment,
            $"at most {Guard.Brief(most)}, where β(r) reaches defect_min"
        );
    }

    private Solution Solve(Func<InvestmentPolicy, InvestmentOutcome> formula, Func<ProfilePoint?> search)
    {
        if (OutOfReach() is { } reason)
        {
            return Solution.Infeasible(reason);
        }

        if (HoldingCost == 0 && !LimitTightens)
        {
            return Solution.NoOptimum(Reasons.FreeHolding);
        }

        if (search() is not { } best)
        {
            return Solution.NoOptimum(Reasons.EndlessRun);
        }

        // Where the worst lot is exactly on the limit, a free setup lets the run and the investment shrink to nothing
        // together.
        var shrinksAway = SetupCost == 0 && DefectMax == ShortageLimit && best.Investment * InvestmentEffect < 1e-12;
        if (best.RunTime == 0 || (LimitTightens && shrinksAway))
        {
            return Solution.NoOptimum(Reasons.FreeSetup);
        }

        var outcome = formula(new InvestmentPolicy(best.Investment, best.RunTime));
        var binding =
            (best.Investment == 0 ? Constraints.NoInvestment : 0)
            | (Capital is { } capital && Guard.Reaches(best.Investment, capital) ? Constraints.Capital : 0)
            | (BestDefect > 0 && Guard.Reaches(BestDefect, outcome.WorstDefect) ? Constraints.DefectFloor : 0)
            | (Guard.Reaches(outcome.WorstDefect, BearableDefect(best.RunTime)) ? Constraints.NoShortage : 0);
        return Solution.Ok(outcome, binding);
    }

    /// <summary>Renewal reward: one cycle's expected takings and bills, over its expected length.</summary>
    private protected InvestmentOutcome Summarize(InvestmentPolicy policy, double length, double area, double sold)
    {
        var (investment, runTime) = policy;
        var (lot, worst, bearable) = (ProductionRate * runTime, Beta(investment), BearableDefect(runTime));
        return new InvestmentOutcome
        {
            Investment = investment,
            RunTime = runTime,
            WorstDefect = worst,
            LotSize = lot,
            CycleLength = length,
            RevenueRate = ((Price * sold) + (SalvagePrice * lot * (BestDefect + worst) / 2)) / length,
            Costs = new CostBreakdown
            {
                Setup = SetupCost,
                Investment = investment,
                Production = UnitCost * lot,
                Screening = ScreeningCost * lot,
                Holding = HoldingCost * area,
            }.Per(length),
            Violation =
                Guard.Exceeds(worst, bearable)
                    ? $"A lot with more than {Guard.Brief(bearable)} defective runs short, "
                        + $"and this policy allows up to {Guard.Brief(worst)}."
                : Capital is { } capital && Guard.Exceeds(investment, capital)
                    ? $"The investment of {Guard.Brief(investment)} is above the capital of {Guard.Brief(capital)}."
                : null,
        };
    }

    private string? OutOfReach()
    {
        if (WhyDefectsStayTooHigh() is not { } cause)
        {
            return null;
        }

        var needed = $"{(LimitTightens ? "less than" : "at most")} {Guard.Brief(ShortageLimit)}";
        return $"Shortages cannot be avoided: the worst lot must be {needed} defective, {cause}.";
    }

    private string? WhyDefectsStayTooHigh()
    {
        bool RunsShort(double defect) => LimitTightens ? defect >= ShortageLimit : defect > ShortageLimit + 1e-15;
        if (!RunsShort(DefectMax))
        {
            return null;
        }

        if (RunsShort(BestDefect))
        {
            return $"and defect_min is {Guard.Brief(BestDefect)}";
        }

        if (InvestmentEffect == 0 || ShortageLimit == 0)
        {
            return $"and no investment brings defect_max of {Guard.Brief(DefectMax)} down that far";
        }

        if (Capital is { } capital && RunsShort(Beta(capital)))
        {
            var needed = Guard.Brief(InvestmentFor(ShortageLimit));
            return $"which takes an investment of {needed}, and capital is {Guard.Brief(capital)}";
        }

        return null;
    }
}

namespace Epq;

/// <summary>
/// Pearn, Su, Weng and Hsu (2010): a fast automatic stage feeds a slower manual one, defectives are reworked at once,
/// shortages are backordered, and investment lowers the first stage's defect fraction. Investing in the second stage
/// too is our own extension.
/// </summary>
[Model(
    "two-stage",
    "Two stages with rework, backorders and investment (Pearn et al. 2010)",
    typeof(TwoStageOutcome),
    nameof(TwoStageOutcome.ShortageTime),
    nameof(TwoStageOutcome.RunTime),
    nameof(TwoStageOutcome.ImprovedDefect),
    nameof(Outcome.LotSize),
    nameof(Outcome.CostRate),
    nameof(Outcome.CycleLength),
    nameof(TwoStageOutcome.Investment),
    nameof(TwoStageOutcome.ImprovedStage2Defect)
)]
public sealed partial record TwoStage : Model<TwoStagePolicy, TwoStageOutcome>
{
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

    /// <summary>p1, at least p2.</summary>
    [Parameter("p_1", "units/time", Allowed.Positive, "production rate of stage 1")]
    public required double Stage1Rate { get; init; }

    /// <summary>p2, above the demand.</summary>
    [Parameter("p_2", "units/time", Allowed.Positive, "production rate of stage 2")]
    public required double Stage2Rate { get; init; }

    /// <summary>k, paid once a cycle.</summary>
    [Parameter("k", "$/cycle", Allowed.NonNegative, "setup cost", AlsoCalled = CommonNames.SetupOrOrdering)]
    public required double SetupCost { get; init; }

    /// <summary>c_p, for material and labour.</summary>
    [Parameter(
        "c_p",
        "$/unit",
        Allowed.NonNegative,
        "production cost",
        AlsoCalled = CommonNames.UnitCost,
        PerhapsCalled = CommonNames.UnitCostPerhaps
    )]
    public required double UnitCost { get; init; }

    /// <summary>c_s, per unit owed and unit time.</summary>
    [Parameter(
        "c_s",
        "$/unit/time",
        Allowed.NonNegative,
        "backorder cost",
        AlsoCalled = CommonNames.Backorder,
        PerhapsCalled = CommonNames.BackorderPerhaps
    )]
    public required double BackorderCost { get; init; }

    /// <summary>c_h1, for a unit waiting between the stages.</summary>
    [Parameter("c_h1", "$/unit/time", Allowed.NonNegative, "holding cost, semi-finished")]
    public required double Stage1HoldingCost { get; init; }

    /// <summary>c_h2, for a finished unit.</summary>
    [Parameter("c_h2", "$/unit/time", Allowed.NonNegative, "holding cost, finished")]
    public required double Stage2HoldingCost { get; init; }

    /// <summary>c_r1, for a defective semi-finished unit.</summary>
    [Parameter("c_r1", "$/unit", Allowed.NonNegative, "rework cost at stage 1")]
    public required double Stage1ReworkCost { get; init; }

    /// <summary>c_r2, for a defective finished unit.</summary>
    [Parameter("c_r2", "$/unit", Allowed.NonNegative, "rework cost at stage 2")]
    public required double Stage2ReworkCost { get; init; }

    /// <summary>θ01, before any investment.</summary>
    [Parameter("θ_01", "fraction", Allowed.Fraction, "defect fraction at stage 1")]
    public required double Stage1Defect { get; init; }

    /// <summary>θ02, before any investment.</summary>
    [Parameter("θ_02", "fraction", Allowed.Fraction, "defect fraction at stage 2")]
    public required double Stage2Defect { get; init; }

    /// <summary>a1: each a1 spent in a cycle divides θ1 by e.</summary>
    [Parameter("a_1", "$/cycle", Allowed.Positive, "investment scale")]
    public required double InvestmentScale { get; init; }

    /// <summary>a2: each a2 spent in a cycle divides θ2 by e. Null if stage 2 cannot be improved.</summary>
    [Parameter("a_2", "$/cycle", Allowed.Positive, "investment scale of stage 2")]
    [BeyondThePaper]
    public double? Stage2InvestmentScale { get; init; }

    private Stage First => new(Stage1Defect, Stage1ReworkCost * Stage1Rate, InvestmentScale);

    private Stage Second => new(Stage2Defect, Stage2ReworkCost * Stage1Rate, Stage2InvestmentScale);

    /// <summary>The best t1 per unit of t3, equation (8).</summary>
    private double ShortageRatio =>
        Stage2HoldingCost == 0 ? 0 : LongestShortageRatio * Stage2HoldingCost / (BackorderCost + Stage2HoldingCost);

    /// <summary>G of equation (11): at the best t1, holding and backorders cost G·t3² / 2 a cycle.</summary>
    private double G =>
        (Stage1HoldingCost * (Stage1Rate - Stage2Rate) * Stage1Rate / Stage2Rate)
        + (BackorderCost * ShortageRatio * Stage1Rate);

    /// <summary>The t1, per unit of t3, whose backlog takes the whole run to clear.</summary>
    private double LongestShortageRatio => (Stage2Rate - Demand) * Stage1Rate / (Stage2Rate * Demand);

    internal override Statement State() =>
        Stating(PolicyOf, CheckPolicy, Appraise) with
        {
            Solver = Solve,
            Fault =
                Stage1Rate < Stage2Rate && Stage1Rate > Demand
                    ? new Fault("stage1_rate", Stage1Rate, $"at least stage2_rate, {Guard.Brief(Stage2Rate)}")
                    : null,
            Obstacle = Reasons.NoSurplus("stage1_rate", Stage1Rate, "demand", Demand)
                ?? Reasons.NoSurplus("stage2_rate", Stage2Rate, "demand", Demand),
        };

    private static TwoStagePolicy PolicyOf(Plan plan) =>
        new(plan["shortage_time"], plan["run_time"], plan["improved_defect"])
        {
            ImprovedStage2Defect = plan.Find("improved_stage2_defect"),
        };

    private void CheckPolicy(TwoStagePolicy policy)
    {
        var (shortageTime, runTime, defect) = policy;
        Guard.Require(runTime, Allowed.Positive, "run_time");
        var longest = LongestShortageRatio * runTime;
        Guard.Require(
            shortageTime >= 0 && !Guard.Exceeds(shortageTime, longest),
            "shortage_time",
            shortageTime,
            $"from 0 to {Guard.Brief(longest)}, the longest whose backlog this run can clear"
        );
        First.RequireReachable(defect, "improved_defect", "stage1_defect");
        Second.RequireReachable(SecondDefect(policy), "improved_stage2_defect", "stage2_defect");
    }

    private double SecondDefect(TwoStagePolicy policy) => policy.ImprovedStage2Defect ?? Stage2Defect;

    private double InvestmentOf(TwoStagePolicy policy) =>
        First.PriceOf(policy.ImprovedDefect) + Second.PriceOf(SecondDefect(policy));

    /// <summary>Equation (4).</summary>
    private TwoStageOutcome Appraise(TwoStagePolicy policy)
    {
        var (shortageTime, runTime, defect) = policy;
        var lot = Stage1Rate * runTime;
        var (owed, peak) = (Demand * shortageTime, Demand * ((LongestShortageRatio * runTime) - shortageTime));
        var areaPerSquare = Stage2Rate / (2 * Demand * (Stage2Rate - Demand));
        var (investment, secondDefect) = (InvestmentOf(policy), SecondDefect(policy));
        return new TwoStageOutcome
        {
            ShortageTime = shortageTime,
            RunTime = runTime,
            ImprovedDefect = defect,
            ImprovedStage2Defect = secondDefect,
            IsExtended = Stage2InvestmentScale is not null,
            Investment = investment,
            LotSize = lot,
            CycleLength = lot / Demand,
            Costs = new CostBreakdown
            {
                Setup = SetupCost,
                Investment = investment,
                Production = UnitCost * lot,
                Rework = ((Stage1ReworkCost * defect) + (Stage2ReworkCost * secondDefect)) * lot,
                UpstreamHolding = Stage1HoldingCost * (Stage1Rate - Stage2Rate) * runTime * lot / (2 * Stage2Rate),
                Holding = Stage2HoldingCost * peak * peak * areaPerSquare,
                Backorder = BackorderCost * owed * owed * areaPerSquare,
            }.Per(lot / Demand),
        };
    }

    private Solution Solve()
    {
        var g = G;
        if (g == 0)
        {
            return Solution.NoOptimum(Reasons.FreeHolding);
        }

        var (run, improvesFirst, improvesSecond) = new StageChoice(First, Second, SetupCost, g).Best();
        if (run == 0)
        {
            return Solution.NoOptimum(Reasons.FreeSetup);
        }

        var policy = new TwoStagePolicy(ShortageRatio * run, run, improvesFirst ? First.BestDefect(run) : Stage1Defect)
        {
            ImprovedStage2Defect = improvesSecond ? Second.BestDefect(run) : null,
        };
        return Solution.Ok(
            Appraise(policy),
            improvesFirst || improvesSecond ? Constraints.None : Constraints.NoInvestment
        );
    }
}

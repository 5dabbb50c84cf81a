namespace Epq;

/// <summary>One of the products on a <see cref="SharedMachine"/>.</summary>
public sealed record Product
{
    /// <summary>A label for messages and charts. Without one, the product goes by its position.</summary>
    public string? Name { get; init; }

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

    /// <summary>P, good and defective units together.</summary>
    [Parameter(
        "P",
        "units/time",
        Allowed.Positive,
        "production rate",
        AlsoCalled = CommonNames.ProductionRate,
        PerhapsCalled = CommonNames.ProductionRatePerhaps
    )]
    public required double ProductionRate { get; init; }

    /// <summary>P¹, on the same machine, straight after the run. It is needed only if there are defects.</summary>
    [Parameter("P^1", "units/time", Allowed.Positive, "rework rate", AlsoCalled = "repair rate")]
    [StatedIn(nameof(StatedReworkRate))]
    public double ReworkRate
    {
        get => StatedReworkRate ?? double.PositiveInfinity;
        init => StatedReworkRate = value;
    }

    /// <summary>S, machine time taken once a cycle.</summary>
    [Parameter("S", "time", Allowed.NonNegative, "setup time", AlsoCalled = "changeover time")]
    public required double SetupTime { get; init; }

    /// <summary>A, paid once a cycle.</summary>
    [Parameter("A", "$/cycle", Allowed.NonNegative, "setup cost", AlsoCalled = CommonNames.SetupOrOrdering)]
    public required double SetupCost { get; init; }

    /// <summary>C^P, including inspection.</summary>
    [Parameter(
        "C^P",
        "$/unit",
        Allowed.NonNegative,
        "production cost",
        AlsoCalled = CommonNames.UnitCost,
        PerhapsCalled = CommonNames.UnitCostPerhaps
    )]
    public double UnitCost { get; init; }

    /// <summary>C^h, for good units, and for defectives until the run ends.</summary>
    [Parameter("C^h", "$/unit/time", Allowed.NonNegative, "holding cost", AlsoCalled = CommonNames.Holding)]
    public required double HoldingCost { get; init; }

    /// <summary>C^h1, for defectives while rework goes on.</summary>
    [Parameter("C^h1", "$/unit/time", Allowed.NonNegative, "holding cost in rework")]
    public double ReworkHoldingCost { get; init; }

    /// <summary>C^S, for a unit whose rework fails.</summary>
    [Parameter("C^S", "$/unit", Allowed.NonNegative, "scrap cost", AlsoCalled = "disposal cost")]
    public double ScrapCost { get; init; }

    /// <summary>C^B, per unit owed and unit time. Left out, it forbids backorders and reads as infinite.</summary>
    [Parameter(
        "C^B",
        "$/unit/time",
        Allowed.NonNegative,
        "backorder cost",
        AlsoCalled = CommonNames.Backorder,
        PerhapsCalled = CommonNames.BackorderPerhaps
    )]
    [StatedIn(nameof(StatedBackorderCost))]
    public double BackorderCost
    {
        get => StatedBackorderCost ?? double.PositiveInfinity;
        init => StatedBackorderCost = value;
    }

    /// <summary>C^R, for every unit reworked.</summary>
    [Parameter("C^R", "$/unit", Allowed.NonNegative, "rework cost", AlsoCalled = "repair cost")]
    public double ReworkCost { get; init; }

    /// <summary>E[X], the share of a lot that needs rework.</summary>
    [Parameter("E[X]", "fraction", Allowed.FractionBelowOne, "mean defect fraction", AlsoCalled = CommonNames.Defects)]
    public double DefectMean { get; init; }

    /// <summary>E[θ], the share of reworked units that end as scrap.</summary>
    [Parameter(
        "E[θ]",
        "fraction",
        Allowed.Fraction,
        "mean scrap fraction",
        AlsoCalled = "scrap, scrap rate, scrap fraction"
    )]
    public double ScrapMean { get; init; }

    /// <summary>The room that one good unit takes, in the unit of the machine's space limit.</summary>
    [Parameter(
        "f_j",
        "space/unit",
        Allowed.NonNegative,
        "space for one unit",
        AlsoCalled = "unit space, unit volume, footprint"
    )]
    [BeyondThePaper]
    public double? Space { get; init; }

    internal double? StatedReworkRate { get; private init; }

    internal double? StatedBackorderCost { get; private init; }

    internal bool MayOwe => StatedBackorderCost is not null;

    /// <summary>
    /// What a unit owed is charged. Where backorders are forbidden, a shortage is counted and not priced.
    /// </summary>
    internal double OwingCost => StatedBackorderCost ?? 0;

    /// <summary>Q / T, equation (13).</summary>
    internal double LotRate => Demand / (1 - (DefectMean * ScrapMean));

    /// <summary>The share of the machine's time taken by runs and rework, from equation (17).</summary>
    internal double Load => LotRate * ((1 / ProductionRate) + (DefectMean / ReworkRate));

    /// <summary>P − λ − D, the rate at which good stock grows during the run.</summary>
    internal double Surplus => (ProductionRate * (1 - DefectMean)) - Demand;

    /// <summary>The largest B / T that keeps I and I^Max of equations (8) and (9) at 0 or more.</summary>
    internal double LargestBackorderRate => Math.Min(RiseInRun, RiseInAll);

    /// <summary>(I + B) / T.</summary>
    private double RiseInRun => Surplus * LotRate / ProductionRate;

    /// <summary>(I^Max + B) / T.</summary>
    private double RiseInAll => Demand * (1 - Load);

    /// <summary>The time that good stock takes to rise by one unit and to fall by one.</summary>
    private double TimePerUnit => (1 / Surplus) + (1 / Demand);

    /// <summary>
    /// The B / T that minimises equation (15) and a rent on space, limits aside. There, one more unit owed costs
    /// what it saves.
    /// </summary>
    /// <param name="rent">What a unit of space costs per unit time.</param>
    internal double FreeBackorderRate(double rent)
    {
        var saving = HoldingCost + (rent * (Space ?? 0));
        return saving == 0 || !MayOwe ? 0 : saving / ((HoldingCost + BackorderCost) * TimePerUnit);
    }

    internal double BestBackorderRate(double rent) => Math.Min(FreeBackorderRate(rent), LargestBackorderRate);

    /// <summary>The room that the peak good stock takes. What rounding leaves of a peak is none.</summary>
    internal double SpaceTaken(double length, double owed)
    {
        var rise = Math.Max(RiseInRun, RiseInAll) * length;
        return rise - owed > 1e-14 * rise ? (Space ?? 0) * (rise - owed) : 0;
    }

    /// <summary>A rework rate that is missing although this share of a lot is defective.</summary>
    internal Fault? CheckRework(double defects) =>
        defects > 0 && StatedReworkRate is null ? new Fault("defect_mean", defects, "0 without a rework_rate") : null;

    internal ProductOutcome Appraise(int index, double length, double owed) =>
        new(Name, index)
        {
            LotSize = LotRate * length,
            MaxBackorder = owed,
            RunTime = LotRate * length / ProductionRate,
            ReworkTime = LotRate * length * DefectMean / ReworkRate,
            Load = Load,
            SpaceUsed = SpaceTaken(length, owed),
            BudgetUsed = UnitCost * LotRate * length,
            Costs = Costs(length, owed),
        };

    /// <summary>This product's terms of equation (15), with (3) to (9) and (13).</summary>
    internal CostBreakdown Costs(double length, double owed)
    {
        var lot = LotRate * length;
        var (defective, runTime) = (DefectMean * lot, lot / ProductionRate);
        var reworkTime = defective / ReworkRate;
        var (afterRun, afterRework) = ((RiseInRun * length) - owed, (RiseInAll * length) - owed);
        var goodArea =
            (afterRun * afterRun / Surplus)
            + ((afterRun + afterRework) * reworkTime)
            + (afterRework * afterRework / Demand);
        return new CostBreakdown
        {
            Setup = SetupCost,
            Production = UnitCost * lot,
            Rework = ReworkCost * defective,
            Scrap = ScrapCost * ScrapMean * defective,
            Holding = HoldingCost * (goodArea + (defective * runTime)) / 2,
            UpstreamHolding = ReworkHoldingCost * defective * reworkTime / 2,
            Backorder = OwingCost * owed * owed * TimePerUnit / 2,
        }.Per(length);
    }
}

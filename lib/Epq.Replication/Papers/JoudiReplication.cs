namespace Epq.Replication;

/// <summary>The slips behind the numbers of Joudi (2012).</summary>
[Flags]
internal enum JoudiSlips
{
    None = 0,
    UnstatedHoldingCost = 1,
    ScreeningLeftOut = 2,
    RevenueMisprintCarried = 4,
    DoubledPrice = 8,
    WiderRange = 16,
    SheetPrice = 32,
    SheetHolding = 64,
    SheetRawLot = 128,
    SheetCycle = 256,
    OnTheSheet = SheetPrice | SheetHolding | SheetRawLot | SheetCycle,
}

internal sealed class JoudiReplication(DataFolder data) : IReplication
{
    private readonly ClassicEoq eoq = data.Example<ClassicEoq>("Joudi 2.1");
    private readonly ClassicEpq epq = data.Example<ClassicEpq>("Joudi 2.2");
    private readonly RawMaterial raw = data.Example<RawMaterial>("Joudi 2.3");
    private readonly RawMaterialSold sold = data.Example<RawMaterialSold>("Joudi 3.3"),
        randomSold = data.Example<RawMaterialSold>("Joudi 6");
    private readonly RawMaterialReturned returned = data.Example<RawMaterialReturned>("Joudi 3.3"),
        randomReturned = data.Example<RawMaterialReturned>("Joudi 6");

    /// <summary>
    /// The revenue that section 3.3 prints for the returned case, which its profit and chapter 6 go on to use.
    /// </summary>
    private readonly double printedRevenue = Keys.Number(
        data.Published("joudi-2012").First(table => table.Source == "section-3.3").Rows.First(row => row[0] == "TRU")[2]
    );

    public TableLabels Labels => PaperLabels.Joudi;

    /// <summary>The formula whose lots are tested. A test replaces it, to show that the checks can fail.</summary>
    public Func<ScreenedRawMaterial, double> Lot { get; init; } = Joudi2012.Lot;

    /// <summary>The profit of a lot, whose shape is tested. A test replaces it likewise.</summary>
    public Func<ScreenedRawMaterial, double, double> Profit { get; init; } =
        (plant, lot) => plant.Evaluate(new LotPolicy(lot)).ProfitRate;

    private JoudiClaims Claimed =>
        new(
            [("section 3.3, selling", sold), ("section 3.3, returning", returned)],
            [("chapter 6, selling", randomSold), ("chapter 6, returning", randomReturned)],
            Lot,
            Profit
        );

    public Recomputed Recompute(string source, string row, string column) =>
        source switch
        {
            "section-2.1" => Read(eoq, eoq.Optimize().Best, column),
            "section-2.2" => Read(epq, epq.Optimize().Best, column),
            "section-2.3" => Recomputed.Trace(
                slips =>
                    Read(
                        raw,
                        (slips == JoudiSlips.None ? raw : raw with { AddedHoldingCost = sold.AddedHoldingCost })
                            .Optimize()
                            .Best,
                        column
                    ),
                JoudiSlips.UnstatedHoldingCost
            ),
            "section-3.3" => Recomputed.Trace(
                slips => Example(column == "sold" ? sold : returned, slips, row),
                JoudiSlips.ScreeningLeftOut | (row == "TPU" ? JoudiSlips.RevenueMisprintCarried : 0)
            ),
            "chapter-6" => column == "sold"
                ? Recomputed.Trace(
                    slips => Example(randomSold, slips, row),
                    JoudiSlips.DoubledPrice | JoudiSlips.WiderRange
                )
                : Recomputed.Trace(
                    slips => Example(randomReturned, slips, row),
                    JoudiSlips.ScreeningLeftOut | JoudiSlips.RevenueMisprintCarried
                ),
            "chapter-6-moments" => Moment(column),
            "sheet-5.1" => OnSheet(sold, column.Split(' ')[0], row, column.EndsWith("day", StringComparison.Ordinal)),
            "table-5.1-q" => SheetTable(sold with { DefectMean = Keys.Number(row) }, column),
            "table-5.1-rates" when Array.ConvertAll(row.Split('/'), Keys.Number) is [var d, var p, var x] => SheetTable(
                sold with
                {
                    Demand = d,
                    ProductionRate = p,
                    ScreeningRate = x,
                },
                column
            ),
            _ when source.Split('-') is ["table", "5.2", var symbol] => Recomputed.Trace(
                slips => Rivals(Misread(sold.Set(symbol == "p" ? "P" : symbol, Keys.Number(row)), slips), column),
                JoudiSlips.DoubledPrice
            ),
            _ => throw Keys.Unknown(source),
        };

    public IEnumerable<ProcedureRun> RunProcedure() => Claimed.RunProcedure();

    public IEnumerable<Claim> Claims(Ledger ledger) => Claimed.All(ledger);

    public IEnumerable<Explanation> Explanations() => JoudiExplanations.For(raw, sold, randomSold);

    /// <summary>The lot of section 2.3's model, which takes all raw material for perfect.</summary>
    internal static double RawMaterialLot(RawMaterialSold plant) =>
        (plant with { DefectMean = 0 }).Optimize().Best.LotSize;

    /// <summary>The classical lot, which knows only the setup cost and the given holding cost.</summary>
    internal static double ClassicalLot(RawMaterialSold plant, double holdingCost) =>
        new ClassicEpq
        {
            Demand = plant.Demand,
            ProductionRate = plant.ProductionRate,
            SetupCost = plant.SetupCost,
            HoldingCost = holdingCost,
        }
            .Optimize()
            .Best.LotSize;

    internal static double Read(LotSizeModel plant, LotOutcome outcome, string quantity) =>
        quantity switch
        {
            "y" or "y rounded" => outcome.LotSize,
            "T" => outcome.CycleLength,
            "run time" => outcome.RunTime,
            "peak stock" => outcome.MaxInventory,
            "items produced" => outcome.CycleLength * plant.Demand,
            "screening time" => outcome.LotSize / plant.Get("screening_rate")!.Value,
            "TCU" => outcome.CostRate,
            "TRU" => outcome.RevenueRate,
            "TPU" => outcome.ProfitRate,
            _ => throw Keys.Unknown(quantity),
        };

    internal static T Misread<T>(T plant, JoudiSlips slips)
        where T : ScreenedRawMaterial =>
        (T)(
            (ScreenedRawMaterial)plant with
            {
                ScreeningCost = slips.HasFlag(JoudiSlips.ScreeningLeftOut) ? 0 : plant.ScreeningCost,
                Price = slips.HasFlag(JoudiSlips.DoubledPrice) ? 50 : plant.Price,
                DefectSd = slips.HasFlag(JoudiSlips.WiderRange)
                    ? FractionDistribution.Uniform(0.25, 0.35).Sd
                    : plant.DefectSd,
            }
        );

    /// <summary>Section 5.2 values all three lots under the model of section 3.1.</summary>
    private static double Rivals(RawMaterialSold plant, string column)
    {
        var lot = column.Split(' ')[0] switch
        {
            "Mod1" => plant.Optimize().Best.LotSize,
            "Classical" => ClassicalLot(plant, plant.AddedHoldingCost),
            "Raw" => RawMaterialLot(plant),
            _ => throw Keys.Unknown(column),
        };
        return Read(plant, plant.Evaluate(new LotPolicy(lot)), column.Split(' ')[1]);
    }

    private static Recomputed OnSheet(RawMaterialSold plant, string model, string quantity, bool perDay) =>
        Recomputed.Trace(slips => new JoudiSheet(plant, slips).Cell(model, quantity, perDay), JoudiSlips.OnTheSheet);

    private static Recomputed SheetTable(RawMaterialSold plant, string column) =>
        column.Split(' ') switch
        {
            [var model, "y"] => OnSheet(plant, model, "y", perDay: false),
            [var model, "TPU"] => OnSheet(plant, model, "profit", perDay: true),
            _ => throw Keys.Unknown(column),
        };

    private double Example(ScreenedRawMaterial plant, JoudiSlips slips, string quantity)
    {
        var best = Misread(plant, slips).Optimize().Best;
        var carried =
            plant is RawMaterialReturned
            && slips.HasFlag(JoudiSlips.RevenueMisprintCarried)
            && quantity is "TRU" or "TPU";
        return Read(plant, best, quantity) + (carried ? printedRevenue - best.RevenueRate : 0);
    }

    private double Moment(string column) =>
        column switch
        {
            "mean" => randomSold.DefectMean,
            "variance" => Math.Pow(randomSold.DefectSd, 2),
            "E[(1-q)²]" => Math.Pow(randomSold.DefectSd, 2) + Math.Pow(1 - randomSold.DefectMean, 2),
            _ => throw Keys.Unknown(column),
        };
}

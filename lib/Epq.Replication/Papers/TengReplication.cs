namespace Epq.Replication;

internal sealed class TengReplication(DataFolder data) : IReplication
{
    private readonly QualityInvestment fast = data.Example<QualityInvestment>("Teng 1"),
        slow = data.Example<QualityInvestment>("Teng 3");

    public TableLabels Labels => PaperLabels.Teng;

    /// <summary>The profit whose shape is tested. A test replaces it, to show that the check can fail.</summary>
    public Func<QualityInvestment, InvestmentPolicy, double> Profit { get; init; } =
        (plant, policy) => plant.Evaluate(policy).ProfitRate;

    private (string Name, QualityInvestment Plant)[] Examples => [("Example 1", fast), ("Example 3", slow)];

    public Recomputed Recompute(string source, string row, string column) =>
        source switch
        {
            "example-1" when row == "no investment" => new Recomputed(
                Read(Teng2013.Profile(fast, 0), column),
                "mean-in-equation-18",
                Read(AsPrintedWithoutInvestment(fast), column)
            ),
            "example-1" or "example-2" => Solve(fast, column),
            "example-2-formula" => Coefficient(column),
            "example-2-profit" => ProfitCoefficient(row),
            "example-3" => Solve(slow, column),

            // The tables state no capital, and go past both examples' limits.
            "table-1" => Solve(slow.Set("β1", Keys.Number(row)) with { Capital = null }, column),
            "table-2" => Solve(slow.Set("β2", Keys.Number(row)) with { Capital = null }, column),
            "table-3" => Solve(slow.Set("x", Keys.Number(row)) with { Capital = null }, column),
            _ => throw Keys.Unknown(source),
        };

    public IEnumerable<ProcedureRun> RunProcedure() =>
        Examples.Select(each => new ProcedureRun(each.Name, each.Plant, Teng2013.Procedure(each.Plant)?.Policy));

    public IEnumerable<Claim> Claims(Ledger ledger) =>
        [
            new("Abstract; section 5", "Its procedure finds its examples' best policies", () =>
                ProcedureRun.Score(ledger.ProcedureRuns)
            )
            {
                Caveat = "The cost (22) is garbled in our copy, so Example 3 is priced by the cost that we derive.",
            },
            new("Sections 3.2 and 3.3", "For a given investment, the profit is concave in the run time", () =>
                Theorem.Test(Examples, _ => true, IsConcaveInRunTime)
            ),
            new("Sections 3.2 and 5", "Investing raises the profit significantly, by 10.4% in Example 1", () =>
                Increase(ledger["example-1"]["best", "% increase"])
            ),
            new("Section 5", "Faster screening means less investment and more profit", () =>
                Trends.Test(
                    "Table 3",
                    Trends.Of(ledger["table-3"], "r") == Trend.Falling
                        && Trends.Of(ledger["table-3"], "ETPU") == Trend.Rising
                )
            ),
        ];

    public IEnumerable<Explanation> Explanations()
    {
        static double Lost(QualityInvestment plant) =>
            Teng2013.Profile(plant, 0).ProfitRate - AsPrintedWithoutInvestment(plant).ProfitRate;

        yield return new(
            "mean-in-equation-18",
            "Equations (16) and (18) have E(p) where β(r) belongs.",
            $"The run loses {Lost(fast):N2} a year."
        );
        yield return new(
            "formula",
            "One term has a factor h too many. The tables were computed without it.",
            $"Without investment, Example 3 would lose {Lost(slow):N2} a year."
        )
        {
            Equations = "Equations (26) and (28)",
        };
    }

    private static Evidence Increase(LedgerEntry entry) =>
        new(entry.Agrees, FormattableString.Invariant($"We get {entry.Computed:F2}%."));

    private bool IsConcaveInRunTime(QualityInvestment plant) =>
        new[] { 0, plant.Capital ?? plant.SetupCost }.All(investment =>
            Shape.IsStrictlyConcave(
                runTime => Profit(plant, new InvestmentPolicy(investment, runTime)),
                plant.BestRunTime(investment)
            )
        );

    private static double Solve(QualityInvestment plant, string column)
    {
        var (best, without) = (plant.Optimize().Best, Teng2013.Profile(plant, 0).ProfitRate);
        return column switch
        {
            "ETPUw" => without,
            "% increase" => 100 * ((best.ProfitRate / without) - 1),
            _ => Read(best, column),
        };
    }

    internal static double Read(InvestmentOutcome outcome, string column) =>
        column switch
        {
            "r" => outcome.Investment,
            "t1" => outcome.RunTime,
            "Q" => outcome.LotSize,
            "ETPU" => outcome.ProfitRate,
            "ETCU" => outcome.CostRate,
            _ => throw Keys.Unknown(column),
        };

    private static InvestmentOutcome AsPrintedWithoutInvestment(QualityInvestment plant) =>
        plant.Evaluate(new InvestmentPolicy(0, Teng2013.PrintedRunTime(plant, 0)));

    /// <summary>
    /// Example 2 writes t1(r)² as 100 (K + r)(1/β1 + r)² over a quadratic in r. Three values of t1 give that quadratic.
    /// </summary>
    private double Coefficient(string column)
    {
        double Quadratic(double r) =>
            100 * (fast.SetupCost + r) * Math.Pow(((1 / fast.InvestmentEffect) + r) / fast.BestRunTime(r), 2);
        var (constant, square) = (Quadratic(0), (Quadratic(200) - (2 * Quadratic(100)) + Quadratic(0)) / 2e4);
        return column switch
        {
            "r² (×1e7)" => square / 1e7,
            "r (×1e9)" => (((Quadratic(100) - constant) / 100) - (100 * square)) / 1e9,
            "constant (×1e11)" => constant / 1e11,
            _ => throw Keys.Unknown(column),
        };
    }

    /// <summary>
    /// Example 2 writes the profit as −0.00625 N / ((95 + r)(100 + r) t1), where N is a polynomial in t1 and r. N is
    /// fitted to the library's profit on a grid with one point for each of its terms. A key names a term and its scale,
    /// such as "t1^2 r^1 (×1e9)".
    /// </summary>
    private double ProfitCoefficient(string key)
    {
        double Numerator(double runTime, double investment) =>
            fast.Evaluate(new InvestmentPolicy(investment, runTime)).ProfitRate
            * (95 + investment)
            * (100 + investment)
            * runTime
            / -0.00625;
        static double Coefficient(int power, double[] at, Func<double, double> function) =>
            MathNet.Numerics.Fit.Polynomial(at, Array.ConvertAll(at, each => function(each)), at.Length - 1)[power];

        if (
            key.Split(['^', ' ', '(', '×', ')'], StringSplitOptions.RemoveEmptyEntries)
            is not ["t1", var ofRun, "r", var ofInvestment, var scale]
        )
        {
            throw Keys.Unknown(key);
        }

        double InRunTime(double investment) =>
            Coefficient((int)Keys.Number(ofRun), [0.05, 0.1, 0.2], runTime => Numerator(runTime, investment));
        return Coefficient((int)Keys.Number(ofInvestment), [0, 100, 200, 300], InRunTime) / Keys.Number(scale);
    }
}

namespace Epq.Replication;

internal sealed class HsuReplication(DataFolder data) : IReplication
{
    private const string Reconstructed =
        "Our copy lacks the derivation, so this is tested on the model that we rebuilt.";

    private readonly Dictionary<(string, string), Deteriorating> plants = new()
    {
        [("example-1", "profit")] = data.Example<Deteriorating>("Hsu 1"),
        [("example-1", "cost")] = data.Example<Deteriorating>("Hsu 1 by cost"),
        [("example-2", "boundary")] = data.Example<Deteriorating>("Hsu 2"),
    };

    public TableLabels Labels => PaperLabels.Hsu;

    private Deteriorating Example1 => plants[("example-1", "profit")];

    private (string Name, Deteriorating Plant)[] OfPaper =>
        [("Example 1", Example1), ("Example 2", plants[("example-2", "boundary")])];

    private (string Name, Deteriorating Plant)[] OfReport => [("the report's example", plants[("example-1", "cost")])];

    public Recomputed Recompute(string source, string row, string column)
    {
        // We find no stationary point near the printed one, so there is no right value to set beside it.
        if (row == "stationary point")
        {
            return new Recomputed(null) { Remark = column == "r" ? "near-a-pole" : "" };
        }

        // Every profit and cost that the two documents print has six significant digits.
        var value = TengReplication.Read(plants[(source, row)].Optimize().Best, column);
        return new Recomputed(value) { SignificantDigits = 6, Remark = value >= 1e6 ? "six-digits" : "" };
    }

    public IEnumerable<ProcedureRun> RunProcedure() =>
        OfPaper.Concat(OfReport).Select(each => new ProcedureRun(each.Name, each.Plant, Hsu2009.Procedure(each.Plant)));

    public IEnumerable<Claim> Claims(Ledger ledger) =>
        [
            new("Abstract; section VI", "Its procedure finds its examples' best policies", () =>
                ProcedureRun.Score(ledger.ProcedureRuns.Take(OfPaper.Length))
            )
            {
                Caveat = Reconstructed,
            },
            new("Solution procedure; section IV", "The profit is concave", () => TestShape(OfPaper))
            {
                Caveat = Reconstructed,
            },
            new("Sections V and VI", "A larger β₁ means less investment, shorter runs and more profit", () =>
                Moves("investment_effect", 0.003, 0.017, Trend.Falling, Trend.Rising)
            ),
            new("Sections V and VI", "A larger β₂ means more investment, longer runs and less profit", () =>
                Moves("defect_max", 0.03, 0.17, Trend.Rising, Trend.Falling)
            ),
            new("Hsu's report, abstract", "The report's procedure finds its example's cheapest policy", () =>
                ProcedureRun.Score(ledger.ProcedureRuns.Skip(OfPaper.Length))
            )
            {
                Caveat = Reconstructed,
                IsThePapers = false,
            },
            new("Hsu's report, section 3", "The cost is convex", () => TestShape(OfReport))
            {
                Caveat = Reconstructed,
                IsThePapers = false,
            },
        ];

    public IEnumerable<Explanation> Explanations() =>
        [
            new(
                "near-a-pole",
                "Our expected cycle length is zero at this r, so a solver may have stopped at that pole.",
                $"Nothing: the paper rejects this point."
            ),
        ];

    /// <summary>The authors assume M > a > b. Only plans that avoid shortages count.</summary>
    private static Evidence TestShape((string Name, Deteriorating Plant)[] examples)
    {
        static bool IsConcave(Deteriorating plant)
        {
            var best = plant.Optimize().Best;
            return Shape.IsConcave(
                (investment, runTime) => -Hsu2009.Loss(plant, investment, runTime),
                (best.Investment, best.RunTime),
                (investment, runTime) => plant.Evaluate(new InvestmentPolicy(investment, runTime)).Violation is null
            );
        }

        return Theorem.Test(examples, plant => plant.Demand > plant.LaterDemand, IsConcave);
    }

    private Evidence Moves(string parameter, double from, double to, Trend investment, Trend profit)
    {
        var sweep = Example1.Sweep(parameter, Sensitivity.Steps(from, to, 15));
        var optima = sweep.Points.Select(point => (InvestmentOutcome)point.Solution.Best).ToArray();
        var holds =
            Trends.Of(optima.Select(best => best.Investment)) == investment
            && Trends.Of(optima.Select(best => best.RunTime)) == investment
            && Trends.Of(optima.Select(best => best.ProfitRate)) == profit;
        return Trends.Test("our table, since our copy lacks the printed one", holds);
    }
}

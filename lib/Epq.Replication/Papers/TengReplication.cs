namespace Epq.Replication;

internal sealed class TengReplication(DataFolder data) : IReplication
{
    private readonly QualityInvestment fast = data.Example<QualityInvestment>("Teng 1"), slow = data.Example<QualityInvestment>("Teng 3");

    public Recomputed Recompute(string source, string row, string column) => source switch
    {
        "example-1" when row == "no investment" => new Recomputed(Read(Teng2013.Profile(fast, 0), column), "mean-in-equation-18", Read(ByEquation18(fast), column)),
        "example-1" or "example-2" => Solve(fast, column),
        "example-2-formula" => Coefficient(column),
        "example-3" => Solve(slow, column),

        // The tables state no capital, and go past both examples' limits.
        "table-1" => Solve(slow.Set("β1", Keys.Number(row)) with { Capital = null }, column),
        "table-2" => Solve(slow.Set("β2", Keys.Number(row)) with { Capital = null }, column),
        "table-3" => Solve(slow.Set("x", Keys.Number(row)) with { Capital = null }, column),
        _ => throw Keys.Unknown(source),
    };

    private static double Solve(QualityInvestment plant, string column)
    {
        var (best, without) = (plant.Optimize().Best, Teng2013.Profile(plant, 0).ProfitRate);
        return column switch { "ETPUw" => without, "% increase" => 100 * ((best.ProfitRate / without) - 1), _ => Read(best, column) };
    }

    internal static double Read(InvestmentOutcome outcome, string column) => column switch
    {
        "r" => outcome.Investment,
        "t1" => outcome.RunTime,
        "Q" => outcome.LotSize,
        "ETPU" => outcome.ProfitRate,
        "ETCU" => outcome.CostRate,
        _ => throw Keys.Unknown(column),
    };

    /// <summary>No investment, with the run from equation (18) as printed: E(p) stands where β(r) belongs.</summary>
    private static InvestmentOutcome ByEquation18(QualityInvestment plant)
    {
        var (a, m, h, mean) = (plant.Demand, plant.ProductionRate, plant.HoldingCost, plant.DefectMax / 2);
        var denominator = (h * m * m * ((mean * mean) - (3 * mean) + 3)) - (3 * h * m * a * (1 - mean));
        return plant.Evaluate(new InvestmentPolicy(0, Math.Sqrt(6 * a * plant.SetupCost / denominator)));
    }

    /// <summary>Example 2 writes t1(r)² as 100 (K + r)(1/β1 + r)² over a quadratic in r. Three values of t1 give that quadratic.</summary>
    private double Coefficient(string column)
    {
        double Quadratic(double r) => 100 * (fast.SetupCost + r) * Math.Pow(((1 / fast.InvestmentEffect) + r) / fast.BestRunTime(r), 2);
        var (constant, square) = (Quadratic(0), (Quadratic(200) - (2 * Quadratic(100)) + Quadratic(0)) / 2e4);
        return column switch
        {
            "r² (×1e7)" => square / 1e7,
            "r (×1e9)" => (((Quadratic(100) - constant) / 100) - (100 * square)) / 1e9,
            "constant (×1e11)" => constant / 1e11,
            _ => throw Keys.Unknown(column),
        };
    }
}

namespace Epq.Replication;

/// <summary>The methods of Teng (2013), as the paper gives them.</summary>
public static class Teng2013
{
    /// <summary>
    /// The solution procedure of section 3.2, as printed. It tries r = 1, 2, … below the capital, so never 0 and never
    /// the capital itself, each with <see cref="PrintedRunTime"/>. Returns null if none of those avoids shortages.
    /// </summary>
    public static InvestmentOutcome? Procedure(QualityInvestment plant) =>
        Scan(plant, investment => PrintedRunTime(plant, investment));

    /// <summary>The same scan as <see cref="Procedure"/>, with the right run time for each investment.</summary>
    public static InvestmentOutcome? IntegerScan(QualityInvestment plant) =>
        Scan(plant, investment => plant.BestRunTime(investment));

    /// <summary>Equation (18) as printed or, if screening is slower than production, equation (28).</summary>
    public static double PrintedRunTime(QualityInvestment plant, double investment)
    {
        ArgumentNullException.ThrowIfNull(plant);
        var (a, m, x, h) = (plant.Demand, plant.ProductionRate, plant.ScreeningRate, plant.HoldingCost);
        var fixedCost = plant.SetupCost + investment;
        var worst = plant.WorstDefect(investment);
        var mean = worst / 2;
        if (x >= m)
        {
            var squares = h * m * m * ((mean * mean) - (3 * mean) + 3);
            return Math.Sqrt(6 * a * fixedCost / (squares - (3 * h * m * a * (1 - mean))));
        }

        var meanSquare = worst * worst / 3;
        var bracket = (2 * (x - a) * mean) - x - (h * x * meanSquare);
        return Math.Sqrt(-2 * x * a * fixedCost / ((h * m * x * a) + (h * m * m * bracket)));
    }

    /// <summary>One point of the paper's alternative approach: the best that a given investment can do.</summary>
    public static InvestmentOutcome Profile(QualityInvestment plant, double investment)
    {
        ArgumentNullException.ThrowIfNull(plant);
        return plant.Evaluate(new InvestmentPolicy(investment, plant.BestRunTime(investment)));
    }

    private static InvestmentOutcome? Scan(QualityInvestment plant, Func<double, double> runTime)
    {
        ArgumentNullException.ThrowIfNull(plant);
        var capital = plant.Capital ?? double.PositiveInfinity;
        Guard.Require(
            capital is >= 0 and <= 1e7,
            "capital",
            capital,
            "set, and from 0 to 10000000, for a scan in whole dollars"
        );
        return Enumerable
            .Range(1, Math.Max((int)Math.Ceiling(capital) - 1, 0))
            .Select(investment => plant.Evaluate(new InvestmentPolicy(investment, runTime(investment))))
            .Where(outcome => outcome.Violation is null)
            .MaxBy(outcome => outcome.ProfitRate);
    }
}

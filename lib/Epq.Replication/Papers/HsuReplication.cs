namespace Epq.Replication;

internal sealed class HsuReplication(DataFolder data) : IReplication
{
    private readonly Dictionary<(string, string), Deteriorating> plants = new()
    {
        [("example-1", "profit")] = data.Example<Deteriorating>("Hsu 1"),
        [("example-1", "cost")] = data.Example<Deteriorating>("Hsu 1 by cost"),
        [("example-2", "boundary")] = data.Example<Deteriorating>("Hsu 2"),
    };

    public Recomputed Recompute(string source, string row, string column)
    {
        // The profit of Example 2 has no stationary point near the printed one, so there is no right value to set beside the printed one.
        if (row == "stationary point")
        {
            return column == "r" ? new(null, "pole-for-stationary-point", Pole(plants[(source, "boundary")])) : new Recomputed(null);
        }

        var value = TengReplication.Read(plants[(source, row)].Optimize().Best, column);
        return new(value, "six-digits", Keys.Number(value.ToString("G6", System.Globalization.CultureInfo.InvariantCulture)));
    }

    /// <summary>
    /// The (negative) investment at which the expected cycle length, the denominator of the profit, is 0. To first order in θ,
    /// E[T] = t1 (1 + (M − a − M E[p]) / b).
    /// </summary>
    private static double Pole(Deteriorating plant)
    {
        var worst = (2 * (plant.ProductionRate - plant.Demand + plant.LaterDemand) / plant.ProductionRate) - plant.DefectMin;
        return ((plant.DefectMax / worst) - 1) / plant.InvestmentEffect;
    }
}

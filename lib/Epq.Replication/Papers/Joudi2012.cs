namespace Epq.Replication;

/// <summary>
/// The formulas by which Joudi (2012) finds a lot, as printed. The thesis credits those of chapter 3 to El-Kassar,
/// Salameh and Bitar.
/// </summary>
internal static class Joudi2012
{
    public static double Lot(ScreenedRawMaterial plant)
    {
        var (d, p, x) = (plant.Demand, plant.ProductionRate, plant.ScreeningRate);
        var (hr, hp) = (plant.RawHoldingCost, plant.AddedHoldingCost);
        var (mean, variance) = (plant.DefectMean, plant.DefectSd * plant.DefectSd);
        var goodSquared = ((1 - mean) * (1 - mean)) + variance;
        var finished = goodSquared * (1 - (d / p)) * (hp + hr);

        // Equation (5.11) for selling, and the formula after (5.14) for returning. With no variance they are (3.17)
        // and (3.24), term for term.
        var rawMaterial =
            plant is RawMaterialSold
                ? d * ((goodSquared / p) + (2 * mean / x)) * hr
                : ((2 * (mean - (variance + (mean * mean)))) + (d * goodSquared / p)) * hr;
        return Math.Sqrt(2 * d * (plant.OrderingCost + plant.SetupCost) / (finished + rawMaterial));
    }
}

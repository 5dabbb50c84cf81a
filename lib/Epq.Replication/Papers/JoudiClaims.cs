namespace Epq.Replication;

/// <summary>The conclusions of Joudi (2012), and their tests.</summary>
/// <param name="steady">The examples with a fixed imperfect share. The first sells its imperfect units.</param>
/// <param name="random">The examples with a random share.</param>
/// <param name="lotOf">The thesis's formula for the lot.</param>
/// <param name="profitOf">The profit per day of a lot.</param>
internal sealed class JoudiClaims(
    (string Name, ScreenedRawMaterial Plant)[] steady,
    (string Name, ScreenedRawMaterial Plant)[] random,
    Func<ScreenedRawMaterial, double> lotOf,
    Func<ScreenedRawMaterial, double, double> profitOf
)
{
    /// <summary>A lot is taken for the best if no lot that is larger or smaller by this share earns more.</summary>
    private const double Nudge = 1e-5;

    /// <summary>Two shapes, each with mean 0 and standard deviation 1. One is symmetric, and one is skewed.</summary>
    private static readonly (double Score, double Chance)[][] Shapes =
    [
        [(-1, 0.5), (1, 0.5)],
        [(-0.5, 0.8), (2, 0.2)],
    ];

    public IEnumerable<ProcedureRun> RunProcedure() =>
        steady.Concat(random).Select(each => new ProcedureRun(each.Name, each.Plant, new LotPolicy(lotOf(each.Plant))));

    public IEnumerable<Claim> All(Ledger ledger) =>
        [
            new("Chapters 3, 6 and 7", "Its formulas give its examples' best lots", () =>
                ProcedureRun.Score(ledger.ProcedureRuns)
            )
            {
                Caveat = "The thesis credits the formulas of chapter 3 to El-Kassar, Salameh and Bitar.",
            },
            new("Section 3.1", "The best lot is unique if imperfect units are sold", () =>
                Theorem.Test(steady.Take(1), ScreensFaster, IsStrictlyConcave)
            ),
            new(
                "Chapters 6 and 7",
                "With a random share, the best lot follows from its mean and standard deviation",
                () => Theorem.Test(random, BearsEachShape, IsBestUnderEachShape)
            ),
        ];

    private static bool ScreensFaster(ScreenedRawMaterial plant) => plant.ScreeningRate > plant.ProductionRate;

    private static ScreenedRawMaterial WithFixedShare(ScreenedRawMaterial plant, double score) =>
        plant with
        {
            DefectMean = plant.DefectMean + (score * plant.DefectSd),
            DefectSd = 0,
        };

    private static bool BearsEachShape(ScreenedRawMaterial plant) =>
        ScreensFaster(plant)
        && Shapes.SelectMany(shape => shape).All(point => WithFixedShare(plant, point.Score).TryOptimize().IsOk);

    private bool IsStrictlyConcave(ScreenedRawMaterial plant) =>
        Shape.IsStrictlyConcave(lot => profitOf(plant, lot), plant.Optimize().Best.LotSize);

    private bool IsBestUnderEachShape(ScreenedRawMaterial plant)
    {
        var lot = lotOf(plant);
        return Shapes.All(shape =>
        {
            var best = WeightedProfit(plant, shape, lot);
            return best >= WeightedProfit(plant, shape, lot * (1 - Nudge))
                && best >= WeightedProfit(plant, shape, lot * (1 + Nudge));
        });
    }

    /// <summary>
    /// The profit of each fixed share, weighted by its chance and its cycle's length. That is in proportion to the
    /// long-run profit, and uses no formula in σ.
    /// </summary>
    private double WeightedProfit(ScreenedRawMaterial plant, (double Score, double Chance)[] shape, double lot)
    {
        var total = 0.0;
        foreach (var (score, chance) in shape)
        {
            var steadyPlant = WithFixedShare(plant, score);
            total += chance * (1 - steadyPlant.DefectMean) * profitOf(steadyPlant, lot);
        }

        return total;
    }
}

namespace Epq.Tests;

/// <summary>Nested grid searches over <see cref="PaperFormulas"/>. They use no derivative and no closed form.</summary>
internal static class BruteForce
{
    public static double BestLoss(Model model)
    {
        double Loss(Policy policy) => PaperFormulas.Loss(model, policy);
        return model switch
        {
            ClassicModel { BackorderCost: not null } => Wide(y => Search(share => Loss(new LotPolicy(y, y * share)), 0, 1, 4)),
            LotSizeModel => Wide(y => Loss(new LotPolicy(y))),
            InvestmentModel m => Search(
                z => Wide(t => Loss(new InvestmentPolicy(Math.Min(m.SetupCost * 1e-4 * (Math.Exp(z) - 1), m.Capital ?? double.MaxValue), t))), 0, 30, 90),
            TwoStage m => Search(z => Wide(t3 => Search(
                share => Loss(new TwoStagePolicy(share * t3 * m.Stage1Rate / m.Demand, t3, m.Stage1Defect * Math.Exp(-z * z))), 0, 1, 2)), 0, 4.5, 18),
            SharedMachine m => Wide(t => PaperFormulas.Fits(m, t)
                ? m.Products.Sum(p => Search(share => PaperFormulas.Taleizadeh(p, t, share * p.Demand * t), 0, 1, 4))
                : double.PositiveInfinity),
            _ => throw new ArgumentException("Unknown model."),
        };
    }

    private static double Wide(Func<double, double> loss) => Search(log => loss(Math.Exp(log)), -25, 25, 10);

    /// <summary>A grid, then ever smaller steps to either side of its best point.</summary>
    private static double Search(Func<double, double> loss, double low, double high, int cells)
    {
        var step = (high - low) / cells;
        var (best, at) = Enumerable.Range(0, cells + 1).Select(i => (loss(low + (i * step)), low + (i * step))).Min();
        for (step /= 2; step > 1e-8 * (high - low) && double.IsFinite(best); step /= 2)
        {
            var (left, right) = (Math.Max(at - step, low), Math.Min(at + step, high));
            (best, at) = loss(left) is var lower && lower < best ? (lower, left) : loss(right) is var upper && upper < best ? (upper, right) : (best, at);
        }

        return best;
    }
}

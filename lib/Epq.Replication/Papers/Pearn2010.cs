using MathNet.Numerics.RootFinding;

namespace Epq.Replication;

/// <summary>The methods of Pearn, Su, Weng and Hsu (2010), as the paper gives them.</summary>
public static class Pearn2010
{
    /// <summary>The paper's seven steps. Returns null where step 2 says that the system should not be opened.</summary>
    /// <param name="plant">The plant.</param>
    /// <param name="testAt">
    /// The t3 at which step 2 tests the sign of f; by default the minimum of f, as the paper says.
    /// </param>
    public static TwoStageOutcome? Algorithm(TwoStage plant, double? testAt = null)
    {
        ArgumentNullException.ThrowIfNull(plant);
        _ = plant.Optimize().Best;

        // Steps 1 and 2.
        var lowest = WhereFIsLowest(plant);
        Guard.Require(
            testAt is null or (> 0 and < double.PositiveInfinity),
            nameof(testAt),
            testAt ?? lowest,
            "a finite number above 0"
        );
        if (F(plant, testAt ?? lowest) >= 0)
        {
            return null;
        }

        // Steps 3 and 4: the larger root of f, and equation (10).
        var run = LargerRoot(plant);
        var defect = DefectBy10(plant, run);

        // Steps 5 to 7.
        (run, defect) =
            defect < plant.Stage1Defect
                ? (run, defect)
                : (Math.Sqrt(2 * plant.SetupCost / G(plant)), plant.Stage1Defect);
        return plant.Evaluate(new TwoStagePolicy(ShortageRatio(plant) * run, run, defect));
    }

    /// <summary>
    /// The value of one parameter, between two bounds, at which a method changes its mind about investing. Found by
    /// bisection.
    /// </summary>
    /// <param name="plant">The plant.</param>
    /// <param name="parameter">The parameter's name.</param>
    /// <param name="low">A value on one side of the threshold.</param>
    /// <param name="high">A value on the other.</param>
    /// <param name="method">By default, the constrained optimum.</param>
    public static double Threshold(
        TwoStage plant,
        string parameter,
        double low,
        double high,
        Func<TwoStage, TwoStageOutcome?>? method = null
    )
    {
        ArgumentNullException.ThrowIfNull(plant);
        method ??= each => each.Optimize().Best;
        double Invests(double value) => method((TwoStage)plant.With(parameter, value))?.Investment > 0 ? 1 : -1;
        Guard.Require(
            Invests(low) != Invests(high),
            nameof(high),
            high,
            FormattableString.Invariant($"on the other side of the threshold from {low:G7}")
        );
        for (var halving = 0; halving < 60; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) = Invests(middle) == Invests(low) ? (middle, high) : (low, middle);
        }

        return low;
    }

    /// <summary>Whether f has a root, which is the condition of Theorem 1(a).</summary>
    internal static bool HasRoot(TwoStage plant) => F(plant, WhereFIsLowest(plant)) < 0;

    internal static double WhereFIsLowest(TwoStage plant) => Math.Sqrt(plant.InvestmentScale / G(plant));

    internal static double LargerRoot(TwoStage plant)
    {
        var lowest = WhereFIsLowest(plant);
        var beyond = Enumerable
            .Range(1, 1000)
            .Select(doublings => Math.ScaleB(lowest, doublings))
            .First(t3 => F(plant, t3) > 0);
        double Scaled(double share) => F(plant, share * beyond) / plant.InvestmentScale;
        return beyond * Brent.FindRoot(Scaled, lowest / beyond, 1, accuracy: 1e-13, maxIterations: 300);
    }

    /// <summary>
    /// The cost (4) of a run, with t1 and θ1 from (8) and (10). As in Theorem 1, θ1 may pass θ01.
    /// </summary>
    internal static double RelaxedCost(TwoStage plant, double t3)
    {
        var defect = DefectBy10(plant, t3);
        var lot = plant.Stage1Rate * t3;
        var investment = plant.InvestmentScale * Math.Log(plant.Stage1Defect / defect);
        var rework = (plant.Stage1ReworkCost * defect) + (plant.Stage2ReworkCost * plant.Stage2Defect);
        var perCycle = plant.SetupCost + investment + (G(plant) * t3 * t3 / 2) + ((plant.UnitCost + rework) * lot);
        return perCycle * plant.Demand / lot;
    }

    /// <summary>The left side of equation (11).</summary>
    private static double F(TwoStage plant, double t3)
    {
        var investment = plant.InvestmentScale * Math.Log(plant.Stage1Defect / DefectBy10(plant, t3));
        return (G(plant) * t3 * t3 / 2) - investment - plant.SetupCost;
    }

    private static double DefectBy10(TwoStage plant, double t3) =>
        plant.InvestmentScale / (plant.Stage1ReworkCost * plant.Stage1Rate * t3);

    /// <summary>t1 / t3, equation (8).</summary>
    private static double ShortageRatio(TwoStage plant)
    {
        var waitingShare = plant.Stage2HoldingCost / (plant.BackorderCost + plant.Stage2HoldingCost);
        var longest = (plant.Stage2Rate - plant.Demand) * plant.Stage1Rate / (plant.Stage2Rate * plant.Demand);
        return plant.Stage2HoldingCost == 0 ? 0 : waitingShare * longest;
    }

    /// <summary>G of equation (11).</summary>
    private static double G(TwoStage plant)
    {
        var between =
            plant.Stage1HoldingCost * (plant.Stage1Rate - plant.Stage2Rate) * plant.Stage1Rate / plant.Stage2Rate;
        return between + (plant.BackorderCost * ShortageRatio(plant) * plant.Stage1Rate);
    }
}

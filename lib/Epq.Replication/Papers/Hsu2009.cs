using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Epq.Replication;

/// <summary>
/// The solution procedure of Hsu, Wee and Teng (2009). Hsu's report gives the same steps for the cost. The authors
/// leave the equations to their software, so the solvers and their ranges are ours.
/// </summary>
internal static class Hsu2009
{
    private const double ShortestRun = 0.001;
    private const double LongestRun = 1;
    private const double MostInvestment = 10_000;

    /// <summary>Half the width of the central difference in the investment.</summary>
    private const double Step = 0.1;

    /// <summary>Returns null if neither step finds a policy.</summary>
    public static InvestmentPolicy? Procedure(Deteriorating plant) =>
        StationaryPoint(plant) is { } point && plant.Evaluate(point).Violation is null ? point : BestOnBoundary(plant);

    /// <summary>Step 1. It would reject a negative investment, so none is sought.</summary>
    private static InvestmentPolicy? StationaryPoint(Deteriorating plant)
    {
        double BestRun(double investment) => LowestRun(runTime => Loss(plant, investment, runTime));
        double Slope(double investment)
        {
            var runTime = BestRun(investment);
            return (Loss(plant, investment + Step, runTime) - Loss(plant, investment - Step, runTime)) / (2 * Step);
        }

        return Brent.TryFindRoot(Slope, Step, MostInvestment, 1e-4, 100, out var root)
            ? new InvestmentPolicy(root, BestRun(root))
            : null;
    }

    /// <summary>Step 2: the worst lot's defectives equal the stock at the end of the run.</summary>
    private static InvestmentPolicy? BestOnBoundary(Deteriorating plant)
    {
        double Investment(double runTime)
        {
            var decay = plant.DeteriorationRate * runTime;
            var shareKept = decay == 0 ? 1 : (1 - Math.Exp(-decay)) / decay;
            var bearable = shareKept * (plant.ProductionRate - plant.Demand) / plant.ProductionRate;
            return ((plant.DefectMax / bearable) - 1) / plant.InvestmentEffect;
        }

        if (Investment(ShortestRun) < 0)
        {
            return null;
        }

        var best = LowestRun(runTime => Loss(plant, Investment(runTime), runTime));
        return new InvestmentPolicy(Investment(best), best);
    }

    public static double Loss(Deteriorating plant, double investment, double runTime)
    {
        var outcome = plant.Evaluate(new InvestmentPolicy(investment, runTime));
        return plant.Objective == Objective.Cost ? outcome.CostRate : -outcome.ProfitRate;
    }

    private static double LowestRun(Func<double, double> loss) =>
        FindMinimum.OfScalarFunctionConstrained(loss, ShortestRun, LongestRun, tolerance: 1e-7);
}

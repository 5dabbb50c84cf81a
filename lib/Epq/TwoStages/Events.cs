namespace Epq;

public sealed partial record TwoStage
{
    private protected override Action<Cycle> Events(TwoStagePolicy policy, SimulationOptions options)
    {
        var defects = options.Defects ?? FractionDistribution.Fixed(policy.ImprovedDefect);
        var investment = policy.ImprovedDefect < Stage1Defect ? InvestmentScale * (Math.Log(Stage1Defect) - Math.Log(policy.ImprovedDefect)) : 0;
        return cycle =>
        {
            var (finished, between) = (cycle.Open("Finished stock"), cycle.Open("Semi-finished stock"));
            finished.Rate = -Demand;
            cycle.Run(policy.ShortageTime);

            (between.Rate, finished.Rate) = (Stage1Rate - Stage2Rate, Stage2Rate - Demand);
            cycle.Run(policy.RunTime);
            between.Rate = -Stage2Rate;
            cycle.Run(between.Lasts(Stage2Rate));
            between.Rate = 0;
            var made = Stage2Rate * (cycle.Clock - policy.ShortageTime);

            cycle.SellOut(finished, Demand);
            cycle.Pay(new()
            {
                Setup = SetupCost,
                Investment = investment,
                Production = UnitCost * made,
                Rework = (Stage1ReworkCost * made * cycle.Draw(defects)) + (Stage2ReworkCost * made * Stage2Defect),
                UpstreamHolding = Stage1HoldingCost * between.TakeHeld(),
                Holding = Stage2HoldingCost * finished.TakeHeld(),
                Backorder = BackorderCost * finished.TakeOwed(),
            });
        };
    }
}

namespace Epq;

public abstract partial record ClassicModel
{
    private protected override Action<Cycle> Events(LotPolicy policy, SimulationOptions options) => cycle =>
    {
        var (lot, owed) = policy;
        var stock = cycle.Open("Stock", -owed);
        if (double.IsInfinity(SupplyRate))
        {
            cycle.Move(stock, lot);
            cycle.Pay(new() { Purchase = UnitCost * lot });
        }
        else
        {
            stock.Rate = SupplyRate - Demand;
            cycle.Run(lot / SupplyRate);
            cycle.Pay(new() { Production = UnitCost * lot });
        }

        cycle.SellOut(stock, Demand, reserve: -owed);
        cycle.Pay(new() { Setup = SetupCost, Holding = HoldingCost * stock.TakeHeld(), Backorder = (BackorderCost ?? 0) * stock.TakeOwed() });
    };
}

public sealed partial record ImperfectEoq
{
    private protected override Action<Cycle> Events(LotPolicy policy, SimulationOptions options)
    {
        var (lot, defects) = (policy.LotSize, options.Defects ?? FractionDistribution.Beta(DefectMean, DefectSd));
        return cycle =>
        {
            var imperfect = lot * cycle.Draw(defects);
            var stock = cycle.Open("Stock");
            cycle.Move(stock, lot);
            var sold = cycle.Serve(stock, Demand, lot / ScreeningRate, reserve: imperfect);
            cycle.Move(stock, -imperfect);
            sold += cycle.SellOut(stock, Demand);
            cycle.Revenue = (Price * sold) + (SalvagePrice * imperfect);
            cycle.Pay(new() { Setup = SetupCost, Purchase = UnitCost * lot, Screening = ScreeningCost * lot, Holding = HoldingCost * stock.TakeHeld() });
        };
    }
}

namespace Epq;

public abstract partial record InvestmentModel
{
    private protected FractionDistribution Defects(InvestmentPolicy policy, SimulationOptions options) =>
        options.Defects ?? FractionDistribution.Uniform(BestDefect, Math.Max(Beta(policy.Investment), BestDefect));

    /// <summary>Plays the run, selling at the given rate, and returns all the stock on hand and the defective part of it.</summary>
    private protected (Stock OnHand, Stock Defective) Produce(Cycle cycle, InvestmentPolicy policy, double fraction, double salesRate, double decay)
    {
        var (onHand, defective) = (cycle.Open("Stock on hand"), cycle.Open("Of which defective"));
        (onHand.Rate, onHand.Decay, defective.Rate) = (ProductionRate - salesRate, decay, ProductionRate * fraction);
        cycle.Run(policy.RunTime);
        (onHand.Rate, defective.Rate) = (0, 0);
        var lot = ProductionRate * cycle.Clock;
        cycle.Pay(new() { Setup = SetupCost, Investment = policy.Investment, Production = UnitCost * lot, Screening = ScreeningCost * lot });
        cycle.Revenue = Price * salesRate * cycle.Clock;
        return (onHand, defective);
    }

    /// <summary>Sells the defectives as one batch, then the good stock until it is gone.</summary>
    private protected void Finish(Cycle cycle, Stock onHand, Stock defective, double demand)
    {
        cycle.Revenue += SalvagePrice * defective.Level;
        cycle.Move(onHand, -Math.Min(defective.Level, onHand.Level));
        cycle.Move(defective, -defective.Level);
        cycle.Revenue += Price * cycle.SellOut(onHand, demand);
        cycle.Pay(new() { Holding = HoldingCost * onHand.TakeHeld() });
    }
}

public sealed partial record QualityInvestment
{
    private protected override Action<Cycle> Events(InvestmentPolicy policy, SimulationOptions options)
    {
        var defects = Defects(policy, options);
        return cycle =>
        {
            var fraction = cycle.Draw(defects);
            var goodRate = ProductionRate * (1 - fraction);
            cycle.RanShort = Guard.Exceeds(Demand, goodRate);
            var (onHand, defective) = Produce(cycle, policy, fraction, Math.Min(Demand, goodRate), decay: 0);
            var screeningLeft = (ProductionRate * policy.RunTime / ScreeningRate) - cycle.Clock;
            cycle.Revenue += Price * cycle.Serve(onHand, Demand, screeningLeft, reserve: defective.Level);
            Finish(cycle, onHand, defective, Demand);
        };
    }
}

public sealed partial record Deteriorating
{
    private protected override Action<Cycle> Events(InvestmentPolicy policy, SimulationOptions options)
    {
        var defects = Defects(policy, options);
        return cycle =>
        {
            var (onHand, defective) = Produce(cycle, policy, cycle.Draw(defects), Demand, DeteriorationRate);

            // With less on hand than was made defective, that many customers cannot have had a good unit: those sales are lost.
            cycle.RanShort = Guard.Exceeds(defective.Level, onHand.Level);
            cycle.Revenue -= Price * Math.Max(defective.Level - onHand.Level, 0);
            Finish(cycle, onHand, defective, LaterDemand);
        };
    }
}

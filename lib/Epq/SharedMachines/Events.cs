namespace Epq;

public sealed partial record SharedMachine
{
    /// <summary>
    /// Lots are sized for the mean scrap of the distributions in play, so every product's cycle lasts T on average. Each run starts
    /// when its backlog reaches B. A cycle whose work exceeds T is counted as overloaded, but no product is delayed for it.
    /// </summary>
    private protected override Action<Cycle> Events(MachinePolicy policy, SimulationOptions options)
    {
        var defects = options.ProductDefects ?? [.. Products.Select(product => FractionDistribution.Fixed(product.DefectMean))];
        var scrap = options.ProductScrap ?? [.. Products.Select(product => FractionDistribution.Fixed(product.ScrapMean))];
        var names = Products.Select((_, index) => NameOf(index)).ToArray();
        return cycle =>
        {
            double busy = 0, lengths = 0;
            for (var index = 0; index < Products.Count; index++)
            {
                var product = Products[index];
                var lot = product.Demand * policy.CycleLength / (1 - (defects[index].Mean * scrap[index].Mean));
                var start = busy + product.SetupTime;
                cycle.NewTrack(start);
                var good = cycle.Open(names[index], -policy.MaxBackorders[index]);
                busy = MakeLot(cycle, product, good, lot, cycle.Draw(defects[index]), cycle.Draw(scrap[index]));
                lengths += cycle.Clock - start;
            }

            cycle.Length = lengths / Products.Count;
            cycle.Overloaded = Guard.Exceeds(busy, policy.CycleLength);
        };
    }

    /// <summary>Plays one product until its backlog is back where it began, and returns the time at which it left the machine.</summary>
    private static double MakeLot(Cycle cycle, Product product, Stock good, double lot, double defectShare, double scrapShare)
    {
        var (start, defective) = (good.Level, cycle.Open(null));
        (good.Rate, defective.Rate) = ((product.ProductionRate * (1 - defectShare)) - product.Demand, product.ProductionRate * defectShare);
        cycle.Run(lot / product.ProductionRate);
        var (reworked, waited, afterRun) = (defective.Level, defective.TakeHeld(), good.Level);

        (good.Rate, defective.Rate) = ((product.ReworkRate * (1 - scrapShare)) - product.Demand, -product.ReworkRate);
        cycle.Run(defective.Lasts(product.ReworkRate));
        defective.Rate = 0;
        var done = cycle.Clock;
        cycle.RanShort |= Math.Min(afterRun, good.Level) < start - (Guard.Tolerance * lot);

        cycle.SellOut(good, product.Demand, reserve: start);
        cycle.Pay(new()
        {
            Setup = product.SetupCost,
            Production = product.UnitCost * lot,
            Rework = product.ReworkCost * reworked,
            Scrap = product.ScrapCost * reworked * scrapShare,
            Holding = product.HoldingCost * (good.TakeHeld() + waited),
            UpstreamHolding = product.ReworkHoldingCost * defective.TakeHeld(),
            Backorder = product.BackorderCost * good.TakeOwed(),
        });
        return done;
    }
}

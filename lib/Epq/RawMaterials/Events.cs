namespace Epq;

public abstract partial record RawMaterialModel
{
    /// <summary>Turns raw units into finished ones for a time, while demand is served, and returns the units sold.</summary>
    private protected double Produce(Cycle cycle, Stock raw, Stock finished, double demand, double duration)
    {
        (raw.Rate, finished.Rate) = (-ProductionRate, ProductionRate - demand);
        cycle.Run(duration);
        (raw.Rate, finished.Rate) = (0, 0);
        cycle.Pay(new() { Production = UnitCost * ProductionRate * duration });
        return demand * duration;
    }

    private protected void PayForDelivery(Cycle cycle, double lot, double screeningCost) =>
        cycle.Pay(new() { Setup = OrderingCost + SetupCost, Purchase = RawUnitCost * lot, Screening = screeningCost * lot });

    private protected void PayForStorage(Cycle cycle, Stock raw, Stock finished) =>
        cycle.Pay(new() { UpstreamHolding = RawHoldingCost * raw.TakeHeld(), Holding = (RawHoldingCost + AddedHoldingCost) * finished.TakeHeld() });
}

public sealed partial record RawMaterial
{
    private protected override Action<Cycle> Events(LotPolicy policy, SimulationOptions options) => cycle =>
    {
        var (raw, finished) = (cycle.Open("Raw material", policy.LotSize), cycle.Open("Finished stock"));
        PayForDelivery(cycle, policy.LotSize, 0);
        Produce(cycle, raw, finished, Demand, raw.Lasts(ProductionRate));
        cycle.SellOut(finished, Demand);
        PayForStorage(cycle, raw, finished);
    };
}

public abstract partial record ScreenedRawMaterial
{
    private protected override Action<Cycle> Events(LotPolicy policy, SimulationOptions options)
    {
        var (lot, defects) = (policy.LotSize, options.Defects ?? FractionDistribution.Beta(DefectMean, DefectSd));
        return cycle =>
        {
            var imperfect = lot * cycle.Draw(defects);
            var (screening, producing) = (lot / ScreeningRate, (lot - imperfect) / ProductionRate);
            var (raw, finished) = (cycle.Open("Raw material", lot), cycle.Open("Finished stock"));
            PayForDelivery(cycle, lot, ScreeningCost);

            // A run that ends before the screening has used units not yet passed. It is played as the model has it, and counted as short.
            cycle.RanShort = Guard.Exceeds(screening, producing);
            var sold = Produce(cycle, raw, finished, Demand, Math.Min(screening, producing));
            sold += cycle.Serve(finished, Demand, screening - producing);
            cycle.Move(raw, this is RawMaterialSold ? -imperfect : 0);
            sold += Produce(cycle, raw, finished, Demand, Math.Max(producing - screening, 0));
            sold += cycle.SellOut(finished, Demand);
            cycle.Move(raw, -raw.Level);
            cycle.Revenue = (Price * sold) + (RejectValue * imperfect);
            PayForStorage(cycle, raw, finished);
        };
    }
}

public sealed partial record TwoGrade
{
    private protected override Action<Cycle> Events(LotPolicy policy, SimulationOptions options)
    {
        var (lot, defects) = (policy.LotSize, options.Defects ?? FractionDistribution.Fixed(DefectMean));
        return cycle =>
        {
            var imperfect = lot * cycle.Draw(defects);
            PayForDelivery(cycle, lot, ScreeningCost);

            var (raw, finished) = (cycle.Open("Perfect raw material", lot - imperfect), cycle.Open("Perfect grade"));
            cycle.Revenue = Price * (Produce(cycle, raw, finished, Demand, raw.Lasts(ProductionRate)) + cycle.SellOut(finished, Demand));
            PayForStorage(cycle, raw, finished);
            var perfectEnds = cycle.Clock;

            cycle.NewTrack();
            (raw, finished) = (cycle.Open("Imperfect raw material", imperfect), cycle.Open("Imperfect grade"));
            var sold = Produce(cycle, raw, finished, ImperfectDemand, raw.Lasts(ProductionRate));
            var imperfectEnds = cycle.Clock + finished.Lasts(ImperfectDemand);
            sold += cycle.Serve(finished, ImperfectDemand, perfectEnds - cycle.Clock);
            cycle.Revenue += (ImperfectPrice * sold) + (SalvagePrice * finished.Level);
            cycle.Move(finished, -finished.Level);
            cycle.Run(imperfectEnds - cycle.Clock);
            PayForStorage(cycle, raw, finished);

            // The second grade is a by-product, so only the first counts as running short.
            cycle.RanShort = Guard.Exceeds(imperfectEnds, perfectEnds);
        };
    }
}

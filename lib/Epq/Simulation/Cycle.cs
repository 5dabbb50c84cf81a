namespace Epq;

/// <summary>The stage on which a model plays one cycle: a clock, a few stocks and the till. It is reused from cycle to cycle.</summary>
/// <param name="random">The source of defect fractions; without one, each takes its mean.</param>
internal sealed class Cycle(Random? random)
{
    private const int PointsPerCurve = 24;

    private readonly Stock[] stocks = [new(), new()];
    private List<StockPath>? paths;
    private int open;

    public double Clock { get; private set; }

    /// <summary>The cycle's length, where that is not simply the clock at its end.</summary>
    public double? Length { get; set; }

    public CostBreakdown Costs { get; private set; }

    public double Revenue { get; set; }

    public bool RanShort { get; set; }

    public bool Overloaded { get; set; }

    public static IReadOnlyList<StockPath> Trace(Action<Cycle> script)
    {
        var cycle = new Cycle(null) { paths = [] };
        script(cycle);
        return cycle.paths;
    }

    public SimulatedCycle Play(Action<Cycle> script)
    {
        (Length, Costs, Revenue, RanShort, Overloaded) = (null, default, 0, false, false);
        NewTrack();
        script(this);
        return new SimulatedCycle(Length ?? Clock, Costs.Total, Revenue, RanShort, Overloaded);
    }

    /// <summary>Puts the open stocks away and sets the clock, for a product that goes through the cycle beside the others.</summary>
    public void NewTrack(double start = 0) => (Clock, open) = (start, 0);

    public double Draw(FractionDistribution distribution) => random is null ? distribution.Mean : distribution.Sample(random);

    public void Pay(in CostBreakdown bill) => Costs = Costs.Plus(bill);

    /// <summary>Opens a stock. One without a name is left out of the diagram.</summary>
    public Stock Open(string? name, double level = 0)
    {
        var stock = stocks[open++];
        stock.Reset(level);
        stock.Points = paths is null || name is null ? null : [(Clock, level)];
        if (stock.Points is not null)
        {
            paths!.Add(new StockPath(name!, stock.Points));
        }

        return stock;
    }

    /// <summary>Adds or removes a batch at once.</summary>
    public void Move(Stock stock, double units)
    {
        stock.Level += units;
        stock.Points?.Add((Clock, stock.Level));
    }

    /// <summary>Lets time pass for every open stock.</summary>
    public void Run(double duration)
    {
        var steps = duration <= 0 ? 0 : paths is not null && stocks[0].Decay > 0 ? PointsPerCurve : 1;
        for (var step = 0; step < steps; step++)
        {
            Clock += duration / steps;
            for (var index = 0; index < open; index++)
            {
                stocks[index].Advance(duration / steps);
                stocks[index].Points?.Add((Clock, stocks[index].Level));
            }
        }
    }

    /// <summary>Serves demand until the stock is down to <paramref name="reserve"/>, and returns the units sold.</summary>
    public double SellOut(Stock stock, double demand, double reserve = 0)
    {
        var duration = reserve == 0 ? stock.Lasts(demand) : Math.Max(stock.Level - reserve, 0) / demand;
        stock.Rate = -demand;
        Run(duration);
        stock.Rate = 0;
        return demand * duration;
    }

    /// <summary>Serves demand for a set time from what lies above <paramref name="reserve"/>; if that runs out, the rest is lost.</summary>
    public double Serve(Stock stock, double demand, double duration, double reserve = 0)
    {
        var (end, wanted) = (Clock + duration, demand * Math.Max(duration, 0));
        RanShort |= duration > 0 && Guard.Exceeds(wanted + reserve, stock.Level);
        var sold = SellOut(stock, demand, Math.Max(stock.Level - wanted, reserve));
        Run(end - Clock);
        return sold;
    }
}

namespace Epq;

public sealed partial class Cycle
{
    internal const int MostSteps = 100_000;
    private const double Rounding = 1e-13;

    private int steps,
        ratesAsked;

    /// <summary>The time since the cycle began.</summary>
    public double Clock { get; internal set; }

    /// <summary>The fewest steps in which changing rates are followed through one run.</summary>
    internal int Pieces { get; set; } = Integrator.Pieces;

    /// <summary>The most events in a cycle. A search may lower it for a time.</summary>
    internal int StepBudget { get; set; } = MostSteps;

    /// <summary>The events and draws of the latest cycle.</summary>
    internal int StepsTaken => steps;

    /// <summary>Whether a rate has changed smoothly in any cycle played here.</summary>
    internal bool HasVaried { get; set; }

    private bool Varies =>
        HasVaried && (Accruals.Count > 0 || Array.FindIndex(stocks, 0, open, stock => stock.Varies) >= 0);

    private Integrator Integrator => field ??= new Integrator(this);

    /// <summary>Lets time pass, with every stock filling, draining and decaying as it has been told to.</summary>
    public void Run(double duration)
    {
        if (!(duration >= -Rounding * Clock && double.IsFinite(duration)))
        {
            throw Slip($"A duration, at time {Guard.Brief(Clock)},", duration, "a finite number, 0 or more");
        }

        if (Varies)
        {
            RunToFirst([After(Math.Max(duration, 0))]);
            return;
        }

        do
        {
            var step = Math.Min(Math.Max(duration, 0), NextChange());
            Advance(step);
            duration -= step;
        } while (duration > 0);
    }

    /// <summary>
    /// Lets time pass until a stock has run out or, given a level, until it has risen or fallen to that.
    /// </summary>
    public void RunUntil(Stock stock, double level = 0)
    {
        ArgumentNullException.ThrowIfNull(stock);
        RunToFirst([stock.Reaches(level)]);
    }

    /// <summary>Lets time pass until the first of several moments comes.</summary>
    /// <returns>The one that came. Of two that come together, the one listed first.</returns>
    public Moment RunUntil(params Moment[] moments)
    {
        ArgumentNullException.ThrowIfNull(moments);
        return moments.Length > 0 ? RunToFirst(moments) : throw Slip("The number of moments awaited", 0, "1 or more");
    }

    /// <summary>The moment at which this much time will have passed from now. It may be infinite.</summary>
    public Moment After(double duration) =>
        duration >= -Rounding * Clock
            ? new(null, Clock + duration)
            : throw Slip($"A duration, at time {Guard.Brief(Clock)},", duration, "0 or more");

    /// <summary>The first of the moments that has come, to within rounding, if any has.</summary>
    internal Moment? FirstCome(ReadOnlySpan<Moment> moments)
    {
        foreach (var moment in moments)
        {
            var hasCome = moment.Stock is { } stock
                ? Math.Abs(stock.Level - moment.Value)
                    <= Rounding * Math.Max(Math.Abs(moment.Value), Math.Abs(stock.OpeningLevel))
                : Clock >= moment.Value;
            if (hasCome)
            {
                return moment;
            }
        }

        return null;
    }

    /// <summary>A changing rate's present value. It may ask for other rates.</summary>
    internal double Ask(Func<double> rate)
    {
        if (++ratesAsked > 50)
        {
            throw new InfeasibleException("A changing rate depends on itself. Keep its base value in a variable.");
        }

        var value = rate();
        ratesAsked--;
        return value;
    }

    /// <summary>Works out the present flows of every stock.</summary>
    internal void Balance()
    {
        var inPlay = Open;
        foreach (var stock in inPlay)
        {
            stock.OpenOutlets();
        }

        foreach (var stock in inPlay)
        {
            stock.SendToOutlets();
        }

        // Slowing one feed can starve the stocks after it. Feeds that form a loop settle geometrically.
        for (var (isSlowing, passes) = (true, 0); isSlowing && passes < 1000; passes++)
        {
            isSlowing = false;
            foreach (var stock in inPlay)
            {
                isSlowing |= stock.Ration();
            }
        }
    }

    internal void MarkAll()
    {
        for (var index = 0; index < open && diagram is not null; index++)
        {
            Mark(stocks[index]);
        }
    }

    private Moment RunToFirst(ReadOnlySpan<Moment> moments)
    {
        CountStep();
        var first = FirstCome(moments) ?? (Varies ? Integrator.RunUntil(moments) : RunSteadily(moments));
        first.Stock?.SettleAt(first.Value);
        return first;
    }

    private Moment RunSteadily(ReadOnlySpan<Moment> moments)
    {
        while (true)
        {
            var (nextChange, first, arrival) = (NextChange(), moments[0], double.PositiveInfinity);
            foreach (var moment in moments)
            {
                var wait = moment.Stock?.TimeTo(moment.Value) ?? (moment.Value - Clock);
                (first, arrival) = wait < arrival ? (moment, wait) : (first, arrival);
            }

            if (double.IsInfinity(arrival) && double.IsInfinity(nextChange))
            {
                return WithOnlyRoundingLeft(moments);
            }

            Advance(Math.Min(arrival, nextChange));
            if ((arrival <= nextChange ? first : FirstCome(moments)) is { } come)
            {
                return come;
            }
        }
    }

    private static Moment WithOnlyRoundingLeft(ReadOnlySpan<Moment> moments)
    {
        var reason = "it waits for an infinite time.";
        foreach (var moment in moments)
        {
            if (moment.Stock is not { } stock)
            {
                continue;
            }

            if (Math.Abs(stock.Level - moment.Value) <= Guard.Tolerance * stock.Size)
            {
                return moment;
            }

            reason =
                $"{stock.Label} stands at {Guard.Brief(stock.Level)}, "
                + $"and its flows never bring it to {Guard.Brief(moment.Value)}.";
        }

        throw new InfeasibleException("The cycle never ends: " + reason);
    }

    /// <summary>How long the present flows hold: until a stock runs out or a backlog is cleared.</summary>
    private double NextChange()
    {
        Balance();
        var soonest = double.PositiveInfinity;
        foreach (var stock in Open)
        {
            soonest = Math.Min(soonest, stock.TimeTo(0));
        }

        return soonest;
    }

    private void CountStep()
    {
        if (++steps > StepBudget)
        {
            throw new InfeasibleException(
                $"The cycle is still going after 100,000 steps, which is the limit, at time {Guard.Brief(Clock)}. "
                    + "Either it never ends, or it has more events than can be played."
            )
            {
                Kind = Trouble.Unpriced,
            };
        }
    }

    private void Advance(double duration)
    {
        CountStep();
        var pieces = diagram is not null && stocks.Take(open).Any(stock => stock.Decays) ? Diagram.PointsPerCurve : 1;
        for (var piece = 0; piece < pieces; piece++)
        {
            Clock += duration / pieces;
            foreach (var stock in Open)
            {
                stock.Advance(duration / pieces);
            }

            MarkAll();
        }
    }
}

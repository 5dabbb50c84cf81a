namespace Epq;

/// <summary>
/// The best run of <see cref="Deteriorating"/> for a given investment. Every good unit is sold or deteriorates, so with A the area
/// under the stock curve a cycle loses N = K + r + μt + HA and lasts T = νt − θA/b. T is concave in the run time t, which makes
/// N/T fall and then rise: its slope has the sign of C(tA′ − A) − (K + r)T′, where C = Hν + μθ/b, and changes sign once at most.
/// </summary>
internal sealed class DeterioratingProfile
{
    // At this θ·t the loss is within about 1e-9 of that of a run that never ends.
    private const double Endless = 1e9;

    private readonly Deteriorating model;
    private readonly double decay, later, rate, price, salvage, areaCost;
    private readonly Func<double, double> scaledSlope;
    private Func<double, double>? scaledLimit;
    private double worst, fixedCost, mu, nu, curvature, scale, slopeAtScale, odds;

    public DeterioratingProfile(Deteriorating model)
    {
        this.model = model;
        (decay, later, rate) = (model.DeteriorationRate, model.LaterDemand, model.ProductionRate);
        (price, salvage) = model.Maximizes ? (model.Price, model.SalvagePrice) : (0, 0);
        areaCost = model.HoldingCost + (price * decay);

        // The slope is nearly linear in t², so Brent's method needs only a few steps there.
        scaledSlope = square => square == 0 ? -1 : square == 1 ? slopeAtScale : RunSlope(scale * Math.Sqrt(square));
    }

    public ProfilePoint At(double investment, double worstDefect, double slack)
    {
        if (decay > 0 && slack <= 0)
        {
            return new ProfilePoint(investment, 0, double.PositiveInfinity, double.NegativeInfinity, IsLimited: true);
        }

        var meanDefect = (model.DefectMin + worstDefect) / 2;
        (worst, fixedCost) = (worstDefect, model.SetupCost + investment);
        mu = (model.UnitCost + model.ScreeningCost - (salvage * meanDefect) - (price * (1 - meanDefect))) * rate;
        nu = 1 + ((model.ShortageLimit - meanDefect) * rate / later);
        curvature = (areaCost * nu) + (mu * decay / later);
        if (fixedCost == 0 && curvature > 0)
        {
            return new ProfilePoint(investment, 0, mu / nu, 1);
        }

        var (runTime, limited) = BestRun(slack);
        var cycle = new DeterioratingCycle(model, runTime, worst);
        var length = runTime + cycle.IdleTime;
        var loss = (fixedCost + (mu * runTime) + (areaCost * cycle.Area)) / length;
        var lossByWorst = ((price - salvage + (loss / later)) * rate * runTime / 2) + ((areaCost + (loss * decay / later)) * cycle.AreaByWorstDefect);
        var change = -worst * lossByWorst;
        if (limited)
        {
            // Investing also lets the run grow along the limit.
            var (kept, piled) = Stable.Exponential(decay * runTime);
            change += LossByRunTime(cycle, runTime) / length * kept / ((kept - piled) * decay);
        }

        var slope = 1 + (change / (investment + (1 / model.InvestmentEffect)));
        return new ProfilePoint(investment, runTime, loss, slope, limited, decay * runTime >= Endless / 2);
    }

    private (double RunTime, bool Limited) BestRun(double slack)
    {
        // Runs up to 2·slack/θ are surely safe, which spares most plants the search for the limit.
        var (safe, longest) = (decay > 0 ? 2 * slack / decay : double.PositiveInfinity, double.PositiveInfinity);
        var left = (nu - 1) * later;
        var areaFactor = (rate - model.Demand + (left * left / later)) / 2;
        scale = curvature > 0 ? 1.1 * Math.Sqrt(fixedCost * nu / (curvature * areaFactor)) : double.PositiveInfinity;
        for (; ; scale *= 3)
        {
            if (scale > safe && double.IsInfinity(longest))
            {
                longest = LongestRun(slack);
            }

            scale = Math.Min(scale, longest);
            if (!(scale > 0 && double.IsFinite(scale)))
            {
                throw new OverflowException();
            }

            slopeAtScale = curvature > 0 ? RunSlope(scale) : -1;
            if (slopeAtScale > 0)
            {
                return (scale * Math.Sqrt(Roots.Between(scaledSlope, 0, 1)), false);
            }

            if (scale == longest)
            {
                return (longest, true);
            }
        }
    }

    /// <summary>Solves (1 − e^−x) / x = 1 − slack for x = θt, which lies between once and twice slack / (1 − slack).</summary>
    private double LongestRun(double slack)
    {
        odds = slack * model.ShortageLimit / worst;
        scaledLimit ??= factor =>
        {
            var (kept, piled) = Stable.Exponential(factor * odds);
            return (factor * piled / kept) - 1;
        };
        return (odds >= Endless ? Endless : odds * Roots.Between(scaledLimit, 0.99, 2.01)) / decay;
    }

    /// <summary>The slope in the run time, scaled to start at −1.</summary>
    private double RunSlope(double runTime) => LossByRunTime(new DeterioratingCycle(model, runTime, worst), runTime) / (fixedCost * nu);

    /// <summary>N′T − NT′.</summary>
    private double LossByRunTime(in DeterioratingCycle cycle, double runTime) =>
        (curvature * ((runTime * cycle.AreaByRunTime) - cycle.Area)) - (fixedCost * (nu - (decay * cycle.AreaByRunTime / later)));
}

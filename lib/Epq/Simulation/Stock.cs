namespace Epq;

/// <summary>One stock's level through a cycle.</summary>
/// <param name="Name">What the stock is.</param>
/// <param name="Points">Time and level, to be joined by straight lines. A level below 0 is a backorder.</param>
public sealed record StockPath(string Name, IReadOnlyList<(double Time, double Level)> Points);

/// <summary>A level that moves at a set rate, decays, and sums the area that it sweeps above and below zero.</summary>
internal sealed class Stock
{
    public double Level { get; set; }

    /// <summary>Inflow less outflow, decay aside.</summary>
    public double Rate { get; set; }

    public double Decay { get; set; }

    public List<(double Time, double Level)>? Points { get; set; }

    private double Held { get; set; }

    private double Owed { get; set; }

    /// <summary>Unit-times held since the last call.</summary>
    public double TakeHeld()
    {
        (var held, Held) = (Held, 0);
        return held;
    }

    /// <summary>Unit-times owed since the last call.</summary>
    public double TakeOwed()
    {
        (var owed, Owed) = (Owed, 0);
        return owed;
    }

    public void Reset(double level) => (Level, Rate, Decay, Held, Owed) = (level, 0, 0, 0, 0);

    /// <summary>How long the stock lasts under the given demand and its decay.</summary>
    public double Lasts(double demand) =>
        Level <= 0 ? 0 : Decay == 0 ? Level / demand : MathNet.Numerics.SpecialFunctions.Log1p(Decay * Level / demand) / Decay;

    public void Advance(double duration)
    {
        if (Decay > 0)
        {
            AdvanceDecaying(duration);
            return;
        }

        var (from, to) = (Level, Level + (Rate * duration));
        var (high, low) = from > to ? (from, to) : (to, from);
        if (low >= 0)
        {
            Held += (from + to) * duration / 2;
        }
        else if (high <= 0)
        {
            Owed -= (from + to) * duration / 2;
        }
        else
        {
            Held += high * high * duration / (2 * (high - low));
            Owed += low * low * duration / (2 * (high - low));
        }

        Level = to;
    }

    /// <summary>Integrates level′ = rate − decay·level by its Taylor series, in steps short enough for it to converge fast.</summary>
    private void AdvanceDecaying(double duration)
    {
        // After 50 mean lifetimes the level no longer moves in double precision.
        var moving = Math.Min(duration, 50 / Decay);
        var steps = (int)Math.Ceiling(2 * Decay * moving);
        for (var step = 0; step < steps; step++)
        {
            var span = moving / steps;
            var term = (Rate - (Decay * Level)) * span;
            var negligible = 1e-17 * Math.Abs(term);
            Held += Level * span;
            for (var order = 2; Math.Abs(term) > negligible; order++)
            {
                Level += term;
                Held += term * span / order;
                term *= -Decay * span / order;
            }
        }

        Held += Level * (duration - moving);
    }
}

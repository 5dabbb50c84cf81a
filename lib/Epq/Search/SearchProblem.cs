namespace Epq;

/// <summary>One policy that was tried.</summary>
/// <param name="Values">The decisions.</param>
/// <param name="Loss">
/// Cost less any revenue that counts, per unit time; infinite where the policy is not allowed or cannot be played.
/// </param>
/// <param name="Turnover">Cost plus revenue, which sets the size of the rounding in the loss.</param>
internal readonly record struct Trial(double[] Values, double Loss = double.PositiveInfinity, double Turnover = 0)
{
    /// <summary>The share of the turnover within which two losses cannot be told apart.</summary>
    public double Noise { get; init; }

    public double Revenue => (Turnover - Loss) / 2;

    public bool IsPlayable => double.IsFinite(Loss);

    /// <summary>Whether its loss is lower than the other's by more than the given share of the turnover.</summary>
    public bool Beats(in Trial other, double margin = 1e-15) =>
        Loss < other.Loss - (Math.Max(margin, Math.Max(Noise, other.Noise)) * Turnover);

    /// <summary>The other if that beats this one.</summary>
    public Trial Or(Trial other) => other.Beats(this) ? other : this;

    public double[] With(int axis, double value)
    {
        double[] changed = [.. Values];
        changed[axis] = value;
        return changed;
    }
}

/// <summary>The loss of every policy, and the limits on them.</summary>
/// <param name="axes">The decisions.</param>
/// <param name="price">
/// Cost and revenue per unit time, given the decisions and the lowest loss so far. It throws for a policy that has
/// none.
/// </param>
/// <param name="limits">The limits, as a policy meets them. It may throw likewise.</param>
internal sealed class SearchProblem(Axis[] axes, Func<double[], double, Price> price, Func<double[], Limit[]> limits)
{
    // A limit that can only just be met, as by one value of a decision, must not be lost to rounding.
    private const double Slack = 1e-15;

    private readonly CancellationToken cancellation = LongWork.Cancellation();

    public Axis[] Axes => axes;

    public int[] All { get; } = [.. Enumerable.Range(0, axes.Length)];

    public int[] Smooth => field ??= Array.FindAll(All, axis => !axes[axis].Decision.IsWhole);

    public int[] Whole => field ??= [.. All.Except(Smooth)];

    /// <summary>Why the latest policy that could not be played could not be.</summary>
    public Exception? Trouble { get; set; }

    /// <summary>How many policies have taken long to fail.</summary>
    public int Exhaustions { get; private set; }

    /// <summary>Whether some policy has failed to end its cycle as it began.</summary>
    public bool HasCarriedOver { get; private set; }

    /// <summary>Whether some policy has had revenue.</summary>
    public bool HasEarned { get; private set; }

    /// <summary>The <see cref="Epq.Price.Work"/> of all the prices so far.</summary>
    public double Work { get; private set; }

    /// <summary>The policies that a limit of ours has kept from being priced.</summary>
    public List<double[]> Unpriced { get; } = [];

    /// <summary>The lowest loss so far of a policy within the limits.</summary>
    public double LowestLoss { get; set; } = double.PositiveInfinity;

    /// <inheritdoc cref="Trial.Noise"/>
    public double Noise { get; set; }

    public static bool AreMet(Limit[]? met) => met is not null && Array.TrueForAll(met, limit => limit.Excess <= Slack);

    /// <summary>The smooth decisions but one.</summary>
    public int[] Others(int axis) => Array.FindAll(Smooth, other => other != axis);

    public double[] Shifted(double[] values, int axis, double shift) =>
        new Trial(values).With(axis, axes[axis].Shift(values[axis], shift));

    /// <summary>The policy a share of a step away, where the step gives each moving decision a shift.</summary>
    public double[] Stepped(double[] values, int[] moving, double[] step, double share)
    {
        double[] moved = [.. values];
        for (var index = 0; index < moving.Length; index++)
        {
            var axis = moving[index];
            moved[axis] = step[index] == 0 ? values[axis] : axes[axis].Shift(values[axis], share * step[index]);
        }

        return moved;
    }

    /// <summary>Null if they depend on a cycle that cannot be played.</summary>
    public Limit[]? Limits(double[] values)
    {
        try
        {
            return limits(values);
        }
        catch (Exception error) when (IsInfeasible(error) || IsModelsFault(error))
        {
            Note(error, values);
            return null;
        }
    }

    /// <summary>A policy's loss, whatever the limits.</summary>
    public Trial Price(double[] values)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            var priced = price(values, LowestLoss);
            HasEarned |= priced.Revenue > 0;
            Work += priced.Work;
            if (double.IsFinite(priced.Turnover))
            {
                return new Trial(values, priced.Loss, priced.Turnover) { Noise = Math.Max(Noise, priced.Noise) };
            }

            Trouble = new InfeasibleException("Its cost is not a finite number.");
        }
        catch (Exception error) when (IsInfeasible(error) || IsModelsFault(error))
        {
            Note(error, values);
        }

        return new Trial(values);
    }

    public Trial Try(double[] values) => Try(values, []);

    /// <summary>The policy or, if it breaks a limit, the nearest that differs only in these smooth decisions.</summary>
    public Trial Try(double[] values, int[] movable)
    {
        var met = Limits(values);
        var allowed = AreMet(met) ? values : LinearConstraints.RestoreFeasibility(this, values, met, movable);
        var trial = allowed is null ? new Trial(values) : Price(allowed);

        // Far out, a formula may overflow, and a cost over an infinite length is then 0.
        if (trial is { IsPlayable: true, Turnover: 0 } && Limits(trial.Values)?.Any(limit => limit.IsInfinite) == true)
        {
            return new Trial(values);
        }

        LowestLoss = Math.Min(LowestLoss, trial.Loss);
        return trial;
    }

    /// <summary>
    /// Tries rising values of one decision, from its present one outwards. It goes no further than one that takes long
    /// to fail.
    /// </summary>
    public Trial[] Along(Trial from, int axis, double[] values, int[] movable)
    {
        var trials = new Trial[values.Length];
        var below = values.Count(value => value < from.Values[axis]);
        foreach (
            var side in new[] { Enumerable.Range(0, below).Reverse(), Enumerable.Range(below, values.Length - below) }
        )
        {
            var before = Exhaustions;
            foreach (var index in side)
            {
                var policy = from.With(axis, values[index]);
                trials[index] = Exhaustions > before + 1 ? new Trial(policy) : Try(policy, movable);
            }
        }

        return trials;
    }

    public string Say(double[] values) =>
        string.Join(", ", values.Select((value, axis) => $"{axes[axis].Decision.Name} = {Guard.Brief(value)}"));

    /// <summary>The library refuses a value that a plan leads to, such as a defective share above 1.</summary>
    private static bool IsInfeasible(Exception error) =>
        error
            is InfeasibleException { Kind: not Epq.Trouble.Hopeless }
                or ArgumentOutOfRangeException { Source: nameof(Epq) }
                or ArgumentException { Source: "MathNet.Numerics" }
                // The runtime may inline a distribution's constructor, and then names the model as the source.
                or ArgumentException { Message: "Invalid parametrization for the distribution." };

    /// <summary>
    /// These errors depend on the plan, so the message must name it. Any other is left to the caller.
    /// </summary>
    private static bool IsModelsFault(Exception error) =>
        error is ArgumentOutOfRangeException or IndexOutOfRangeException or KeyNotFoundException or ArithmeticException;

    private void Note(Exception error, double[] values)
    {
        if (!IsInfeasible(error))
        {
            throw new InfeasibleException(
                $"With {Say(values)}, the model threw {error.GetType().Name}: {error.Message.ReplaceLineEndings(" ")} "
                    + "The search stopped, since such a plan might be the best. Correct the model, or rule such plans "
                    + "out with a decision's bounds or a Limit."
            )
            {
                Kind = Epq.Trouble.Hopeless,
            };
        }

        Trouble = error;
        var kind = (error as InfeasibleException)?.Kind;
        Exhaustions += kind is Epq.Trouble.Endless or Epq.Trouble.Unpriced ? 1 : 0;
        HasCarriedOver |= kind is Epq.Trouble.CarriesOver;
        if (kind is Epq.Trouble.Unpriced)
        {
            Unpriced.Add(values);
        }
    }
}

namespace Epq.Replication;

/// <summary>Tests the shape of an objective by second differences, near a best plan and far from it.</summary>
internal static class Shape
{
    /// <summary>The differences are taken over this share of each decision.</summary>
    private const double Step = 0.001;

    /// <summary>Each decision is tried at these multiples of its best value.</summary>
    private static readonly double[] Multiples = [0.25, 1, 4];

    public static bool IsStrictlyConcave(Func<double, double> objective, double best) =>
        Multiples.All(multiple => Bend(share => objective(multiple * best * (1 + share))) < 0);

    /// <summary>Whether the Hessian is negative semidefinite at each plan that is tried.</summary>
    /// <param name="objective">A function of two decisions.</param>
    /// <param name="best">The best plan.</param>
    /// <param name="isAllowed">The plans that the claim is about.</param>
    public static bool IsConcave(
        Func<double, double, double> objective,
        (double First, double Second) best,
        Func<double, double, bool> isAllowed
    )
    {
        var plans = Multiples.SelectMany(_ => Multiples, (one, other) => (one * best.First, other * best.Second));
        return plans.All(plan => !isAllowed(plan.Item1, plan.Item2) || IsConcaveAt(objective, plan.Item1, plan.Item2));
    }

    private static bool IsConcaveAt(Func<double, double, double> objective, double first, double second)
    {
        var inFirst = Bend(share => objective(first * (1 + share), second));
        var inSecond = Bend(share => objective(first, second * (1 + share)));
        var inBoth = Bend(share => objective(first * (1 + share), second * (1 + share)));
        var mixed = (inBoth - inFirst - inSecond) / 2;
        return inFirst <= 0 && inSecond <= 0 && inFirst * inSecond >= mixed * mixed;
    }

    private static double Bend(Func<double, double> along) => along(-Step) - (2 * along(0)) + along(Step);
}

namespace Epq.Replication;

/// <summary>A paper's procedure, as printed, on one example. The notebook shows what the ledger scores.</summary>
/// <param name="Example">The example's name.</param>
/// <param name="Plant">The example, with the inputs that the paper states.</param>
/// <param name="Policy">What the procedure chooses; null if it chooses nothing.</param>
internal sealed record ProcedureRun(string Example, Model Plant, Policy? Policy)
{
    /// <summary>
    /// The share of the best profit or cost that a procedure may give up. None of the papers prints more than six
    /// digits of either.
    /// </summary>
    public const double Margin = 1e-6;

    public Outcome? Found { get; } = Policy is null ? null : Plant.Evaluate(Policy);

    public Outcome Best { get; } = Plant.Optimize().Best;

    /// <summary>The profit that is lost or the cost that is added, per unit time.</summary>
    public double? Shortfall => Found is null ? null : Math.Abs(Objective(Found) - Objective(Best));

    public bool FindsTheBest => Found is { Violation: null } && Shortfall <= Margin * Math.Abs(Objective(Best));

    public static Evidence Score(IEnumerable<ProcedureRun> runs)
    {
        var misses = runs.Where(run => !run.FindsTheBest).Select(run => run.Miss()).ToArray();
        return misses.Length == 0
            ? new Evidence(true, "Run as printed, it is within a millionth of the best profit or cost.")
            : new Evidence(false, $"Run as printed, it {string.Join(", and ", misses)}.");
    }

    /// <summary>The profit of a plant that seeks profit, and otherwise the cost.</summary>
    public double Objective(Outcome outcome) =>
        Plant.Result().Name == "profit_rate" ? outcome.ProfitRate : outcome.CostRate;

    private string Miss() =>
        Found is { Violation: null }
            ? FormattableString.Invariant($"gives up {Shortfall:N2} in {Example}")
            : $"finds no allowed policy in {Example}";
}

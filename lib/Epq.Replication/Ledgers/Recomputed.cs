using System.Text.Json;

namespace Epq.Replication;

/// <summary>What a paper's code says of one printed cell, without having seen it.</summary>
/// <param name="Computed">The right value, or null if there is none.</param>
/// <param name="Finding">The slips that bear on the cell.</param>
/// <param name="Reproduced">The value with those slips made.</param>
/// <param name="IsInfeasible">Whether there is no value because the plant is infeasible.</param>
internal sealed record Recomputed(
    double? Computed,
    string Finding = "",
    double? Reproduced = null,
    bool IsInfeasible = false
)
{
    /// <summary>The most digits that the paper's software shows. Zeros after them only fill the places.</summary>
    public int? SignificantDigits { get; init; }

    /// <summary>
    /// A name for what the reader should know of a cell that is no slip: how it is rounded, or a lead on its cause.
    /// </summary>
    public string Remark { get; init; } = "";

    public static implicit operator Recomputed(double computed) => new(computed);

    /// <summary>
    /// Computes a value with no slip and with all of them, and names each slip without which the latter would differ.
    /// </summary>
    public static Recomputed Trace<TSlips>(Func<TSlips, double?> value, TSlips made)
        where TSlips : struct, Enum
    {
        var (right, reproduced) = (value(default), value(made));
        bool Matters(TSlips slip) =>
            !(
                Math.Abs(value((TSlips)(object)((int)(object)made & ~(int)(object)slip)) - reproduced ?? 1)
                <= 1e-9 * (1 + Math.Abs(reproduced ?? 0))
            );
        var names = Enum.GetValues<TSlips>()
            .Where(slip => int.IsPow2((int)(object)slip) && made.HasFlag(slip) && Matters(slip))
            .Select(slip => JsonNamingPolicy.KebabCaseLower.ConvertName(slip.ToString()));
        return new Recomputed(right, string.Join('+', names), reproduced, IsInfeasible: right is null);
    }
}

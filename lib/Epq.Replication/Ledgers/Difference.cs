namespace Epq.Replication;

/// <summary>Why a paper differs from its recomputation in one way, and what that costs.</summary>
/// <param name="Finding">Its name in the ledger.</param>
/// <param name="Cause">A sentence.</param>
/// <param name="Cost">What is lost or misstated, computed for the paper's inputs.</param>
internal sealed record Explanation(string Finding, string Cause, FormattableString Cost)
{
    /// <summary>For a fault in a formula that no printed number uses, the equations that have it.</summary>
    public string Equations { get; init; } = "";
}

/// <summary>One way in which a paper differs from its recomputation.</summary>
/// <param name="Explanation">Its cause and its cost.</param>
/// <param name="Entries">The printed numbers that it affects. The one with the fewest other causes is first.</param>
internal sealed record Difference(Explanation Explanation, LedgerEntry[] Entries)
{
    /// <summary>
    /// Begins from the entries that do not agree, so each of them is in at least one difference, explained or not.
    /// </summary>
    public static List<Difference> In(IEnumerable<LedgerEntry> entries, IReadOnlyList<Explanation> explanations)
    {
        List<Difference> differences = [];
        var byVerdict = entries.ToLookup(entry => entry.Verdict);
        var bySlip = byVerdict[Verdict.Slip]
            .OrderBy(entry => entry.Finding.Count(letter => letter == '+'))
            .SelectMany(entry => entry.Finding.Split('+'), (entry, slip) => (Entry: entry, Slip: slip))
            .ToLookup(each => each.Slip, each => each.Entry);
        var inUse = explanations.Where(each => bySlip.Contains(each.Finding) || each.Equations != "");
        differences.AddRange(inUse.Select(each => new Difference(each, [.. bySlip[each.Finding]])));
        foreach (var slip in bySlip.Where(slip => explanations.All(each => each.Finding != slip.Key)))
        {
            differences.Add(new(new(slip.Key, "This slip gives the printed value.", $"Not priced."), [.. slip]));
        }

        foreach (var entry in byVerdict[Verdict.Misprint])
        {
            const string Cause = "One digit differs, and the rest of the row is right.";
            differences.Add(new(new(Verdict.Misprint.Name(), Cause, $"Nothing by itself."), [entry]));
        }

        foreach (var entry in byVerdict[Verdict.Unexplained])
        {
            var lead = explanations.FirstOrDefault(each => each.Finding == entry.Finding);
            var cause = $"We have not found the cause. {lead?.Cause}".Trim();
            differences.Add(new(new(Verdict.Unexplained.Name(), cause, lead?.Cost ?? $"Unknown."), [entry]));
        }

        return differences;
    }
}

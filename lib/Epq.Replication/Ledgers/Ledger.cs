using Epq.Data;
using Microsoft.Data.Analysis;

namespace Epq.Replication;

/// <summary>
/// Every number that one paper prints, beside its recomputation. Verdicts are computed afresh on each load.
/// </summary>
public sealed class Ledger
{
    private readonly IReplication? replication;

    internal Ledger(Paper paper, DataFolder data)
    {
        var code = replication = paper.Replicate(data);
        PublishedTable Judged(string source, string[][] rows) =>
            new(paper.Name, source, rows, (row, column, _) =>
                Attempt(() => code.Recompute(source, row, column), new Recomputed(null))
            )
            {
                Labels = code.Labels,
            };

        Name = paper.Name;
        Tables = [.. data.Published(paper.Name).Select(table => Judged(table.Source, table.Rows))];
        Entries = [.. Tables.SelectMany(table => table.Entries)];
    }

    /// <summary>
    /// A ledger of your own, from tables that
    /// <see cref="PublishedTable.Read(string, Func{string, string, double?}, IEnumerable{Slip}?, ReadOptions?)"/> has
    /// checked.
    /// </summary>
    /// <param name="paper">The paper's name.</param>
    /// <param name="tables">Its tables.</param>
    public Ledger(string paper, params PublishedTable[] tables)
    {
        Name = paper;
        Tables = [.. tables];
        Entries = [.. Tables.SelectMany(table => table.Entries).Select(entry => entry with { Paper = paper })];
    }

    /// <summary>The paper's tables and examples.</summary>
    public IReadOnlyList<PublishedTable> Tables { get; }

    /// <summary>All their cells.</summary>
    public IReadOnlyList<LedgerEntry> Entries { get; }

    /// <summary>How many of the numbers we get, either from the stated inputs or by making a named slip.</summary>
    public int Reproduced => RightAsPrinted + Count(Verdict.Slip);

    /// <summary>How many are right to within one unit of their last digit.</summary>
    public int RightAsPrinted => Entries.Count(entry => entry.Agrees);

    /// <summary>
    /// The paper's main conclusions, and whether each holds. Give a ledger of your own its conclusions as you make it:
    /// <c>new Ledger("name", table) { Conclusions = [new("the cost is convex", isConvex)] }</c>.
    /// </summary>
    public IReadOnlyList<Conclusion> Conclusions
    {
        get => field ??= Tested(claim => claim.IsThePapers);
        init => field = [.. value ?? throw new ArgumentNullException(nameof(Conclusions))];
    }

    /// <summary>
    /// "full" if at least 98% of the numbers agree and none is unexplained; "failed" if more than half are unexplained;
    /// otherwise "partial".
    /// </summary>
    public string Standing =>
        Count(Verdict.Unexplained) * 2 > Entries.Count ? "failed"
        : Count(Verdict.Unexplained) == 0 && RightAsPrinted >= 0.98 * Entries.Count ? "full"
        : "partial";

    internal string Name { get; }

    /// <summary>The conclusions that only another document makes, such as a report on the same model.</summary>
    internal IReadOnlyList<Conclusion> OthersConclusions => field ??= Tested(claim => !claim.IsThePapers);

    /// <summary>The paper's procedure on each of its examples; empty in a ledger of one's own.</summary>
    internal IReadOnlyList<ProcedureRun> ProcedureRuns => field ??= [.. replication?.RunProcedure() ?? []];

    /// <summary>Every difference from the paper, with its cause and its cost.</summary>
    internal IReadOnlyList<Difference> Differences =>
        field ??= Difference.In(Entries, [.. replication?.Explanations() ?? []]);

    /// <summary>One table or example, such as "table-1".</summary>
    /// <exception cref="ArgumentException">There is none of that name; the message lists those that exist.</exception>
    public PublishedTable this[string source] =>
        Tables.FirstOrDefault(table => table.Source == source)
        ?? throw new ArgumentException(
            $"{Name} has no '{source}'. It has: {string.Join(", ", Tables.Select(table => table.Source))}."
        );

    /// <summary>Recomputes a paper, such as "teng-2013", from the nearest data folder.</summary>
    public static Ledger Load(string paper) => new(Paper.Named(paper), DataFolder.Find());

    /// <summary>How many entries have the verdict.</summary>
    public int Count(Verdict verdict) => Entries.Count(entry => entry.Verdict == verdict);

    /// <summary>The entries under one finding, such as "misprint", or under the verdict "unexplained".</summary>
    public IReadOnlyList<LedgerEntry> Under(string finding) =>
        [
            .. Entries.Where(entry =>
                entry.Finding.Split('+').Contains(FormerNames.Finding(finding)) || entry.Verdict.Name() == finding
            ),
        ];

    /// <summary>The ledger as one flat table, with the columns of <c>epq verify --csv</c>.</summary>
    public DataFrame ToFrame() => Flatten(Entries);

    internal static DataFrame Flatten(IEnumerable<LedgerEntry> entries) =>
        TableFile.ToFrame(
            entries.Select(entry => new
            {
                entry.Paper,
                entry.Source,
                entry.Row,
                entry.Column,
                entry.Printed,
                entry.Computed,
                Verdict = entry.Verdict.Name(),
                entry.Finding,
                entry.Reproduced,
            })
        );

    /// <summary>
    /// A cell whose keys mean nothing, or whose plant has no answer, is left for the judge to call unexplained.
    /// </summary>
    private static T Attempt<T>(Func<T> compute, T otherwise)
    {
        try
        {
            return compute();
        }
        catch (Exception error)
            when (error
                    is InvalidOperationException
                        or ArgumentException
                        or KeyNotFoundException
                        or FormatException
                        or IndexOutOfRangeException
                        or MathNet.Numerics.NonConvergenceException
            )
        {
            return otherwise;
        }
    }

    private static Conclusion Test(Claim claim)
    {
        static Evidence Run(Claim claim) => Attempt(claim.Test, new Evidence(null, "Its test could not be run."));

        var evidence = Run(claim);
        List<string> basis = [evidence.Finding];
        if (
            evidence.Holds is false
            && claim.Corrected is { } corrected
            && Run(corrected) is { Holds: true } ofCorrected
        )
        {
            basis.Add($"A corrected form holds: {corrected.Statement}. {ofCorrected.Finding}");
        }

        basis.Add(claim.Caveat);
        return new Conclusion(claim.Statement, evidence.Holds is true)
        {
            IsTested = evidence.Holds is not null,
            Where = claim.Where,
            Basis = string.Join(' ', basis).Trim(),
        };
    }

    private Conclusion[] Tested(Func<Claim, bool> isWanted) =>
        [.. (replication?.Claims(this) ?? []).Where(isWanted).Select(Test)];
}

using System.Globalization;
using Epq.Replication;

namespace Epq.Display;

/// <summary>What a ledger says of a paper as a whole: its counts, its conclusions and its differences.</summary>
internal static class VerdictTables
{
    public static string Summary(Ledger ledger)
    {
        string Share(int count) => $"{Text.Number(count)} of {Text.Number(ledger.Entries.Count)}";
        var counts = Enum.GetValues<Verdict>()
            .Where(verdict => ledger.Count(verdict) > 0)
            .Select(verdict => $"{ledger.Count(verdict)} {Text.Of(verdict)}");
        object[][] headline =
        [
            ["Numbers that we can reproduce, slips included", Share(ledger.Reproduced)],
            ["Numbers that are right as printed", Share(ledger.RightAsPrinted)],
        ];
        var numbers = new Table("", ["", ""], headline)
        {
            Note = $"Replication: {ledger.Standing}. {string.Join(", ", counts)}.",
        };
        return numbers.ToHtml()
            + Conclusions("The conclusions, tested", ledger.Conclusions)
            + Conclusions("Another document's conclusions, which are not counted", ledger.OthersConclusions);
    }

    public static Table Differences(Ledger ledger) =>
        new(
            "Every difference from the paper",
            ["Finding", "Where", "Printed", "Right", "Cause", "What it costs"],
            ledger.Differences.Select(Row)
        )
        {
            IsFolded = false,
            Note = "A slip is our inference from the printed digits, which the authors have not confirmed.",
        };

    public static Table Procedure(Ledger ledger)
    {
        static object?[] Row(ProcedureRun run) =>
            [
                Text.Capital(run.Example),
                run.Found?.LotSize,
                run.Best.LotSize,
                run.Found is null ? null : run.Objective(run.Found),
                run.Objective(run.Best),
                run.FindsTheBest,
            ];

        string[] headings = ["Example", "Its lot", "Best lot", "Its profit or cost", "The best", "Within the margin"];
        return new Table("The procedure as printed", headings, ledger.ProcedureRuns.Select(Row))
        {
            Note = "The margin is a millionth of the best profit or cost, and is the same for every paper.",
        };
    }

    public static object?[] Row(Difference difference)
    {
        var (explanation, entries) = difference;
        var cost = explanation.Cost.ToString(CultureInfo.InvariantCulture);
        if (entries is not [var first, .. var others])
        {
            return [explanation.Finding, explanation.Equations, "", "", explanation.Cause, cost];
        }

        var more = others.Length > 0 ? $"; {others.Length} more" : "";
        return
        [
            explanation.Finding,
            $"{LedgerTables.Title(first.Source)}, row {first.Row}, column {first.Column}{more}",
            LedgerTables.PrintedCell(first),
            LedgerTables.Value(first.Computed, LedgerTables.Finer(first)),
            explanation.Cause,
            cost,
        ];
    }

    public static string Judgement(Conclusion conclusion) =>
        !conclusion.IsTested ? "not tested"
        : conclusion.Holds ? "holds"
        : "does not hold";

    /// <summary>A ledger of one's own gives only each claim and its verdict.</summary>
    private static string Conclusions(string title, IReadOnlyList<Conclusion> conclusions)
    {
        static string[] Row(Conclusion each) => [each.Claim, Judgement(each), each.Where, each.Basis];

        string[] headings = ["Conclusion", "Verdict", "Where", "On what evidence"];
        var width = conclusions.Any(each => each.Where != "") ? headings.Length : 2;
        var table = new Table(title, headings[..width], conclusions.Select(each => Row(each)[..width]));
        return conclusions.Count == 0 ? "" : table.ToHtml();
    }
}

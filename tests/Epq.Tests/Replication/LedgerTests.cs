using Epq.Replication;

namespace Epq.Tests;

public class LedgerTests
{
    private static readonly Ledger[] Ledgers = [.. Paper.All.Select(paper => Ledger.Load(paper.Name))];

    [Fact]
    public void Every_verdict_is_the_one_expected() =>
        Assert.Empty(Ledgers.SelectMany(ledger => ledger.Surprises(DataFolder.Find())));

    [Theory]
    [InlineData("joudi-2012", "table-5.2", 648)]
    [InlineData("joudi-2012", "table-5.1", 90)]
    [InlineData("joudi-2012", "sheet", 78)]
    [InlineData("teng-2013", "table", 225)]
    [InlineData("pearn-2010", "table", 427)]
    [InlineData("taleizadeh-2013", "table", 212)]
    public void No_table_cell_is_missing(string paper, string source, int cells) =>
        Assert.Equal(
            cells,
            Ledgers
                .SelectMany(ledger => ledger.Entries)
                .Count(entry => entry.Paper == paper && entry.Source.StartsWith(source, StringComparison.Ordinal))
        );

    [Theory]
    [InlineData("0.116", 0.11560, null, Verdict.Match)]
    [InlineData("0.115", 0.11560, null, Verdict.Rounding)]
    [InlineData("0.114", 0.11560, null, Verdict.Misprint)]
    [InlineData("0.1150", 0.11560, 0.11509, Verdict.Slip)]
    [InlineData("0.1140", 0.11560, 0.11411, Verdict.Unexplained)]
    [InlineData("Infeasible", 0.11560, null, Verdict.Unexplained)]
    public void A_verdict_rests_on_the_printed_precision(
        string printed,
        double computed,
        double? reproduced,
        Verdict verdict
    ) =>
        Assert.Equal(
            verdict,
            Judge
                .Row("p", "s", "r", [("a", printed, new Recomputed(computed, "slip", reproduced)), ("b", "1", 1.0)])
                .First()
                .Verdict
        );

    [Theory]
    [InlineData(1647767.5, Verdict.Match)]
    [InlineData(1647762.0, Verdict.Rounding)]
    [InlineData(1647759.0, Verdict.Unexplained)]
    public void Zeros_after_the_last_significant_digit_only_fill_the_places(double computed, Verdict verdict) =>
        Assert.Equal(
            verdict,
            Judge
                .Row("p", "s", "r", [("a", "1647770", new Recomputed(computed) { SignificantDigits = 6 })])
                .Single()
                .Verdict
        );

    [Fact]
    public void A_conclusion_is_tested_and_not_stated()
    {
        using var shell = Shell.InProject();
        shell.Edit("data/examples/two-stage.csv", "0.2,20", "0.2,120");
        Assert.Matches(@"pearn-2010 .* 1 of 4", shell.Epq("verify", "pearn-2010").Expect(1).Output);
    }

    [Fact]
    public void A_misprint_needs_the_rest_of_its_row_to_agree()
    {
        Assert.All(Judge.Row("p", "s", "r", [("a", "15", 12.0), ("b", "25", 22.0)]), entry =>
            Assert.Equal(Verdict.Unexplained, entry.Verdict)
        );
        Assert.Equal(Verdict.Unexplained, Judge.Row("p", "s", "r", [("a", "15", 12.0)]).Single().Verdict);
    }

    [Fact]
    public void Printed_and_computed_frames_align_by_key()
    {
        var table = Ledger.Load("teng-2013")["table-1"];
        Assert.Equal(-4.8, (table.Printed - table.Computed).GetColumn<double>("ETPU")["0.012"], 0.05);
    }

    [Fact]
    public void The_integer_scan_stays_strictly_inside_the_capital()
    {
        Assert.Equal(1090, Teng2013.IntegerScan(Examples.Teng1)!.Investment);
        Assert.Equal(19, Teng2013.IntegerScan(Examples.Teng1 with { Capital = 20 })!.Investment);
        Assert.Null(Teng2013.IntegerScan(Examples.Teng3 with { DefectMax = 0.5, Capital = 200 }));
    }

    [Fact]
    public void Pearns_algorithm_never_beats_the_optimum_and_sometimes_refuses_to_open()
    {
        var pairs = Plants
            .Solvable("two-stage", 300)
            .Cast<TwoStage>()
            .Select(plant => (Steps: Pearn2010.Algorithm(plant), plant.Optimize().Best))
            .ToArray();
        Assert.DoesNotContain(pairs, pair => pair.Steps?.CostRate < pair.Best.CostRate * (1 - 1e-12));
        Assert.Contains(pairs, pair => pair.Steps is null);
        Assert.Contains(pairs, pair => pair.Steps?.Investment > 0);
    }

    [Theory]
    [InlineData("data/published/teng-2013/table-2.csv", "707471", "707481", "table-2, row '0.03', column 'ETPU'")]
    [InlineData("data/published/teng-2013/table-1.csv", "702301", "702302", "table-1, row '0.012'")]
    [InlineData(
        "data/published/teng-2013/example-1.csv",
        "no investment,,0.066,,635017,",
        "",
        "no such number is published"
    )]
    [InlineData("data/examples/quality-investment.csv", "90000,500", "90000,510", "example-1")]
    [InlineData("data/examples/quality-investment.csv", "50000,80000,60000", "90000,80000,60000", "computed nothing")]
    [Trait(Suite.Trait, Suite.Commands)]
    public void Verify_fails_when_a_published_number_or_an_input_changes(
        string file,
        string from,
        string to,
        string message
    )
    {
        using var shell = Shell.InProject();
        Assert.StartsWith(
            "paper,source,row,column,printed,computed,verdict,finding,reproduced\n"
                + "teng-2013,example-1,best,r,1090,1090.12",
            shell.Epq("verify", "teng-2013", "--csv").Expect(0).Output,
            StringComparison.Ordinal
        );
        shell.Edit(file, from, to);
        shell.Epq("verify", "teng-2013").Expect(1, message);
    }

    [Fact]
    public void A_record_with_only_its_header_expects_every_number_to_match()
    {
        using var shell = Shell.InProject();
        File.WriteAllText(shell["data/expected/teng-2013.csv"], "source,row,column,printed,verdict,finding\n");
        shell.Epq("verify", "teng-2013").Expect(1, "judged 0.115 as rounding, expected a match");
    }

    [Fact]
    public void The_findings_page_has_the_ledgers_counts()
    {
        var page = File.ReadAllText(Path.Combine(Shell.Root, "docs", "findings.md"));
        foreach (var ledger in Ledgers)
        {
            var counts = string.Join(" | ", Enum.GetValues<Verdict>().Select(ledger.Count));
            var headline =
                $"| {ledger.Reproduced} of {ledger.Entries.Count} | {ledger.RightAsPrinted} | "
                + $"{ledger.Conclusions.Count(each => each.Holds)} of {ledger.Conclusions.Count} |";
            Assert.All([page, File.ReadAllText(Path.Combine(Shell.Root, "README.md"))], text =>
                Assert.Contains(headline, text, StringComparison.Ordinal)
            );
            Assert.Contains(
                $"| {ledger.Name} | {ledger.Standing} | {ledger.Entries.Count} | {counts} |",
                page,
                StringComparison.Ordinal
            );
        }
    }

    /// <summary>A failure prints the rows as they should be, to be pasted into the page.</summary>
    [Fact]
    public void The_findings_page_has_the_ledgers_own_conclusions_and_differences()
    {
        static string Line(params object[] cells) =>
            $"| {string.Join(" | ", cells.Select(cell => Display.TableCell.Of(cell, null).Datum.Text))} |";

        var page = File.ReadAllText(Path.Combine(Shell.Root, "docs", "findings.md"));
        var conclusions = Ledgers
            .SelectMany(ledger => ledger.Conclusions.Concat(ledger.OthersConclusions))
            .Select(each => Line(each.Claim, Display.VerdictTables.Judgement(each), each.Where, each.Basis));
        var differences = Ledgers
            .SelectMany(ledger => ledger.Differences)
            .Select(each => Line(Display.VerdictTables.Row(each)!));
        var missing = conclusions
            .Concat(differences)
            .Where(line => !page.Contains(line, StringComparison.Ordinal))
            .ToArray();
        Assert.True(missing.Length == 0, string.Join('\n', missing));
    }
}

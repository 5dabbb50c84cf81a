using Epq.Display;
using Epq.Replication;

namespace Epq.Tests;

/// <summary>The rule that every verdict on a paper follows, and that each check can fail.</summary>
public class VerdictTests
{
    private static readonly Ledger[] Ledgers = [.. Paper.All.Select(paper => Ledger.Load(paper.Name))];

    /// <summary>For each conclusion that holds, words of its claim and a ledger in which it cannot.</summary>
    private static readonly (string Paper, string Claim, Func<Ledger> Spoilt)[] Spoilers =
    [
        ("joudi-2012", "formulas give", () => Joudi(data => new(data) { Lot = plant => 1.01 * Joudi2012.Lot(plant) })),
        ("joudi-2012", "is unique", () => Joudi(data => new(data) { Profit = (_, lot) => Math.Sin(lot / 100) })),
        ("joudi-2012", "standard deviation", () => Joudi(data => new(data) { Lot = ReturningForgetsTheSpread })),
        ("teng-2013", "Its procedure", () => Edited("teng-2013", "quality-investment", ",2000", ",20")),
        ("teng-2013", "concave", () => Made("teng-2013", data => new TengReplication(data) { Profit = Bowl })),
        ("teng-2013", "10.4%", () => Edited("teng-2013", "quality-investment", "0.1,0.01,2000", "0.02,0.01,2000")),
        ("teng-2013", "Faster", () => Edited("teng-2013", "quality-investment", "80000,60000", "52000,60000")),
        ("hsu-2009", "Its procedure", () => Edited("hsu-2009", "deteriorating", "0,0.3,0.01", "0,0.01,0.01")),
        ("hsu-2009", "larger β₁", () => Edited("hsu-2009", "deteriorating", "0.1,0.01,profit", "0,0.01,profit")),
        ("hsu-2009", "larger β₂", () => Edited("hsu-2009", "deteriorating", "0.1,0.01,profit", "0.1,1e-9,profit")),
        ("hsu-2009", "report's procedure", () =>
            Edited("hsu-2009", "deteriorating", "0.1,0.01,cost", "0.0001,0.01,cost")
        ),
        ("pearn-2010", "Its procedure", () => Edited("pearn-2010", "two-stage", "0.2,20", "0.2,120")),
        ("pearn-2010", "the cost falls", () => Pearn((_, run) => run + (1 / run))),
    ];

    [Fact]
    public void Each_conclusion_that_holds_can_fail()
    {
        foreach (var ledger in Ledgers)
        {
            foreach (var conclusion in All(ledger).Where(each => each.Holds))
            {
                var spoiler = Assert.Single(Spoilers, each =>
                    each.Paper == ledger.Name && conclusion.Claim.Contains(each.Claim)
                );
                var spoilt = All(spoiler.Spoilt()).Single(each => each.Claim == conclusion.Claim);
                Assert.True(
                    spoilt is { IsTested: true, Holds: false },
                    $"{ledger.Name}: {spoilt.Claim}. {spoilt.Basis}"
                );
            }
        }
    }

    [Fact]
    public void Each_conclusion_is_tested_and_says_where_it_is_made() =>
        Assert.All(Ledgers.SelectMany(All), each => Assert.True(each.IsTested && each.Where != "", each.Claim));

    [Fact]
    public void A_corrected_form_is_stated_only_where_it_is_true()
    {
        static string Basis(Ledger ledger, string where) =>
            ledger.Conclusions.Single(each => each.Where == where).Basis;
        Assert.Contains("A corrected form holds", Basis(Ledger.Load("taleizadeh-2013"), "Theorem 1"));
        Assert.Contains("A corrected form holds", Basis(Ledger.Load("pearn-2010"), "Theorem 1(a)"));
        Assert.DoesNotContain("corrected", Basis(Pearn((_, run) => run), "Theorem 1(a)"));
    }

    [Fact]
    public void The_reports_claims_are_not_charged_to_the_paper()
    {
        var ledger = Ledger.Load("hsu-2009");
        Assert.DoesNotContain(ledger.Conclusions, each => each.Claim.Contains("cost is convex"));
        Assert.Contains(ledger.OthersConclusions, each => each.Claim.Contains("cost is convex") && !each.Holds);
    }

    [Fact]
    public void A_claim_that_no_plant_can_test_is_not_called_false()
    {
        var evidence = Theorem.Test([("the example", Examples.Pearn)], assumes: _ => false, holds: _ => false);
        Assert.Null(evidence.Holds);
    }

    /// <summary>The expected values are those of the papers' equations, worked without the library.</summary>
    [Fact]
    public void The_procedures_use_the_formulas_as_printed()
    {
        Assert.Equal(0.066149, Teng2013.PrintedRunTime(Examples.Teng1, 0), 1e-6);
        Assert.Equal(0.115350, Teng2013.Procedure(Examples.Teng1)!.RunTime, 1e-6);
        Assert.Equal(0.92525, Taleizadeh2013.Procedure(Examples.Taleizadeh1).FreeCycleLength, 1e-5);

        var cheaplyOwed = Examples.Taleizadeh1.Products[0] with { BackorderCost = 1 };
        Assert.Equal(-0.00367, Taleizadeh2013.PrintedCoefficients(cheaplyOwed).C1, 1e-5);
        Assert.Equal(667.4, Pearn2010.RelaxedCost(Examples.Pearn, 0.002), 0.05);
    }

    [Fact]
    public void Each_number_that_differs_is_in_a_difference_with_a_cause()
    {
        foreach (var ledger in Ledgers)
        {
            var listed = ledger.Differences.SelectMany(difference => difference.Entries).ToHashSet();
            Assert.Equal(ledger.Entries.Where(entry => !entry.Agrees).ToHashSet(), listed);
            Assert.DoesNotContain("Not priced", Show.Differences(ledger).ToHtml());
        }
    }

    [Fact]
    public void A_computed_column_has_one_precision_and_readable_headings()
    {
        var html = TableData.RemoveFrom(LedgerTables.Published(Ledger.Load("teng-2013")["table-1"]).ToHtml());
        Assert.Contains(">0.1489<br>", html);
        Assert.Matches(@">0\.1\d{3}<br><small>0\.14<", html);
        Assert.Contains("Run time <i>t<sub>1</sub></i>", html);
    }

    [Fact]
    public void A_planned_backlog_is_not_called_no_shortage()
    {
        var html = Show.Simulation(Examples.Pearn, Examples.Pearn.Optimize().Best.Policy, new() { Cycles = 10 })
            .ToHtml();
        Assert.Contains("0% ran short beyond the planned backlog", html);
    }

    private static IEnumerable<Conclusion> All(Ledger ledger) => ledger.Conclusions.Concat(ledger.OthersConclusions);

    /// <summary>At the thesis's own inputs this mistake changes no lot.</summary>
    private static double ReturningForgetsTheSpread(ScreenedRawMaterial plant) =>
        Joudi2012.Lot(plant is RawMaterialReturned ? plant with { DefectSd = 0 } : plant);

    private static double Bowl(QualityInvestment plant, InvestmentPolicy policy) => policy.RunTime * policy.RunTime;

    private static Ledger Made(string paper, Func<DataFolder, IReplication> replicate) =>
        new(new Paper(paper, replicate), DataFolder.Find());

    private static Ledger Joudi(Func<DataFolder, JoudiReplication> replicate) => Made("joudi-2012", replicate);

    private static Ledger Pearn(Func<TwoStage, double, double> cost) =>
        Made("pearn-2010", data => new PearnReplication(data) { RelaxedCost = cost });

    private static Ledger Edited(string paper, string model, string from, string to)
    {
        using var shell = new Shell();
        shell.Copy(Path.Combine(Shell.Root, "data"), "data");
        shell.Edit($"data/examples/{model}.csv", from, to);
        return new Ledger(Paper.Named(paper), new DataFolder(shell["data"]));
    }
}

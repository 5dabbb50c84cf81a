using Epq.Display;
using Epq.Replication;

namespace Epq.Tests;

/// <summary>Conclusions, statements about tables, and slips that explain part of a row.</summary>
public class ClaimTests
{
    [Theory]
    [InlineData(Trend.Rising, 1.0, 2.0, 3.0)]
    [InlineData(Trend.Falling, 3.0, 2.0, 1.0)]
    [InlineData(Trend.Constant, 0.3, 0.1 + 0.2, 0.3)]
    [InlineData(Trend.Mixed, 1.0, 3.0, 2.0)]
    [InlineData(Trend.Mixed, 1.0, 1.0, 2.0)]
    [InlineData(Trend.Unknown, 1.0)]
    public void A_trend_must_hold_at_every_step(Trend trend, params double[] values) =>
        Assert.Equal(trend, Trends.Of(values));

    [Fact]
    public void A_statement_is_tested_in_the_order_of_the_parameter()
    {
        var results = Frames.Rows([2.0, -1.0, 0.0], x => [("line", x), ("square", x * x)]);
        var claims = new ClaimTable();
        claims.Add("First", results, (Trend.Rising, ["line"]));
        claims.Add("Second", results, (Trend.Rising, ["line", "square"]));

        var html = TableData.RemoveFrom(claims.Table.ToHtml()).Split("<tr>");
        Assert.Matches("First.*>yes<", html[2]);
        Assert.Matches("Second.*Rising: line. Mixed: square.*>no<", html[3]);
        var error = Assert.Throws<ArgumentException>(() => claims.Add("Third", results, (Trend.Rising, ["cube"])));
        Assert.Contains("'cube'. Its columns are: line, square", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_slip_may_explain_only_some_columns_and_rows()
    {
        using var shell = new Shell();
        var path = shell.Write("table.csv", "case,lot,cost\n1,200.0,55.55\n2,300.0,40.00\n");
        Verdict[] Verdicts(Slip slip) =>
            [
                .. PublishedTable
                    .ReadRows(path, 1, _ => [("lot", 100), ("cost", 40)], [slip])
                    .Entries.Select(entry => entry.Verdict),
            ];

        Verdict[] expected = [Verdict.Slip, Verdict.Unexplained, Verdict.Misprint, Verdict.Match];
        Assert.Equal(expected, Verdicts(Slip.OfRows("doubled", _ => [("lot", 200)])));
        Assert.Equal(expected, Verdicts(Slip.Of("doubled", Frames.Rows([1], _ => [("lot", 200)]))));

        var error = Assert.Throws<ArgumentException>(() => Verdicts(Slip.OfRows("doubled", _ => [("lto", 200)])));
        Assert.Contains("The slip 'doubled' gives only the columns lto", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_ledger_of_ones_own_shows_its_conclusions()
    {
        var ledger = new Ledger("mine") { Conclusions = [new("the lot falls", true), new("it is convex", false)] };
        var html = TableData.RemoveFrom(VerdictTables.Summary(ledger));
        Assert.Matches("the lot falls</td><td[^>]*>holds<", html);
        Assert.Matches("it is convex</td><td[^>]*>does not hold<", html);
    }

    [Fact]
    public void Each_sensitivity_table_has_a_chart_under_it()
    {
        var tables = 0;
        foreach (var cells in BuiltSite.Notebooks.Select(notebook => notebook.Cells.FindAll(cell => cell.IsCode)))
        {
            foreach (var (_, next) in cells.Zip(cells.Skip(1)).Where(pair => pair.First.Tags.Contains("table")))
            {
                Assert.Contains("epq_chart", next.Json["outputs"]!.ToJsonString(), StringComparison.Ordinal);
                tables++;
            }
        }

        var tagged = BuiltSite.Notebooks.SelectMany(each => each.Cells).Count(cell => cell.Tags.Contains("table"));
        Assert.True(tables > 0 && tables == tagged, $"{tables} of the {tagged} tables have a chart under them.");
    }
}

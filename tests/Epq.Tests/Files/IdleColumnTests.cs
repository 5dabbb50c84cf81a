using Epq.Data;

namespace Epq.Tests;

/// <summary>Every column of numbers is used or named, and no advice contradicts a heading.</summary>
public class IdleColumnTests : FileTests
{
    private const string Items = "Item,Annual demand,Order cost,Holding cost per year";

    private const string Imperfect =
        "demand,setup_cost,holding_cost,screening_rate,screening_cost,unit_cost,price,salvage_price,defect_mean";

    [Theory]
    [InlineData($"{Items},Weight,Colour,Lead time|P17,1200,50,2,3 kg,red,7", "'Weight', 'Lead time'")]
    [InlineData($"{Items},Frachtkosten|Bolt,1200,50,2,|Nut,900,50,2,$12.50", "'Frachtkosten'")]
    [InlineData($"{Items},,Note|Bolt,1200,50,2,77,new", "one with no heading, at place 5")]
    [InlineData($"{Items},Unit cost,Carrying rate|Bolt,1200,50,2,10,20%", "'Carrying rate'")]
    [InlineData("Demand,1200|Order cost,50|Holding cost,2|Tooling,400", "'Tooling'")]
    public void Each_idle_column_is_named_once(string text, string names) =>
        Assert.Equal([$"These columns have numbers that are not used: {names}."], Warnings(text));

    [Fact]
    public void A_number_far_down_a_column_is_found()
    {
        var rows = string.Concat(Enumerable.Repeat("|Bolt,1200,50,2,", 400));
        Says("'Surcharge'", Assert.Single(Warnings($"{Items},Surcharge{rows}|Nut,900,50,2,4")));
    }

    [Theory]
    [InlineData($"{Items},Code,Checked|Bolt,1200,50,2,AB-17,2026-01-05", null)]
    [InlineData("Annual demand,Order cost,Unit cost,Carrying rate|1200,50,10,20%", null)]
    [InlineData($"{Items},Weight|Bolt,1200,50,2,3", "Weight=")]
    public void Words_used_columns_and_those_set_aside_are_not_named(string text, string? map) =>
        Assert.Empty(Warnings(text, new() { Map = ReadOptions.Pairs(map is null ? [] : [map]) }));

    [Theory]
    [InlineData("Backorder cost per year", "backorder_cost")]
    [InlineData("backorder_cost", "backorder_cost")]
    [InlineData("Rework cost per unit", "rework_cost")]
    [InlineData("Changeover time", "setup_time")]
    public void An_input_of_another_model_is_in_the_rows_message(string heading, string input)
    {
        var results = Solve($"{Imperfect},{heading}|24000,80,4,90000,0.4,20,40,15,0.03,6", "eoq-imperfect");
        Assert.Equal("ok", results["status"][0]);
        Says($"'{heading}' is not applied: {input} is an input of the model", results["message"][0]);
    }

    [Theory]
    [InlineData("Rework cost per unit")]
    [InlineData("Rework unit cost")]
    [InlineData("Warranty cost per unit")]
    [InlineData("Unit disposal cost")]
    public void Another_cost_is_not_offered_as_the_unit_cost(string heading)
    {
        Says($"'{heading}'", Assert.Single(Warnings($"{Items},{heading}|Bolt,1200,50,2,0.5")));
        var byRate = Solve($"Annual demand,Order cost,Carrying rate,{heading}|1200,50,20%,0.5");
        Assert.DoesNotContain($"{heading}=", (string)byRate["message"][0]);
    }

    [Theory]
    [InlineData("Total yearly demand,Order cost,Holding cost per year|7200,150,3")]
    [InlineData("Total usage per year,Order cost,Holding cost per year|7200,150,3")]
    [InlineData("Total annual demand,Annual usage,Order cost,Holding cost per year|99999,7200,150,3")]
    [InlineData("Q1,Q2,Q3,Q4,Total yearly demand,Order cost,Holding cost per year|1800,1800,1800,1800,1,150,3")]
    public void A_total_for_a_year_is_demand_unless_the_file_has_a_plainer_one(string text) =>
        Near.Equal(Eoq(7200, 150, 3), Number(Solve(text), "lot_size"));

    [Theory]
    [InlineData("Total demand,Order cost,Holding cost", "Total demand=demand")]
    [InlineData("Demand for bolts,Order cost,Holding cost", "Demand for bolts=demand")]
    [InlineData(
        "Demand,Order cost,Cost of holding one bolt in store",
        "Cost of holding one bolt in store=holding_cost"
    )]
    [InlineData("Demand variance,Order cost,Holding cost", "HEADING=demand")]
    [InlineData("Demand,Setup time,Holding cost", "HEADING=setup_cost")]
    public void The_likeliest_heading_is_suggested_first(string headings, string map) =>
        Says($"Add --map \"{map}\" or --set", Refusal($"{headings}|1200,50,2"));

    [Fact]
    public void The_page_names_an_idle_column_once_for_all_its_models()
    {
        var lines = File.ReadAllLines(Path.Combine(Shell.Root, "data", "made-up", "products.csv"));
        var path = Write(string.Join('|', lines[2..].Select((line, index) => line + (index == 0 ? ",Weight" : ",3"))));
        var review = LotReview.Read(path, ["raw-material-sold", "raw-material-returned"]);

        var named = review.AllModels.Warnings.Where(warning => warning.Contains("not used"));
        Assert.Equal(["These columns have numbers that are not used: 'Weight'."], named);
        Assert.All(review.Advice["note"].Cast<string>(), note => Assert.DoesNotContain("not applied", note));
    }

    private IReadOnlyList<string> Warnings(string text, ReadOptions? options = null) =>
        ScenarioFile.Solve(Write(text), "eoq", options).Warnings;
}

using System.Text.RegularExpressions;
using Epq.Data;

namespace Epq.Tests;

/// <summary>A reading that the file contradicts is a question, and what is not used is named.</summary>
public class DoubtTests : FileTests
{
    private const string Items = "Item,Annual demand,Order cost,Holding cost";

    /// <summary>Each has a demand of 1300 a year, and costs of 8 an order and 0.225 to hold a unit.</summary>
    [Theory]
    [InlineData(
        "Annual demand,1300|Cost per order,8|Unit cost,0.75|Carrying rate,30%||Annual holding cost,34.2",
        "makes it 0.225"
    )]
    [InlineData("Demand,Order cost,Price,Carrying charge,Holding cost|1300,8,0.75,30%,0.9", "makes it 0.225")]
    [InlineData("Weekly demand,Order cost,Unit cost,Holding rate|25,8,0.75,30%", "about 1560% a year")]
    [InlineData("Weekly demand,Order cost,Unit cost,Holding cost|25,8,0.75,30%", "30% per week")]
    [InlineData("Weekly demand,Order cost,Unit cost,Holding cost|25,8,0.75,0.225", "with no unit of time")]
    [InlineData("Demand,Order cost,Unit price,Holding cost|1300,8,0.75,30", "a total or a per cent")]
    [InlineData("Demand,Order cost (EUR),Holding cost (JPY)|1300,8,0.225", "by EUR and holding_cost by JPY")]
    [InlineData("Demand,Order cost (CAD),Holding cost (USD)|1300,8,0.225", "by CAD and holding_cost by USD")]
    [InlineData("Demand,Order cost,Holding cost|1300,£8,$0.225", "by £ and holding_cost by $")]
    [InlineData("Demand (t),Order cost,Holding cost ($/kg)|1300,8,0.225", "by tonnes and holding_cost by kg")]
    [InlineData("Demand (units),Order cost,Holding cost per pallet|1300,8,0.225", "pallets")]
    [InlineData("Demand,Order cost,Holding cost|1300 lbs,8,0.225 per kg", "by lb")]
    [InlineData("Demand,Order cost,Holding cost,Total cost|1300,8,0.225,8.225", "add up to 'Total cost'")]
    [InlineData("Demand,Order cost,Holding cost,EOQ|1300,8,0.225,88", "off by a factor of 11.9")]
    [InlineData("Demand,1300|Order cost,8|Holding cost,0.225|Results|Optimal order quantity,3040", "factor of 100")]
    [InlineData("Demand,1300|Order cost,8|Holding cost,0.225|Q*,30", "'Q*' is 30")]
    [InlineData("Demand,1300,,EOQ,30|Order cost,8|Holding cost,0.225", "'EOQ' is 30")]
    public void A_misreading_is_a_question_that_its_first_option_settles(string text, string cause)
    {
        var results = Solve(text);
        Assert.Equal("invalid", results["status"][0]);
        Says(cause, results["message"][0]);

        var option = Regex.Match((string)results["message"][0], "--map \"(.*?)\"").Groups[1].Value;
        var settled = Solve(text, options: new() { Map = ReadOptions.Pairs([option]), WeeksPerYear = 52 });
        Near.Equal(Eoq(1300, 8, 0.225), Number(settled, "lot_size"));
    }

    [Theory]
    [InlineData("Lot,Demand,Ordering cost,Holding cost,TC|150,1300,69.33,16.88,86.21")]
    [InlineData("Demand,Unit cost,Ordering cost,Holding cost,Total annual cost|1300,75,69,17,97586")]
    [InlineData("Demand,Ordering cost,Holding cost,Freight cost,Total|1300,69,17,400,486")]
    [InlineData("Demand,1300|Order cost,8|Annual ordering cost,69|Annual holding cost,17|Total cost,86")]
    public void Costs_that_add_up_to_a_total_are_no_inputs(string text) =>
        Says("a period's totals", Solve(text)["message"][0]);

    [Theory]
    [InlineData($"{Items},Unit cost,EOQ,Total cost|Bolt,1200,50,2,10,250,12490")]
    [InlineData($"{Items},Unit cost,Carrying rate|Bolt,1200,50,2,10,20")]
    [InlineData($"{Items},EOQ cost,EOQ (days),Current lot|Bolt,1200,50,2,490,74,900")]
    [InlineData($"{Items},Lead time,Safety stock,Last updated|Bolt,1200,50,2,7,40,2026-01-05|Nut,1,1,1,7,4,2026-02-01")]
    [InlineData($"{Items},MOQ,Discount|Bolt,1200,50,2,,0")]
    [InlineData("Demand (kg),Order cost ($),Holding cost (CAD per unit)|1200,50,2")]
    [InlineData("Demand (units),Order cost (euros),Holding cost per piece|1200,€50,2 EUR")]
    [InlineData(
        "Demand,1200|Order cost,50|Holding cost,2|Results|EOQ,245|Ordering cost,245|Holding cost,245|Total cost,490"
    )]
    [InlineData("demand,setup_cost,holding_cost,unit_cost,Total|1200,50,2,0.01,52")]
    public void A_sound_file_has_no_message(string text)
    {
        var results = Solve(text);
        Near.Equal(Eoq(1200, 50, 2), Number(results, "lot_size"));
        Assert.Equal("", results["message"][0]);
    }

    [Theory]
    [InlineData($"{Items},MOQ,Pack size|Bolt,1200,50,2,500,50", "'MOQ' and 'Pack size' are not applied")]
    [InlineData($"{Items},Min. order qty|Bolt,1200,50,2,500", "notebook 07, section 2")]
    [InlineData($"{Items},Qty from,Qty to|Bolt,1200,50,2,1,499", "notebook 07, section 4")]
    [InlineData($"{Items},Price 1-99,Price 100+|Bolt,1200,50,2,10,9", "'Price 1-99' and 'Price 100+' are not")]
    [InlineData($"{Items},Min qty,Max qty|Bolt,1200,50,2,1,499", "sections 2 and 4")]
    [InlineData($"{Items},Order date|Bolt,1200,50,2,2026-01-05", "notebook 13, section 4")]
    [InlineData($"{Items},Datum|Bolt,1200,50,2,5.1.2026|Bolt,900,50,2,6.1.2026", "'Datum' is not applied")]
    [InlineData($"{Items},Shelf life (days)|Bolt,1200,50,2,30", "notebook 13, section 3")]
    [InlineData($"{Items},Production rate|Bolt,1200,50,2,9000", "notebook 00, section 2")]
    [InlineData("demand,setup_cost,holding_cost,production_rate|1200,50,2,9000", "'production_rate' is not applied")]
    [InlineData($"{Items},Unit cost,Interest rate|Bolt,1200,50,2,10,8%", "'Interest rate' is not used")]
    [InlineData($"Minimum order,500||{Items}|Bolt,1200,50,2", "'Minimum order' is not applied")]
    [InlineData($"Backorder cost,3||{Items}|Bolt,1200,50,2", "row 1, outside the inputs")]
    [InlineData($"{Items}|Bolt,1200,50,2|Total,1200,50,2", "taken for sums and left out")]
    [InlineData($"{Items},Annual purchase cost|Bolt,1200,50,2,12000", "the unit of unit_cost is $/unit")]
    [InlineData("Demand,1200,n/a,900|Order cost,50,n/a,40|Holding cost,2,n/a,1", "Column 4 is left out")]
    [InlineData("d,K,h|1200,50,2", "whose symbol is D")]
    [InlineData("demand,setup_cost,holding_cost,unit_cost,holding_rate|1200,50,2,10,0.9", "'holding_rate' is not used")]
    [InlineData("demand,setup_cost,holding_cost,EOQ|1200,50,2,70", "'EOQ' is 70")]
    public void What_is_not_used_is_in_the_rows_message(string text, string message)
    {
        var results = Solve(text);
        Near.Equal(Eoq(1200, 50, 2), Number(results, "lot_size"));
        Says(message, results["message"][0]);
    }

    [Fact]
    public void A_guessed_encoding_and_an_unused_value_are_in_the_rows_message()
    {
        File.WriteAllText(Shell["in.csv"], "Item,D,K,h\nCafé,1200,50,2\nTea,1200,50,2", System.Text.Encoding.Latin1);
        var messages = ScenarioFile.Solve(Shell["in.csv"], "eoq").Frame["message"];
        Says("--encoding", messages[0]);
        Assert.Equal("", messages[1]);
        Says(
            "--set demand is not used",
            Solve("D,K,h|1,1,1", options: new() { Set = ReadOptions.Pairs(["demand=2"]) })["message"][0]
        );
    }

    [Theory]
    [InlineData("00-start-here", "2. From buying to making")]
    [InlineData("07-your-own-model", "2. Add rework")]
    [InlineData("07-your-own-model", "4. Price breaks")]
    [InlineData("13-rates-that-change", "3. Decay")]
    [InlineData("13-rates-that-change", "4. A trend")]
    public void The_sections_that_messages_name_are_there(string notebook, string section) =>
        Says("\"## " + section, File.ReadAllText(Path.Combine(Shell.Root, "notebooks", notebook + ".ipynb")));

    [Fact]
    public void A_long_calculator_is_read_to_its_end_or_its_limit_is_named()
    {
        static string Calculator(int lines) =>
            $"Demand,1200|Order cost,50|Holding cost,2|"
            + $"{string.Concat(Enumerable.Repeat("Remark,1|", lines))}Backorder cost,2";
        Near.Equal(Eoq(1200, 50, 1), Number(Solve(Calculator(300)), "lot_size"));
        Says("limit of 10,000 lines", Refusal(Calculator(10_000)));
    }

    [Theory]
    [InlineData("Demand,Holding cost,Reorder point,Stockout cost")]
    [InlineData("Demand,Holding cost,Total ordering cost")]
    [InlineData("Demand,Holding cost,Annual ordering cost")]
    [InlineData("Demand variance,Lead time demand,Order cost,Holding cost")]
    [InlineData("North demand,South demand,Order cost,Holding cost")]
    [InlineData("Demand,Order cost,Holding days")]
    public void An_unlikely_heading_is_not_suggested(string header)
    {
        var refusal = Refusal(header);
        Says("--map \"HEADING=", refusal);
        Assert.DoesNotContain("is it", refusal, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Customer demand,Order cost,Holding cost", "Customer demand=demand")]
    [InlineData("Demnad,Order cost,Holding cost", "Demnad=demand")]
    [InlineData("Demand,Supplier order fee,Holding cost", "Supplier order fee=setup_cost")]
    public void A_likely_heading_is_suggested(string header, string map) => Says($"--map \"{map}\"", Refusal(header));

    [Fact]
    public void A_clock_time_under_minutes_is_a_question()
    {
        const string Line = "Hourly demand,P,K,h,Setup time ({0})|10,40,50,0.01,1:30";
        Assert.Equal(
            1.5,
            Number(Solve(Line.Replace("{0}", "h", StringComparison.Ordinal), "shared-machine"), "setup_time")
        );
        Says(
            "or minutes and seconds",
            Solve(Line.Replace("{0}", "min", StringComparison.Ordinal), "shared-machine")["message"][0]
        );
    }

    [Fact]
    public void Thousands_may_be_in_capitals() =>
        Near.Equal(
            Eoq(1200, 50, 2),
            Number(Solve("DEMAND (000S),ORDER COST (KEUR),HOLDING COST|1.2,0.05,2"), "lot_size")
        );
}

using System.Globalization;
using Epq.Display;

namespace Epq.Tests;

/// <summary>
/// Each lesson, run without the others. Its optimum is that of a closed form, minimised with SciPy, and must round to
/// the digits given here.
/// </summary>
[Trait(Suite.Trait, Suite.Changes)]
public class LessonTests
{
    private static readonly Dictionary<string, (string Notebook, string Optimum)> Lessons = new()
    {
        ["inspection"] = ("11", "lot_size=1454.20 profit_rate=1094047.65"),
        ["improving"] = ("11", "lot_size=64.050 shifts_a_million=35.65 new_setup_cost=18.235 cost_rate=1122.8357"),
        ["breaking"] = ("11", "planned_lot=507.76 cost_rate=1724.8361"),
        ["waiting"] = ("12", "cycle_length=0.665689 time_in_stock=0.732163 cost_rate=944.0595"),
        ["shop"] = ("12", "reorder_point=213.970 lot_size=318.590 cost_rate=95.4511"),
        ["learning"] = ("13", "lot_size=215.64 cost_rate=1226.5105"),
        ["onShow"] = ("13", "lot_size=17.271 reorder_level=3.399 profit_rate=6.457187"),
        ["ripening"] = ("13", "lot_size=119.569 cycle_length=11.6421 cost_rate=2.859023"),
        ["growing"] = ("13", "order_2=0.2301 order_4=0.5413 order_7=0.8962 cost_rate=125.2604"),
        ["pricing"] = ("14", "lot_size=1502.29 price=32.4453 profit_rate=59379.756"),
        ["partners"] = ("14", "shipments=4 growth=2.15823 cost_rate=1814.409"),
        ["credit"] = ("14", "cycle_length=0.185293 cost_rate=1623.5107"),
        ["trading"] = ("14", "lot_size=16540.86 cost_rate=6670.429"),
    };

    /// <summary>Further figures that a lesson's tables must show.</summary>
    private static readonly Dictionary<string, string[]> Shown = new()
    {
        ["waiting"] = [">0.76542<", ">817.01<"],
        ["partners"] = [">1,903.29<", ">1,818.22<", ">1,792.78<"],
        ["trading"] = [">8,485.28<", ">2,642.64<"],
    };

    public static TheoryData<string> Plants => [.. Lessons.Keys];

    [Theory]
    [MemberData(nameof(Plants))]
    public async Task A_lesson_finds_its_optimum_and_survives_a_change_to_each_parameter(string variable)
    {
        var lesson = new CompiledNotebook(Lessons[variable].Notebook, variable, isLesson: true);
        Model plant = null!;
        var shown = (await lesson.Run(given => plant = given)).ConvertAll(each => each.Shown);

        var best = shown.OfType<Solution<PlanOutcome>>().First().Best;
        foreach (var figure in Lessons[variable].Optimum.Split(' ').Select(pair => pair.Split('=')))
        {
            var expected = decimal.Parse(figure[1], CultureInfo.InvariantCulture);
            Assert.Equal((double)expected, best[figure[0]], 0.6 * Math.Pow(10, -expected.Scale));
        }

        var tables = string.Concat(shown.OfType<Table>().Select(table => table.ToHtml()));
        Assert.All(Shown.GetValueOrDefault(variable, []), figure =>
            Assert.Contains(figure, tables, StringComparison.Ordinal)
        );
        await ChangedPlantTests.AssertSurvives(lesson, ChangedPlantTests.Changes(plant));
    }
}

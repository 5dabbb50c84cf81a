using Epq.Display;

namespace Epq.Tests;

/// <summary>The plants that students draw, and the sets that come with the course.</summary>
public class HomeworkTests
{
    /// <summary>The plant of homework 1.</summary>
    internal static RawMaterialSold PlantOf(string student) =>
        Homework.Plant(
            "homework-1",
            student,
            Examples.JoudiSold,
            ("demand", 4, 7),
            ("ordering_cost", 60, 160),
            ("setup_cost", 120, 260),
            ("raw_holding_cost", 0.008, 0.02),
            ("defect_mean", 0.15, 0.35)
        );

    /// <summary>The best order by the thesis's formula, without the library's solver.</summary>
    internal static double OrderOf(string student)
    {
        var plant = PlantOf(student);
        var good = Math.Pow(1 - plant.DefectMean, 2);
        var finished = (plant.AddedHoldingCost + plant.RawHoldingCost) * (1 - (plant.Demand / plant.ProductionRate));
        var waits = (good / plant.ProductionRate) + (2 * plant.DefectMean / plant.ScreeningRate);
        var holding = (finished * good) + (plant.Demand * plant.RawHoldingCost * waits);
        return Math.Sqrt(2 * (plant.OrderingCost + plant.SetupCost) * plant.Demand / holding);
    }

    // These values are from Python's hashlib. Students' marks rest on them, so they must never change.
    [Theory]
    [InlineData("007", new[] { 5.5, 159, 236, 0.0118, 0.309 })]
    [InlineData("AB12", new[] { 5.13, 136, 206, 0.0182, 0.153 })]
    [InlineData(" ab12 ", new[] { 5.13, 136, 206, 0.0182, 0.153 })]
    public void An_id_always_draws_the_same_plant(string student, double[] values)
    {
        var plant = PlantOf(student);
        double[] drawn = [plant.Demand, plant.OrderingCost, plant.SetupCost, plant.RawHoldingCost, plant.DefectMean];
        Assert.Equal(values, drawn);
        Assert.NotEqual(PlantOf("7"), PlantOf("007"));
    }

    [Fact]
    public void Numbers_are_drawn_as_a_plants_values_are_and_each_has_one_symbol()
    {
        (string, string, string, double, double) demand = ("demand", "", "", 4, 7);
        var numbers = Homework.Numbers("homework-1", " ab12 ", demand);
        Assert.Equal(5.13, numbers["demand"]);
        Assert.Contains("one of: demand", Assert.Throws<ArgumentException>(() => numbers["D"]).Message);
        Assert.Contains(
            "twice",
            Assert.Throws<ArgumentException>(() => Homework.Numbers("", "", demand, demand)).Message
        );
    }

    [Fact]
    public void No_id_draws_an_infeasible_plant_although_most_of_the_range_is_infeasible()
    {
        var plants = Enumerable
            .Range(0, 300)
            .Select(id => Homework.Plant("set", $"{id}", Examples.JoudiEpq, ("demand", 200, 900)));
        Assert.All(plants, plant => Assert.InRange(plant.Demand, 200, plant.ProductionRate - 1));
    }

    [Theory]
    [InlineData("demand", 400, 900, "None of 200 plants")]
    [InlineData("demand", 9, 8, "the highest demand")]
    [InlineData("demnd", 8, 9, "demnd")]
    public void A_range_that_gives_no_plant_is_refused(string parameter, double low, double high, string said)
    {
        var error = Assert.ThrowsAny<ArgumentException>(() =>
            Homework.Plant("set", "007", Examples.JoudiEpq, (parameter, low, high))
        );
        Assert.Contains(said, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Each_question_has_a_hint_without_code_and_a_solution_and_no_key()
    {
        Assert.NotEmpty(BuiltSite.Homework);
        foreach (var set in BuiltSite.Homework)
        {
            Assert.InRange(set.AnswerCells.Count, 4, 5);
            Assert.Contains($"(homework/{set.Name}.ipynb)", BuiltSite.Syllabus);
            Assert.DoesNotContain(set.Cells, cell => cell.Source.Contains("Exercise.", StringComparison.Ordinal));
            foreach (var place in set.AnswerCells.Select(cell => set.Cells.IndexOf(cell)))
            {
                Assert.Contains(">Hint</summary>", set.Cells[place - 1].Source, StringComparison.Ordinal);
                Assert.DoesNotContain('`', set.Cells[place - 1].Source);
                Assert.Contains("solution", set.Cells[place + 1].Tags);
            }
        }
    }
}

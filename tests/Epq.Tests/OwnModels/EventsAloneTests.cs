namespace Epq.Tests;

/// <summary>The library's own models, given only their events.</summary>
public class EventsAloneTests
{
    /// <summary>A <see cref="CycleModel"/> has no exact solver to compare the search with.</summary>
    public static TheoryData<string> Names =>
        [
            .. ModelInfo
                .All.Where(model => model.Create(new double?[model.Parameters.Count]) is not CycleModel)
                .Select(model => model.Name)
                .Where(name => name != "shared-machine"),
            Plants.BothStages,
        ];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_search_reaches_the_exact_solvers_objective(string name)
    {
        var plants = Plants.Solvable(name, int.MaxValue).Where(KeepsItsAssumptions).Take(Plants.Cases(40)).ToArray();
        var pairs = plants
            .AsParallel()
            .Select(plant => (Plant: plant, Exact: plant.Optimize(), Searched: plant.OptimizeEvents()))
            .ToArray();
        Assert.All(pairs, pair =>
        {
            var goal = pair.Plant.Result();
            Assert.True(pair.Searched.IsOk, pair.Searched.Message);
            Near.Equal(goal.Of(pair.Exact)!.Value, goal.Of(pair.Searched)!.Value, 1e-6);
        });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Where_the_exact_solver_finds_no_optimum_neither_does_the_search(string name)
    {
        var free = Plants
            .Solvable(name, 3)
            .Select(plant =>
                plant
                    .Describe()
                    .Parameters.Where(parameter =>
                        parameter.Name.Contains("holding", StringComparison.Ordinal)
                        || parameter.Name == "deterioration_rate"
                    )
                    .Where(parameter => parameter.Refuse(0) is null)
                    .Aggregate(plant, (changed, parameter) => changed.With(parameter.Name, 0))
            );
        var refused = free.Concat(Plants.Of(name, Plants.Cases(40))).Where(plant => !plant.Optimize().IsOk).ToArray();
        Assert.NotEmpty(refused);
        Assert.All(refused, plant =>
            Assert.True(plant.OptimizeEvents() is { Status: Status.Infeasible }, $"{plant.OptimizeEvents()}")
        );
    }

    [Fact]
    public void The_papers_formulas_agree_with_their_events()
    {
        Model[] plants =
        [
            Examples.JoudiEpq with
            {
                BackorderCost = 0.05,
            },
            Examples.Teng3,
            Examples.Hsu1,
            Examples.Pearn,
            Examples.Taleizadeh1,
        ];
        Assert.All(plants, plant =>
            Assert.Equal("The formula agrees with the events on all 30 plants.", plant.CheckFormula(30).ToString())
        );
    }

    [Fact]
    public void Where_a_line_waits_the_events_find_the_plants_own_optimum()
    {
        var plant = Examples.JoudiSold with { ScreeningRate = 10 };
        Near.Equal(
            (plant with { ProductionRate = 7 }).Optimize().Best.LotSize,
            plant.OptimizeEvents().Best.LotSize,
            1e-5
        );
        Assert.NotEqual(0, plant.CheckFormula(10).Disagreements);
    }

    /// <summary>No lot, to within a chance of 1e-10, may outrun screening.</summary>
    private static bool KeepsItsAssumptions(Model plant)
    {
        static bool StaysBelow(double limit, double mean, double sd) =>
            limit > 0 && FractionDistribution.Beta(mean, sd).Cumulative(limit) > 1 - 1e-10;
        return plant switch
        {
            ImperfectEoq m => StaysBelow(1 - (m.Demand / m.ScreeningRate), m.DefectMean, m.DefectSd),
            ScreenedRawMaterial m => StaysBelow(1 - (m.ProductionRate / m.ScreeningRate), m.DefectMean, m.DefectSd),
            _ => true,
        };
    }
}

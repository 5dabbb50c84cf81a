using Epq.Data;
using Epq.Display;
using Plotly.NET;

namespace Epq.Tests;

public class CycleModelTests
{
    private static readonly Reworking Plant = new();

    [Fact]
    public void Events_alone_give_the_optimum_the_diagram_and_the_description()
    {
        var best = Plant.Optimize().Best;
        Near.Equal(Plant.BestLot, best.LotSize, 1e-6);
        Near.Equal(Plant.BestLot / 1200, best.CycleLength, 1e-6);
        Near.Equal(3 * 1200 * 0.1, best.Costs.Rework);
        Near.Equal(0.1 * best.LotSize, Plant.StockPaths(best.Policy)[1].Points.Max(point => point.Level));
        Assert.Equal(
            "demand production_rate setup_cost holding_cost defect_max crews",
            string.Join(' ', Plant.Describe().Parameters)
        );
        Assert.Equal("lot_size cost_rate cycle_length", string.Join(' ', Plant.Describe().Results));
        Assert.Equal(best, Plant.Optimize().Best);
    }

    [Fact]
    public void A_best_plan_that_turns_customers_away_says_so()
    {
        Assert.DoesNotContain("loses", Plant.Optimize().Message, StringComparison.Ordinal);
        Assert.Contains(
            "units of demand per unit time",
            (Plant with { DefectMax = 0.95 }).Optimize().Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Sweeps_and_charts_take_a_model_of_ones_own()
    {
        var sweep = Plant.Sweep("setup_cost", [-1, 0, 1200]).Points;
        Assert.Equal([Status.Invalid, Status.Infeasible, Status.Ok], sweep.Select(point => point.Solution.Status));
        Near.Equal(2 * Plant.BestLot, sweep[2].Solution.Best.LotSize, 1e-6);
        Assert.Equal("defect_max", Plant.Tornado(20, "lot_size").Bars[^1].Up.Parameter);
        Assert.Contains(
            "crews is 1.5; it must be a whole number",
            Assert.Throws<ArgumentOutOfRangeException>(() => Plant.Sweep("crews", [1.5])).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "against lot size",
            GenericChart.toFigureJson(Plot.Slider(Plant, "demand", [500, 1200])),
            StringComparison.Ordinal
        );
        Assert.Contains("Waiting", GenericChart.toFigureJson(Plot.Stock(Plant)), StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_changes_the_given_plant_row_by_row()
    {
        using var shell = new Shell();
        var solved = ScenarioFile.Solve(
            Plant with
            {
                HoldingCost = 1,
            },
            shell.Write("in.csv", "Demand\ncase;D;Setup cost;crews\na;1200;300;2\nb;1200;-5;1,5")
        );
        Near.Equal(2 * Plant.BestLot, (double)solved.Frame["lot_size"][0], 1e-6);
        Assert.Equal(
            "Row 4: setup_cost is -5; it must be a finite number, 0 or more. crews is 1.5; it must be a whole number.",
            solved.Frame["message"][1]
        );
        Assert.Contains(
            "no column for production_rate, holding_cost, defect_max;",
            Assert.Single(solved.Warnings),
            StringComparison.Ordinal
        );
        Assert.Throws<UnusableFileException>(() => ScenarioFile.Solve(Plant, shell.Write("other.csv", "x,y\n1,2")));
    }

    [Fact]
    public void A_formula_alone_is_optimised_and_has_no_cycle()
    {
        var plant = new OnlyAlgebra(Price: 2);
        Assert.Equal(
            (1000, 180, "profit_rate"),
            (plant.Optimize().Best.LotSize, plant.Optimize().Best.ProfitRate, plant.Result().Name)
        );
        Assert.Contains(
            "Override Play",
            Assert.Throws<InfeasibleException>(() => plant.Simulate(new Plan(("lot_size", 5)))).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "needs both",
            Assert.Throws<InfeasibleException>(() => plant.CheckFormula()).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "Profit",
            GenericChart.toFigureJson(Plot.Slider(plant, "price", [1, 2])),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_wrong_formula_is_caught_and_does_not_move_the_optimum()
    {
        Assert.Equal(
            0,
            new ReworkingByAlgebra(HasSlipped: false) { ProductionRate = 9000 }
                .CheckFormula()
                .Disagreements
        );
        var slipped = new ReworkingByAlgebra(HasSlipped: true) { ProductionRate = 9000 };
        var check = slipped.CheckFormula();
        Assert.Equal((100, 100), (check.Plants, check.Disagreements));
        Assert.Equal(["holding_cost", "defect_max"], check.AgreeWithout);
        Assert.Matches("(?s)Setup.*?yes.*Holding.*?no<", FormulaTables.Check(check).ToHtml());
        Near.Equal(slipped.BestLot, slipped.Optimize().Best.LotSize, 1e-6);
    }

    [Fact]
    public void Selling_makes_profit_the_objective_without_being_told()
    {
        var plant = Sketch.Drawing(
            (cycle, plan) =>
            {
                cycle.Earn(plan["price"] * (100 - plan["price"]));
                return 7;
            },
            new Decision("price", max: 100)
        );
        Assert.Equal(
            (50, 2493, "profit_rate"),
            (plant.Optimize().Best["price"], plant.Optimize().Best.ProfitRate, plant.Result().Name)
        );
    }

    [Fact]
    public void A_chain_of_many_stocks_runs_at_its_slowest_feed()
    {
        var plant = new Sketch([new("lot")], (cycle, plan) =>
        {
            var stages = Enumerable.Range(0, 7).Select(stage => cycle.Stock($"Stage {stage}")).Reverse().ToArray();
            stages[0].Add(plan["lot"]);
            stages
                .Zip(stages.Skip(1), [9.0, 8, 2, 5, 7, 3])
                .ToList()
                .ForEach(link => link.First.Feed(link.Second, link.Third));
            cycle.RunUntil(stages[^1], plan["lot"]);
            stages[^1].Clear();
        });
        Near.Equal(50, plant.Evaluate(new Plan(("lot", 100))).CycleLength);
        Assert.Equal(7, plant.StockPaths(new Plan(("lot", 100))).Count);
    }

    public static TheoryData<string, Action<Cycle, Plan>> Slips =>
        new()
        {
            { "A duration, at time 0, is -1; it must be", (cycle, _) => cycle.Run(-1) },
            { "The bill for holding is not a number", (cycle, _) => cycle.Pay(new() { Holding = Math.Sqrt(-1) }) },
            { "The revenue is Infinity", (cycle, _) => cycle.Earn(1 / cycle.Clock) },
            { "Inflow of 'Stock' is -5", (cycle, _) => cycle.Stock("Stock").Inflow = -5 },
            { "The cycle never ends: 'Stock' stands at 3", (cycle, _) => cycle.RunUntil(cycle.Stock("Stock", 3)) },
            {
                "still going after 100,000 steps",
                (cycle, _) =>
                {
                    while (true)
                    {
                        cycle.Run(0);
                    }
                }
            },
            {
                "1,000 stocks",
                (cycle, _) =>
                {
                    while (true)
                    {
                        cycle.Stock();
                    }
                }
            },
            { "The cycle takes no time", (_, _) => { } },
            { "begins with 'Stock' at 0 and ends with it at 1", (cycle, _) => cycle.Stock("Stock").Add(1) },
            {
                "jump about too much",
                (cycle, _) => cycle.Run(cycle.Draw(FractionDistribution.Uniform(0, 1)) + Random.Shared.NextDouble())
            },
        };

    [Theory]
    [MemberData(nameof(Slips), DisableDiscoveryEnumeration = true)]
    [Trait(Suite.Trait, Suite.Commands)]
    public void A_slip_in_the_events_gets_a_plain_message(string message, Action<Cycle, Plan> events)
    {
        var plant = new Sketch([new("lot")], events);
        var solution = plant.Optimize();
        Assert.Equal(Status.Invalid, solution.Status);
        Assert.Matches($"^No policy that was tried could be priced. With lot = 1: .*{message}", solution.Message);
        Assert.Contains(
            message,
            Assert.Throws<InfeasibleException>(() => plant.Evaluate(new Plan(("lot", 1)))).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_optimum_that_only_a_slip_holds_in_place_says_so()
    {
        var solution = Sketch.Costing(plan => Math.Sqrt(plan["lot"] - 40), new Decision("lot")).Optimize();
        Assert.Equal(40, solution.Best["lot"]);
        Assert.Contains(
            "just beside this one cannot be played. The bill for other is not a number",
            solution.Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_plan_is_checked_by_name_and_range()
    {
        static string Refusal(Policy plan) => Assert.ThrowsAny<ArgumentException>(() => Plant.Evaluate(plan)).Message;
        Assert.Equal("Reworking has no decision 'lot'. It has: lot_size.", Refusal(new Plan(("lot", 5))));
        Assert.StartsWith(
            "lot_size is -5; it must be a number of 0 or more.",
            Refusal(new Plan(("lot_size", -5))),
            StringComparison.Ordinal
        );
        Assert.Contains("takes a Plan", Refusal(new LotPolicy(5)), StringComparison.Ordinal);
        Assert.Contains("it must be from 1 to 20", Sketch.Costing(_ => 1).Optimize().Message, StringComparison.Ordinal);
    }

    [Fact]
    [Trait(Suite.Trait, Suite.Commands)]
    public void A_record_that_is_defined_again_in_a_notebook_works_and_an_old_plant_is_pointed_out()
    {
        static string Record(int best) =>
            $$"""
                record Mine : CycleModel
                {
                    public double Weight { get; init; } = 1;
                    protected override Decision[] Decisions => [new("x")];
                    protected override CostBreakdown CostFormula(Plan plan) =>
                        new() { Other = 1 + Weight * Math.Pow(plan["x"] - {{best}}, 2) };
                }
                """;
        using var shell = Shell.InProject();
        shell.WriteNotebook(
            "probe",
            "#load \"setup.csx\"\nusing Epq;",
            Record(111),
            "var old = new Mine(); var plan = old.Optimize().Best.Policy; old.Optimize()",
            Record(222),
            "new Mine().Optimize()",
            "new Mine().Evaluate(plan).CostRate",
            "old.Optimize()"
        );
        shell.Epq("run", "probe").Expect(0);
        var page = shell.Read("out/run/probe.html");
        Assert.Matches("(?s)>111<.*>222<.*>12322<.*>111<.*still follows the earlier definition", page);
        Assert.Equal(2, Display.TableData.RemoveFrom(page).Split("earlier definition").Length);
    }
}

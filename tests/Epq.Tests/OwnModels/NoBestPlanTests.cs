namespace Epq.Tests;

/// <summary>Where a search may end without the best plan: on a tooth, short of our limits, or at an edge.</summary>
public class NoBestPlanTests
{
    [Theory]
    [InlineData(137, 61_234)]
    [InlineData(53, 20_011)]
    [InlineData(400, 33_333)]
    public void A_whole_number_with_many_teeth_and_a_jump_gets_its_best_value(double truck, double priceBreak)
    {
        double Cost(double lot) =>
            ((900 + (400 * Math.Ceiling(lot / truck))) * 50_000 / lot)
            + (0.1 * lot)
            + (50_000 * (lot >= priceBreak ? 4.9 : 5));
        var plant = Sketch.Drawing((_, plan) => Cost(plan["lot"]), new Decision("lot", min: 1, whole: true));
        Assert.Equal(Enumerable.Range(1, 500_000).MinBy(lot => Cost(lot)), plant.Optimize().Best.Policy["lot"]);
    }

    [Fact]
    public void A_plan_that_cannot_be_priced_does_no_harm_after_a_steady_rise()
    {
        var plant = Sketch.Drawing(
            (cycle, plan) =>
            {
                for (var count = 0; count < plan["count"]; count++)
                {
                    cycle.Stock();
                }

                return 1000 + (400 / plan["count"]) + (plan["count"] / 9);
            },
            new Decision("count", min: 1, whole: true)
        );
        var solution = plant.Optimize();
        Assert.Equal(60, solution.Best.Policy["count"]);
        Assert.Contains("grow steadily worse", solution.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(48)]
    [InlineData(50)]
    [InlineData(55)]
    public void A_loss_that_only_ends_with_the_sales_is_no_optimum(double unitCost)
    {
        var plant = new Sketch([new("lot"), new("price", 20, 50)], (cycle, plan) =>
        {
            var stock = cycle.Stock();
            (stock.Demand, stock.Inflow) = (10_000 - (200 * plan["price"]), 6000);
            cycle.Run(plan["lot"] / 6000);
            stock.Inflow = 0;
            cycle.RunUntil(stock);
            cycle.Earn(plan["price"] * stock.Sold);
            cycle.Pay(
                new()
                {
                    Setup = 400,
                    Production = unitCost * plan["lot"],
                    Holding = 3 * stock.Area,
                }
            );
        });
        var solution = plant.TryOptimize();
        Assert.Equal(Status.Infeasible, solution.Status);
        Assert.StartsWith("No plan pays", solution.Message, StringComparison.Ordinal);
        Assert.Contains("<b>No best plan.</b>", Display.OutcomeTables.Solution(solution), StringComparison.Ordinal);
    }
}

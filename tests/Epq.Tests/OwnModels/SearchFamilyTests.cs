using static Epq.Tests.Families;
using static Epq.Tests.Sketch;

namespace Epq.Tests;

/// <summary>Seeded plants of each kind that is hard to search, over wide ranges, against closed forms.</summary>
[Trait(Suite.Trait, Suite.Changes)]
public class SearchFamilyTests
{
    [Fact]
    public void Shipments_in_full_trucks_are_chosen_with_a_price() => Family(12, draw =>
        {
            var (market, choke, setup, fee) = (draw(500, 3000), draw(70, 120), draw(300, 1500), draw(10, 40));
            var (cost, rate, truck) = (choke * draw(0.3, 0.55), market * draw(1.1, 2), draw(4, 12));
            var (vendor, buyer) = (draw(4, 10), draw(10, 16));
            double Demand(double price) => market * (1 - (price / choke));
            double Holding(double n, double demand) =>
                (buyer + (vendor * ((n * (1 - (demand / rate))) - 1 + (2 * demand / rate)))) / 2;
            double Loss(double n, double load, double trucks, double price) =>
                ((setup + (n * fee * trucks)) * Demand(price) / (n * load))
                + (Holding(n, Demand(price)) * load)
                - ((price - cost) * Demand(price));

            // A truck is dear beside the stock that it carries, so the best shipment is one truck, or a part of one.
            double BestLoad(double n, double price) =>
                Math.Min(truck, Math.Sqrt((setup + (n * fee)) * Demand(price) / n / Holding(n, Demand(price))));
            double BestLoss(int n) => LowestOnAGrid(price => Loss(n, BestLoad(n, price), 1, price), cost, 0.95 * choke);
            var plant = Costing(
                plan =>
                {
                    var load = Demand(plan["price"]) * plan["length"] / plan["shipments"];
                    return Loss(plan["shipments"], load, Math.Ceiling(load / truck), plan["price"]);
                },
                new("length"),
                new("shipments", min: 1, whole: true),
                new("price", 0, choke)
            );
            var best = Enumerable.Range(1, 200).Min(BestLoss);
            return (plant, best < 0 ? best : null);
        });

    [Fact]
    public void A_fee_on_a_few_lots_is_priced() => Family(30, draw =>
        {
            var (demand, setup, holding, chance) = (draw(10, 1e6), draw(1, 1e4), draw(0.01, 100), draw(0.01, 0.15));
            var (fee, from) = (setup * draw(0.05, 500), (draw(1, 2) - 1) * (1 - chance));
            var plant = new Sketch([new("lot")], (cycle, plan) =>
            {
                var luck = cycle.Draw(FractionDistribution.Uniform(0, 1));
                Order(cycle, plan["lot"], demand, holding, luck >= from && luck < from + chance ? setup + fee : setup);
            });
            return (plant, Math.Sqrt(2 * (setup + (chance * fee)) * demand * holding));
        });

    [Theory]
    [InlineData("no limit")]
    [InlineData("a greatest lot")]
    [InlineData("a limit on capacity")]
    [InlineData("a slip if demand outruns the line")]
    public void A_price_is_chosen_with_the_lot(string form) => Family(20, draw =>
        {
            var (market, choke, margin) = (draw(100, 1e7), draw(0.1, 1e4), draw(0.1, 0.8));
            var (cost, sold) = (choke * (1 - margin), market * margin / 2);
            var (rate, holding) = (sold * draw(1.1, 10), cost * draw(0.02, 0.3));
            var setup = Math.Pow(draw(0.001, 0.03) * choke * margin, 2) * sold / (2 * holding);
            double Demand(double price) => market * (1 - (price / choke));
            double Profit(double price) =>
                ((price - cost) * Demand(price))
                - Math.Sqrt(2 * setup * Demand(price) * holding * Math.Max(1 - (Demand(price) / rate), 0));
            var best = -LowestOnAGrid(
                price => -Profit(price),
                Math.Max(cost, choke * (1 - (0.97 * rate / market))),
                choke * 0.999
            );
            var plant = new Sketch(
                [new("lot", max: form == "a greatest lot" ? 1e3 * market : double.PositiveInfinity), new("price")],
                (cycle, plan) =>
                {
                    var stock = cycle.Stock();
                    (stock.Demand, stock.Inflow) = (Demand(plan["price"]), rate);
                    Guard.Require(
                        stock.Demand < rate || !form.StartsWith("a slip", StringComparison.Ordinal),
                        "demand",
                        stock.Demand,
                        "less"
                    );
                    cycle.Run(plan["lot"] / rate);
                    stock.Inflow = 0;
                    cycle.RunUntil(stock);
                    cycle.Earn(plan["price"] * stock.Sold);
                    cycle.Pay(
                        new()
                        {
                            Setup = setup,
                            Production = cost * plan["lot"],
                            Holding = holding * stock.Area,
                        }
                    );
                }
            )
            {
                Constraints = plan =>
                    form == "a limit on capacity" ? [new("capacity", Demand(plan["price"]), rate)] : [],
            };

            // A line that never stops needs neither setups nor stock. Where that is better, there is no optimum to
            // find.
            var endless = ((choke * (1 - (rate / market))) - cost) * rate;
            return (plant, endless < best ? -best : null);
        });

    [Theory]
    [InlineData(0, false)]
    [InlineData(0, true)]
    [InlineData(1e-7, false)]
    [InlineData(1e-3, false)]
    public void Limits_that_leave_a_sliver_or_an_equality_are_followed(double width, bool againstZero) =>
        Family(15, draw =>
        {
            var (demand, setup, holding) = (draw(10, 1e6), draw(1, 1e4), draw(0.01, 100));
            var (lot, weight) = (Math.Sqrt(2 * setup * demand / holding) * draw(0.2, 5), draw(0.01, 100));
            var (target, stiffness) = (
                lot * draw(0.3, 30) / weight,
                setup * draw(0.1, 1e4) * Math.Pow(weight / lot, 2)
            );
            var total = lot + (weight * target);
            double Bill(double x) => setup + (stiffness * (x - target) * (x - target));
            double Cost(double q) =>
                (Bill(Math.Clamp(target, (total - q) / weight, ((total * (1 + width)) - q) / weight)) * demand / q)
                + (holding * q / 2);
            double Used(Plan plan) => plan["q"] + (weight * plan["x"]);
            var plant = new Sketch([new("q"), new("x")], (cycle, plan) =>
                Order(cycle, plan["q"], demand, holding, Bill(plan["x"]))
            )
            {
                Constraints = plan =>
                    againstZero
                        ? [new("at most", Used(plan) - total, 0), new("at least", 0, Used(plan) - total)]
                        : [new("at most", Used(plan), total * (1 + width)), new("at least", total, Used(plan))],
            };
            return (plant, LowestOnAGrid(Cost, lot / 100, total * (1 + width)));
        });

    [Fact]
    public void The_best_tooth_of_a_saw_is_found() => Family(30, draw =>
        {
            var (demand, setup, holding) = (draw(10, 1e6), draw(1, 1e4), draw(0.01, 100));
            var waiting = holding * draw(0.3, 30);
            var net = holding * waiting / (holding + waiting);
            var (load, freight) = (Math.Sqrt(2 * setup * demand / net) / draw(0.3, 500), setup * draw(0.003, 10));
            double WithTrucks(int trucks)
            {
                var bill = setup + (trucks * freight);
                var lot = Math.Min(Math.Sqrt(2 * bill * demand / net), trucks * load);
                return (bill * demand / lot) + (net * lot / 2);
            }

            var plant = new Sketch([new("lot"), new("backlog")], (cycle, plan) =>
            {
                var stock = cycle.Stock(level: -plan["backlog"], backorders: true);
                stock.Add(plan["lot"]);
                stock.Demand = demand;
                cycle.RunUntil(stock, -plan["backlog"]);
                cycle.Pay(
                    new()
                    {
                        Setup = setup,
                        Holding = holding * stock.Area,
                        Backorder = waiting * stock.BacklogArea,
                        ["freight"] = freight * Math.Ceiling(plan["lot"] / load),
                    }
                );
            });
            return (plant, Enumerable.Range(1, 2000).Min(WithTrucks));
        });

    [Fact]
    public void A_saw_that_runs_askew_is_followed() => Family(10, draw =>
        {
            var (first, second, freight, load) = (draw(10, 1e4), draw(10, 1e4), draw(0.5, 20), draw(3, 100));
            double Cost(double one, double other, double trucks) =>
                (first / one) + (second / other) + (freight * trucks);
            var share = Math.Sqrt(first) / (Math.Sqrt(first) + Math.Sqrt(second));
            var plant = Costing(
                plan => Cost(plan["a"], plan["b"], Math.Ceiling((plan["a"] + plan["b"]) / load)),
                new("a"),
                new("b")
            );
            return (
                plant,
                Enumerable.Range(1, 500).Min(trucks => Cost(share * trucks * load, (1 - share) * trucks * load, trucks))
            );
        });

    [Fact]
    public void Ten_items_are_replenished_jointly() => Family(8, draw =>
        {
            var (major, size) = (draw(10, 1e4), draw(0.01, 1e6));
            var items = Enumerable
                .Range(0, 10)
                .Select(item => (Name: $"k{item}", Setup: major * draw(0.02, 2), Holding: size * draw(1, 300)))
                .ToArray();
            double Fixed(Func<int, double> every) => major + items.Select((item, at) => item.Setup / every(at)).Sum();
            double Rising(Func<int, double> every) => items.Select((item, at) => item.Holding * every(at)).Sum();
            var plant = Costing(
                plan =>
                    (Fixed(at => plan[items[at].Name]) / plan["cycle"])
                    + (Rising(at => plan[items[at].Name]) * plan["cycle"]),
                [new("cycle"), .. items.Select(item => new Decision(item.Name, 1, whole: true))]
            );

            // For a given cycle, each multiple is the least k with k (k + 1) ≥ setup / (holding cycle²).
            double BestNear(double cycle)
            {
                double Every(int at) =>
                    Math.Ceiling(Math.Sqrt(0.25 + (items[at].Setup / items[at].Holding / cycle / cycle)) - 0.5);
                return 2 * Math.Sqrt(Fixed(Every) * Rising(Every));
            }

            var longest = Math.Sqrt(Fixed(_ => 1) / Rising(_ => 1));
            return (plant, Enumerable.Range(0, 5000).Min(step => BestNear(longest * Math.Exp(-0.001 * step))));
        });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Ten_order_times_are_placed_in_a_horizon(bool isBounded) => Family(4, draw =>
        {
            var (horizon, trend, holding) = (draw(0.1, 400), draw(1, 1e4), draw(0.01, 10));
            var names = Enumerable.Range(1, 10).Select(order => $"t{order}").ToArray();
            double Area(double from, double to) => trend * (to - from) * (to - from) * (from + (2 * to)) / 6;
            var plant = new Sketch(
                [.. names.Select(name => new Decision(name, max: isBounded ? horizon : double.PositiveInfinity))],
                (cycle, plan) =>
                {
                    foreach (var next in names.Select(name => plan[name]).Append(horizon))
                    {
                        cycle.Pay(new() { Holding = holding * Area(cycle.Clock, next) });
                        cycle.Run(next - cycle.Clock);
                    }
                }
            );

            // Each order covers the demand of the instant before it, times the last gap.
            List<double> times = [0, 1];
            while (times.Count < 12)
            {
                times.Add(Math.Sqrt((3 * times[^1] * times[^1]) - (2 * times[^1] * times[^2])));
            }

            var stretch = horizon / times[^1];
            return (
                plant,
                holding * times.Zip(times.Skip(1), (from, to) => Area(stretch * from, stretch * to)).Sum() / horizon
            );
        });

    [Fact]
    public void Twelve_lots_share_a_warehouse() => Family(4, draw =>
        {
            var items = Enumerable
                .Range(0, 12)
                .Select(item => (Name: $"q{item}", Setup: draw(1, 1e6), Holding: draw(0.01, 10), Space: draw(0.1, 10)))
                .ToArray();
            double[] Lots(double rent) =>
                [.. items.Select(item => Math.Sqrt(item.Setup / (item.Holding + (rent * item.Space))))];
            double[] Chosen(Plan plan) => [.. items.Select(item => plan[item.Name])];
            double Cost(double[] lots) =>
                items.Zip(lots, (item, lot) => (item.Setup / lot) + (item.Holding * lot)).Sum();
            double Space(double[] lots) => items.Zip(lots, (item, lot) => item.Space * lot).Sum();
            var best = Lots(rent: draw(0.01, 100));
            var plant = Costing(plan => Cost(Chosen(plan)), [.. items.Select(item => new Decision(item.Name))]) with
            {
                Constraints = plan => [new("space", Space(Chosen(plan)), Space(best))],
            };
            return (plant, Cost(best));
        });

    [Fact]
    public void A_narrow_window_of_plans_that_can_be_played_is_found() => Family(15, draw =>
        {
            var (low, width, setup) = (draw(1e-3, 1e7), draw(0.02, 1), draw(1, 1e6));
            double Penalty(double x) => 1 - Math.Sqrt(((x / low) - 1) * (1 + width - (x / low)));
            var plant = Costing(plan => (setup * Penalty(plan["x"]) / plan["lot"]) + plan["lot"], new("lot"), new("x"));
            return (plant, 2 * Math.Sqrt(setup * (1 - (width / 2))));
        });

    [Fact]
    public void Decisions_without_any_bound_may_be_of_either_sign() => Family(20, draw =>
        {
            double Signed() => draw(1e-3, 1e7) * Math.Sign(draw(0.5, 2) - 1);
            var (one, other) = (Signed(), Signed());
            var plant = Costing(
                plan => 1 + Math.Pow((plan["a"] / one) - 1, 2) + Math.Pow((plan["a"] / one) - (plan["b"] / other), 2),
                new("a", double.NegativeInfinity),
                new("b", double.NegativeInfinity)
            );
            return (plant, 1);
        });
}

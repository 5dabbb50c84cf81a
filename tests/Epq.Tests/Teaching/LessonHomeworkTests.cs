using System.Globalization;
using System.Text.RegularExpressions;
using Epq.Display;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Epq.Tests;

/// <summary>
/// The right values of the sets on the lessons, against answers that use none of their closed forms. Each area is a
/// numerical integral, each optimum a search, and each threshold a root of a numerical slope.
/// </summary>
[Trait(Suite.Trait, Suite.Commands)]
public partial class LessonHomeworkTests
{
    private const int Students = 100;

    private static readonly Dictionary<string, Func<StudentNumbers, double>[]> Answers = new()
    {
        ["homework-6"] = [InspectedArea, LotWithRework, HighestPriceOfQuality, ExcessOfFailures],
        ["homework-7"] = [WaitingTime, WaitingThreshold, CostOfNeverShort, SafetyStock, LotWithShortages],
        ["homework-8"] = [LearningArea, ShelfProfit, DecayCycle, SecondOrder, TrendHolding],
        ["homework-9"] = [MonopolyRate, VendorsStock, CreditCycle, GradualCreditCycle, LossOfIgnoringCarbon],
    };

    public static TheoryData<string> Sets => [.. Answers.Keys];

    [Theory]
    [MemberData(nameof(Sets))]
    public void Independent_answers_get_full_marks_and_agree_with_the_right_values(string set)
    {
        var ids = Enumerable.Range(1, Students).Select(number => $"s{number}").ToList();
        var answers = ids.ConvertAll(id => Array.ConvertAll(Answers[set], answer => answer(NumbersOf(set, id))));
        var headings = string.Join(',', Enumerable.Range(1, Answers[set].Length));
        static string Text(double number) => number.ToString("F9", CultureInfo.InvariantCulture);
        var rows = ids.Zip(answers, (id, own) => $"{id},{string.Join(',', own.Select(Text))}");
        using var shell = Shell.InProject();
        shell.Write("answers.csv", string.Join('\n', rows.Prepend("student," + headings)));
        shell.Epq("mark", set, "answers.csv", "--out", "marks.csv").Expect(0);

        var marks = Microsoft.Data.Analysis.DataFrame.LoadCsv(
            shell["marks.csv"],
            cultureInfo: CultureInfo.InvariantCulture,
            guessRows: Students
        );
        Assert.Equal(Students, marks.Rows.Count);
        Assert.All(marks.Rows, row =>
        {
            Assert.Equal(row["out_of"], row["total"]);
            foreach (var (index, expected) in answers[ids.IndexOf((string)row["student"])].Index())
            {
                Assert.Equal(
                    expected,
                    Convert.ToDouble(row[$"{index + 1}_right"], CultureInfo.InvariantCulture),
                    1e-4 * expected
                );
            }
        });
    }

    [GeneratedRegex(@"\(\s*""([^""]+)"",\s*""[^""]*"",\s*""[^""]*"",\s*([\d.e-]+),\s*([\d.e-]+)\s*\)")]
    private static partial Regex Range();

    private static StudentNumbers NumbersOf(string set, string id)
    {
        static double Number(Group group) => double.Parse(group.Value, CultureInfo.InvariantCulture);
        var ranges = BuiltSite
            .Homework.Single(notebook => notebook.Name == set)
            .Cells.SelectMany(cell => Range().Matches(cell.Source))
            .Select(range => (range.Groups[1].Value, "", "", Number(range.Groups[2]), Number(range.Groups[3])));
        return Homework.Numbers(set, id, [.. ranges]);
    }

    /// <summary>The integral between each two neighbouring corners, added up.</summary>
    private static double Area(Func<double, double> level, params double[] corners) =>
        corners.Order().Zip(corners.Order().Skip(1), (from, to) => Integrate.GaussLegendre(level, from, to, 64)).Sum();

    /// <summary>Where a function with one valley is lowest.</summary>
    private static double Best(Func<double, double> cost, double low, double high)
    {
        for (var round = 0; round < 45; round++)
        {
            var (left, right) = (double.Lerp(low, high, 0.4), double.Lerp(low, high, 0.6));
            (low, high) = cost(left) < cost(right) ? (low, right) : (left, high);
        }

        return (low + high) / 2;
    }

    private static double Slope(Func<double, double> function, double at) =>
        (function(at * 1.0001) - function(at * 0.9999)) / (0.0002 * at);

    private static double Root(Func<double, double> function, double low, double high) =>
        MathNet.Numerics.RootFinding.Brent.FindRoot(function, low, high, 1e-7);

    /// <summary>The mean stock of a lot that comes at the rate P.</summary>
    private static double MeanStock(double lot, double demand, double rate) =>
        Area(t => Math.Min(rate * t, lot) - (demand * t), 0, lot / rate, lot / demand) / (lot / demand);

    private static double EpqCost(StudentNumbers n, double lot) =>
        (n["K"] * n["D"] / lot) + (n["h"] * MeanStock(lot, n["D"], n["P"]));

    /// <summary>All units in the plant: those made, less those that customers keep and the rejects once sold.</summary>
    private static double InspectedArea(StudentNumbers n)
    {
        var kept = 1000 * (1 - n["p"]) * (1 - n["m_1"]);
        var rejects = 1000 * (((1 - n["p"]) * n["m_1"]) + (n["p"] * (1 - n["m_2"])));
        var run = 1000 / n["P"];
        return Area(t => (t < run ? n["P"] * t : 1000 - rejects) - (n["D"] * t), 0, run, kept / n["D"]);
    }

    private static double Rework(StudentNumbers n, double lot, double chance) => n["c_R"] * n["D"] * chance * lot / 2;

    private static double LotWithRework(StudentNumbers n) =>
        Best(lot => EpqCost(n, lot) + Rework(n, lot, n["q_0"]), 10, 5000);

    private static double HighestPriceOfQuality(StudentNumbers n)
    {
        double Cost(double price, double share) =>
            Rework(n, 500, share * n["q_0"]) - (n["i"] * price * Math.Log(share));
        return Root(price => Slope(share => Cost(price, share), 1), 1, 1e6);
    }

    private static double ExcessOfFailures(StudentNumbers n)
    {
        var epq = Best(lot => EpqCost(n, lot), 10, 5000);
        var failure = new Exponential(n["λ"] / n["P"]);
        double Mean(Func<double, double> ofLot, double ifFailed) =>
            Area(lot => (ofLot(lot) + ifFailed) * failure.Density(lot), 0, epq)
            + (ofLot(epq) * (1 - failure.CumulativeDistribution(epq)));
        var cycleCost = Mean(lot => EpqCost(n, lot) * lot / n["D"], n["F"]);
        return (cycleCost / Mean(lot => lot / n["D"], 0)) - EpqCost(n, epq);
    }

    /// <summary>A backlog grows until the run must start, so as to clear it just in time.</summary>
    private static double Backlog(StudentNumbers n, double share, double time)
    {
        var waiting = share * n["D"];
        var start = time - (waiting * time / n["P"]);
        return Area(t => (waiting * t) - (n["P"] * Math.Max(0, t - start)), 0, start, time);
    }

    private static double WaitingTime(StudentNumbers n) => Backlog(n, n["β"], 0.32);

    private static double ShortageCost(StudentNumbers n, double share, double inStock, double outOfStock)
    {
        var stocked = EpqCost(n, n["D"] * inStock) * inStock;
        var lost = n["ℓ"] * (1 - share) * n["D"] * outOfStock;
        return (stocked + lost + (n["b"] * Backlog(n, share, outOfStock))) / (inStock + outOfStock);
    }

    private static double WaitingThreshold(StudentNumbers n)
    {
        var cycle = Best(lot => EpqCost(n, lot), 10, 5000) / n["D"];
        return Root(share => (ShortageCost(n, share, cycle, 1e-6) - ShortageCost(n, share, cycle, 0)) * 1e3, 0.01, 1);
    }

    private static double CostOfNeverShort(StudentNumbers n)
    {
        double Least(double outOfStock) =>
            ShortageCost(n, n["β"], Best(time => ShortageCost(n, n["β"], time, outOfStock), 0.01, 3), outOfStock);
        return Least(0) - Least(Best(Least, 0, 2));
    }

    private static double UnitsShort(StudentNumbers n, double safetyStock)
    {
        var surprise = new Normal(0, n["σ"] * Math.Sqrt(n["L"]));
        return Area(x => (x - safetyStock) * surprise.Density(x), safetyStock, safetyStock + (9 * surprise.StdDev));
    }

    private static double SafetyStock(StudentNumbers n) =>
        Best(stock => (n["h"] * stock) + (n["π"] * UnitsShort(n, stock) * n["D"] / 500), 0, 600);

    private static double LotWithShortages(StudentNumbers n)
    {
        var perCycle = n["π"] * UnitsShort(n, n["σ"] * Math.Sqrt(n["L"]));
        return Best(lot => EpqCost(n, lot) + (perCycle * n["D"] / lot), 10, 5000);
    }

    private static double LearningArea(StudentNumbers n)
    {
        var power = 1 - n["b"];
        var run = Integrate.OnClosedInterval(x => n["T_1"] * Math.Pow(x, -n["b"]), 0, 200);
        double Made(double t) => Math.Min(200, Math.Pow(power * t / n["T_1"], 1 / power));
        return Area(t => Made(t) - (n["D"] * t), 0, run, 200 / n["D"]);
    }

    private static double ShelfProfit(StudentNumbers n)
    {
        double TimePerUnit(double level) => 1 / (n["α_s"] * Math.Pow(level, n["β_s"]));
        var earned = Area(level => n["m"] - (n["h"] * level * TimePerUnit(level)), 4, 40);
        return (earned - n["K"]) / Area(TimePerUnit, 4, 40);
    }

    private static double DecayCycle(StudentNumbers n)
    {
        double Spoilage(double unit) => n["c"] * n["α_d"] * Math.Pow((unit / n["D"]) - (unit / n["P"]), n["β_d"]);
        return Best(cycle => (n["K"] + Area(Spoilage, 0, n["D"] * cycle)) / cycle, 0.5, 50);
    }

    private static double Sold(StudentNumbers n, double from, double to) => Area(t => n["D"] + (n["g"] * t), from, to);

    private static double SecondOrder(StudentNumbers n) =>
        Best(second => Area(t => Sold(n, t, t < second ? second : 30), 0, second, 30), 1, 29);

    private static double TrendHolding(StudentNumbers n)
    {
        var lot = Sold(n, 0, 20);
        return n["h"] * Area(t => Math.Min(n["P"] * t, lot) - Sold(n, 0, t), 0, lot / n["P"], 20);
    }

    private static double MonopolyRate(StudentNumbers n)
    {
        double Demand(double price) => n["A"] - (n["B"] * price);
        double Margin(double price) => (price - n["c"]) * Demand(price);
        var monopoly = Best(price => -Margin(price), 0, 50);
        double Profit(double price, double rate)
        {
            double Cost(double lot) => (n["K"] * Demand(price) / lot) + (n["h"] * MeanStock(lot, Demand(price), rate));
            return Margin(price) - Cost(Best(Cost, 10, 20_000));
        }

        return Root(rate => Slope(price => Profit(price, rate), monopoly) / 100, 1.2 * Demand(monopoly), 50_000);
    }

    /// <summary>Each unit waits from when it is made until its shipment leaves.</summary>
    private static double VendorsStock(StudentNumbers n)
    {
        const double First = 900.0 / 7;
        double Leaves(double unit) =>
            (First / n["P"])
            + (
                (
                    unit < First ? 0
                    : unit < 3 * First ? First
                    : 3 * First
                ) / n["D"]
            );
        return Area(unit => Leaves(unit) - (unit / n["P"]), 0, First, 3 * First, 900) / (900 / n["D"]);
    }

    /// <summary>A unit earns interest from its sale to the day of payment, or is charged from that day on.</summary>
    private static double CycleWithCredit(StudentNumbers n, double payday, double rate)
    {
        double Interest(double sale) => n["c"] * (sale - payday) * (sale < payday ? n["I_e"] : n["I_c"]);
        double Cost(double cycle) =>
            ((n["K"] + (n["D"] * Area(Interest, 0, Math.Min(cycle, payday), cycle))) / cycle)
            + (n["h"] * MeanStock(n["D"] * cycle, n["D"], rate));
        return Best(Cost, 0.01, 2);
    }

    private static double CreditCycle(StudentNumbers n) => CycleWithCredit(n, n["M"], rate: 1e15);

    private static double GradualCreditCycle(StudentNumbers n) => CycleWithCredit(n, 0.5, n["P"]);

    private static double LossOfIgnoringCarbon(StudentNumbers n)
    {
        double Emissions(double lot) => (n["e"] * n["D"] / lot) + (n["g"] * MeanStock(lot, n["D"], n["P"]));
        double Cost(double lot) => EpqCost(n, lot) + (n["C"] * Emissions(lot));
        return Cost(Best(lot => EpqCost(n, lot), 10, 5000)) - Cost(Best(Cost, 10, 10_000));
    }
}

namespace Epq.Replication;

internal sealed class PearnReplication(DataFolder data) : IReplication
{
    private const string Relaxed = "As the authors do, we set the limit θ₁ ≤ θ₀₁ aside for the theorem.";

    private readonly TwoStage example = data.Example<TwoStage>("Pearn");

    public TableLabels Labels => PaperLabels.Pearn;

    /// <summary>The cost that Theorem 1 is about. A test replaces it, to show that the checks can fail.</summary>
    public Func<TwoStage, double, double> RelaxedCost { get; init; } = Pearn2010.RelaxedCost;

    public Recomputed Recompute(string source, string row, string column) =>
        source switch
        {
            "example" => Solve(example, column),
            "table-1" => Solve(example.Scaled(Keys.Change(row).Symbol, Keys.Change(row).Factor), column),
            "table-2" => LargestScale(example.Set("cr1", Keys.Number(row)).Set("θ01", Keys.Number(column))),
            "table-3" => Pearn2010.Threshold(
                example.Set("cr1", Keys.Number(row)).Set("a1", Keys.Number(column)),
                "stage1_defect",
                0,
                1
            ),
            "table-4" => Pearn2010.Threshold(
                example.Set("a1", Keys.Number(row)).Set("θ01", Keys.Number(column)),
                "stage1_rework_cost",
                0,
                10
            ),
            _ => throw Keys.Unknown(source),
        };

    public IEnumerable<ProcedureRun> RunProcedure() =>
        [new ProcedureRun("the example", example, Pearn2010.Algorithm(example)?.Policy)];

    public IEnumerable<Claim> Claims(Ledger ledger) =>
        [
            new("Abstract; section 5", "Its procedure finds its example's best policy", () =>
                ProcedureRun.Score(ledger.ProcedureRuns)
            ),
            new("Theorem 1(a)", "Where f has a root, the cost has one minimum, at the larger root", () =>
                Test(Pearn2010.HasRoot, IsLowestAtRoot)
            )
            {
                Caveat = Relaxed,
                Corrected = new("", "the larger root is the only local minimum", () =>
                    Test(Pearn2010.HasRoot, HasOneDipAtRoot)
                ),
            },
            new("Theorem 1(b)", "Where f has no root, the cost falls as the run shrinks to nothing", () =>
                Test(plant => !Pearn2010.HasRoot(plant), plant => Trends.Of(Costs(plant)) == Trend.Rising)
            )
            {
                Caveat = Relaxed,
            },
            new("Abstract; Theorem 1(b); step 2", "Where f has no root, the plant should not be opened", () =>
                Test(plant => !Pearn2010.HasRoot(plant), plant => !plant.Optimize().IsOk)
            )
            {
                Caveat = "This advice is about the real plant, in which θ₁ cannot pass θ₀₁.",
                Corrected = new("", "it should produce without investing", () =>
                    Test(plant => !Pearn2010.HasRoot(plant), plant => plant.Optimize().Best.Investment == 0)
                ),
            },
        ];

    public IEnumerable<Explanation> Explanations()
    {
        // The table's last cell is the furthest off.
        var corner = example with { Stage1ReworkCost = 0.4, Stage1Defect = 0.4 };
        var atThreshold = corner with { InvestmentScale = LargestScale(corner).Reproduced!.Value };
        var notInvesting = (corner with { InvestmentScale = 1e6 }).Optimize().Best;
        var lost = notInvesting.CostRate - atThreshold.Optimize().Best.CostRate;
        yield return new(
            "step-2-at-one",
            "Step 2 is right as printed. The program behind Table 2 seems to test f at t₃ = 1, and not at its minimum.",
            $"Not investing loses up to {lost:N2} a unit of time, in a cost of {notInvesting.CostRate:N0}."
        );
        yield return new(
            "formula",
            "The second and third minors of the Hessian have the right signs, but not the right values.",
            $"Nothing: the proof needs only the signs."
        )
        {
            Equations = "Proof of Theorem 1(a)",
        };
    }

    /// <summary>Runs from a millionth of the one at which f is lowest to a thousand times that one.</summary>
    private static double[] RunTimes(TwoStage plant) =>
        [.. Sensitivity.Steps(-6, 3, 91).Select(power => Pearn2010.WhereFIsLowest(plant) * Math.Pow(10, power))];

    private Evidence Test(Func<TwoStage, bool> assumes, Func<TwoStage, bool> holds) =>
        Theorem.Test([("the example", example)], assumes, holds);

    private double[] Costs(TwoStage plant) => Array.ConvertAll(RunTimes(plant), run => RelaxedCost(plant, run));

    private bool IsLowestAtRoot(TwoStage plant) =>
        RelaxedCost(plant, Pearn2010.LargerRoot(plant)) <= Costs(plant).Min();

    private bool HasOneDipAtRoot(TwoStage plant)
    {
        var (runs, costs, root) = (RunTimes(plant), Costs(plant), Pearn2010.LargerRoot(plant));
        var dips = Enumerable
            .Range(1, runs.Length - 2)
            .Where(place => costs[place] < costs[place - 1] && costs[place] < costs[place + 1]);
        return dips.ToArray() is [var only] && runs[only - 1] < root && root < runs[only + 1];
    }

    private static Recomputed LargestScale(TwoStage plant) =>
        new(
            Pearn2010.Threshold(plant, "investment_scale", 1, 1000),
            "step-2-at-one",
            Pearn2010.Threshold(plant, "investment_scale", 1, 1000, each => Pearn2010.Algorithm(each, testAt: 1))
        );

    private static double Solve(TwoStage plant, string column)
    {
        var best = plant.Optimize().Best;
        return column switch
        {
            "t1" => best.ShortageTime,
            "t3" => best.RunTime,
            "T" => best.CycleLength,
            "θ1" => best.ImprovedDefect,
            "Δ" => plant.Stage1Defect - best.ImprovedDefect,
            "Q" => best.LotSize,
            "AC" => best.CostRate,
            _ => throw Keys.Unknown(column),
        };
    }
}

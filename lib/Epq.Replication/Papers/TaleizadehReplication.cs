namespace Epq.Replication;

internal sealed class TaleizadehReplication(DataFolder data) : IReplication
{
    private readonly SharedMachine uniform = data.Example<SharedMachine>("Taleizadeh 1"),
        normal = data.Example<SharedMachine>("Taleizadeh 2");

    /// <summary>The slips in the procedure, and two more that only choose which machine it is run on.</summary>
    [Flags]
    private enum Slips
    {
        None = 0,
        TenfoldSetupTimes = TaleizadehSlips.TenfoldSetupTimes,
        PrintedCoefficients = TaleizadehSlips.PrintedCoefficients,
        AddedBackorderTerm = TaleizadehSlips.AddedBackorderTerm,
        SwappedCosts = TaleizadehSlips.SwappedCosts,
        InExample1 = TaleizadehSlips.InEveryTable,
        LowerDefectMeans = 16,
        SwappedBlocks = 32,
        InExample2 = InExample1 | LowerDefectMeans | SwappedBlocks,
    }

    public TableLabels Labels => PaperLabels.Taleizadeh;

    private (string Name, SharedMachine Plant)[] Examples => [("Example 1", uniform), ("Example 2", normal)];

    public Recomputed Recompute(string source, string row, string column) =>
        source switch
        {
            "table-3" or "table-5" => Recomputed.Trace(slips => Read(uniform, slips, row, column), Slips.InExample1),
            "table-4" or "table-6" => Recomputed.Trace(
                slips => Read(Normal(slips), slips, row, column),
                Slips.InExample2
            ),
            "table-7" => Recomputed.Trace(slips => Change(uniform, slips, row, column), Slips.InExample1),
            "table-8" => Recomputed.Trace(slips => Change(Normal(slips), slips, row, column), Slips.InExample2),
            _ => throw Keys.Unknown(source),
        };

    public IEnumerable<ProcedureRun> RunProcedure() =>
        Examples.Select(each => new ProcedureRun(each.Name, each.Plant, Taleizadeh2013.Procedure(each.Plant).Policy));

    public IEnumerable<Claim> Claims(Ledger ledger) =>
        [
            new("Abstract; section 4", "Its procedure finds its examples' best policies", () =>
                ProcedureRun.Score(ledger.ProcedureRuns)
            )
            {
                Caveat = "The steps are sound, and the fault is in the coefficients (20) and (22).",
            },
            new("Theorem 1", "The cost (18), with the printed coefficients, is convex", () =>
                TestConvexity(PrintedCost)
            )
            {
                Corrected = new("", "the cost (15) is convex", () =>
                    TestConvexity(machine => policy => machine.Evaluate(policy).CostRate)
                ),
                Caveat = "If the sign > 0 after (20) is read as an assumption and not as a claim, the theorem stands.",
            },
        ];

    public IEnumerable<Explanation> Explanations()
    {
        static double Lost(SharedMachine machine, SharedMachine solved)
        {
            var policy = Taleizadeh2013.Solve(solved, TaleizadehSlips.InEveryTable).Policy;
            return machine.Evaluate(policy).CostRate - machine.Optimize().Best.CostRate;
        }

        double Cost(TaleizadehSlips slips) => Taleizadeh2013.Solve(uniform, slips).Cost;
        double Misstated(TaleizadehSlips slip) =>
            Math.Abs(Cost(TaleizadehSlips.InEveryTable) - Cost(TaleizadehSlips.InEveryTable & ~slip));

        yield return new(
            "tenfold-setup-times",
            "The setup times are ten times those of Table 2.",
            $"The capacity limit seems to bind where it does not."
        );
        yield return new(
            "printed-coefficients",
            "The coefficients (20), (22) and (23) do not follow from (15). The tables also reverse a sign that "
                + "(21) and (22) print correctly.",
            $"Example 1's policy loses {Lost(uniform, uniform):N2} a year."
        );
        yield return new(
            "added-backorder-term",
            "C²B is added where (18) subtracts it.",
            $"Example 1's cost is overstated by {Misstated(TaleizadehSlips.AddedBackorderTerm):N0} a year."
        );
        yield return new(
            "swapped-costs",
            "The scrap and rework costs have changed places.",
            $"Example 1's cost is understated by {Misstated(TaleizadehSlips.SwappedCosts):N0} a year."
        );
        yield return new(
            "lower-defect-means",
            "Each E[X] that is used is 0.05 below the one in Table 4, which may itself be the misprint.",
            $"With the other slips, Example 2's policy loses {Lost(normal, Normal(Slips.LowerDefectMeans)):N2} a year."
        );
        yield return new(
            "swapped-blocks",
            "In Table 8, the blocks for E[θ] and E[X] have changed places.",
            $"The wrong input is called the sensitive one."
        );
        yield return new(
            "formula",
            "In our copy, the first derivative in T has ΣA/T where ΣA/T² belongs, and the second is off too.",
            $"Nothing: equation (25) has the right form."
        )
        {
            Equations = "Appendix 1",
        };
    }

    private static Func<MachinePolicy, double> PrintedCost(SharedMachine machine)
    {
        var terms = machine.Products.Select(Taleizadeh2013.PrintedCoefficients).ToArray();
        return policy => Taleizadeh2013.CostBy18(machine, terms, policy);
    }

    /// <summary>
    /// The two decisions are the cycle, and a factor on all the best backlogs. Only plans that owe less for their cycle
    /// than the best one count, since their runs are sure to clear the backlog.
    /// </summary>
    private Evidence TestConvexity(Func<SharedMachine, Func<MachinePolicy, double>> costOf)
    {
        bool IsConvex(SharedMachine machine)
        {
            var (cost, best) = (costOf(machine), machine.Optimize().Best.Policy);
            double Saving(double length, double factor) =>
                -cost(new MachinePolicy(length, [.. best.MaxBackorders.Select(owed => factor * owed)]));
            return Shape.IsConcave(Saving, (best.CycleLength, 1), (length, factor) =>
                factor * best.CycleLength < length
            );
        }

        return Theorem.Test(Examples, _ => true, IsConvex);
    }

    private static double? Change(SharedMachine machine, Slips slips, string row, string column)
    {
        var (symbol, factor) = Keys.Change(row);
        symbol = slips.HasFlag(Slips.SwappedBlocks)
            ? symbol switch
            {
                "E[X]" => "E[θ]",
                "E[θ]" => "E[X]",
                _ => symbol,
            }
            : symbol;
        var changed = machine.Scaled(symbol, factor);
        return changed.Optimize().IsOk
            ? 100 * ((Read(changed, slips, "1", column) / Read(machine, slips, "1", column)) - 1)
            : null;
    }

    private static double Read(SharedMachine machine, Slips slips, string row, string column)
    {
        var index = (int)Keys.Number(row) - 1;
        var (product, result) = (
            machine.Products[index],
            Taleizadeh2013.Solve(machine, (TaleizadehSlips)(slips & Slips.InExample1))
        );
        return column switch
        {
            "E[X]" => product.DefectMean,
            "E[θ]" => product.ScrapMean,
            "λ" => product.ProductionRate * product.DefectMean,
            "λ1" => product.ReworkRate * product.ScrapMean,
            "Tmin" => result.MinCycleLength,
            "T" => result.FreeCycleLength,
            "T*" => result.Policy.CycleLength,
            "B" => result.Policy.MaxBackorders[index],
            "Q" => product.Demand * result.Policy.CycleLength / (1 - (product.DefectMean * product.ScrapMean)),
            "Z" => result.Cost,
            _ => throw Keys.Unknown(column),
        };
    }

    /// <summary>The results use means 0.05 below those of Table 4's μ column, and so does its λ column.</summary>
    private SharedMachine Normal(Slips slips) =>
        slips.HasFlag(Slips.LowerDefectMeans)
            ? normal with
            {
                Products =
                [
                    .. normal.Products.Select(product => product with { DefectMean = product.DefectMean - 0.05 }),
                ],
            }
            : normal;
}

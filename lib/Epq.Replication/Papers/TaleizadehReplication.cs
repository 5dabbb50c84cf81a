namespace Epq.Replication;

internal sealed class TaleizadehReplication(DataFolder data) : IReplication
{
    private readonly SharedMachine uniform = data.Example<SharedMachine>("Taleizadeh 1"), normal = data.Example<SharedMachine>("Taleizadeh 2");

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
        BorrowedDefects = 16,
        SwappedBlocks = 32,
        InExample2 = InExample1 | BorrowedDefects | SwappedBlocks,
    }

    public Recomputed Recompute(string source, string row, string column) => source switch
    {
        "table-3" or "table-5" => Recomputed.Trace(slips => Read(uniform, slips, row, column), Slips.InExample1),
        "table-4" or "table-6" => Recomputed.Trace(slips => Read(Normal(slips), slips, row, column), Slips.InExample2),
        "table-7" => Recomputed.Trace(slips => Change(uniform, slips, row, column), Slips.InExample1),
        "table-8" => Recomputed.Trace(slips => Change(Normal(slips), slips, row, column), Slips.InExample2),
        _ => throw Keys.Unknown(source),
    };

    private static double? Change(SharedMachine machine, Slips slips, string row, string column)
    {
        var (symbol, factor) = Keys.Change(row);
        symbol = slips.HasFlag(Slips.SwappedBlocks) ? symbol switch { "E[X]" => "E[θ]", "E[θ]" => "E[X]", _ => symbol } : symbol;
        var changed = machine.Scaled(symbol, factor);
        return changed.Optimize().IsOk ? 100 * ((Read(changed, slips, "1", column) / Read(machine, slips, "1", column)) - 1) : null;
    }

    private static double Read(SharedMachine machine, Slips slips, string row, string column)
    {
        var index = (int)Keys.Number(row) - 1;
        var (product, result) = (machine.Products[index], Taleizadeh2013.Solve(machine, (TaleizadehSlips)(slips & Slips.InExample1)));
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
            "Q" => product.LotRate * result.Policy.CycleLength,
            "Z" => result.Cost,
            _ => throw Keys.Unknown(column),
        };
    }

    /// <summary>Example 1's fractions are uniform from 0, so their upper ends are twice their means.</summary>
    private SharedMachine Normal(Slips slips) => slips.HasFlag(Slips.BorrowedDefects)
        ? normal with { Products = [.. normal.Products.Zip(uniform.Products, (product, first) => product with { DefectMean = 2 * first.DefectMean })] }
        : normal;
}

namespace Epq.Replication;

/// <summary>The slips behind the numbers of Taleizadeh, Wee and Jalali-Naini (2013).</summary>
[Flags]
public enum TaleizadehSlips
{
    /// <summary>The right answer for the machine as given.</summary>
    None = 0,

    /// <summary>Setup times are ten times those given.</summary>
    TenfoldSetupTimes = 1,

    /// <summary>
    /// The cost is built from (20), (22) and (23), which do not follow from (15). The tables also put a plus before the
    /// last term in the bracket of (21) and (22), where the paper rightly prints a minus.
    /// </summary>
    PrintedCoefficients = 2,

    /// <summary>In the total cost, the term C²B of equation (18) is added instead of subtracted.</summary>
    AddedBackorderTerm = 4,

    /// <summary>The scrap and rework costs change places.</summary>
    SwappedCosts = 8,

    /// <summary>All four, which together give Table 5.</summary>
    InEveryTable = TenfoldSetupTimes | PrintedCoefficients | AddedBackorderTerm | SwappedCosts,
}

/// <summary>What the paper reports of a machine.</summary>
/// <param name="MinCycleLength">T_min of equation (28).</param>
/// <param name="FreeCycleLength">T of equation (25), the best cycle if capacity is ignored.</param>
/// <param name="Policy">T*, the larger of the two, with the backorders of equation (26).</param>
/// <param name="Cost">Z.</param>
public sealed record TaleizadehResult(double MinCycleLength, double FreeCycleLength, MachinePolicy Policy, double Cost);

/// <summary>One product's coefficients in equation (18), whose cost is C¹B²/T − C²B + C³T + C⁴ + A/T.</summary>
/// <param name="C1">C¹, equation (20).</param>
/// <param name="C2">C², equation (21).</param>
/// <param name="C3">C³, equation (22).</param>
/// <param name="C4">C⁴, equation (23).</param>
public sealed record TaleizadehCoefficients(double C1, double C2, double C3, double C4);

/// <summary>The procedure of Taleizadeh, Wee and Jalali-Naini (2013), with each of its slips on a switch.</summary>
public static class Taleizadeh2013
{
    /// <summary>The procedure of section 4, as printed. Its cost is that of equation (18).</summary>
    /// <param name="machine">The machine.</param>
    /// <param name="coefficients">Coefficients to use in place of the printed ones.</param>
    /// <exception cref="InfeasibleException">
    /// The machine is overloaded, or the coefficients give it no optimum.
    /// </exception>
    public static TaleizadehResult Procedure(
        SharedMachine machine,
        Func<Product, TaleizadehCoefficients>? coefficients = null
    )
    {
        ArgumentNullException.ThrowIfNull(machine);

        // Steps 1 and 3. The library's load and shortest cycle are those of (28).
        var shortest = machine.Optimize().Best.MinCycleLength;

        // Step 2: equation (25).
        var terms = machine.Products.Select(coefficients ?? PrintedCoefficients).ToArray();
        var setups = machine.Products.Sum(product => product.SetupCost);
        var free = Math.Sqrt(setups / terms.Sum(c => c.C3 - (c.C2 * c.C2 / (4 * c.C1))));
        if (!double.IsFinite(free))
        {
            throw new InfeasibleException("Equation (25) has no real value for this machine.");
        }

        // Steps 4 and 5: the longer cycle, and equation (26).
        var length = Math.Max(free, shortest);
        var policy = new MachinePolicy(length, Array.ConvertAll(terms, c => c.C2 * length / (2 * c.C1)));
        return new(shortest, free, policy, CostBy18(machine, terms, policy));
    }

    /// <summary>Equations (20) to (23), as printed.</summary>
    public static TaleizadehCoefficients PrintedCoefficients(Product product)
    {
        ArgumentNullException.ThrowIfNull(product);
        return Coefficients(product, lastSign: -1);
    }

    /// <summary>What the paper's tables would show if they were made with these slips.</summary>
    /// <exception cref="InfeasibleException">
    /// The machine is overloaded, or the printed coefficients give it no optimum.
    /// </exception>
    public static TaleizadehResult Solve(SharedMachine machine, TaleizadehSlips slips)
    {
        ArgumentNullException.ThrowIfNull(machine);
        machine = machine with { Products = [.. machine.Products.Select(product => Misread(product, slips))] };
        var hasTablesCoefficients = slips.HasFlag(TaleizadehSlips.PrintedCoefficients);
        var result = hasTablesCoefficients ? Procedure(machine, AsInTables) : RightResult(machine);
        if (!slips.HasFlag(TaleizadehSlips.AddedBackorderTerm))
        {
            return result;
        }

        // In the right cost, C² is the holding cost.
        double C2(Product product) => hasTablesCoefficients ? AsInTables(product).C2 : product.HoldingCost;
        var term = machine.Products.Zip(result.Policy.MaxBackorders, (product, owed) => C2(product) * owed).Sum();
        return result with { Cost = result.Cost + (2 * term) };
    }

    internal static double CostBy18(SharedMachine machine, TaleizadehCoefficients[] terms, MachinePolicy policy)
    {
        var length = policy.CycleLength;
        var setups = machine.Products.Sum(product => product.SetupCost);
        var rest = terms.Zip(policy.MaxBackorders, (c, b) =>
            (c.C1 * b * b / length) - (c.C2 * b) + (c.C3 * length) + c.C4
        );
        return (setups / length) + rest.Sum();
    }

    private static TaleizadehResult RightResult(SharedMachine machine)
    {
        var best = machine.Optimize().Best;
        var free = machine.With("setup_time", 0).Optimize().Best.CycleLength;
        return new(best.MinCycleLength, free, best.Policy, best.CostRate);
    }

    private static TaleizadehCoefficients AsInTables(Product product) => Coefficients(product, lastSign: +1);

    private static Product Misread(Product product, TaleizadehSlips slips)
    {
        product = slips.HasFlag(TaleizadehSlips.TenfoldSetupTimes)
            ? product with
            {
                SetupTime = 10 * product.SetupTime,
            }
            : product;
        return slips.HasFlag(TaleizadehSlips.SwappedCosts)
            ? product with
            {
                ScrapCost = product.ReworkCost,
                ReworkCost = product.ScrapCost,
            }
            : product;
    }

    /// <param name="product">The product.</param>
    /// <param name="lastSign">The sign of the last term in the bracket of (21) and (22).</param>
    private static TaleizadehCoefficients Coefficients(Product product, int lastSign)
    {
        var (d, p, p1, h, x, theta) = (
            product.Demand,
            product.ProductionRate,
            product.ReworkRate,
            product.HoldingCost,
            product.DefectMean,
            product.ScrapMean
        );
        var (lambda, lambda1, e) = (p * x, p1 * theta, 1 - (theta * x));
        var net = p - lambda - d;
        var bracket = 1 - (d / p) - (lambda1 * lambda / (p1 * p)) + (lastSign * lambda * d / (p1 * p));
        return new(
            (product.BackorderCost * (p - lambda) / (d * net)) + (h / (2 * net)) - (h / (2 * d)),
            h / e * ((d / p) + (lambda * d / (p1 * p)) + bracket),
            (
                d
                * d
                / (2 * p * p * e * e)
                * ((product.ReworkHoldingCost * lambda * lambda / p1) + (h * net) + (h * net * lambda / p1))
            ) + (h * ((d / (2 * e)) + (lambda * d * d / (2 * p * p1 * e * e))) * bracket),
            ((product.UnitCost + (product.ReworkCost * x) + (product.ScrapCost * x * theta)) * d / e)
                + (lambda * d / (2 * p * e))
        );
    }
}

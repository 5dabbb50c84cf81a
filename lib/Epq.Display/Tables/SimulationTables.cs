namespace Epq.Display;

/// <summary>Tables of simulations.</summary>
internal static class SimulationTables
{
    public static Table Beside(Model model, Outcome formula, SimulationResult played)
    {
        object[] Row(string name, double expected, Estimate estimate) =>
            [$"{name} {Money(played)}", expected, estimate, estimate.Contains(expected)];
        List<object[]> rows = [Row("Cost", formula.CostRate, played.CostRate)];
        if (played.HasPrices)
        {
            rows.Add(Row("Profit", formula.ProfitRate, played.ProfitRate));
        }

        var expectation = model is CycleModel ? "Expected" : "Formula";
        var simulated = $"Simulated, with {Text.Number(100 * played.Confidence)}% interval";
        return new Table("", ["", expectation, simulated, $"{expectation} inside"], rows)
        {
            IsMixed = true,
            Note = $"{Text.Number(played.Cycles)} cycles, {Mishaps(model, formula, played)} {played.Caution}".Trim(),
        };
    }

    /// <summary>Leaves out what the model does not have: prices, variation, or a machine to overload.</summary>
    public static Table Alone(SimulationResult played)
    {
        var varies = played.CycleRateSd > 1e-9 * Math.Abs(played.MeanCycleRate.Mean);
        (string Label, object Value, bool Applies)[] figures =
        [
            ("Cycles", played.Cycles, true),
            ("Confidence", played.Confidence, true),
            ($"Cost {Money(played)}", played.CostRate, true),
            ($"Profit {Money(played)}", played.ProfitRate, played.HasPrices),
            ("Mean of each cycle's own rate", played.MeanCycleRate, varies),
            ("Its standard deviation", played.CycleRateSd, varies),
            ("Share that ran short", played.ShortShare, true),
            ("Share of demand served", played.ServedShare, played.ShortShare > 0),
            ("Share that overloaded", played.OverloadShare, played.OverloadShare > 0),
            ("Mean delay", played.MeanDelay, played.MeanDelay > 0),
        ];
        var rows = figures.Where(figure => figure.Applies).Select(figure => new[] { figure.Label, figure.Value });
        return new Table("", ["", ""], rows) { IsMixed = true, Note = played.Caution };
    }

    private static string Money(SimulationResult played) => $"({Text.Unit("$/time", played.TimeUnit)})";

    private static string Mishaps(Model model, Outcome formula, SimulationResult played)
    {
        static string Percent(double share) => Text.Number(Math.Round(100 * share, 3)) + "%";
        if (model is SharedMachine)
        {
            return $"of which {Percent(played.OverloadShare)} overloaded the machine and "
                + $"{Percent(played.ShortShare)} let a backlog pass its plan.";
        }

        var served = played.ShortShare > 0 ? $"; {Percent(played.ServedShare)} of demand was served" : "";
        var shortage = formula.Costs.Backorder > 0 ? "ran short beyond the planned backlog" : "ran short";
        return $"of which {Percent(played.ShortShare)} {shortage}{served}.";
    }
}

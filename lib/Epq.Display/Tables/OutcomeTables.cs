namespace Epq.Display;

/// <summary>Tables of what policies bring.</summary>
internal static class OutcomeTables
{
    public static string Solution(Solution solution)
    {
        var message = Spellings.AsReaderTyped(solution.Message);

        // The status Infeasible also stands for a plant that has feasible plans, of which none is the best.
        var hasPlans =
            message.Contains("no finite optimum", StringComparison.Ordinal)
            || message.Contains("no best plan", StringComparison.Ordinal);
        var verdict = hasPlans ? "No best plan" : $"{solution.Status}";
        return solution.IsOk
            ? Outcome(solution.Best, "Best policy", solution.Binding, message)
            : $"<p class=\"tex2jax_ignore mathjax_ignore\"><b>{verdict}.</b> {Text.Escape(message)}</p>";
    }

    public static string Outcome(Outcome outcome, string title = "", Constraints? binding = null, string note = "")
    {
        object?[] Row(Quantity figure) =>
            [Text.Capital(figure.Meaning), figure.Of(outcome), Text.Unit(figure.Unit, outcome.TimeUnit)];
        var rows = outcome.Figures().Select(Row).ToList();
        if (binding is not null)
        {
            rows.Add(["Binding constraints", binding, ""]);
        }

        note = note == "" && outcome is PlanOutcome own ? own.Caution : note;
        var notes = $"{outcome.Violation ?? note} {Redefinitions.Note(outcome)}".Trim();
        var figures = new Table(title, ["", "", ""], rows) { IsMixed = true, Note = notes }.ToHtml();
        return outcome is MachineOutcome machine ? figures + Products(machine).ToHtml() : figures;
    }

    public static Table Costs(CostBreakdown costs)
    {
        var parts = costs.Parts().Where(part => part.Value != 0).Append((Name: "total", Value: costs.Total));
        return new Table(
            "",
            ["Cost", "$/time"],
            parts.Select(part => new object[] { Text.Capital(part.Name), part.Value })
        );
    }

    public static Table Comparison(Comparison comparison)
    {
        var (model, first, second) = comparison;
        object?[] Row(string name, double one, double other, string unit)
        {
            var digits = Text.Decimals([one, other]);
            TableCell Number(double value) => TableCell.Number(value, digits);
            return [name, Number(one), Number(other), Number(other - one), Text.Unit(unit, model.TimeUnit)];
        }

        var figures = first
            .Figures()
            .UnionBy(second.Figures(), each => each.Name)
            .Select(each => Row(Text.Capital(each.Meaning), each.Of(first)!.Value, each.Of(second)!.Value, each.Unit));
        var parts = Parts(first, second)
            .Where(part => Math.Abs(part.First - part.Second) > 1e-9 * first.CostRate)
            .ExceptBy(first.Figures().Union(second.Figures()).Select(figure => figure.Meaning), part =>
                "cost of " + part.Name.Replace('_', ' ')
            )
            .Select(part => Row("Cost of " + part.Name, part.First, part.Second, "$/time"));
        static string Broken(string which, Outcome outcome) =>
            outcome.Violation is { } why ? $"{which} policy: {why}" : "";
        return new Table(
            Verdict(comparison),
            ["", "First policy", "Second policy", "Change", "Unit"],
            figures.Concat(parts)
        )
        {
            IsFolded = false,
            Note = $"{Broken("First", first)} {Broken("Second", second)}".Trim(),
        };
    }

    /// <summary>Each part of the cost that either outcome has.</summary>
    public static IEnumerable<(string Name, double First, double Second)> Parts(Outcome first, Outcome second) =>
        first
            .Costs.Parts()
            .Concat(second.Costs.Parts())
            .DistinctBy(part => part.Name)
            .Select(part => (part.Name, first.Costs[part.Name], second.Costs[part.Name]));

    private static string Verdict(Comparison comparison)
    {
        if (Math.Abs(comparison.Gain) <= 1e-12 * comparison.First.CostRate)
        {
            return "The two policies do equally well";
        }

        var which = comparison.Gain < 0 ? "worse" : "better";
        return $"The second policy is {which} by {Text.Number(Math.Abs(comparison.Gain))} "
            + $"{Text.Per(comparison.Model.TimeUnit)}";
    }

    private static Table Products(MachineOutcome machine)
    {
        static object[] Row(ProductOutcome each) =>
            [each.Name, each.LotSize, each.MaxBackorder, each.RunTime, each.ReworkTime, each.Load, each.Costs.Total];
        var cost = $"Cost ({Text.Unit("$/time", machine.TimeUnit)})";
        return new Table(
            "",
            ["Product", "Lot size", "Peak backorder", "Run time", "Rework time", "Load", cost],
            machine.Products.Select(Row)
        );
    }
}

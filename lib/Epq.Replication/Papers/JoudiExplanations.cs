namespace Epq.Replication;

/// <summary>The cause and the cost of each difference from Joudi (2012).</summary>
internal static class JoudiExplanations
{
    /// <param name="raw">The example of section 2.3.</param>
    /// <param name="sold">The example of section 3.3.</param>
    /// <param name="random">The example of chapter 6.</param>
    public static IEnumerable<Explanation> For(RawMaterial raw, RawMaterialSold sold, RawMaterialSold random)
    {
        static double Lost(Model plant, Model solved) =>
            plant.Compare(solved.Optimize().Best.Policy, plant.Optimize().Best.Policy).Gain;
        double Overstated(JoudiSlips slip) =>
            JoudiReplication.Misread(sold, slip).Optimize().Best.ProfitRate - sold.Optimize().Best.ProfitRate;
        double OnSheet(JoudiSlips slips, string model) =>
            new JoudiSheet(sold, slips).Cell(model, "profit", perDay: true);
        double Shift(JoudiSlips slip, string model) => Math.Abs(OnSheet(slip, model) - OnSheet(JoudiSlips.None, model));

        var dearer = raw with { AddedHoldingCost = sold.AddedHoldingCost };
        var wider = JoudiReplication.Misread(random, JoudiSlips.WiderRange);
        var withOwnCycle = OnSheet(JoudiSlips.OnTheSheet & ~JoudiSlips.SheetCycle, "Raw");
        var understated = 100 * (1 - (OnSheet(JoudiSlips.OnTheSheet, "Raw") / withOwnCycle));
        return
        [
            new(
                "unstated-holding-cost",
                "hₚ = 0.02 is used, and the text says 0.01.",
                $"The lot loses {Lost(raw, dearer):N2} a day."
            ),
            new(
                "screening-left-out",
                "The screening cost is left out.",
                $"The profit is overstated by {Overstated(JoudiSlips.ScreeningLeftOut):N2} a day."
            ),
            new(
                "revenue-misprint-carried",
                "The misprinted revenue is used again.",
                $"The profit is understated by as much as the revenue."
            ),
            new(
                "doubled-price",
                "S = 50 is used, and the text says 25.",
                $"The profit is overstated by {Overstated(JoudiSlips.DoubledPrice):N2} a day."
            ),
            new(
                "wider-range",
                "The share is taken from 0.25 to 0.35, and the text says 0.26 to 0.34.",
                $"The lot loses {Lost(random, wider):0.0000000} a day."
            ),
            new(
                "sheet-price",
                "The sheet uses S = 50.31. Its inputs are not legible, so we inferred this from one cell.",
                $"The profit is overstated by {Shift(JoudiSlips.SheetPrice, "Mod1"):N2} a day."
            ),
            new(
                "sheet-holding",
                "The sheet holds finished stock at hₚ, where hᵣ + hₚ belongs.",
                $"The profit is overstated by {Shift(JoudiSlips.SheetHolding, "Mod1"):N2} a day."
            ),
            new(
                "sheet-raw-lot",
                "The sheet's raw-material lot has hᵣ + hₚ where hᵣ belongs.",
                $"That lot loses {Shift(JoudiSlips.SheetRawLot, "Raw"):N2} a day."
            ),
            new(
                "sheet-cycle",
                "Some daily figures are divided by another column's cycle length.",
                $"The raw-material lot looks {understated:N0}% less profitable than it is."
            ),
            new("formula", "Each has a wrong symbol or lacks a factor.", $"Nothing: no printed number uses them.")
            {
                Equations = "Equations (2.2), (2.6), (3.21), (4.31), (5.2), (5.4) and (5.14)",
            },
        ];
    }
}

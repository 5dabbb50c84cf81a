using System.Text.RegularExpressions;

namespace Epq.Data;

/// <summary>Sets a row's inputs beside the results that the file has worked out for itself.</summary>
internal sealed partial class OwnResults
{
    /// <summary>A lot that is only rounded, as to a pack, stays within this factor.</summary>
    private const double FarOff = 1.5;

    /// <summary>Among many numbers, some would add up by chance.</summary>
    private const int MostParts = 8;

    private readonly InputTable table;
    private readonly Header header;
    private readonly HoldingRules? holdingRules;
    private readonly int demand,
        setup,
        holding,
        unitCost;
    private readonly int[] suspects;
    private readonly UnreadValue[] lots,
        totals,
        otherCosts;

    public OwnResults(InputTable table, HoldingRules? holdingRules, bool choosesLot)
    {
        this.holdingRules = holdingRules;
        (this.table, header) = (table, table.Header);
        (demand, unitCost) = (header.IndexOf("demand"), header.IndexOf("unit_cost"));
        (setup, holding) = (header.IndexOf("setup_cost"), header.IndexOf(HoldingRules.Cost));

        // A number above a table of many rows speaks for none of them.
        var own = header.Unread.Where(unread => unread.Line is null || header.Row.IsColumn).ToArray();
        lots = choosesLot ? Array.FindAll(own, unread => BestLot().IsMatch(unread.Words) || unread.Label == "Q*") : [];
        bool IsInDoubt(int field) => field >= 0 && !header.IsBelieved(field);
        suspects = Array.FindAll([setup, holding], IsInDoubt);
        totals = suspects.Length > 0 ? Array.FindAll(own, unread => Total().IsMatch(unread.Words)) : [];
        otherCosts = Array.FindAll(own, unread => unread.Words.Contains("cost", StringComparison.Ordinal));
    }

    /// <summary>Costs that add up to a total beside them are a period's, and not an order's and a unit's.</summary>
    public void CheckTotals(Row row, Amount[] amounts, RowNotes notes)
    {
        if (totals.Length == 0)
        {
            return;
        }

        double? Money(int field) => field >= 0 && !amounts[field].IsPercent ? amounts[field].Value : null;
        (string Label, double? Value)[] parts =
        [
            (header.HeadingOf(setup), Money(setup)),
            (header.HeadingOf(holding), Money(holding)),
            .. otherCosts.Take(MostParts).Select(unread => (unread.Label, Number(unread, row))),
        ];
        double?[] purchases = [0, Money(unitCost), Money(unitCost) * Money(demand)];
        var sums =
            from total in totals
            let sum = Number(total, row)
            from suspect in suspects.Select(field => (Label: header.HeadingOf(field), Value: Money(field)))
            from other in parts.Where(part => part.Label != suspect.Label && part.Label != total.Label)
            where suspect.Value > 0 && other.Value > 0
            let rounding = 0.02 * Math.Min(suspect.Value!.Value, other.Value!.Value)
            from third in parts
                .Except([suspect, other, (total.Label, Value: sum)])
                .Select(part => part.Value)
                .Concat(purchases)
            where sum - (suspect.Value + other.Value + third) is { } rest && Math.Abs(rest) <= rounding
            select new Finding(
                $"'{suspect.Label}' and '{other.Label}' add up to '{total.Label}', so they look like a period's "
                    + "totals, or parts of one cost. Give the whole cost of one order and of holding one unit.",
                total.Label,
                Remedy.Map(total.Label, "", "that is what was read")
            );
        if (sums.FirstOrDefault() is { } doubt)
        {
            notes.Refuse(doubt);
        }
    }

    /// <summary>The file's lot may be its model's or the plain EOQ. One far from both shows an input misread.</summary>
    public void CheckLot(Row row, double?[] values, Model plant, RowNotes notes)
    {
        var given = lots.Select(unread => (unread.Label, Lot: Number(unread, row) ?? 0));
        var stated = given.Where(each => each.Lot > 0).ToArray();
        if (stated.Length == 0 || plant.TryOptimize() is not { IsOk: true, Best.LotSize: > 0 and var ours })
        {
            return;
        }

        double Value(int field) => field >= 0 && values[field] is { } value ? value : double.NaN;
        double[] expected = [ours, Math.Sqrt(2 * Value(demand) * Value(setup) / Value(holding))];
        static bool IsNear(double one, double other) =>
            Math.Abs(one - other) <= 1 || Math.Max(one / other, other / one) <= FarOff;
        if (stated.Any(each => expected.Any(lot => IsNear(each.Lot, lot))))
        {
            return;
        }

        var (label, theirs) = stated[0];
        var factor = Math.Pow(Math.Max(theirs / ours, ours / theirs), 2);
        var cause =
            $"'{label}' is {NumberText.Brief(theirs)}, and the inputs as read give {NumberText.Brief(ours, 4)}. "
            + $"That is as if one were off by a factor of {NumberText.Brief(factor, 3)}: "
            + "it may be a total, or have another unit.";

        // The file's own lot may show that its holding cost is a share of the unit's worth.
        var share = Value(holding) > 1 ? 0.01 : 1;
        var asRate = expected[1] / Math.Sqrt(share * (holdingRules?.Worth(row) ?? 0));
        var isRate = Math.Abs((asRate / theirs) - 1) < 0.02 && holdingRules?.RateOf(row) is null;
        Remedy[] remedies = isRate
            ? [holdingRules!.AsRate(Value(holding), $"'{header.HeadingOf(holding)}' is a rate, which gives that lot")]
            : [];
        var doubt = new Finding(cause, label, [.. remedies, Remedy.Map(label, "", "the inputs are right")]);
        if (Enumerable.Range(0, values.Length).All(header.IsBelieved))
        {
            notes.Caution(doubt);
        }
        else
        {
            notes.Refuse(doubt);
        }
    }

    private double? Number(UnreadValue unread, Row row)
    {
        var (text, format) = unread.For(row);
        return table.Cells.Read(new Field(unread.Label, true, true), text, format, unread.Unit).Value;
    }

    [GeneratedRegex(
        @"^(?!.*\b(?:cost|value|day|week|month|time|per|ratio|factor|number|squared|vs|difference|%)(?:\b|$)|.*\p{Sc})"
            + @".*\b(?:e[opbm]q|(?:economic|optimal|optimum|best) "
            + @"(?:order|lot|batch|production|run) (?:quantity|size))\b"
    )]
    private static partial Regex BestLot();

    [GeneratedRegex(@"\b(?:total|sum|ta?c|tic|tvc|trc)\b")]
    private static partial Regex Total();
}

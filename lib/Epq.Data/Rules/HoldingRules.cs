namespace Epq.Data;

/// <summary>
/// Every rule on the holding cost. It may be given in money, or as a share of the unit cost. A yearly total, a rate
/// under a cost's heading and a per cent without its sign all show when it is set beside the unit's worth.
/// </summary>
internal sealed class HoldingRules
{
    public const string Cost = "holding_cost";
    public const string Rate = "holding_rate";

    public static readonly Field RateField = new(Rate, IsOptional: true, IsNumber: true)
    {
        Unit = "1/time",
        IsSpare = true,
        StandsFor = Cost,
        AlsoCalled = Field.Phrases(
            "holding cost rate, carrying rate, carrying cost rate, carrying charge, holding charge, "
                + "inventory carrying rate, inventory holding rate, inventory carrying charge, holding fraction, "
                + "holding cost fraction, carrying cost fraction, holding factor, holding cost factor, interest, "
                + "interest rate, cost of capital, i, I"
        ),
    };

    // The most and the least that we believe a unit costs to hold for a year, as shares of its worth.
    private const double MostShare = 2;
    private const double LeastShare = 0.02;

    /// <summary>The most that we believe of a yearly rate whose period we would have to assume.</summary>
    private const double MostAssumedRate = 0.6;

    private const double Contradiction = 1.25;
    private const double Rounding = 1.02;

    private readonly InputTable table;
    private readonly Header header;
    private readonly int rate,
        unitCost,
        worthColumn;

    public HoldingRules(InputTable table)
    {
        (this.table, header) = (table, table.Header);
        (CostField, rate, unitCost) = (header.IndexOf(Cost), header.IndexOf(Rate), header.IndexOf("unit_cost"));
        UsesRates = table.Sample.Any(row => RateOf(row) is not null);
        if (UsesRates)
        {
            header.Require(unitCost);
        }

        // A "Price" that is not read still tells what a unit is worth.
        var prices = header.Claims.Where(claim => claim.Field == unitCost && claim.Fit >= Fit.Perhaps);
        worthColumn = header.Has(unitCost) ? -1 : prices.Select(claim => claim.Column).FirstOrDefault(-1);
    }

    public int CostField { get; }

    /// <summary>Whether any of the first rows gives a rate.</summary>
    public bool UsesRates { get; }

    private string Heading => header.HeadingOf(CostField);

    private bool IsBelieved => header.IsBelieved(CostField);

    public static bool AppliesTo(ModelInfo model) =>
        model.Parameters.Count(parameter => parameter.Name is Cost or "unit_cost") == 2
        && model.Parameters.All(parameter => parameter.Name != Rate);

    /// <summary>The row's rate and its field; null if it has none, or has a sum of money, which wins.</summary>
    public (Amount Amount, int Field)? RateOf(in Row row)
    {
        var cost = table.Read(row, CostField);
        if (!cost.IsEmpty)
        {
            return cost.IsPercent && cost.Problem is null ? (cost, CostField) : null;
        }

        return table.Read(row, rate) is { IsEmpty: false } share ? (share, rate) : null;
    }

    /// <summary>The row's rate in the file's unit of time; null, with a problem noted, if it is not sound.</summary>
    public double? RateIn(in Row row, TimeBasis time, RowNotes notes) =>
        RateOf(row) is not var (share, field) ? null
        : Doubt(row, share, field, time.Period) is { } doubt ? notes.Refuse(doubt)
        : time.Convert(share, RateField, row, notes);

    /// <summary>The holding cost of a row that gives a rate.</summary>
    public double? FromRate(in Row row, TimeBasis time, RowNotes notes)
    {
        var (share, worth) = (RateIn(row, time, notes), table.Read(row, unitCost));
        if (worth.IsEmpty)
        {
            const string Cause = "The holding cost is a share of unit_cost, which is missing.";
            var remedies = header.Has(unitCost) ? [] : HeaderFindings.Supplies(header, unitCost);
            notes.Refuse(new(Cause, "unit_cost", remedies));
        }

        var isUnderCost = RateOf(row)?.Field == CostField;
        notes.Caution(isUnderCost ? new($"{Cost} is in per cent, and is read as a share of unit_cost.") : null);
        return share * worth.Value;
    }

    public double Worth(in Row row) => WorthOf(row).Value ?? 0;

    /// <summary>Reads the holding cost's heading as a rate.</summary>
    public Remedy AsRate(double value, string when) =>
        header.Remap(CostField, Rate, value > 1 ? "%" : "fraction", when);

    /// <summary>Sets a holding cost in money beside the row's rate and the unit's worth.</summary>
    public void Check(in Row row, in Amount holding, Period? period, RowNotes notes)
    {
        if (holding is not { Value: { } money, IsPercent: false })
        {
            return;
        }

        var (share, worth) = (table.Read(row, rate), WorthOf(row));
        var isBorneOut = share.Value > 0 && AgreesWithRate(holding, share, worth.Value ?? 0, period, notes);
        var isComparable =
            holding.Unit.Currency is not { } one || worth.Unit.Currency is not { } other || Measures.Agree(one, other);
        if (!isBorneOut && worth.Value > 0 && isComparable && header.Fits[CostField] != Fit.Mapped)
        {
            CheckWorth(money, holding.Unit, worth.Value.Value, period, notes);
        }
    }

    /// <summary>
    /// Each holding cost that a rate may stand for, the likeliest first. A rate is written as 20 or as 0.2, and
    /// without a period it may be a year's or the cost's own.
    /// </summary>
    private static double[] CostsFrom(Amount share, double worth, Period costPeriod)
    {
        var written = share.Value!.Value;
        double[] shares = share switch
        {
            { ShowsPercent: true } => [written],
            { IsPercent: true } => [written, 100 * written],
            _ => written > 1 ? [written / 100, written] : [written, written / 100],
        };
        Period[] periods = share.Unit.Period is { } stated ? [stated] : [Period.Year, costPeriod];
        return [.. shares.SelectMany(_ => periods, (each, per) => each * worth * per.InAYear / costPeriod.InAYear)];
    }

    private Amount WorthOf(in Row row) =>
        worthColumn < 0 ? table.Read(row, unitCost) : table.Read(row, header.Fields[unitCost], worthColumn);

    /// <summary>Why a rate is in doubt, or null. People write 20% as 20, and under "%" as 0.2.</summary>
    private Finding? Doubt(in Row row, Amount share, int field, Period? period)
    {
        if (share.Value is not { } value || value < 0)
        {
            return share.Problem ?? $"{Rate} is {NumberText.Exact(share.Value!.Value)}; it must be 0 or more.";
        }

        var (column, text) = (header.Columns[field], table.Text(row, field));
        Remedy In(string unit, string asSet) => column < 0 ? Remedy.Set(Rate, asSet) : header.Remap(field, Rate, unit);
        var isSettled = share.ShowsPercent || (column >= 0 && header.MappedUnit(column).IsPercent is not null);
        var isYearly = (share.Unit.Period ?? Period.Year) == Period.Year;
        if (!isSettled && (share.IsPercent ? isYearly && value is > 0 and < 0.01 : value > 1))
        {
            var written = value * (share.IsPercent ? 100 : 1);
            var (low, high) = (NumberText.Brief(written), NumberText.Brief(100 * written));
            var per = share.Unit.Period is { } stated ? $" per {stated}" : "";
            var (percent, fraction) = (In("%", $"{low}%{per}"), In("fraction", $"{high}%{per}"));
            var cause = $"{Rate} is {low}, which may mean {low}% or {high}%.";
            Remedy[] readings = share.IsPercent ? [fraction, percent] : [percent, fraction];
            return new Finding(cause, Rate).Offering("Write it with a per cent sign, or add", readings);
        }

        if (share.Unit.Period is null && period is { InAYear: > 1 } && value * period.InAYear > MostAssumedRate)
        {
            var (given, yearly) = (NumberText.Percent(value), NumberText.Percent(value * period.InAYear));
            var cause =
                $"The holding rate has no unit of time, and {given} per {period} would be about {yearly} a year.";
            Remedy Per(Period each) => In($"per {each}", $"{text} per {each}");
            return new Finding(cause, Rate).Offering("Say which with", Per(Period.Year), Per(period));
        }

        return null;
    }

    private bool AgreesWithRate(Amount holding, Amount share, double worth, Period? period, RowNotes notes)
    {
        var money = holding.Value!.Value;
        var implied = CostsFrom(share, worth, holding.Unit.Period ?? period ?? Period.Year);
        var gap = implied.Min(each => Math.Max(each / money, money / each));
        if (gap <= Rounding)
        {
            return true;
        }

        // Interest may be only a part of what holding costs.
        var rateHeading = header.Columns[rate] < 0 ? Rate : header.HeadingOf(rate);
        var isInterest = new Wording(rateHeading).Words.Any(word => word is "interest" or "capital");
        if (IsBelieved || worth == 0 || gap <= Contradiction || (isInterest && implied[0] < money))
        {
            notes.Caution($"'{rateHeading}' is not used, since {Cost} is given.");
            return false;
        }

        var cause =
            $"'{Heading}' is {NumberText.Brief(money)}, but '{rateHeading}' of a unit worth "
            + $"{NumberText.Brief(worth)} makes it {NumberText.Brief(implied[0])}.";
        notes.Refuse(new(cause, Cost, AsTotal(), AsMoney()));
        return true;
    }

    private Remedy AsTotal() => Remedy.Map(Heading, "", $"'{Heading}' is a total or a result");

    private Remedy AsMoney() => header.Remap(CostField, Cost, when: "it is the cost of holding one unit");

    private void CheckWorth(double money, Unit unit, double worth, Period? period, RowNotes notes)
    {
        var (share, yearly) = (money / worth, money / worth * (unit.Period ?? period)?.InAYear);
        var isBare = unit.Currency is null && header.Columns[CostField] >= 0;
        var looksLikeRate = isBare && (money is >= 0.05 and <= 0.5 || (money is >= 5 and <= 50 && !IsBelieved));
        var isCheap = (yearly ?? (IsBelieved ? null : share)) < LeastShare;
        string Opening() =>
            $"'{Heading}' is {NumberText.Brief(money)}, for a unit that is worth {NumberText.Brief(worth)}";
        if (share >= MostShare && !IsBelieved)
        {
            var hasRival = header.Claims.Any(claim =>
                claim.Field == CostField && claim.Fit >= Fit.CommonName && header.Strangers.Contains(claim.Column)
            );
            Remedy[] remedies = [AsRate(100, "it is a per cent"), AsMoney()];
            var cause = $"{Opening()}, so it may be a total or a per cent.";
            notes.Refuse(new(cause, Cost, hasRival ? [AsTotal(), .. remedies] : remedies));
        }
        else if (unit.Period is null && yearly >= MostShare && !IsBelieved)
        {
            var cause =
                $"'{Heading}' is {NumberText.Brief(money)} with no unit of time. Per {period}, it would be about "
                + $"{NumberText.Percent(Math.Round(yearly.Value, 1))} of the unit's worth a year.";
            Remedy Per(Period? each) => header.Remap(CostField, Cost, $"per {each}");
            notes.Refuse(new Finding(cause, Cost).Offering("Say which with", Per(Period.Year), Per(period)));
        }
        else if (isCheap && looksLikeRate)
        {
            var cause = $"{Opening()}, so it may be a rate. It is read as money.";
            notes.Caution(new(cause, Cost, AsRate(money, "it is a rate"), AsMoney()));
        }
    }
}

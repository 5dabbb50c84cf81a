namespace Epq.Data;

/// <summary>The header row of a grid, and the column of each field in it.</summary>
internal sealed class Header
{
    private readonly Lazy<Unit[]> units;
    private readonly Lazy<Unit[]> mappedUnits;

    /// <param name="grid">The grid.</param>
    /// <param name="matcher">The fields.</param>
    /// <param name="row">The headings.</param>
    /// <param name="above">The row just above, which may hold the first half of "Annual / demand".</param>
    /// <param name="below">The row just below, which may hold the units.</param>
    public Header(Grid grid, Matcher matcher, Row row, Row? above, Row? below)
    {
        row = GroupHeadings.Stack(GroupHeadings.Spread(row, below, matcher), above, matcher);
        (Grid, Matcher, Row) = (grid, matcher, row);
        Claims = matcher.Claims(row.Cells);
        Columns = [.. Fields.Select(_ => -1)];
        Fits = new Fit[Fields.Length];
        foreach (var rivals in Claims.GroupBy(claim => (claim.Fit, claim.Field)))
        {
            Settle(rivals.Key.Field, rivals.Where(MayStand).ToArray());
        }

        var yearly = Array.FindIndex(Fields, field => field.MayBeByMonth);
        var isOpen = yearly >= 0 && Fits[yearly] is (Fit.None or Fit.Total);
        Months = isOpen ? MonthColumns.Find(row.Cells, matcher.NamesOf(yearly)) : [];
        if (Months.Length > 0)
        {
            // The months are preferred to a total beside them.
            (Columns[yearly], Fits[yearly]) = (-1, Fit.None);
            Twins.RemoveAll(rivals => rivals[0].Field == yearly);
        }

        var hasUnitsBelow = below is { } next && HoldsUnits(next);
        LastRow = hasUnitsBelow ? below!.Value.Number : row.Number;
        mappedUnits = new(() => [.. row.Cells.Select(heading => new Wording(matcher.MappedUnit(heading)).Unit)]);
        units = new(() => [.. row.Cells.Select((_, column) => UnitOf(column, above, hasUnitsBelow ? below : null))]);
    }

    public Grid Grid { get; }

    public Matcher Matcher { get; }

    public Row Row { get; }

    /// <summary>The number of this row, or of the row of units under it.</summary>
    public long LastRow { get; }

    public Field[] Fields => Matcher.Fields;

    public Claim[] Claims { get; }

    /// <summary>Each field's column, or −1.</summary>
    public int[] Columns { get; }

    /// <summary>How each field's heading fits it.</summary>
    public Fit[] Fits { get; }

    /// <summary>Sets of headings that fit one field equally well.</summary>
    public List<Claim[]> Twins { get; } = [];

    /// <summary>The columns that add up to a field's yearly amount; none if it has a column of its own.</summary>
    public int[] Months { get; }

    /// <summary>Named numbers that stand outside the table, such as a calculator's results.</summary>
    public IEnumerable<UnreadValue> OutsideTable { get; init; } = [];

    /// <summary>Whether one merged heading names a field for several columns.</summary>
    public bool IsSplit => Twins.Exists(rivals => Row.Spans?[rivals[1].Column] is not null);

    public Unit[] Units => units.Value;

    /// <summary>The positions of all the fields.</summary>
    public IEnumerable<int> Positions => Enumerable.Range(0, Fields.Length);

    /// <summary>The positions of the fields that hold numbers and have a column.</summary>
    public IEnumerable<int> NumberFields => Positions.Where(each => Columns[each] >= 0 && Fields[each].IsNumber);

    public int Found => NumberFields.Count() + Math.Sign(Months.Length);

    public IEnumerable<int> Missing =>
        Positions.Where(each => !Fields[each].IsOptional && !Has(each) && !HasStandIn(each));

    public bool IsComplete => Columns.Concat(Months).Any(column => column >= 0) && !Missing.Any();

    /// <summary>Where every field is optional, a title that happens to name one must not pass for the header.</summary>
    public bool IsConvincing => IsComplete && (Found > 1 || Fields.Any(each => !each.IsOptional));

    /// <summary>The columns that have a heading and are not read.</summary>
    public IEnumerable<int> Strangers =>
        Enumerable.Range(0, Row.Cells.Length).Where(column => Row[column].Length > 0).Except(Columns).Except(Months);

    /// <summary>All that has a name and is not read, less what the user has said to pass over.</summary>
    public IEnumerable<UnreadValue> Unread =>
        Strangers
            .Select(column => new UnreadValue(Row[column], Line: null, column))
            .Concat(OutsideTable)
            .Where(unread => !Matcher.IsMapped(unread.Label));

    /// <summary>A field's position, or −1.</summary>
    public int IndexOf(string name) => Matcher.IndexOf(name);

    /// <summary>Whether the field has a column, or a value from the months or one that is set.</summary>
    public bool Has(int field) =>
        Columns[field] >= 0 || Matcher.Set.ContainsKey(field) || (Months.Length > 0 && Fields[field].MayBeByMonth);

    /// <summary>Whether the field is given in place of another, which is not.</summary>
    public bool StandsIn(int field) => Fields[field].StandsFor is { } other && Has(field) && !Has(IndexOf(other));

    /// <summary>Whether the field's column is echoed and reported under the field's name.</summary>
    public bool IsInUse(int field) => !Fields[field].IsSpare || StandsIn(field);

    /// <summary>The field's heading as the file has it, or a placeholder if it has none.</summary>
    public string HeadingOf(int field) => field >= 0 && Columns[field] >= 0 ? Row[Columns[field]] : Remedy.AnyHeading;

    /// <summary>
    /// Whether no heading leaves the field in doubt: it has none, or one that the user has mapped, or its own name or
    /// symbol to the letter.
    /// </summary>
    public bool IsBelieved(int field) =>
        Columns[field] < 0
        || Fits[field] is Fit.Mapped or Fit.Symbol
        || Headings.AreSame(Headings.WithoutUnit(HeadingOf(field)), Fields[field].Name);

    /// <summary>Reads a field's heading as a column in a unit, and keeps any unit that it was given before.</summary>
    public Remedy Remap(int field, string column, string unit = "", string when = "")
    {
        var earlier = Matcher.MappedUnit(HeadingOf(field)).Trim(' ', '(', ')', '[', ']');
        var units = $"{earlier} {unit}".Trim();
        return Remedy.Map(HeadingOf(field), units == "" ? column : $"{column} ({units})", when);
    }

    /// <summary>Whether the claim's heading fits no other field better.</summary>
    public bool IsBestOfColumn(Claim claim) => Array.Find(Claims, each => each.Column == claim.Column).Fit == claim.Fit;

    public Unit MappedUnit(int column) => mappedUnits.Value[column];

    /// <summary>
    /// Takes a heading that only perhaps means an optional field, once the file proves to need that field.
    /// </summary>
    public void Require(int field)
    {
        var guesses = Claims.Where(claim =>
            claim.Field == field && claim.Fit == Fit.Perhaps && !Columns.Contains(claim.Column)
        );
        if (!Has(field) && guesses.ToArray() is [_] only)
        {
            Settle(field, only);
        }
    }

    private bool HasStandIn(int field) =>
        Positions.Any(other => Fields[other].StandsFor == Fields[field].Name && Has(other));

    /// <summary>
    /// A heading that has lost its best field to a better one may still serve a field that must be had.
    /// </summary>
    private bool MayStand(Claim claim)
    {
        var isNeeded = !Fields[claim.Field].IsOptional && !Matcher.Set.ContainsKey(claim.Field);
        var isSure = claim.Fit > Fit.Perhaps && IsBestOfColumn(claim);
        return claim.Fit > Fit.Resembles && (isSure || isNeeded) && !Columns.Contains(claim.Column);
    }

    private void Settle(int field, Claim[] rivals)
    {
        if (Columns[field] >= 0 || rivals.Length == 0)
        {
            return;
        }

        (Columns[field], Fits[field]) = (rivals[0].Column, rivals[0].Fit);
        if (rivals.Length > 1)
        {
            Twins.Add(rivals);
        }
    }

    /// <summary>A heading that is merged over both rows stands in each.</summary>
    private bool HoldsUnits(Row below)
    {
        int[] columns = [.. NumberFields.Select(field => Columns[field]), .. Months];
        var cells = columns.Where(column => below[column] != Row[column]).Select(column => below[column]).ToArray();
        var namesUnits = cells.Length == 0 || cells.Any(cell => new Wording(cell).MentionsUnit);
        return columns.Length > 0 && !cells.Any(CellText.BeginsWithNumber) && namesUnits;
    }

    private Unit UnitOf(int column, Row? above, Row? below)
    {
        var over = new Wording(above?[column] ?? "");
        var group = new Wording(GroupHeadings.Over(above, column, Matcher) ?? "");
        var under = new Wording($"({below?[column]})");
        var field = Array.IndexOf(Columns, column);
        var isOwnName = field >= 0 && Fits[field] is >= Fit.SymbolInOtherCase and < Fit.Mapped;
        var own = isOwnName ? Heading.UnitAfterName(Row[column], Fields[field]) : new Wording(Row[column]).Unit;
        return MappedUnit(column).Or(under.Unit).Or(own).Or(over.IsOnlyUnit ? over.Unit : group.Unit);
    }
}

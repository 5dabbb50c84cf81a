using System.Text.RegularExpressions;

namespace Epq.Data;

/// <summary>Finds how the headings were read, and what they leave open.</summary>
internal static partial class HeaderFindings
{
    private const int MostListed = 40;

    /// <summary>Each heading that is not simply its field's name, with the unit that was read.</summary>
    public static IEnumerable<string> Readings(Header header)
    {
        foreach (var (index, field) in header.Fields.Index().Where(each => header.Columns[each.Index] >= 0))
        {
            var column = header.Columns[index];
            var unit = header.Units[column].Describe(field);
            var isPlain = unit == "" && Headings.AreSame(Headings.Key(header.Row[column]), Headings.Key(field.Name));
            if (!isPlain && (header.IsInUse(index) || field.StandsFor is null))
            {
                yield return $"'{header.Row[column]}' as {field.Name}{unit}";
            }
        }

        if (header.Months is [var first, .., var last])
        {
            var name = header.Fields.First(field => field.MayBeByMonth).Name;
            yield return $"the sum of '{header.Row[first]}' to '{header.Row[last]}' as {name} (per year)";
        }
    }

    /// <summary>Warnings that bear on the numbers of every row.</summary>
    public static IEnumerable<Finding> Cautions(Header header)
    {
        foreach (var (index, field) in header.Fields.Index().Where(each => IsInput(each.Item)))
        {
            if (header.Fits[index] == Fit.Perhaps)
            {
                yield return $"The heading '{header.HeadingOf(index)}' is taken for {field.Name}.";
            }

            if (HasUnknownPeriod(header, index))
            {
                Finding unknown = new(
                    $"The unit of time in '{header.HeadingOf(index)}' is not understood.",
                    field.Name
                );
                yield return unknown.Offering("Name it as in", header.Remap(index, field.Name, "per month"));
            }

            if (header.Fits[index] == Fit.SymbolInOtherCase)
            {
                yield return $"The heading '{header.HeadingOf(index)}' is read as {field.Name}, "
                    + $"whose symbol is {field.Parameter!.Symbol}.";
            }

            if (Lookalike(header, index) is { } unread)
            {
                yield return unread;
            }
        }

        foreach (var index in header.Matcher.Set.Keys.Where(index => header.Columns[index] >= 0))
        {
            var cause = $"is not used, since the file has the column '{header.HeadingOf(index)}'.";
            yield return Finding.In(Setting.Set, cause, header.Fields[index].Name);
        }
    }

    /// <summary>The columns that <see cref="Cautions"/> names as not read.</summary>
    public static IEnumerable<int> Lookalikes(Header header) =>
        header
            .Positions.Where(field => IsInput(header.Fields[field]) && Lookalike(header, field) is not null)
            .Select(field => Unread(header, field)[0].Column);

    public static Finding[] Missing(Header header)
    {
        var sheet = header.Grid.Name is null ? "" : $" of sheet '{header.Grid.Name}'";
        var opening =
            header.Found == 0
                ? $"None of its first {Limits.RowsAboveHeader} rows is a header with these columns:"
                : $"The header in {header.Row.Where}{sheet} lacks:";
        var wanted = header.Missing.Any()
            ? header.Missing
            : header.Positions.Where(field => !header.Fields[field].IsSpare);
        return [opening, .. wanted.Select(field => Lack(header, field)), Listing(header)];
    }

    /// <summary>What must be asked before a whole header can be used.</summary>
    public static Finding[] Doubts(Header header)
    {
        bool Matters(Claim[] rivals) =>
            header.IsInUse(rivals[0].Field) || header.Fields[rivals[0].Field] is { StandsFor: null, IsNumber: true };
        Finding Absent(string heading) =>
            Finding.In(Setting.Map, $"names the heading '{heading}', which is not in the header. {Listing(header)}");
        var ambiguous = header.Twins.Where(Matters).Select(twins => Twins(header, twins));
        return [.. AbsentHeadings(header).Select(Absent), .. ambiguous];
    }

    /// <summary>The headings that the user has mapped, and that the file does not have.</summary>
    public static IEnumerable<string> AbsentHeadings(Header header)
    {
        var labels = header.Row.Cells.Concat(header.OutsideTable.Select(unread => unread.Label));
        return header.Matcher.MappedHeadings.Where(mapped => !labels.Any(label => Headings.AreSame(label, mapped)));
    }

    /// <summary>The ways to give a missing field. The first is its likeliest heading, if one is like it.</summary>
    public static Remedy[] Supplies(Header header, int field)
    {
        var rivals = header.Missing.Where(other => other != field).SelectMany(other => Unread(header, other));
        var alike = Unread(header, field).Where(claim => claim.Fit >= Fit.Resembles).Select(claim => claim.Column);
        var hinted = header
            .Strangers.Except(header.Claims.Select(claim => claim.Column))
            .Where(column => header.Matcher.NamesOf(field).IsHintedBy(new Heading(header.Row[column])));
        string[] Fitting(IEnumerable<int> columns) =>
            [
                .. columns
                    .Except(rivals.Select(claim => claim.Column))
                    .Select(column => header.Row[column])
                    .Where(heading => !header.Matcher.IsMapped(heading))
                    .Where(heading => !ModelInputs.Contradicts(heading, header.Fields[field])),
            ];

        // Two that fit equally well, such as the demands of two regions, may be parts of the field.
        var likeliest = Fitting(alike) is [_, ..] close ? close : Fitting(hinted);
        var likely = likeliest is [var only] ? only : Remedy.AnyHeading;
        return [Remedy.Map(likely, header.Fields[field].Name), Remedy.Set(header.Fields[field].Name)];
    }

    private static bool IsInput(Field field) => field is { IsSpare: false, IsNumber: true } or { Parameter: not null };

    private static Finding Twins(Header header, Claim[] twins)
    {
        var name = header.Fields[twins[0].Field].Name;
        var headings = twins.Take(3).Select(claim => header.Row[claim.Column]).ToArray();
        var cause = $"In {header.Row.Where}, '{string.Join("' and '", headings)}' each mean {name}.";
        var (lead, column) = twins[0].Fit == Fit.Mapped ? ("Leave one out with", "") : ("Say which with", name);
        return Headings.AreSame(headings[0], headings[1])
            ? new($"{cause} Keep one, or rename the others.", name)
            : new Finding(cause, name).Offering(lead, [.. headings.Select(heading => Remedy.Map(heading, column))]);
    }

    private static bool HasUnknownPeriod(Header header, int field)
    {
        var column = header.Columns[field];
        var lacksPeriod =
            column >= 0 && header.Fields[field].Unit == "units/time" && header.Units[column].Period is null;
        return lacksPeriod && PerSomething().IsMatch(header.Row[column]);
    }

    /// <summary>The unread headings that fit no field better than this one, the best first.</summary>
    private static Claim[] Unread(Header header, int field) =>
        Array.FindAll(header.Claims, claim =>
            claim.Field == field && header.Strangers.Contains(claim.Column) && header.IsBestOfColumn(claim)
        );

    /// <summary>The unread heading that is most like a field; null if none bears on it.</summary>
    private static Finding? Lookalike(Header header, int index)
    {
        if (Unread(header, index) is not [var claim, ..])
        {
            return null;
        }

        var (field, heading) = (header.Fields[index], header.Row[claim.Column]);
        Finding NotRead(string reason) => new($"The heading '{heading}' is not read, since {reason}.", field.Name);
        var resemblance = $"The heading '{heading}' looks like {field.Name}, but is not read.";
        return claim.Fit switch
        {
            >= Fit.CommonName when header.Columns[index] >= 0 => NotRead(
                $"'{header.HeadingOf(index)}' gives {field.Name}"
            ),
            _ when header.Has(index) || !field.IsOptional => null,
            Fit.OtherUnit => NotRead(OtherUnit(field)),
            Fit.Resembles when ModelInputs.Contradicts(heading, field) => null,
            _ => new(resemblance, field.Name, Remedy.Map(heading, field.Name, "it should be")),
        };
    }

    private static string OtherUnit(Field field) => $"the unit of {field.Name} is {field.Unit}";

    private static Finding Lack(Header header, int index)
    {
        var (field, remedies) = (header.Fields[index], Supplies(header, index));
        var remark = (remedies[0].Key, Unread(header, index)) switch
        {
            (not Remedy.AnyHeading and var likely, _) => $" (is it '{likely}'?)",
            (_, [{ Fit: Fit.OtherUnit } near, ..]) => $" (not '{header.Row[near.Column]}': {OtherUnit(field)})",
            _ => "",
        };
        return new($"  {field.Name}: {field.Range}{remark}.", field.Name, remedies);
    }

    private static string Listing(Header header)
    {
        var headings = header.Row.Cells.Where(cell => cell.Length > 0).ToArray();
        var more = headings.Length > MostListed ? $" and {headings.Length - MostListed} more" : "";
        return "The headings found are: "
            + $"'{string.Join("', '", headings.Take(MostListed).Select(CellText.Brief))}'{more}.";
    }

    [GeneratedRegex(@"(?:/\s*|\b(?:per|pro|par|por) )(?!time|period|unit)\p{L}", RegexOptions.IgnoreCase)]
    private static partial Regex PerSomething();
}

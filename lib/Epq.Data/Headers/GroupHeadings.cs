namespace Epq.Data;

/// <summary>Reads a heading that is merged over several columns as holding for each.</summary>
internal static class GroupHeadings
{
    /// <summary>The heading that is merged over a column. A title, alone and naming no field, is none.</summary>
    public static string? Over(Row? above, int column, Matcher matcher) =>
        above is { Spans: { } spans } row && column < spans.Length && !IsTitle(row, matcher) ? spans[column] : null;

    /// <summary>The row, with each merged heading repeated over its columns that differ below.</summary>
    public static Row Spread(Row row, Row? below, Matcher matcher)
    {
        if (row.Spans is not { } spans || below is not { } next || IsTitle(row, matcher))
        {
            return row;
        }

        string Heading(string own, int column) =>
            own == "" && spans[column] is { } group && next[column] != "" && next[column] != next[column - 1]
                ? group
                : own;
        return row with { Cells = [.. row.Cells.Select(Heading)] };
    }

    /// <summary>The row, with a group's heading put before a column's own where that says more.</summary>
    public static Row Stack(Row row, Row? above, Matcher matcher)
    {
        if (above is not { Spans: not null } upper || IsTitle(upper, matcher))
        {
            return row;
        }

        Fit FitOf(string heading) => matcher.BestClaim(heading).Fit;
        string Heading(string own, int column)
        {
            var both = $"{Over(above, column, matcher)} {own}".Trim();
            var saysMore = FitOf(both) > Fit.Perhaps && FitOf(own) <= Fit.Perhaps;
            return own switch
            {
                "" => upper[column],
                _ when saysMore || matcher.IsMapped(both) => both,
                _ => own,
            };
        }

        string[] headings = [.. row.Cells.Select(Heading)];
        return row with { Cells = headings, Formats = null };
    }

    private static bool IsTitle(Row row, Matcher matcher) =>
        row[0] != "" && row.Cells.Count(cell => cell != "") == 1 && matcher.BestClaim(row[0]).Fit < Fit.CommonName;
}

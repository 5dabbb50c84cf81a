using Epq.Replication;

namespace Epq.Display;

/// <summary>
/// Printed beside computed. A difference is marked by a sign and by weight, and by colour only besides.
/// </summary>
internal static class LedgerTables
{
    private static readonly string[] PartNames = ["computed", "printed", "verdict"];

    public static Table Published(PublishedTable table) =>
        Published(table, [.. table.Entries.Select(entry => entry.Computed)]);

    /// <summary>
    /// A cell's own frame beside the printed table. If it is not the ledger's, it is of another plant, and nothing is
    /// judged.
    /// </summary>
    public static string Beside<TRow, TColumn>(Deedle.Frame<TRow, TColumn> frame, PublishedTable table)
    {
        static bool IsSame(LedgerEntry entry, double? value) =>
            value is null
                ? entry.Computed is null
                : Math.Abs(value.Value - entry.Computed ?? double.NaN) <= 1e-4 * Math.Pow(10, -entry.Decimals);

        var values = table.Align(frame);
        var hasTheSameKeys = frame.RowCount == table.Printed.RowCount && frame.ColumnCount == table.Printed.ColumnCount;
        if (hasTheSameKeys && table.Entries.Zip(values, IsSame).All(same => same))
        {
            return Published(table, values).ToHtml();
        }

        var note =
            "These are your plant's numbers. The printed ones below belong to another plant, the paper's, "
            + "so the two are not compared.";
        var hasGaps = frame.ColumnCount == 0 || values.Contains(null);
        note += hasGaps ? " A cell is empty where the plant has no such result, as when it is infeasible." : "";
        var own = FrameTables.Keyed(frame, $"{Title(table)}, for your plant", table.RowHeading, note: note);
        var printed = FrameTables.Keyed(table.Printed, $"{Title(table)}, as printed", table.RowHeading, folded: true);
        return own.ToHtml() + printed.ToHtml();
    }

    private static Table Published(PublishedTable table, IReadOnlyList<double?> values)
    {
        var columns = table.Printed.ColumnKeys.ToArray();
        var rows = table.Entries.Select(entry => entry.Row).Distinct().ToArray();
        var entries = table
            .Entries.Zip(values, (entry, value) => entry with { Computed = value })
            .ToDictionary(entry => (entry.Row, entry.Column));
        var decimals = table.Entries.ToLookup(entry => entry.Column, Finer);
        TableCell Key(string key) => TableCell.Labelled(key, table.Labels.Of(key));
        TableCell Heading(string key) =>
            table.Labels == TableLabels.None ? Key(key) : TableCell.Labelled(key, Text.Capital(table.Labels.Of(key)));
        IEnumerable<(LedgerEntry? Entry, int Decimals)> CellsIn(string row) =>
            columns.Select(column => (entries.GetValueOrDefault((row, column)), decimals[column].Max()));
        object?[] ShownRow(string row) => [Key(row), .. CellsIn(row).Select(cell => Cell(cell.Entry, cell.Decimals))];
        Datum[] DataRow(string row) =>
            [Key(row).Datum, .. CellsIn(row).SelectMany(cell => Parts(cell.Entry, cell.Decimals))];
        static string Count(KeyValuePair<Verdict, int> count) =>
            count.Key == Verdict.Match
                ? $"{count.Value} match"
                : $"{count.Value} {Text.Of(count.Key)} ({Mark(count.Key)})";

        var counts = table.Entries.CountBy(entry => entry.Verdict).OrderBy(count => count.Key).Select(Count);
        var headings = columns.SelectMany(column => PartNames.Select(part => $"{column} {part}"));
        var shownHeadings = columns.Prepend(table.RowHeading).Select(Heading).ToArray();
        return new Table(Title(table), shownHeadings, rows.Select(ShownRow))
        {
            Data = new TableData(Title(table), [table.RowHeading, .. headings], [.. rows.Select(DataRow)])
            {
                Quantities = Array.ConvertAll(shownHeadings, heading => heading.Datum.Label ?? heading.Datum.Text),
            },
            Note = $"The right value is above, and the printed one below it: {string.Join(", ", counts)}.",
        };
    }

    public static Table Entries(string title, IReadOnlyList<LedgerEntry> entries)
    {
        string[] headings = ["Where", "Row", "Column", "Verdict", "Right", "Printed", "With the slip"];
        return new Table(
            title,
            headings.SkipLast(entries.Any(entry => entry.Reproduced is not null) ? 0 : 1),
            entries.Select(entry =>
                new object[]
                {
                    Title(entry.Source),
                    entry.Row,
                    entry.Column,
                    Text.Of(entry.Verdict),
                    Bold(Value(entry.Computed, Finer(entry))),
                    PrintedCell(entry),
                    entry.Reproduced is null ? "" : Value(entry.Reproduced, Finer(entry)),
                }
            )
        );
    }

    public static TableCell PrintedCell(LedgerEntry entry) =>
        new(Printed(entry), new Datum(entry.Printed), IsRightAligned: true);

    /// <summary>One digit more than the paper prints, so that its rounding can be seen.</summary>
    public static int Finer(LedgerEntry entry) => Math.Max(entry.Decimals + 1, 0);

    public static TableCell Value(double? value, int decimals) =>
        TableCell.Number(
            value,
            value is { } number ? Text.Number(number, decimals).Replace(",", "", StringComparison.Ordinal) : "none"
        );

    private static TableCell Bold(TableCell cell) => cell with { Html = $"<b>{cell.Html}</b>" };

    private static string Title(PublishedTable table) =>
        table.Labels.Captions.TryGetValue(table.Source, out var caption)
            ? $"{Title(table.Source).Split(',')[0]}. {caption}"
            : Title(table.Source);

    public static string Title(string source) =>
        Text.Capital(string.Join(", ", source.Split('-').Chunk(2).Select(words => string.Join(' ', words))));

    private static TableCell? Cell(LedgerEntry? entry, int decimals)
    {
        if (entry is null)
        {
            return null;
        }

        var right = Value(entry.Computed, decimals);
        var printed = $"{Mark(entry.Verdict)} {Printed(entry)}".Trim().Replace(" ", "&nbsp;", StringComparison.Ordinal);
        var html = entry.Agrees
            ? $"{right.Html}<br><small>{printed}</small>"
            : $"<b>{right.Html}</b><br><small><mark>{printed}</mark></small>";
        return right with { Html = html };
    }

    /// <summary>An entry's values, in the order of <see cref="PartNames"/>.</summary>
    private static Datum[] Parts(LedgerEntry? entry, int decimals)
    {
        var computed = entry?.Computed is null ? new Datum("") : Value(entry.Computed, decimals).Datum;
        return [computed, new Datum(entry?.Printed ?? ""), new Datum(entry is null ? "" : Text.Of(entry.Verdict))];
    }

    private static string Printed(LedgerEntry entry) => Text.Escape(entry.Printed).Replace('-', '−');

    public static string Mark(Verdict verdict) =>
        verdict switch
        {
            Verdict.Match => "",
            Verdict.Rounding => "≈",
            Verdict.Slip => "†",
            Verdict.Misprint => "‡",
            _ => "?",
        };
}

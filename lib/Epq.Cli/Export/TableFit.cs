namespace Epq.Cli;

/// <summary>One of LaTeX's sizes of type.</summary>
/// <param name="Command">What selects it.</param>
/// <param name="Scale">The width of its letters, as a share of the normal ones.</param>
/// <param name="LineHeight">In points.</param>
internal sealed record TypeSize(string Command, double Scale, double LineHeight);

/// <summary>A column of one part of a table.</summary>
/// <param name="Index">Its place in the whole table.</param>
/// <param name="Width">In points of normal type.</param>
/// <param name="Wraps">Whether some of its cells take several lines.</param>
internal sealed record FittedColumn(int Index, double Width, bool Wraps);

/// <summary>As much of a table as fits one float.</summary>
internal sealed record TablePart(FittedColumn[] Columns, List<ExportedCell[]> Rows);

/// <summary>
/// Divides a table into parts that each fit a captioned float of a default article. Each part repeats the headings and
/// the first column.
/// </summary>
internal sealed class TableFit
{
    /// <summary>Half the space between two columns, in points.</summary>
    public const double Padding = 4;

    /// <summary>The space that sets rows of wrapped text apart, in points.</summary>
    public const double RowGap = 3;

    private const double TextWidth = 345;
    private const double TextHeight = 550;

    /// <summary>Room for a caption of three lines, and for the table's rules.</summary>
    private const double CaptionAndRules = 75;

    /// <summary>Text is not wrapped into a column that is narrower than this.</summary>
    private const double NarrowestText = 62;

    /// <summary>A note is not wrapped into less than this, however narrow its table is.</summary>
    private const double NarrowestNote = 230;

    private static readonly TypeSize[] Sizes =
    [
        new("\\normalsize", 1, 12),
        new("\\small", 0.925, 11),
        new("\\footnotesize", 0.85, 9.5),
    ];

    private readonly ExportedTable table;

    /// <summary>For each column, the least width that it can have, and the widths at which nothing wraps.</summary>
    private readonly (double Least, double Body, double Heading)[] needs;

    private TableFit(ExportedTable table, TypeSize size)
    {
        (this.table, Size) = (table, size);
        needs = [.. table.Headings.Select((_, column) => Needs(column))];
        Parts = [.. Panels().Select(Widen).SelectMany(Divide)];
    }

    public static TypeSize NoteSize => Sizes[^1];

    public TypeSize Size { get; }

    public List<TablePart> Parts { get; }

    /// <summary>Whether a single word is too wide for the page, or a single row too tall.</summary>
    public bool Overflows { get; private set; }

    /// <summary>The largest type that needs no more parts than the smallest does.</summary>
    public static TableFit Of(ExportedTable table) =>
        Sizes.Select(size => new TableFit(table, size)).MinBy(fit => (fit.Overflows, fit.Parts.Count))!;

    /// <summary>In points.</summary>
    public double NoteWidth(FittedColumn[] columns) =>
        Math.Clamp((Size.Scale * columns.Sum(column => column.Width)) + Gaps(columns.Length), NarrowestNote, TextWidth);

    private static double Gaps(int columns) => 2 * Padding * (columns - 1);

    private (double Least, double Body, double Heading) Needs(int column)
    {
        var cells = table
            .Rows.SelectMany(row => new[] { row[column], row[column].Below })
            .OfType<ExportedCell>()
            .ToArray();
        ExportedCell[] headings = [table.Headings[column], table.Groups[column]];
        var body = cells.Select(TextWidths.Whole).DefaultIfEmpty().Max();
        var longestWord = cells.Concat(headings).Max(TextWidths.LongestWord);
        return (Math.Max(longestWord, Math.Min(body, NarrowestText)), body, TextWidths.Whole(headings[0]));
    }

    /// <summary>The width that is left when each of these columns has its least, in points of normal type.</summary>
    private double Slack(int[] columns) =>
        ((TextWidth - Gaps(columns.Length)) / Size.Scale) - columns.Sum(column => needs[column].Least);

    private IEnumerable<int[]> Panels()
    {
        List<int> panel = [0];
        for (var column = 1; column < needs.Length; column++)
        {
            if (panel.Count > 1 && Slack([.. panel, column]) < 0)
            {
                yield return [.. panel];
                panel = [0];
            }

            panel.Add(column);
        }

        yield return [.. panel];
    }

    /// <summary>Shares the slack out, first among the cells that would wrap, and then among the headings.</summary>
    private FittedColumn[] Widen(int[] columns)
    {
        var slack = Slack(columns);
        Overflows |= slack < 0;
        var widths = Array.ConvertAll(columns, column => needs[column].Least);
        void GrowTowards(Func<int, double> wanted)
        {
            var lacks = columns.Select((column, place) => Math.Max(wanted(column) - widths[place], 0)).ToArray();
            var share = lacks.Sum() > 0 ? Math.Clamp(slack / lacks.Sum(), 0, 1) : 0;
            slack -= share * lacks.Sum();
            widths = [.. widths.Zip(lacks, (width, lack) => width + (share * lack))];
        }

        GrowTowards(column => needs[column].Body);
        GrowTowards(column => needs[column].Heading);
        return
        [
            .. columns.Zip(widths, (column, width) =>
                new FittedColumn(column, width, needs[column].Body > width + 0.01)
            ),
        ];
    }

    /// <summary>Divides the rows into parts of about the same height.</summary>
    private List<TablePart> Divide(FittedColumn[] columns)
    {
        double Height(ExportedCell[] row) =>
            Size.LineHeight
            * (
                columns.Max(column => TextWidths.Lines(row[column.Index], column.Width))
                + (columns.Any(column => row[column.Index].Below is not null) ? 1 : 0)
            );

        var noteLines = TextWidths.Lines(ExportedCell.Of(table.Note), NoteWidth(columns) / NoteSize.Scale);
        var room =
            TextHeight
            - CaptionAndRules
            - (noteLines * NoteSize.LineHeight)
            - Height(table.Headings)
            - Height(table.Groups);
        var gap = columns.Any(column => column.Wraps) ? RowGap : 0;
        var heights = Array.ConvertAll(table.Rows, row => Height(row) + gap);
        Overflows |= heights.Any(height => height > room);
        var evenShare = heights.Sum() / Math.Max(Math.Ceiling(heights.Sum() / Math.Max(room, 1)), 1);

        List<TablePart> parts = [new(columns, [])];
        var used = 0.0;
        foreach (var (row, height) in table.Rows.Zip(heights))
        {
            if (used > 0 && (used + height > room || used >= evenShare))
            {
                parts.Add(new TablePart(columns, []));
                used = 0;
            }

            parts[^1].Rows.Add(row);
            used += height;
        }

        return parts;
    }
}

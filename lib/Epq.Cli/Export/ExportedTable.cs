using AngleSharp.Html.Dom;
using Epq.Data;
using Epq.Display;

namespace Epq.Cli;

/// <summary>A table of a page, whether the library made it or its author wrote it in Markdown or HTML.</summary>
/// <param name="Title">Its title, or else the heading above it.</param>
/// <param name="Headings">A heading for each column; they may all be empty.</param>
/// <param name="Rows">Its rows, each with a cell for each column.</param>
internal sealed record ExportedTable(string Title, ExportedCell[] Headings, ExportedCell[][] Rows)
{
    private static readonly string[] ListHeadings = ["Quantity", "Value", "Unit"];

    /// <summary>For each column, the headings above its own, which may span several columns.</summary>
    public ExportedCell[] Groups { get; private init; } = Array.ConvertAll(Headings, _ => ExportedCell.Empty);

    /// <summary>What stands under the table.</summary>
    public string Note { get; init; } = "";

    /// <summary>The layout for print, where that differs from the columns of the CSV file.</summary>
    public ExportedTable? Compact { get; private init; }

    /// <inheritdoc cref="TableData.IsCut"/>
    public bool IsCut { get; private init; }

    /// <summary>Whether it is one of the library's lists, which have a label, a value and perhaps a unit.</summary>
    private bool IsListOfValues { get; init; }

    public bool HasHeadings => Headings.Any(heading => heading.Text != "");

    public static ExportedTable Of(IHtmlTableElement table, string heading) =>
        table.GetAttribute(TableData.AttributeName) is { } json && table.Closest(".epq-table") is not null
            ? FromData(TableData.Parse(json), heading)
            : FromCells(table, heading);

    /// <summary>With a byte order mark, without which Excel does not read UTF-8.</summary>
    public byte[] ToCsv()
    {
        static Cell Field(ExportedCell cell) => cell.Number is { } number ? number : cell.Text;

        using var bytes = new MemoryStream();
        bytes.Write(System.Text.Encoding.UTF8.Preamble);
        Cell[] headings = [.. ColumnNames().Select(name => (Cell)name)];
        new CsvSink(bytes).Prepare([headings, .. Rows.Select(row => Array.ConvertAll(row, Field))])();
        return bytes.ToArray();
    }

    /// <summary>A name for each column, even where the page shows none.</summary>
    public IEnumerable<string> ColumnNames()
    {
        for (var column = 0; column < Headings.Length; column++)
        {
            var name = string.Join(
                ": ",
                new[] { Groups[column].Text, Headings[column].Text }.Where(text => text != "")
            );
            yield return name != "" ? name
            : IsListOfValues ? ListHeadings[column]
            : $"Column {column + 1}";
        }
    }

    private static ExportedTable FromData(TableData data, string heading)
    {
        var headings = Array.ConvertAll(data.Headings, ExportedCell.Of);
        var rows = Array.ConvertAll(data.Rows, row => Array.ConvertAll(row, ExportedCell.Of));
        return new ExportedTable(data.Title == "" ? heading : data.Title, headings, rows)
        {
            Note = data.Note,
            Compact = data.Quantities.Length > 0 ? JournalLayout.Of(data) : null,
            IsListOfValues = data.Headings.Length is 2 or 3 && data.Headings.All(text => text == ""),
            IsCut = data.IsCut,
        };
    }

    /// <summary>
    /// In the body, a cell that spans several rows or columns stands in the first, and leaves the others empty.
    /// </summary>
    private static ExportedTable FromCells(IHtmlTableElement table, string heading)
    {
        var rows = table.Rows.ToArray();
        var grid = CellsByPlace(rows);
        var columns = Enumerable.Range(0, grid.Keys.Select(place => place.Column + 1).DefaultIfEmpty().Max()).ToArray();
        var headingRows = rows.TakeWhile(IsHeadingRow).Count();
        ExportedCell BodyCell(int row, int column)
        {
            var cell = grid.GetValueOrDefault((row, column));
            var isSpanned =
                cell == grid.GetValueOrDefault((row - 1, column)) || cell == grid.GetValueOrDefault((row, column - 1));
            return cell is null || isSpanned ? ExportedCell.Empty : ExportedCell.Of(cell);
        }

        ExportedCell[] HeadingsOver(int column)
        {
            var cells = Enumerable.Range(0, headingRows).Select(row => grid.GetValueOrDefault((row, column)));
            return
            [
                .. cells
                    .OfType<IHtmlTableCellElement>()
                    .Distinct()
                    .Select(ExportedCell.Of)
                    .Where(cell => cell.Text != ""),
            ];
        }

        var stacks = Array.ConvertAll(columns, HeadingsOver);
        var body = Enumerable
            .Range(headingRows, rows.Length - headingRows)
            .Select(row => Array.ConvertAll(columns, column => BodyCell(row, column)));
        var title = table.Caption is { } caption ? ExportedCell.Of(caption).Text : heading;
        return new ExportedTable(
            title,
            Array.ConvertAll(stacks, stack => stack.LastOrDefault(ExportedCell.Empty)),
            [.. body]
        )
        {
            Groups = Array.ConvertAll(stacks, stack => Joined(stack.SkipLast(1))),
        };
    }

    private static bool IsHeadingRow(IHtmlTableRowElement row) =>
        row.ParentElement?.LocalName == "thead" || row.Cells.All(cell => cell.LocalName == "th");

    private static ExportedCell Joined(IEnumerable<ExportedCell> cells) =>
        new([.. cells.SelectMany(cell => cell.Runs.Prepend(new Run(RunKind.Text, ": "))).Skip(1)]);

    /// <summary>The cell that covers each row and column.</summary>
    private static Dictionary<(int Row, int Column), IHtmlTableCellElement> CellsByPlace(IHtmlTableRowElement[] rows)
    {
        Dictionary<(int Row, int Column), IHtmlTableCellElement> grid = [];
        foreach (var (row, element) in rows.Index())
        {
            var column = 0;
            foreach (var cell in element.Cells)
            {
                while (grid.ContainsKey((row, column)))
                {
                    column++;
                }

                foreach (var below in Enumerable.Range(row, Math.Clamp(cell.RowSpan, 1, rows.Length - row)))
                {
                    foreach (var beside in Enumerable.Range(column, Math.Max(cell.ColumnSpan, 1)))
                    {
                        grid[(below, beside)] = cell;
                    }
                }
            }
        }

        return grid;
    }
}

namespace Epq.Display;

/// <summary>
/// A table that a notebook shows: numbers right-aligned at one precision a column, and folded when long.
/// </summary>
public sealed class Table
{
    private const int FoldAbove = 15;
    private const int MostRowsShown = 500;
    private const int MostRowsKept = 5000;
    private const int MostColumns = 60;

    private readonly string title;
    private readonly object?[] headings;
    private readonly List<object?[]> rows;

    internal Table(string title, IEnumerable<object?> headings, IEnumerable<IEnumerable<object?>> rows) =>
        (this.title, this.headings, this.rows) = (
            title,
            [.. headings.Take(MostColumns + 1)],
            [.. rows.Take(MostRowsKept + 1).Select(row => row.Take(MostColumns + 1).ToArray())]
        );

    internal string Note { get; init; } = "";

    /// <summary>Whether each number takes its own precision, as in a list of unlike quantities.</summary>
    internal bool IsMixed { get; init; }

    internal bool? IsFolded { get; init; }

    /// <summary>The data of a table whose cells each show several values. Any other table's is its cells.</summary>
    internal TableData? Data { get; init; }

    /// <summary>Adds a row at the foot, with a value for each column.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There are more or fewer values than columns.</exception>
    public void Add(params object?[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        var wanted = $"{Text.Number(headings.Length)}, one for each column";
        Guard.Require(values.Length == headings.Length, "the number of values in a row", values.Length, wanted);
        if (rows.Count <= MostRowsKept)
        {
            rows.Add([.. values]);
        }
    }

    /// <summary>The table as an HTML fragment.</summary>
    public string ToHtml()
    {
        var note = CutNote() + Note;
        var footer = note.Length > 0 ? $"<p><small>{Text.Escape(note)}</small></p>" : "";
        return $"<div class=\"epq-table tex2jax_ignore mathjax_ignore\">{WithTitle(Grid())}{footer}</div>";
    }

    private string CutNote()
    {
        if (rows.Count <= MostRowsShown && headings.Length <= MostColumns)
        {
            return "";
        }

        var saved = rows.Count > MostRowsKept ? $"A saved copy has the first {Text.Number(MostRowsKept)} rows. " : "";
        return $"Only the first {MostRowsShown} rows and {MostColumns} columns are shown. {saved}";
    }

    private string WithTitle(string grid)
    {
        if (!(IsFolded ?? rows.Count > FoldAbove))
        {
            return title.Length > 0 ? $"<p><b>{Text.Escape(title)}</b></p>{grid}" : grid;
        }

        var summary =
            $"<b>{Text.Escape(title.Length > 0 ? title : "Table")}</b> ({Math.Min(rows.Count, MostRowsShown)} rows)";
        return $"<details><summary style=\"display:list-item\">{summary}</summary>{grid}</details>";
    }

    private string Grid()
    {
        var columns = Enumerable.Range(0, Math.Min(headings.Length, MostColumns)).Select(ColumnAt).ToArray();
        string Line(string tag, Func<Column, TableCell> cellOf)
        {
            var cells = columns.Select(column => $"<{tag} {column.Alignment}>{cellOf(column).Html}</{tag}>");
            return $"<tr>{string.Concat(cells)}</tr>\n";
        }

        var hasHeadings = headings.Any(heading => heading is not "");
        var head = hasHeadings ? $"<thead>{Line("th", column => column.Heading)}</thead>" : "";
        var shownRows = Enumerable.Range(0, Math.Min(rows.Count, MostRowsShown));
        var body = string.Concat(shownRows.Select(row => Line("td", column => column.Cells[row])));
        var opening = (Data ?? DataOf(columns)).ToOpeningTag();
        return $"<div class=\"scroll\" style=\"overflow-x:auto\">{opening}{head}<tbody>{body}</tbody></table></div>";
    }

    private Column ColumnAt(int index)
    {
        var values = rows.Take(MostRowsKept).Select(row => row[index]).ToArray();
        int? decimals = IsMixed ? null : Text.Decimals(values.Select(TableCell.AsNumber).OfType<double>());
        var cells = Array.ConvertAll(values, value => TableCell.Of(value, decimals));
        return new Column(TableCell.Of(headings[index], decimals: null), cells);
    }

    private TableData DataOf(Column[] columns)
    {
        var series = columns.SelectMany(column => column.Series()).ToArray();
        var keptRows = Enumerable.Range(0, Math.Min(rows.Count, MostRowsKept));
        var values = keptRows.Select(row => Array.ConvertAll(series, each => each.Values[row]));
        return new TableData(title, Array.ConvertAll(series, each => each.Heading), [.. values])
        {
            IsCut = rows.Count > MostRowsKept || headings.Length > MostColumns,
            Note = Note,
        };
    }

    private sealed record Column(TableCell Heading, TableCell[] Cells)
    {
        public string Alignment { get; } =
            Cells.Any(cell => cell.IsRightAligned) ? "align=\"right\"" : "style=\"text-align:left\"";

        /// <summary>The column's values and, if it holds estimates, their half-widths.</summary>
        public IEnumerable<(string Heading, Datum[] Values)> Series()
        {
            var heading = Heading.Datum.Text;
            yield return (heading, Array.ConvertAll(Cells, cell => cell.Datum));
            if (Cells.Any(cell => cell.HalfWidth is not null))
            {
                var halfWidths = Array.ConvertAll(Cells, cell => cell.HalfWidth ?? new Datum(""));
                yield return (heading == "" ? "" : $"{heading}, half-width", halfWidths);
            }
        }
    }
}

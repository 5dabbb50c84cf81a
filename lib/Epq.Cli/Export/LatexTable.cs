using System.Text;

namespace Epq.Cli;

/// <summary>A table as LaTeX fragments that need only booktabs and amsmath.</summary>
internal sealed class LatexTable
{
    // In a ragged cell, \\ would end a line of the cell, and not the row.
    private const string RowEnd = " \\tabularnewline\n";

    private readonly ExportedTable table;
    private readonly TableFit fit;

    public LatexTable(ExportedTable exported)
    {
        table = exported.Compact ?? exported;
        fit = TableFit.Of(table);
        var title = Text.Escape(exported.Title).Replace("%\n", "", StringComparison.Ordinal);
        var opening = $"% {title}\n% {Release.Credit}\n% Needs \\usepackage{{amsmath,booktabs}}.\n";
        var parts = fit.Parts.ConvertAll(Fragment);
        Source = opening + string.Join("\\medskip\n", parts);
        Parts = parts.Count > 1 ? parts.ConvertAll(part => opening + part) : [];
    }

    /// <summary>The whole table.</summary>
    public string Source { get; }

    /// <summary>If the whole does not fit one float, its parts, each of which does.</summary>
    public IReadOnlyList<string> Parts { get; }

    /// <inheritdoc cref="TableFit.Overflows"/>
    public bool Overflows => fit.Overflows;

    /// <summary>What wrote its text, and so knows what could not be set.</summary>
    public LatexText Text { get; } = new();

    private static string Points(double points) => FormattableString.Invariant($"{Math.Floor(10 * points) / 10:0.#}pt");

    private string Fragment(TablePart part)
    {
        var columns = part.Columns;
        var latex = new StringBuilder();
        void AddRow(Func<FittedColumn, string> cell) => latex.AppendJoin(" & ", columns.Select(cell)).Append(RowEnd);

        latex.Append("\\par{" + fit.Size.Command + "\\setlength{\\tabcolsep}{" + Points(TableFit.Padding) + "}\n");
        latex
            .Append("\\noindent\\begin{tabular}{@{}")
            .AppendJoin("", columns.Select(Specifier))
            .Append("@{}}\n\\toprule\n");
        if (table.HasHeadings)
        {
            latex.Append(GroupRow(columns));
            AddRow(column => Heading(table.Headings[column.Index], column.Width, Alignment(column)));
            latex.Append("\\midrule\n");
        }

        var gap = columns.Any(column => column.Wraps) ? $"\\addlinespace[{Points(TableFit.RowGap)}]\n" : "";
        foreach (var (place, row) in part.Rows.Index())
        {
            latex.Append(place > 0 ? gap : "");
            AddRow(column => (column.Wraps ? "\\raggedright " : "") + Text.Of(row[column.Index]));
            if (columns.Any(column => row[column.Index].Below is not null))
            {
                AddRow(column => Text.Of(row[column.Index].Below ?? ExportedCell.Empty));
            }
        }

        latex.Append("\\bottomrule\n\\end{tabular}\\par\n");
        if (table.Note != "")
        {
            var note = $"{TableFit.NoteSize.Command}\\raggedright {Text.Escape(table.Note)}";
            latex.Append("\\smallskip\\noindent\\parbox{" + Points(fit.NoteWidth(columns)) + "}{" + note + "}\\par\n");
        }

        return latex.Append("}\n").ToString();
    }

    /// <summary>The headings that span several columns, each with a rule under it.</summary>
    private string GroupRow(FittedColumn[] columns)
    {
        List<string> cells = [];
        var rules = "";
        var first = 0;
        while (first < columns.Length)
        {
            var group = table.Groups[columns[first].Index];
            var span = columns.Skip(first).TakeWhile(column => table.Groups[column.Index].Text == group.Text).ToArray();
            var heading = Heading(group, span.Sum(column => column.Width), 'c');
            var specifier = (first == 0 ? "@{}" : "") + "c" + (first + span.Length == columns.Length ? "@{}" : "");
            cells.Add($"\\multicolumn{{{span.Length}}}{{{specifier}}}{{{heading}}}");
            rules += group.Text == "" ? "" : $"\\cmidrule(lr){{{first + 1}-{first + span.Length}}}";
            first += span.Length;
        }

        return rules == "" ? "" : $"{string.Join(" & ", cells)}{RowEnd}{rules}\n";
    }

    /// <summary>A heading that is wider than its column is wrapped, and ends on the row's last line.</summary>
    private string Heading(ExportedCell heading, double width, char alignment)
    {
        if (TextWidths.Whole(heading) <= width + 0.01)
        {
            return Text.Of(heading);
        }

        var ragged = alignment switch
        {
            'r' => "\\raggedleft",
            'c' => "\\centering",
            _ => "\\raggedright",
        };
        var box = $"\\parbox[b]{{{Points(fit.Size.Scale * width)}}}";
        return $"{box}{{{ragged}\\strut {Text.Of(heading)}\\strut}}";
    }

    private string Specifier(FittedColumn column) =>
        column.Wraps ? $"p{{{Points(fit.Size.Scale * column.Width)}}}" : $"{Alignment(column)}";

    private char Alignment(FittedColumn column) =>
        !column.Wraps && table.Rows.Any(row => row[column.Index].IsNumeric) ? 'r' : 'l';
}

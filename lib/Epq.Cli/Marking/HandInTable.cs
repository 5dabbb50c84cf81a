using Epq.Data;

namespace Epq.Cli;

/// <summary>
/// Reads a table of answers, as a web form or a quiz exports it. Each sheet, row and column is used or named.
/// </summary>
internal sealed class HandInTable(List<Question> questions, Report report, CancellationToken cancellation)
{
    private const int MostRowsAboveHeadings = 20;

    /// <param name="path">The file.</param>
    /// <param name="name">Its name among other hand-ins; null if it is the only file.</param>
    /// <exception cref="UnusableFileException">It is the only file, and is no such table.</exception>
    public List<HandIn> Read(string path, string? name)
    {
        try
        {
            return ReadSheets(path, name);
        }
        catch (UnusableFileException error) when (name is not null)
        {
            report.Doubt($"{name} is not marked. {error.Message.Replace(path, "It", StringComparison.Ordinal)}");
            return [];
        }
    }

    /// <summary>A spreadsheet keeps 8.33% as 0.0833, and Moodle writes a dash for no response.</summary>
    private static string TextOf(Row row, int column) =>
        row.Format(column) is { IsPercent: true } && NumberText.Plain(row[column]) is { } share
            ? NumberText.Brief(100 * share, 12) + "%"
        : row[column] == "-" ? ""
        : row[column];

    private List<HandIn> ReadSheets(string path, string? name)
    {
        var sheets = TableSheets.Read(path, cancellation);
        var tables = sheets.ConvertAll(sheet =>
            (
                Sheet: sheet,
                Headings: sheet
                    .Rows.Take(MostRowsAboveHeadings)
                    .Where(row => TableHeadings.AreIn(row, questions))
                    .Take(1)
                    .ToArray()
            )
        );
        if (tables.TrueForAll(table => table.Headings.Length == 0))
        {
            throw new UnusableFileException(
                $"{path} has no row of headings. It needs the columns student, 1, 2 and so on."
            );
        }

        List<HandIn> handIns = [];
        foreach (var (sheet, headings) in tables)
        {
            var where = string.Join(
                ", ",
                new[] { name, sheets.Count > 1 ? $"sheet '{sheet.Name}'" : null }.OfType<string>()
            );
            if (headings is not [var row])
            {
                report.Doubt(
                    $"{Display.Text.Capital(where)} has no row of headings with an id and a question, "
                        + "and is not marked."
                );
            }
            else if (name is not null && row.Cells.Contains("out_of"))
            {
                Report.Note($"{where} is an earlier table of marks, and is not read.");
            }
            else
            {
                handIns.AddRange(
                    ReadRows(sheet.Rows, new TableHeadings(row, questions), where == "" ? "" : $" of {where}")
                );
            }
        }

        return handIns;
    }

    /// <param name="all">The sheet's rows.</param>
    /// <param name="headings">Its headings.</param>
    /// <param name="ofSheet">Words that name the sheet after a row or a column; empty if there is no other.</param>
    private IEnumerable<HandIn> ReadRows(List<Row> all, TableHeadings headings, string ofSheet)
    {
        NameRowsAbove(all.FindAll(row => row.Number < headings.Row.Number), ofSheet);
        var rows = all.FindAll(row => row.Number > headings.Row.Number);
        NameColumns(rows, headings, ofSheet);
        var times = WrittenTimes.Read(rows.ConvertAll(row => headings.Time is { } column ? row[column] : ""));
        foreach (var (row, saved) in rows.Zip(times))
        {
            var place = row.Place + ofSheet;
            if (row.Cells.SequenceEqual(headings.Row.Cells))
            {
                Report.Note($"{row.Where}{ofSheet} repeats the headings.");
            }
            else if (Fault(row, headings) is { } fault)
            {
                report.Doubt($"{place} is not marked, since {fault}");
            }
            else
            {
                var answers = questions.ToDictionary(each => each.Number, each => Answer(row, headings, each.Number));
                var attempt = headings.Attempt is { } column ? row[column] : null;
                var handIn = new HandIn(row[headings.Id], answers, place) { Saved = saved, Numbering = attempt };
                if (row.Format(headings.Id) is not null)
                {
                    handIn.Notes.Add(
                        $"the id {handIn.Student} is stored as a number, so it would have lost any leading zeros."
                    );
                }

                yield return handIn;
            }
        }
    }

    private static string? Fault(Row row, TableHeadings headings)
    {
        if (row[headings.Id] == "")
        {
            return "it has no student id.";
        }

        if (StudentIds.IsInENotation(row[headings.Id]))
        {
            return $"a spreadsheet has written its id as {row[headings.Id]}, which has lost digits. "
                + "Export the answers again, "
                + "and do not save them from a spreadsheet.";
        }

        return row.Cells.Skip(headings.Row.Cells.Length).Any(cell => cell != "")
            ? "it has more cells than the headings. Quote any cell that holds a comma."
            : null;
    }

    private static Given Answer(Row row, TableHeadings headings, int question) =>
        headings.Answers.TryGetValue(question, out var column)
            ? new Given(TextOf(row, column), headings.Reasons.TryGetValue(question, out var reason) ? row[reason] : "")
            : Given.Nothing with
            {
                WhyEmpty = "The table has no column for this question.",
            };

    private void NameRowsAbove(List<Row> rows, string ofSheet)
    {
        foreach (var row in rows)
        {
            if (row.Cells.Count(CellText.BeginsWithNumber) > 1)
            {
                report.Doubt($"{row.Place}{ofSheet} stands above the headings, and is not marked.");
            }
            else
            {
                Report.Note($"{row.Where}{ofSheet} is taken for a title.");
            }
        }
    }

    private void NameColumns(List<Row> rows, TableHeadings headings, string ofSheet)
    {
        string Name(int column) => headings.Row[column] == "" ? $"number {column + 1}" : $"'{headings.Row[column]}'";

        var unused = Enumerable.Range(0, headings.Row.Cells.Length).Except(headings.Used).ToList();
        var doubtful = unused.Except(headings.Harmless).Where(column => rows.Exists(row => row[column] != "")).ToList();
        foreach (var column in doubtful)
        {
            report.Doubt(
                $"The column {Name(column)}{ofSheet} is not marked. If it holds answers, "
                    + $"head it with a number from 1 to {questions.Count}."
            );
        }

        if (unused.Except(doubtful).ToArray() is [_, ..] harmless)
        {
            Report.Note(
                $"the ids{ofSheet} are from the column {Name(headings.Id)}. "
                    + $"These columns are not used: {Report.Listed(harmless.Select(Name))}."
            );
        }

        foreach (var question in questions.Where(each => !headings.Answers.ContainsKey(each.Number)))
        {
            Report.Note($"no column{ofSheet} is headed {question.Number}, so that question is not marked.");
        }
    }
}

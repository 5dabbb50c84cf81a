using Epq.Data;
using Epq.Display;

namespace Epq.Cli;

/// <summary>The students of a class: any table with a column of ids.</summary>
internal sealed class ClassList
{
    private readonly List<Row> rows;
    private readonly int column;

    /// <summary>The number of the row of headings; 0 if the list has none.</summary>
    private readonly long headingRow;

    private readonly List<string> ids;
    private readonly ILookup<string, string> byCore;

    /// <summary>
    /// Takes the column that has the most of the ids that were handed in and, among equals, the best heading.
    /// </summary>
    /// <exception cref="UnusableFileException">The file cannot be read, or has no column of ids.</exception>
    public ClassList(string path, IEnumerable<string> handedIn, Report report, CancellationToken cancellation)
    {
        var cores = handedIn.Select(StudentIds.Core).Where(core => core != "").ToHashSet();
        var sheets = TableSheets.Read(path, cancellation);
        var candidates =
            from sheet in sheets
            from index in Enumerable.Range(0, sheet.Rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max())
            let matches = sheet.Rows.Select(row => StudentIds.Core(row[index])).Intersect(cores).Count()
            let rank = sheet.Rows.Min(row => TableHeadings.IdRank(row[index]))
            where matches > 0 || rank is not null
            orderby matches descending, rank ?? int.MaxValue
            select (Sheet: sheet, Column: index);
        if (candidates.Take(1).ToArray() is not [var best])
        {
            throw new UnusableFileException(
                $"--class is '{path}', which has no column with any id that was handed in. "
                    + "Head its column of ids 'Student ID'."
            );
        }

        (rows, column) = (best.Sheet.Rows, best.Column);
        headingRow = FindHeadings(cores);
        var heading = rows.Find(row => row.Number == headingRow) is { Cells: not null } headings
            ? $"'{headings[column]}'"
            : $"{column + 1}";
        var ofSheet = sheets.Count > 1 ? $" of the sheet '{best.Sheet.Name}', and from no other sheet" : "";
        Report.Note($"the class list's ids are from the column {heading}{ofSheet}.");

        var students = rows.FindAll(row => row.Number > headingRow);
        if (students.FindAll(row => row[column] == "") is [_, ..] blank)
        {
            Report.Note($"the class list has no id in row {Report.Listed(blank.Select(row => row.Number))}.");
        }

        var listed = students.Select(row => row[column]).Where(id => id != "").GroupBy(Homework.IdOf).ToList();
        foreach (var twins in listed.Where(same => same.Count() > 1))
        {
            report.Doubt($"The class list has the id {twins.First()} in {twins.Count()} rows.");
        }

        ids = listed.ConvertAll(same => same.First());
        byCore = ids.ToLookup(StudentIds.Core);
    }

    /// <summary>The listed id that a typed one is, or else each that it can be.</summary>
    public string[] Matches(string typed)
    {
        var near = byCore[StudentIds.Core(typed)].ToArray();
        return Array.FindAll(near, id => Homework.IdOf(id) == Homework.IdOf(typed)) is [var same] ? [same] : near;
    }

    public IEnumerable<string> Missing(IEnumerable<string> present) =>
        ids.ExceptBy(present.Select(Homework.IdOf), Homework.IdOf);

    /// <summary>
    /// The list as it was, with one more column. A student who has no mark gets an empty cell, and not 0.
    /// </summary>
    public List<Cell[]> Gradebook(string heading, IEnumerable<(string Student, double Total)> marks)
    {
        var totals = marks.ToDictionary(mark => Homework.IdOf(mark.Student), mark => (double?)mark.Total);
        var width = rows.Max(row => row.Cells.Length);
        List<Cell[]> book = [];
        foreach (var row in rows)
        {
            while (book.Count < row.Number - 1)
            {
                book.Add(new Cell[width + 1]);
            }

            Cell AsItWas(int index) =>
                row.Format(index) is null ? row[index] : new Cell(row[index], NumberText.Plain(row[index]));
            Cell last = row.Number == headingRow ? (Cell)heading : totals.GetValueOrDefault(Homework.IdOf(row[column]));
            book.Add([.. Enumerable.Range(0, width).Select(AsItWas), last]);
        }

        return book;
    }

    /// <summary>
    /// The row that heads the ids. A first entry that has no digit and is nobody's id is a heading too.
    /// </summary>
    private long FindHeadings(HashSet<string> cores)
    {
        var filled = rows.FindAll(row => row[column] != "");
        var named = filled.FindIndex(row => TableHeadings.IdRank(row[column]) is not null);
        var first = filled[0][column];
        var isHeading = !first.Any(char.IsDigit) && !cores.Contains(StudentIds.Core(first));
        return named >= 0 ? filled[named].Number
            : isHeading ? filled[0].Number
            : 0;
    }
}

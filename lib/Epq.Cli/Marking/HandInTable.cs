using System.Globalization;
using System.Text.RegularExpressions;
using Epq.Data;

namespace Epq.Cli;

/// <summary>
/// Reads a table of answers, as a web form exports it: a column "student", and one for each question.
/// </summary>
internal static partial class HandInTable
{
    private const int MostRowsAboveHeadings = 20;

    /// <exception cref="UnusableFileException">The file is no such table.</exception>
    public static List<HandIn> Read(string path, int questions, Action<string> report, CancellationToken cancellation)
    {
        using var spools = new Spools();
        try
        {
            foreach (var grid in Grid.In(path, new ReadOptions(), spools, cancellation))
            {
                var headings = grid.Rows.Take(MostRowsAboveHeadings).FirstOrDefault(AreHeadings);
                if (headings.Cells is not null)
                {
                    return [.. Rows(grid, headings, questions, report)];
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw InputTable.Unreadable(path, error);
        }

        throw new UnusableFileException(
            $"{path} has no row of headings. It needs the columns student, 1, 2 and so on."
        );
    }

    private static bool AreHeadings(Row row) =>
        row.Cells.Any(StudentHeading().IsMatch) && row.Cells.Any(QuestionHeading().IsMatch);

    private static IEnumerable<HandIn> Rows(Grid grid, Row headings, int questions, Action<string> report)
    {
        var idColumn = IdColumn(headings);
        var columns = QuestionColumns(headings, questions, report);
        foreach (var row in grid.Rows.Where(row => row.Number > headings.Number))
        {
            if (row[idColumn] == "")
            {
                report($"{row.Place} has no student id, and is not marked.");
            }
            else if (row.Cells.Skip(headings.Cells.Length).Any(cell => cell != ""))
            {
                report(
                    $"{row.Place} has more cells than the headings, and is not marked. "
                        + "Quote any cell that holds a comma."
                );
            }
            else
            {
                WarnOfNumericId(row, idColumn);
                yield return new HandIn(
                    row[idColumn],
                    columns.ToDictionary(each => each.Key, each => TextOf(row, each.Value)),
                    row.Place
                );
            }
        }
    }

    private static int IdColumn(Row headings)
    {
        var columns = headings.Cells.Index().Where(each => StudentHeading().IsMatch(each.Item)).ToList();
        return columns is [var only]
            ? only.Index
            : throw new UnusableFileException(
                $"The columns {string.Join(" and ", columns.Select(each => $"'{each.Item}'"))} may both hold the "
                    + "id. Rename one."
            );
    }

    private static Dictionary<int, int> QuestionColumns(Row headings, int questions, Action<string> report)
    {
        Dictionary<int, int> columns = [];
        foreach (var (column, heading) in headings.Cells.Index().Where(each => QuestionHeading().IsMatch(each.Item)))
        {
            var number = int.Parse(QuestionHeading().Match(heading).Groups[1].Value, CultureInfo.InvariantCulture);
            if (number < 1 || number > questions)
            {
                report($"The column '{heading}' is not marked, since the homework has {questions} questions.");
            }
            else if (!columns.TryAdd(number, column))
            {
                throw new UnusableFileException($"Two columns are for question {number}. Delete or rename one.");
            }
        }

        foreach (var missing in Enumerable.Range(1, questions).Except(columns.Keys))
        {
            Messages.Say($"Note: no column is headed {missing}, so nobody has answered that question.");
        }

        return columns;
    }

    /// <summary>A spreadsheet keeps 8.33% as 0.0833.</summary>
    private static string TextOf(Row row, int column) =>
        row.Format(column) is { IsPercent: true } && NumberText.Plain(row[column]) is { } share
            ? NumberText.Brief(100 * share, 12) + "%"
            : row[column];

    private static void WarnOfNumericId(Row row, int column)
    {
        if (row.Format(column) is not null)
        {
            Messages.Say(
                $"Warning: in {row.Where}, the id {row[column]} is stored as a number. If it had leading zeros, "
                    + "it has lost them, and gives another plant."
            );
        }
    }

    [GeneratedRegex(@"^(?:your )?student(?:[ _-]?(?:id|number))?$", RegexOptions.IgnoreCase)]
    private static partial Regex StudentHeading();

    [GeneratedRegex(@"^(?:q(?:uestion)?[ _]?)?([0-9]{1,3})(?:_answer|\.0+|[.):](?:\s.*)?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex QuestionHeading();
}

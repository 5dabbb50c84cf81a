using System.Text.RegularExpressions;

namespace Epq.Data;

/// <summary>
/// Turns a calculator on its side: names down one column, and one or more columns of values to their right, perhaps
/// with symbols and units between or after. Its results, from a line such as "Results" on, are no inputs.
/// </summary>
internal static partial class DownAColumn
{
    private const int MostNameColumns = 20;

    /// <summary>The column that names the most fields, as a header; null if none has values beside it.</summary>
    public static Header? Find(Grid grid, List<Row> rows, Matcher matcher)
    {
        var width = rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        var headers = Enumerable
            .Range(0, Math.Min(width, MostNameColumns))
            .Select(names => Turned(grid, rows, names, width, matcher));

        // Words say more than the symbols beside them, such as "annual".
        return headers
            .OfType<Header>()
            .MaxBy(header => (header.IsComplete, header.Found, header.Row.Cells.Sum(cell => cell.Length)));
    }

    private static Header? Turned(Grid grid, List<Row> rows, int names, int width, Matcher matcher)
    {
        bool IsInput(Row row) => matcher.Claims([row[names]]).Any(claim => claim.Fit > Fit.Resembles);
        var firstInput = rows.Where(IsInput).Select(row => row.Number).DefaultIfEmpty().First();
        bool StartsResults(Row row) => row.Number > firstInput && row.Cells.Take(names + 1).Any(ResultsTitle().IsMatch);
        var lines = rows.TakeWhile(row => !StartsResults(row)).ToArray();
        var inputs = Array.FindAll(lines, IsInput);
        bool HoldsValues(int column) =>
            2 * inputs.Count(row => CellText.BeginsWithNumber(row[column])) >= Math.Max(inputs.Length, 3);
        var values = Enumerable
            .Range(names + 1, width - names - 1)
            .SkipWhile(column => column <= names + 3 && !HoldsValues(column))
            .TakeWhile(HoldsValues)
            .ToArray();
        if (values.Length == 0)
        {
            return null;
        }

        var results = rows.Skip(lines.Length).Where(row => row[names].Length > 0);
        var outside = results.Select(row => new UnreadValue(row[names], row, Column: null));
        outside = outside.Concat(values.Length == 1 ? UnreadValue.In(rows, fromColumn: values[0] + 1) : []);

        // A line without a name above the inputs holds the products' names.
        lines = Array.FindAll(lines, row =>
            IsInput(row) || (row[values[0]].Length > 0 && (row[names].Length > 0 || row.Number < firstInput))
        );
        var beside = Enumerable.Range(names + 1, values[^1] - names + 2).Except(values);
        string UnitsOf(Row row) => string.Join(' ', beside.Select(column => row[column]).Where(NamesUnit));
        Row Column(int column) =>
            new(column + 1, [.. lines.Select(row => row[column])], [.. lines.Select(row => row.Format(column))])
            {
                IsColumn = true,
                LeftOut = column == values[^1] ? Beyond(inputs, column, width) : null,
            };
        var units = new Row(names + 1, Array.ConvertAll(lines, UnitsOf));
        var turned = grid with { Rows = Array.ConvertAll(values, Column) };
        return new Header(turned, matcher, Column(names), above: null, units) { OutsideTable = outside };
    }

    private static bool NamesUnit(string cell) =>
        new Wording(cell) is { IsOnlyUnit: true } or { Unit.Period: not null, IsShort: true };

    /// <summary>Names a further column of values, unless it has names of its own at its left.</summary>
    private static string? Beyond(Row[] inputs, int last, int width)
    {
        bool IsScenario(int column) =>
            inputs.All(row => CellText.BeginsWithNumber(row[column]))
            && inputs.DistinctBy(row => row[column - 1]).Count() == 1;
        return Enumerable.Range(last + 1, width - last - 1).FirstOrDefault(IsScenario) is > 0 and var further
            ? $"Column {further + 1} is left out, since a column without values parts it from this one."
            : null;
    }

    [GeneratedRegex(
        @"^(?:results?|outputs?|solution|calculations?|calculated values|answers?)\W*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ResultsTitle();
}

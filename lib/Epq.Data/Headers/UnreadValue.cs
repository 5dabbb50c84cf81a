namespace Epq.Data;

/// <summary>A named cell that is no input: in an unread column, above the table, or among results.</summary>
/// <param name="Label">Its name.</param>
/// <param name="Line">The row of the file that it stands in; null if each scenario's row has its own.</param>
/// <param name="Column">Its column; null if each of a calculator's columns has its own.</param>
internal sealed record UnreadValue(string Label, Row? Line, int? Column)
{
    /// <summary>Its label's words, in lower case and in the singular, with a space between them.</summary>
    public string Words =>
        field ??= string.Join(' ', Wording.Tokens(CellText.Brief(Label)).Select(token => token.Word));

    public Unit Unit => field ??= new Wording(Label).Unit;

    /// <summary>Each text in some rows that has a number just to its right.</summary>
    public static IEnumerable<UnreadValue> In(IEnumerable<Row> rows, int fromColumn = 0) =>
        from row in rows
        from column in Enumerable.Range(fromColumn, Math.Max(row.Cells.Length - fromColumn, 0))
        where row[column].Any(char.IsLetter) && !CellText.BeginsWithNumber(row[column])
        where CellText.BeginsWithNumber(row[column + 1])
        select new UnreadValue(row[column], row, column + 1);

    /// <summary>Its cell for one scenario.</summary>
    public SheetCell For(in Row scenario)
    {
        var (row, column) = (Line ?? scenario, Column ?? ((int)scenario.Number - 1));
        return new SheetCell(row[column], row.Format(column));
    }
}

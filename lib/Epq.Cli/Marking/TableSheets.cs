using Epq.Data;

namespace Epq.Cli;

/// <summary>Opens a class list or a table of answers.</summary>
internal static class TableSheets
{
    /// <summary>
    /// Every sheet of a workbook that is not empty, hidden or not. A text file is one sheet, under the delimiter that
    /// divides most of its rows alike.
    /// </summary>
    /// <exception cref="UnusableFileException">The file cannot be read.</exception>
    public static List<(string? Name, List<Row> Rows)> Read(string path, CancellationToken cancellation)
    {
        using var spools = new Spools();
        try
        {
            var grids = Grid.In(path, new ReadOptions { ReadsHiddenSheets = true }, spools, cancellation).ToList();
            if (grids is not [{ Name: null } text, ..])
            {
                return
                [
                    .. grids.Select(grid => (grid.Name, Rows: grid.Rows.ToList())).Where(sheet => sheet.Rows.Count > 0),
                ];
            }

            if (text.Warning is { } warning)
            {
                Report.Note($"{Path.GetFileName(path)} is not UTF-8, so check its accents. {warning.Cause}");
            }

            var readings = Grid.TryEach(grids, grid => grid.Rows.ToList(), out var failure);
            var best = readings.MaxBy(Regularity) ?? throw failure!;
            return failure is not null && Regularity(best).Rows == 0 ? throw failure : [(null, best)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw InputTable.Unreadable(path, error);
        }
    }

    /// <summary>How many rows share the commonest number of cells above one, and that number.</summary>
    private static (int Rows, int Cells) Regularity(List<Row> rows) =>
        rows.Where(row => row.Cells.Length > 1)
            .CountBy(row => row.Cells.Length)
            .Select(count => (count.Value, count.Key))
            .DefaultIfEmpty()
            .Max();
}

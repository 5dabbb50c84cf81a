using Deedle;
using Epq.Data;

namespace Epq.Replication;

/// <summary>One of a paper's tables or examples, keyed by its own rows and columns.</summary>
public sealed class PublishedTable
{
    private readonly LedgerEntry[] entries;
    private readonly string[] columns;

    /// <summary>Judges each cell of a table whose first row and first column are its keys.</summary>
    internal PublishedTable(
        string paper,
        string source,
        string[][] rows,
        Func<string, string, string, Recomputed> recompute
    )
    {
        (Source, RowHeading, columns) = (source, rows[0][0], rows[0][1..]);
        RequireDistinct("column", columns);
        RequireDistinct("row", rows.Skip(1).Select(row => row[0]));
        IEnumerable<LedgerEntry> Entries(string[] row)
        {
            var printed = columns
                .Zip(row.Skip(1), (column, text) => (Column: column, Text: text))
                .Where(cell => cell.Text.Length > 0);
            return Judge.Row(
                paper,
                source,
                row[0],
                printed.Select(cell => (cell.Column, cell.Text, recompute(row[0], cell.Column, cell.Text)))
            );
        }

        entries = [.. rows.Skip(1).SelectMany(Entries)];
    }

    /// <summary>Its name in the ledger, such as "table-1".</summary>
    public string Source { get; }

    /// <summary>What the row keys are.</summary>
    public string RowHeading { get; }

    /// <summary>Its cells, row by row.</summary>
    public IReadOnlyList<LedgerEntry> Entries => entries;

    /// <summary>
    /// The printed numbers. Frames align by key, so <c>Printed - Computed</c> is the table of differences.
    /// </summary>
    public Frame<string, string> Printed => Pivot(entry => Judge.Number(entry.Printed));

    /// <summary>The right numbers, under the same keys.</summary>
    public Frame<string, string> Computed => Pivot(entry => entry.Computed);

    internal TableLabels Labels { get; init; } = TableLabels.None;

    /// <summary>One cell.</summary>
    /// <exception cref="ArgumentException">The table has no such cell.</exception>
    public LedgerEntry this[string row, string column] =>
        entries.FirstOrDefault(entry => entry.Row == row && entry.Column == column)
        ?? throw new ArgumentException(
            $"{Source} has no cell in row '{row}' and column '{column}'. Its columns are: {string.Join(", ", columns)}."
        );

    /// <summary>Checks a table of your own, by the rules for the five papers.</summary>
    /// <param name="path">
    /// A CSV file with the digits as printed. Its first row holds the column keys, and its first column the row keys.
    /// </param>
    /// <param name="compute">
    /// A cell's right value, by row key and column key; null where the plant is infeasible.
    /// </param>
    /// <param name="slips">Mistakes to try, in order, on each cell that differs.</param>
    /// <param name="options">What the file does not say for itself.</param>
    /// <exception cref="UnusableFileException">The file is missing, or is no such table.</exception>
    public static PublishedTable Read(
        string path,
        Func<string, string, double?> compute,
        IEnumerable<Slip>? slips = null,
        ReadOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(compute);
        return Judged(path, TableFile.ReadAsPrinted(path, options), compute, slips, row => [row]);
    }

    /// <summary>Checks a table whose rows are each computed once, and may have several keys.</summary>
    /// <param name="path">A CSV file with the digits as printed. Its first row holds the column keys.</param>
    /// <param name="keys">
    /// How many columns at the left hold a row's keys. An empty one repeats the one above. The ledger joins them with
    /// commas.
    /// </param>
    /// <param name="compute">A row's right values, each with its column's key, by the row's keys.</param>
    /// <param name="slips">Mistakes to try, in order, on each cell that differs.</param>
    /// <param name="options">What the file does not say for itself.</param>
    /// <exception cref="UnusableFileException">The file is missing, or is no such table.</exception>
    public static PublishedTable ReadRows(
        string path,
        int keys,
        Func<string[], (string Column, double Value)[]> compute,
        IEnumerable<Slip>? slips = null,
        ReadOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(compute);
        var rows = TableFile.ReadAsPrinted(path, keys, options);
        Dictionary<string, string[]> keysOf = [];
        var rowKeys = new string[keys];
        for (var row = 0; row < rows.Length; row++)
        {
            rowKeys = [.. rows[row].Zip(rowKeys, (key, above) => key == "" && row > 1 ? above : key)];
            rows[row] = [string.Join(", ", rowKeys), .. rows[row][keys..]];
            keysOf[rows[row][0]] = rowKeys;
        }

        return Judged(path, rows, RowCells.Of(row => compute(keysOf[row])), slips, row => keysOf[row]);
    }

    /// <inheritdoc cref="Read(string, Func{string, string, double?}, IEnumerable{Slip}?, ReadOptions?)"/>
    /// <param name="path">
    /// A CSV file with the digits as printed. Its first row holds the column keys, and its first column the row keys.
    /// </param>
    /// <param name="computed">
    /// The right values, under the same keys. A missing value stands for an infeasible plant.
    /// </param>
    /// <param name="slips">Mistakes to try, in order, on each cell that differs.</param>
    /// <param name="options">What the file does not say for itself.</param>
    public static PublishedTable Read<TRow, TColumn>(
        string path,
        Frame<TRow, TColumn> computed,
        IEnumerable<Slip>? slips = null,
        ReadOptions? options = null
    ) => Read(path, FrameCells.Of(computed), slips, options);

    /// <summary>A frame's value for each of this table's cells, by their keys; null where the frame has none.</summary>
    public IReadOnlyList<double?> Align<TRow, TColumn>(Frame<TRow, TColumn> frame)
    {
        var cell = FrameCells.Of(frame);
        bool Has(LedgerEntry entry) =>
            frame.RowKeys.Any(key => FrameCells.Matches(key, entry.Row))
            && frame.ColumnKeys.Any(key => FrameCells.Matches(key, entry.Column));
        return [.. entries.Select(entry => Has(entry) ? cell(entry.Row, entry.Column) : null)];
    }

    private static PublishedTable Judged(
        string path,
        string[][] rows,
        Func<string, string, double?> compute,
        IEnumerable<Slip>? slips,
        Func<string, string[]> keysOf
    )
    {
        var suspects = (slips ?? []).Select(slip => (slip.Name, Reproduce: slip.Cells(keysOf, rows[0][1..]))).ToArray();
        Recomputed Recompute(string row, string column, string printed)
        {
            var right = Value(compute, row, column);
            var plain = new Recomputed(Finite(right), IsInfeasible: right is null);
            var slipped = suspects.Select(slip =>
                plain with
                {
                    Finding = slip.Name,
                    Reproduced = Finite(Value(slip.Reproduce, row, column)),
                }
            );
            return slipped.FirstOrDefault(each => Judge.Alone(printed, each) != Verdict.Unexplained, plain);
        }

        return new PublishedTable("", Path.GetFileNameWithoutExtension(path), rows, Recompute);
    }

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private static double? Value(Func<string, string, double?> function, string row, string column)
    {
        try
        {
            return function(row, column);
        }
        catch (InfeasibleException)
        {
            return null;
        }
    }

    private void RequireDistinct(string kind, IEnumerable<string> keys)
    {
        if (keys.CountBy(key => key).FirstOrDefault(key => key.Value > 1).Key is { } twice)
        {
            throw new UnusableFileException(
                $"In {Source}, more than one {kind} has the key '{twice}'. Each must have a key of its own."
            );
        }
    }

    private Frame<string, string> Pivot(Func<LedgerEntry, double?> value)
    {
        var frame = Frame.FromRowKeys<string>(entries.Select(entry => entry.Row).Distinct());
        foreach (var column in columns)
        {
            var known = entries.Where(entry => entry.Column == column && value(entry) is not null);
            frame.AddColumn(
                column,
                new Series<string, double>(known.Select(entry => KeyValuePair.Create(entry.Row, value(entry)!.Value)))
            );
        }

        return frame;
    }
}

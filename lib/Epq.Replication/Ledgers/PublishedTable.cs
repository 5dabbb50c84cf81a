using Deedle;

namespace Epq.Replication;

/// <summary>One of a paper's tables or examples, keyed by its own rows and columns.</summary>
public sealed class PublishedTable
{
    private readonly LedgerEntry[] entries;
    private readonly string[] columns;

    internal PublishedTable(string source, string[] header, LedgerEntry[] entries) =>
        (Source, RowHeading, columns, this.entries) = (source, header[0], header[1..], entries);

    /// <summary>Its name in the ledger, such as "table-1".</summary>
    public string Source { get; }

    /// <summary>What the row keys are.</summary>
    public string RowHeading { get; }

    /// <summary>Its cells, row by row.</summary>
    public IReadOnlyList<LedgerEntry> Entries => entries;

    /// <summary>The printed numbers. Frames align by key, so <c>Printed - Computed</c> is the table of differences.</summary>
    public Frame<string, string> Printed => Pivot(entry => Data.NumberText.Plain(entry.Printed));

    /// <summary>The right numbers, under the same keys.</summary>
    public Frame<string, string> Computed => Pivot(entry => entry.Computed);

    /// <summary>The entries themselves, aligned in the paper's layout.</summary>
    internal Frame<string, string> Layout => Align(column => entries.Where(entry => entry.Column == column).Select(entry => KeyValuePair.Create(entry.Row, entry)));

    /// <summary>One cell.</summary>
    /// <exception cref="ArgumentException">The table has no such cell.</exception>
    public LedgerEntry this[string row, string column] => entries.FirstOrDefault(entry => entry.Row == row && entry.Column == column)
        ?? throw new ArgumentException($"{Source} has no cell in row '{row}' and column '{column}'. Its columns are: {string.Join(", ", columns)}.");

    private Frame<string, string> Pivot(Func<LedgerEntry, double?> value) => Align(column => entries
        .Where(entry => entry.Column == column && value(entry) is not null)
        .Select(entry => KeyValuePair.Create(entry.Row, value(entry)!.Value)));

    private Frame<string, string> Align<T>(Func<string, IEnumerable<KeyValuePair<string, T>>> cells)
    {
        var frame = Frame.FromRowKeys<string>(entries.Select(entry => entry.Row).Distinct());
        foreach (var column in columns)
        {
            frame.AddColumn(column, new Series<string, T>(cells(column)));
        }

        return frame;
    }
}

using System.Collections.Concurrent;

namespace Epq.Data;

/// <summary>
/// Finds every column that has a number in some row and is no input, unless a warning names it already.
/// </summary>
internal sealed class IdleColumns
{
    private readonly Header header;
    private readonly HoldingRules? holding;
    private readonly int rateColumn;
    private readonly int[] candidates;

    // Rows are read on several threads.
    private readonly ConcurrentDictionary<int, bool> withNumbers = new();
    private volatile bool isRateUsed;

    public IdleColumns(Header header, HoldingRules? holding)
    {
        (this.header, this.holding) = (header, holding);
        rateColumn = holding is null ? -1 : header.Columns[header.IndexOf(HoldingRules.Rate)];
        var read = header.Columns.Where(column => column != rateColumn).Concat(header.Months);
        var unread = Enumerable
            .Range(0, header.Row.Cells.Length)
            .Except(read)
            .Except(HeaderFindings.Lookalikes(header));
        candidates = [.. unread.Where(column => column == rateColumn || !header.Matcher.IsMapped(header.Row[column]))];
    }

    /// <summary>Whole once the rows have been read; null if every column of numbers is used.</summary>
    public string? Warning
    {
        get
        {
            var idle = candidates.Where(withNumbers.ContainsKey).Where(column => column != rateColumn || !isRateUsed);
            var names = string.Join(", ", idle.Select(NameOf));
            return names == "" ? null : $"These columns have numbers that are not used: {names}.";
        }
    }

    public void Note(in Row row)
    {
        foreach (var column in candidates)
        {
            if (!withNumbers.ContainsKey(column) && CellText.IsNumber(row[column]))
            {
                withNumbers[column] = true;
            }
        }

        // A holding rate is used only in a row that has no holding cost.
        if (rateColumn >= 0 && !isRateUsed && holding!.RateOf(row) is { } rate && rate.Field != holding.CostField)
        {
            isRateUsed = true;
        }
    }

    private string NameOf(int column) =>
        header.Row[column] == ""
            ? $"one with no heading, at place {column + 1}"
            : $"'{CellText.Brief(header.Row[column])}'";
}

using System.Text.RegularExpressions;

namespace Epq.Data;

/// <summary>
/// Tells a sheet's sums and its summary block from its scenarios, row by row. On a shared machine, a row of sums would
/// count every product twice.
/// </summary>
internal sealed partial class SummaryRows(Header header)
{
    private static readonly string[] TotalLabels = ["total", "totals", "grand total", "subtotal", "sum"];

    private readonly int[] needed = NeededColumns(header);
    private long? previous;
    private bool followsTotal,
        isInBlock;

    /// <summary>What kind of row the next one is and why it is left out; null if it is a scenario.</summary>
    public (string Kind, string Warning)? Reason(Row row)
    {
        var label = Array.Find(row.Cells, cell => cell.Length > 0) ?? "";
        var isApart = previous is not null && (row.Number > previous + 1 || followsTotal);
        var isBelowRows = previous is not null && !row.IsColumn;
        previous = row.Number;
        followsTotal = label.Length <= 12 && TotalLabels.Contains(label.TrimEnd(':'), StringComparer.OrdinalIgnoreCase);
        if (followsTotal)
        {
            var warning =
                $"Rows labelled '{label}', from {row.Where} on, are taken for sums and left out. "
                + "Rename them to have them read.";
            return ("sums", warning);
        }

        var startsLikeSummary = label is ['T' or 't' or 'S' or 's', ..] && SumLabel().IsMatch(label);
        isInBlock = isBelowRows && (isApart || isInBlock || startsLikeSummary) && IsSummary(row, label, isApart);
        string Warning() =>
            $"Row {row.Number} ('{CellText.Brief(label)}') and any like it are taken for a summary and left out. "
            + "Fill in their inputs, or rename them, to have them read.";
        return isInBlock ? ("summary", Warning()) : null;
    }

    private static int[] NeededColumns(Header header)
    {
        var numbers = header.NumberFields.Where(header.IsInUse);
        var required = numbers.Where(field => !header.Fields[field].IsOptional || header.StandsIn(field));
        return [.. (required.Any() ? required : numbers).Select(field => header.Columns[field]), .. header.Months];
    }

    /// <summary>
    /// A row with some of its inputs is a faulty scenario, unless its label or the rows above say otherwise.
    /// </summary>
    private bool IsSummary(Row row, string label, bool isApart)
    {
        var filled = needed.Count(column => CellText.BeginsWithNumber(row[column]));
        if (filled == needed.Length)
        {
            return (isApart || isInBlock) && Statistic().IsMatch(label);
        }

        var isTitle = row.Cells.All(cell => cell.Length == 0 || cell == label) && filled == 0;
        var continuesBlock = isInBlock && (filled <= 1 || 2 * filled <= needed.Length);
        return isTitle || continuesBlock || SummaryLabel().IsMatch(label);
    }

    [GeneratedRegex(@"^(?:totals?|sum|summary)\b", RegexOptions.IgnoreCase)]
    private static partial Regex SumLabel();

    [GeneratedRegex(@"^(?:average|avg|mean|median|min|minimum|max|maximum|count)\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex Statistic();

    [GeneratedRegex(
        @"^(?:totals?|grand total|sum|summary|average|avg|mean|median|min|minimum|max|maximum|count|number of|overall"
            + @"|no\. of|items|products|statistics|notes?|source)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SummaryLabel();
}

namespace Epq.Data;

/// <summary>Of all the ways to read a file, finds the one with the row that names the most fields.</summary>
internal static class HeaderSearch
{
    public static Header Find(IEnumerable<Grid> grids, Matcher matcher)
    {
        var byGrid = Grid.TryEach(grids, grid => Candidates(grid, matcher), out var failure);
        var candidates = byGrid.SelectMany(headers => headers).ToList();

        // A table of rows is preferred to a calculator on another sheet.
        if (candidates.Exists(header => header.IsConvincing && !header.Row.IsColumn))
        {
            candidates.RemoveAll(header => header.Row.IsColumn);
        }

        var best = candidates.MaxBy(Merit);
        if (best is not { IsComplete: true })
        {
            var findings = best is null ? ["It is empty."] : HeaderFindings.Missing(best);
            throw failure ?? new UnusableFileException(findings) { Header = best };
        }

        var complete = candidates.Where(header => header.IsComplete);
        var sheets = complete.Select(header => header.Grid.Name).OfType<string>().Distinct().ToArray();
        if (sheets.Length > 1)
        {
            Remedy[] choices = [.. sheets.Take(3).Select(name => new Remedy(Setting.Sheet, name))];
            Finding several = $"Several sheets have these columns: {string.Join(", ", sheets)}.";
            throw new UnusableFileException([several.Offering("Choose one with", choices)]);
        }

        return HeaderFindings.Doubts(best) is [_, ..] doubts
            ? throw new UnusableFileException(doubts) { Header = best }
            : best;
    }

    private static (bool IsComplete, int Found, int Words) Merit(Header header) =>
        (header.IsComplete, header.Found, header.Row.Cells.Count(cell => cell.Any(char.IsLetter)));

    /// <summary>The first row that has every required field. Failing that, the best row and the best column.</summary>
    private static IEnumerable<Header> Candidates(Grid grid, Matcher matcher)
    {
        List<Row> top = [];
        List<Header> headers = [];
        foreach (var row in grid.Rows.Take(Limits.RowsAboveHeader + 2).Select(row => (Row?)row).Append(null))
        {
            if (top is [.., var last])
            {
                var above = top is [.., var before, _] && before.Number == last.Number - 1 ? before : (Row?)null;
                headers.Add(new Header(grid, matcher, last, above, row) { OutsideTable = UnreadValue.In(top[..^1]) });
            }

            if (headers is [.., { IsConvincing: true, IsSplit: false }] or [.., { IsConvincing: true }, _])
            {
                return [headers.Last(header => header.IsConvincing)];
            }

            top.AddRange(row is { } next ? [next] : []);
        }

        var calculator = DownAColumn.Find(grid, top, matcher);
        if (calculator is not null && top.Count > Limits.RowsAboveHeader)
        {
            calculator = DownAColumn.Find(grid, CalculatorLines(grid), matcher);
        }

        return new[] { headers.MaxBy(Merit), calculator }.OfType<Header>();
    }

    private static List<Row> CalculatorLines(Grid grid) =>
        grid.Rows.Take(Limits.Columns + 1).ToList() is { Count: <= Limits.Columns } lines
            ? lines
            : throw Limits.Passed("It", Limits.Columns, "lines for inputs down a column");
}

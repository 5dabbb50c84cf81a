using System.Collections.Concurrent;

namespace Epq.Data;

/// <summary>
/// The one reader of users' files. It finds the table in a text file or a workbook, and reads the numbers of the fields
/// that it is given. It does not know what they mean.
/// </summary>
internal sealed class InputTable : IDisposable
{
    private const int SampleSize = 100;

    private readonly Spools spools = new();
    private readonly CancellationToken cancellation;
    private readonly Lazy<Row[]> sample;

    /// <summary>The first warning of each kind that is met among the rows.</summary>
    private readonly ConcurrentDictionary<string, string> notes = new();

    public InputTable(string path, Field[] fields, ReadOptions options, CancellationToken cancellation = default)
    {
        (this.cancellation, Words) = (cancellation, options.Words);
        var matcher = new Matcher(fields, options);
        try
        {
            Header = HeaderSearch.Find(Grid.In(path, options, spools, cancellation), matcher);
        }
        catch (Exception error) when (IsFileFault(error))
        {
            Dispose();
            throw Unreadable(path, error, Words);
        }
        catch (OperationCanceledException)
        {
            Dispose();
            throw;
        }

        var read = Header.NumberFields.Where(Header.IsInUse).Select(field => Header.Columns[field]);
        var claims = Header.Claims.Where(claim => claim.Fit >= Fit.Perhaps && Header.Fields[claim.Field].IsNumber);
        var claimed = claims.Select(claim => claim.Column);
        Cells = new CellReader(new DecimalMarks(Header.Grid, options.DecimalMark, TextsIn(read), TextsIn(claimed)));
        sample = new(() => [.. Rows.Take(SampleSize)]);
    }

    public Header Header { get; }

    public FrontEnd Words { get; }

    public CellReader Cells { get; }

    /// <summary>The rows below the header, read afresh each time.</summary>
    public IEnumerable<Row> Rows => ReadRows();

    /// <summary>The first rows, which show how the file gives its units.</summary>
    public Row[] Sample => sample.Value;

    /// <summary>Whole once the rows have been read.</summary>
    public IEnumerable<string> Warnings =>
        HeaderFindings
            .Cautions(Header)
            .Prepend(Header.Grid.Warning)
            .OfType<Finding>()
            .Select(Words.Say)
            .Concat(notes.Values.Order(StringComparer.Ordinal));

    /// <summary>The field's cell, or the value that is set for every row.</summary>
    public string Text(in Row row, int field) =>
        Header.Columns[field] >= 0
            ? row[Header.Columns[field]]
            : Header.Matcher.Set.GetValueOrDefault(field).Text ?? "";

    /// <summary>Cells past the last heading mean that the others may have slipped out of their columns.</summary>
    public string? Overflow(in Row row)
    {
        var width = Header.Row.Cells.Length;
        return row.Cells.Length > width && row.Cells[width..].Any(cell => cell.Length > 0)
            ? $"the row has {row.Cells.Length} cells and the header {width}, "
                + $"which leaves '{string.Join(", ", row.Cells[width..])}' over. "
                + "Put quotation marks round a cell that holds the delimiter."
            : null;
    }

    /// <summary>Reads a field's number and its unit. Time is not converted.</summary>
    public Amount Read(in Row row, int field)
    {
        var (described, column) = (Header.Fields[field], Header.Columns[field]);
        if (column >= 0)
        {
            return Read(row, described, column);
        }

        if (Header.Months.Length > 0 && described.MayBeByMonth)
        {
            return YearOf(row, described);
        }

        return Header.Matcher.Set.TryGetValue(field, out var set)
            ? Cells.Read(described, set.Text, NumberText.Plain(set.Text) is null ? null : CellFormat.Plain, set.Unit)
            : new Amount(null, Unit.None);
    }

    /// <summary>Reads any column as a field.</summary>
    public Amount Read(in Row row, Field field, int column) =>
        Cells.Read(field, row[column], row.Format(column), Header.Units[column]);

    public static bool IsFileFault(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentException;

    /// <summary>Names the file. Findings that the user can answer get a line each.</summary>
    public static UnusableFileException Unreadable(string path, Exception error, FrontEnd? words = null)
    {
        if (error is UnusableFileException { IsAnswerable: true } asked)
        {
            return new([$"Cannot read {path}.", .. asked.Findings], words, error) { Header = asked.Header };
        }

        var reason = error switch
        {
            _ when Directory.Exists(path) => "It is a folder.",
            FileNotFoundException or DirectoryNotFoundException or ArgumentException => "There is no such file.",
            _ => error.Message,
        };
        return new UnusableFileException($"Cannot read {path}. {reason}", error);
    }

    public void Dispose() => spools.Dispose();

    /// <summary>A row that is left out is named by the row before it or, at the top, by the row after.</summary>
    private IEnumerable<Row> ReadRows()
    {
        var summaryRows = new SummaryRows(Header);
        var (waiting, leftOut) = ((Row?)null, (string?)null);
        foreach (var row in Header.Grid.Rows.Where(row => row.Number > Header.LastRow))
        {
            cancellation.ThrowIfCancellationRequested();
            if (summaryRows.Reason(row) is var (kind, warning))
            {
                notes.TryAdd(kind, warning);
                leftOut ??= warning;
                continue;
            }

            if (row.IsHidden)
            {
                notes.TryAdd("hidden", $"Hidden rows are read and solved like the others. The first is {row.Where}.");
            }

            if (waiting is { } previous)
            {
                yield return previous.Noting(leftOut);
                leftOut = null;
            }

            waiting = row;
        }

        if (waiting is { } last)
        {
            yield return last.Noting(leftOut);
        }
    }

    private Amount YearOf(in Row row, Field field)
    {
        var (sum, yearly) = (0.0, new Unit { Period = Period.Year, Measure = Header.Units[Header.Months[0]].Measure });
        foreach (var column in Header.Months)
        {
            var month = field with { Name = $"{field.Name} in '{Header.Row[column]}'", Parameter = null };
            var part = Read(row, month, column);
            if (part.Value is not >= 0 || part.IsPercent)
            {
                var shown = part.IsEmpty ? "empty" : $"'{row[column]}'";
                var problem = part.Problem ?? $"{month.Name} is {shown}; it must be a number, 0 or more.";
                return new Amount(null, yearly, Problem: problem);
            }

            sum += part.Value.Value;
        }

        return new Amount(sum, yearly);
    }

    private IEnumerable<string> TextsIn(IEnumerable<int> wanted)
    {
        var columns = wanted.Union(Header.Months).ToArray();
        return Rows.SelectMany(row => columns.Where(each => row.Format(each) is null).Select(each => row[each]));
    }
}

namespace Epq.Data;

/// <summary>One row that is not blank.</summary>
/// <param name="Number">Its position in the file, from 1.</param>
/// <param name="Cells">Its cells, trimmed.</param>
/// <param name="Formats">For a workbook, how each number is shown. Its text is in the invariant culture.</param>
internal readonly record struct Row(long Number, string[] Cells, CellFormat?[]? Formats = null)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>Whether it is a column of the file, turned on its side.</summary>
    public bool IsColumn { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>For each column, the text that is merged across it; null if the row has none.</summary>
    public string?[]? Spans { get; init; }

    /// <summary>Says which rows next to it were left out; null if none was.</summary>
    public string? LeftOut { get; init; }

    /// <summary>Such as "Row 3".</summary>
    public string Place => $"{(IsColumn ? "Column" : "Row")} {Number}";

    /// <summary>The same within a sentence.</summary>
    public string Where => Place.ToLowerInvariant();

    public Row Noting(string? leftOut) => this with { LeftOut = leftOut ?? LeftOut };

    /// <summary>Null for text.</summary>
    public CellFormat? Format(int column) => column < Formats?.Length ? Formats[column] : null;
}

/// <summary>One way to read a file as rows: a text file under one delimiter, or one sheet of a workbook.</summary>
/// <param name="Name">The sheet's name, or null for text.</param>
/// <param name="Rows">Reads from the top each time that it is enumerated.</param>
/// <param name="UsualMark">How to read 1.300 when no other number in the file tells.</param>
/// <param name="MayHoldCommas">False if no cell can contain a comma, which spares a search for decimal commas.</param>
/// <param name="Warning">A guess that went into this reading.</param>
internal sealed record Grid(
    string? Name,
    IEnumerable<Row> Rows,
    DecimalMark? UsualMark = null,
    bool MayHoldCommas = true,
    Finding? Warning = null
)
{
    /// <summary>Opens a workbook or a text file, which is told by its content.</summary>
    public static IEnumerable<Grid> In(string path, ReadOptions options, Spools spools, CancellationToken cancellation)
    {
        var file = options.Copy ?? spools.Seekable(path);
        if (Workbook.IsOne(file))
        {
            return Workbook.Grids(file, options, spools, cancellation);
        }

        return options.Sheet is null
            ? DelimitedText.Grids(file, options.Encoding)
            : throw new UnusableFileException([
                Finding.In(Setting.Sheet, "is for workbooks, and this is a text file."),
            ]);
    }

    /// <summary>
    /// Reads each grid that can be read, and keeps the first failure. Under the wrong delimiter, sound quoting can look
    /// broken.
    /// </summary>
    public static List<T> TryEach<T>(IEnumerable<Grid> grids, Func<Grid, T> read, out UnusableFileException? failure)
    {
        List<T> readings = [];
        failure = null;
        foreach (var grid in grids)
        {
            try
            {
                readings.Add(read(grid));
            }
            catch (UnusableFileException error)
            {
                failure ??= error;
            }
        }

        return readings;
    }
}

using System.IO.Compression;

namespace Epq.Data;

/// <summary>One sheet of a workbook, not yet read.</summary>
/// <param name="Name">Its name.</param>
/// <param name="IsVisible">Whether it shows.</param>
/// <param name="CopyTo">Reads it. The sheets of a workbook must be read in their order, and once each.</param>
internal sealed record Sheet(string Name, bool IsVisible, Action<SheetSpool> CopyTo);

/// <summary>Opens an xlsx, xls or ods file, told by its content, and chooses its sheets.</summary>
internal static class Workbook
{
    private static ReadOnlySpan<byte> Zip => [0x50, 0x4B, 3, 4];

    private static ReadOnlySpan<byte> Compound => [0xD0, 0xCF, 0x11, 0xE0];

    public static bool IsOne(string path) => StartsWith(path, Zip) || StartsWith(path, Compound);

    public static List<Grid> Grids(string path, ReadOptions options, Spools spools, CancellationToken cancellation)
    {
        try
        {
            using var stream = DelimitedText.Open(path);
            using var zip = StartsWith(path, Zip) ? new ZipArchive(stream) : null;
            CheckSize(zip, stream);
            var sheets = zip switch
            {
                null => XlsSheets.Of(stream),
                _ when zip.GetEntry(OdsSheets.Content) is not null => OdsSheets.Of(zip),
                _ => new XlsxPackage(zip, path).Sheets(),
            };
            Grid Read(Sheet sheet)
            {
                using var spool = new SheetSpool(sheet.Name, spools.New(), cancellation);
                sheet.CopyTo(spool);
                return spool.ToGrid();
            }

            return (options.ReadsHiddenSheets ? sheets : Chosen(sheets, options.Sheet)).Select(Read).ToList();
        }
        catch (Exception error)
            when (error is not (UnusableFileException or OutOfMemoryException or OperationCanceledException))
        {
            // A damaged package surfaces as any of a dozen exception types from the zip, XML and workbook layers.
            throw new UnusableFileException(
                "It is not a whole xlsx, xls or ods workbook, or it has a password. "
                    + "Open it in a spreadsheet program and save it as xlsx or CSV, without one.",
                error
            );
        }
    }

    private static bool StartsWith(string path, ReadOnlySpan<byte> signature)
    {
        Span<byte> head = stackalloc byte[signature.Length];
        using var stream = DelimitedText.Open(path);
        stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return head.SequenceEqual(signature);
    }

    private static IEnumerable<Sheet> Chosen(IReadOnlyList<Sheet> sheets, string? wanted)
    {
        if (wanted is null)
        {
            return sheets.Where(sheet => sheet.IsVisible);
        }

        var byName = sheets.Where(sheet => Headings.AreSame(sheet.Name, wanted));
        var byPosition = sheets.Where((_, index) => NumberText.Exact(index + 1) == wanted);
        return byName.Concat(byPosition).FirstOrDefault() is { } found
            ? [found]
            : throw new UnusableFileException(
                $"It has no sheet '{wanted}'. Its sheets are: {string.Join(", ", sheets.Select(sheet => sheet.Name))}."
            );
    }

    /// <summary>
    /// The zip reader never yields more than an entry's stated length, so the stated lengths bound the work.
    /// </summary>
    private static void CheckSize(ZipArchive? zip, Stream stream)
    {
        static bool IsStreamed(ZipArchiveEntry entry) =>
            entry.FullName == OdsSheets.Content
            || entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal);
        static void Check(double bytes, int limit, string what)
        {
            if (bytes > limit * 1e6)
            {
                throw new UnusableFileException(
                    $"It unpacks to {Limits.Text((long)Math.Ceiling(bytes / 1e6))} MB {what}; "
                        + $"the limit is {Limits.Text(limit)} MB. Save the sheet as CSV, which has none."
                );
            }
        }

        double? Unpacked(bool streamed) =>
            zip?.Entries.Where(each => IsStreamed(each) == streamed).Sum(each => (double)each.Length);
        Check(Unpacked(streamed: true) ?? 0, Limits.SheetMegabytes, "of sheets");
        Check(Unpacked(streamed: false) ?? stream.Length, Limits.WorkbookMegabytes, "that must be held in memory");
    }
}

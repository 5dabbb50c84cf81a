using ClosedXML.Excel;

namespace Epq.Data;

/// <summary>Writes a file whole or not at all, and never over an input.</summary>
internal static class OutputFile
{
    /// <summary>Writes CSV or xlsx, as the name ends. <paramref name="fill"/> is given a way to open a table by its sheet name.</summary>
    public static void WriteTables(string path, IEnumerable<string> inputs, Action<Func<string, IRowSink>> fill)
    {
        var extension = Path.GetExtension(path).ToUpperInvariant();
        if (inputs.Any(input => SameFile(input, path)))
        {
            throw new UnusableFileException($"Cannot write {path}. It is an input; choose another name.");
        }

        if (extension is not (".CSV" or ".XLSX"))
        {
            throw new UnusableFileException($"Cannot write {path}. Its name must end in .csv or .xlsx.");
        }

        Write(path, stream =>
        {
            if (extension == ".CSV")
            {
                fill(_ => new CsvSink(stream));
            }
            else
            {
                WriteWorkbook(stream, fill);
            }
        });
    }

    /// <summary>Fills a file beside the target, and only then gives it the target's name.</summary>
    public static void Write(string path, Action<Stream> fill)
    {
        var target = RealPath(path);
        var partial = Path.Combine(Path.GetDirectoryName(target) ?? target, $".{Path.GetRandomFileName()}.partial");
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(partial)!);
            using (var stream = new FileStream(partial, FileMode.CreateNew))
            {
                fill(stream);
            }

            File.Move(partial, target, overwrite: true);
        }
        catch (Exception error) when (error is UnauthorizedAccessException or (IOException and not UnusableFileException))
        {
            throw new UnusableFileException($"Cannot write {path}. {error.Message.Replace(partial, target, StringComparison.Ordinal)}", error);
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }

    public static bool SameFile(string one, string other) =>
        RealPath(one).Equals(RealPath(other), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    private static void WriteWorkbook(Stream stream, Action<Func<string, IRowSink>> fill)
    {
        using var workbook = new XLWorkbook();
        fill(name => new SheetSink(workbook.AddWorksheet(name)));
        workbook.SaveAs(stream);
    }

    /// <summary>The path with every link in it followed.</summary>
    private static string RealPath(string path)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var real = Path.GetDirectoryName(full) is { } parent ? Path.Combine(RealPath(parent), Path.GetFileName(full)) : full;
        return new FileInfo(real).LinkTarget is null ? real : RealPath(File.ResolveLinkTarget(real, returnFinalTarget: true)!.FullName);
    }
}

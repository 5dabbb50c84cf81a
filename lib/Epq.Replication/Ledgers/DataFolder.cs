using Epq.Data;

namespace Epq.Replication;

/// <summary>
/// The project's data folder: printed numbers, the verdicts expected of them, and the examples' inputs.
/// </summary>
internal sealed class DataFolder(string root)
{
    private static readonly ReadOptions Pointed = new() { DecimalMark = DecimalMark.Point };

    /// <summary>The nearest data folder at or above the working folder, or else above the library's own.</summary>
    public static DataFolder Find() =>
        new(
            Above(Environment.CurrentDirectory)
                ?? Above(Path.GetDirectoryName(typeof(DataFolder).Assembly.Location))
                ?? throw new UnusableFileException(
                    "There is no data/published folder here or above. Work inside a checkout, "
                        + "or a folder made by 'epq new'."
                )
        );

    public T Example<T>(string label)
        where T : Model
    {
        var model = ModelInfo.All.First(each => each.Create(new double?[each.Parameters.Count]) is T).Name;
        var path = Path.Combine(root, "examples", model + ".csv");
        var scenario = ScenarioFile.Read(path, model).Scenarios.FirstOrDefault(each => each.Label == label);
        return scenario?.Plant as T
            ?? throw new UnusableFileException(
                $"Cannot use '{label}' in {path}. {scenario?.Problem ?? "It is missing."}"
            );
    }

    /// <summary>Each printed table, header first, in the order of the file names.</summary>
    public IEnumerable<(string Source, string[][] Rows)> Published(string paper) =>
        Directory
            .GetFiles(Path.Combine(root, "published", paper), "*.csv")
            .Select(path =>
                (Source: Path.GetFileNameWithoutExtension(path), Rows: TableFile.ReadAsPrinted(path, Pointed))
            )
            .OrderBy(table => table.Source, StringComparer.Ordinal);

    /// <summary>
    /// The ledger rows whose verdict is expected not to be a match: source, row, column, printed, verdict, finding.
    /// The file of a paper whose numbers all match holds only its header.
    /// </summary>
    public IEnumerable<string[]> Expected(string paper)
    {
        var path = Path.Combine(root, "expected", paper + ".csv");
        var isOnlyHeader = File.Exists(path) && File.ReadLines(path).Skip(1).All(string.IsNullOrWhiteSpace);
        return isOnlyHeader ? [] : TableFile.ReadAsPrinted(path, Pointed).Skip(1);
    }

    private static string? Above(string? folder) =>
        Folders.Above(folder, HasData) is { } project ? Path.Combine(project, "data") : null;

    private static bool HasData(string folder) =>
        Directory.Exists(Path.Combine(folder, "data", "published"))
        && Directory.Exists(Path.Combine(folder, "data", "expected"));
}

using System.Text;
using System.Text.RegularExpressions;
using Microsoft.DotNet.Interactive.Formatting;

namespace Epq.Cli;

/// <summary>The files of one notebook's export. All begin with its name, so that exports can share a folder.</summary>
internal sealed partial class NotebookExport(
    NotebookFile notebook,
    SiteFolder folder,
    bool isHandout,
    bool isResultsOnly
)
{
    /// <summary>As many items of a list as a table keeps rows.</summary>
    private const int MostItems = 5000;

    private readonly List<(string Name, byte[] Bytes)> files = [];
    private readonly List<string> contents = [];

    private string PdfName => notebook.Name + ".pdf";

    private string ContentsName => notebook.Name + "-contents.txt";

    /// <summary>Refuses, before the notebook is run, a folder that cannot take the export.</summary>
    public void Check()
    {
        if (File.Exists(folder.Root))
        {
            throw new ArgumentException($"--out is '{folder.Root}', which is a file; it must be a folder.");
        }

        // An earlier export's table that someone has changed may hold a solution, and may not be deleted.
        folder.RequireFree([PdfName, ContentsName, .. isHandout ? EarlierFiles() : []]);
    }

    /// <summary>By default the kernel shows only the first twenty items of a list.</summary>
    public static void ShowWholeLists() => Formatter.ListExpansionLimit = MostItems;

    /// <summary>Writes all that can be made of a notebook that has run, and returns the exit status.</summary>
    public int Write(CancellationToken cancellation)
    {
        var page = new PrintedPage(notebook);
        AddTables(page);
        if (page.HasCutList)
        {
            Note($"An output shows only the first items of a list. The limit is {MostItems}.");
        }

        var status = ExitStatus.Success;
        try
        {
            if (HeadlessBrowser.Find(cancellation) is { } browser)
            {
                AddChartsAndPdf(page, browser, cancellation);
            }
            else
            {
                Note($"{LeftOut(page)}. {HeadlessBrowser.Advice}");
            }
        }
        catch (FailureException failure)
        {
            Note($"{LeftOut(page)}. {failure.Message}");
            status = ExitStatus.Failed;
        }

        string[] lines = [page.Title, Release.Credit, "", .. contents, ""];
        files.Add((ContentsName, Encoding.UTF8.GetBytes(string.Join('\n', lines))));
        var obsolete = folder.Untouched(EarlierFiles()).Except(files.Select(file => file.Name));
        folder.Update(files, [.. obsolete]);
        Messages.Say($"Wrote {files.Count} files, which {ContentsName} lists.");
        Console.WriteLine(folder.Root);
        return status;
    }

    [GeneratedRegex(@"^(?:\.pdf|-table-\d+[a-z0-9-]*\.(?:csv|tex)|-chart-\d+[a-z0-9-]*\.(?:svg|pdf))$")]
    private static partial Regex Ending();

    private string LeftOut(PrintedPage page) =>
        page.Charts.Count == 0 ? "The PDF is left out"
        : files.Any(file => file.Name.EndsWith(".svg", StringComparison.Ordinal))
            ? "The PDF files that the browser did not print are left out"
        : $"The PDF and the SVG charts ({page.Charts.Count}) are left out";

    private IEnumerable<string> EarlierFiles() =>
        folder
            .FilesIn("")
            .Where(name => name.StartsWith(notebook.Name, StringComparison.Ordinal))
            .Where(name => Ending().IsMatch(name[notebook.Name.Length..]));

    private void AddTables(PrintedPage page)
    {
        static string Details(ExportedTable table) =>
            string.Join(
                ' ',
                table
                    .Headings.Concat(table.Rows.SelectMany(row => row))
                    .Where(cell => !cell.IsNumeric)
                    .Select(cell => cell.Text)
            );

        var words = FileNames.Of([.. page.Tables.Select(table => (table.Title, Details(table)))]);
        foreach (var (index, table) in page.Tables.Index())
        {
            var name = FileName("table", index, words[index]);
            var latex = new LatexTable(table);
            files.Add((name + ".csv", table.ToCsv()));
            files.Add((name + ".tex", Encoding.UTF8.GetBytes(latex.Source)));
            contents.Add($"{name}.csv and .tex: {table.Title}");
            foreach (var (place, part) in latex.Parts.Index())
            {
                files.Add(($"{name}-part-{place + 1}.tex", Encoding.UTF8.GetBytes(part)));
                contents.Add($"{files[^1].Name}: part {place + 1} of {latex.Parts.Count}, which fits one float");
            }

            NoteLosses(name, table, latex);
        }
    }

    private void NoteLosses(string name, ExportedTable table, LatexTable latex)
    {
        if (table.IsCut)
        {
            Note(
                $"{name} has only the first {table.Rows.Length} rows and {table.Headings.Length} columns. "
                    + "TableFile.Write saves a frame of any size."
            );
        }

        if (latex.Text.Unknown.Count > 0)
        {
            Note(
                $"pdfLaTeX cannot set {string.Join(" ", latex.Text.Unknown.Take(10))}, "
                    + $"so {name}.tex gives their Unicode numbers. The CSV file has the text itself."
            );
        }

        foreach (var formula in latex.Text.Unset)
        {
            Note(
                $"{name}.tex gives the formula {formula} as its source, since it may need another package or a macro."
            );
        }

        if (latex.Overflows)
        {
            Note($"{name}.tex has a word too wide or a row too tall for a page of an article. Shorten it.");
        }
    }

    private void AddChartsAndPdf(PrintedPage page, HeadlessBrowser browser, CancellationToken cancellation)
    {
        var drawings = ChartPictures.DrawSvg(browser, page.Charts, cancellation);
        var words = FileNames.Of([.. page.Charts.Select(chart => (chart.Title, ""))]);
        var names = words.Select((each, index) => FileName("chart", index, each)).ToArray();
        foreach (var (name, chart, drawing) in names.Zip(page.Charts, drawings))
        {
            files.Add((name + ".svg", Encoding.UTF8.GetBytes($"{drawing.Titled}\n<!-- {Release.Credit} -->\n")));
            contents.Add($"{name}.svg and .pdf: {chart.Title}");
            foreach (var label in ChartFigure.TexLabels(chart))
            {
                Note($"{name} shows the label {label} as its source. In a chart, write y* or β₁ in place of TeX.");
            }
        }

        var figures = ChartFigure.ToPdfs(browser, drawings.ConvertAll(each => each.Cropped), cancellation);
        files.AddRange(names.Select(name => name + ".pdf").Zip(figures));
        files.Add(
            (PdfName, page.ToPdf(browser, drawings.ConvertAll(each => each.Titled), isResultsOnly, cancellation))
        );
        var held = isResultsOnly ? "the notebook without its code, sliders and exercises" : "the whole notebook";
        contents.Insert(0, $"{PdfName}: {held}");
    }

    private string FileName(string kind, int index, string words) =>
        $"{notebook.Name}-{kind}-{index + 1:00}-{words}".TrimEnd('-');

    private void Note(string message)
    {
        Messages.Say("Note: " + message);
        contents.Add("Note: " + message);
    }
}

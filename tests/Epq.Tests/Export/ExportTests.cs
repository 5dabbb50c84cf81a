using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Epq.Replication;

namespace Epq.Tests;

[Trait(Suite.Trait, Suite.Commands)]
public class ExportTests
{
    private const string Results = """
        var table = Show.Columns("Plant", "Lot", "Simulated");
        table.Add("=cmd, \"β₁\"", 1000 / 3.0, Examples.Teng1.Simulate().ProfitRate);
        table
        """;

    private const string Chart = """
        Plot.Lines("Cost & lot", "x", "y", Curve.Through("a", [(0.0, 1.0), (1.0, 2.0)]))
        """;

    [Needs("chromium", "npm", "pdflatex", "pdftotext")]
    public void Each_paper_exports_whole_and_its_tables_compile()
    {
        using var shell = Shell.InProject();
        foreach (var paper in Paper.All)
        {
            shell.Epq("export", paper.Name, "--out", paper.Name, "--results").Expect(0);
            string[] Files(string pattern) => Directory.GetFiles(shell[paper.Name], pattern);
            var notebook = BuiltSite.Notebooks.Single(each => each.Name.EndsWith(paper.Name, StringComparison.Ordinal));

            Assert.Equal(BuiltSite.ChartKeys(notebook).Length, Files("*.svg").Length);
            Assert.All(Files("*.svg"), path => Assert.Equal("svg", XDocument.Load(path).Root!.Name.LocalName));
            Assert.All(Files("*.svg"), path => Assert.True(File.Exists(Path.ChangeExtension(path, ".pdf"))));
            Assert.All(Files("*.csv"), path => Assert.DoesNotMatch("^,|,,|,$", File.ReadLines(path).First()));
            Assert.DoesNotContain("Note:", shell.Read($"{paper.Name}/{notebook.Name}-contents.txt"));

            // The names differ in their words, and not only in their numbers.
            Assert.Distinct(Files("*.csv").Select(path => Regex.Replace(path, @"-table-\d\d-", "")));
            var wholes = Files("*.csv").Select(path => Path.GetFileNameWithoutExtension(path));
            var fragments = wholes.SelectMany(name =>
                Files(name + "-part-*.tex").DefaultIfEmpty(Files(name + ".tex")[0])
            );
            var tables = LatexTests.CompileInFloats(fragments.Select(File.ReadAllText));
            var differing = Ledger.Load(paper.Name).Entries.Where(entry => !entry.Agrees);
            Assert.All(differing, entry => Assert.Contains($"({entry.Printed.Replace('-', '−')})", tables));

            var text = shell.Run("pdftotext", Assert.Single(Files(notebook.Name + ".pdf")), "-").Output;
            Assert.Contains("Every difference from the paper", text, StringComparison.Ordinal);
            Assert.DoesNotMatch(@"Exercise \d|Try it|slider|#load|Optimize\(|loads the library", text);
            Assert.Contains(Release.Credit, text, StringComparison.Ordinal);
            Assert.Contains("The statements, tested", text, StringComparison.Ordinal);
            Assert.DoesNotContain("\\frac", text, StringComparison.Ordinal);
            Assert.DoesNotContain("Exercise.Check", text, StringComparison.Ordinal);
        }

        var table1 = File.ReadAllLines(Directory.GetFiles(shell["teng-2013"], "*-table-1-the-best-*.csv").Single());
        Assert.StartsWith("β1,r computed,r printed,r verdict,t1 computed,", table1[0], StringComparison.Ordinal);
        Assert.Matches(@"^0\.003,2146\.4478\d+,2147,rounding,", table1[1]);
    }

    [Fact]
    public void Without_a_browser_the_tables_are_written_and_the_rest_is_named()
    {
        using var shell = Shell.InProject();
        shell.Variables["EPQ_CHROMIUM"] = shell["no browser"];
        shell.WriteNotebook(
            "mine",
            Shell.Setup,
            Results,
            Chart,
            "#!markdown\n## Symbols\n\n| Code | Symbol | Size |\n| - | - | - |\n| 007 | $c_{h1}$ | 1,500 |",
            "#!html\n<table><tr><td rowspan=2>a<td>b<tr><td>c</table>"
        );
        shell.Epq("export", "mine").Expect(0, "The PDF and the SVG charts (1) are left out", "EPQ_CHROMIUM");

        var lines = File.ReadAllLines(shell["out/export/mine-table-01-mine.csv"]);
        Assert.Equal("Plant,Lot,Simulated,\"Simulated, half-width\"", lines[0]);
        Assert.StartsWith("\"'=cmd, \"\"β₁\"\"\",333.3333333333333,", lines[1], StringComparison.Ordinal);
        Assert.InRange(double.Parse(lines[1].Split(',')[^1], CultureInfo.InvariantCulture), 1, 100);
        Assert.Equal(
            "Code,Symbol,Size\n007,c_{h1},1500\n",
            shell.Read("out/export/mine-table-02-symbols-code-symbol-size-007.csv")
        );
        Assert.Contains(
            @"\(c_{h1}\)",
            shell.Read("out/export/mine-table-02-symbols-code-symbol-size-007.tex"),
            StringComparison.Ordinal
        );
        Assert.Equal("Column 1,Column 2\na,b\n,c\n", shell.Read("out/export/mine-table-03-symbols-a-b-c.csv"));
        Assert.Contains(Release.Credit, shell.Read("out/export/mine-contents.txt"), StringComparison.Ordinal);
    }

    [Needs("chromium", "pdftotext")]
    public void A_students_export_keeps_no_solution_and_spares_the_users_files()
    {
        using var shell = Shell.InProject();
        shell.WriteNotebook("mine", Shell.Setup, Chart, "[solution]Show.Values((\"SECRET\", 1))");
        string PdfText() => shell.Run("pdftotext", "out/export/mine.pdf", "-").Output;
        shell.Epq("export", "mine").Expect(0);
        Assert.Contains("SECRET", PdfText(), StringComparison.Ordinal);

        var original = File.ReadAllBytes(shell["out/export/mine-table-01-mine.csv"]);
        shell.Edit("out/export/mine-table-01-mine.csv", "SECRET", "SECRET, noted");
        shell.Epq("export", "mine", "--student").Expect(2, "mine-table-01-mine.csv", "Nothing was written");

        File.WriteAllBytes(shell["out/export/mine-table-01-mine.csv"], original);
        shell.Epq("export", "mine", "--student").Expect(0);
        Assert.DoesNotContain("SECRET", PdfText(), StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(shell["out/export"], "*-table-*"));
        Assert.Contains(
            "Cost &amp; lot",
            shell.Read("out/export/mine-chart-01-cost-lot.svg"),
            StringComparison.Ordinal
        );
    }

    [Needs("chromium", "npm", "pdflatex", "pdftotext")]
    public void A_notebooks_tables_and_lists_come_out_as_it_means_them()
    {
        using var shell = Shell.InProject();
        shell.WriteNotebook(
            "mine",
            "[text]## Spans\n\n<table><thead><tr><th rowspan=2>Site<th colspan=2>Before<th colspan=2>After"
                + "<tr><th>Lot<th>Cost<th>Lot<th>Cost<tbody><tr><td>Mill<td>90<td>2,000.5<td>80<td>1,900.0</table>",
            "[text]## Maths\n\n| Term | Use |\n| - | - |\n| $\\left[\\frac{h}{b}\\right]$ | $\\mathbb{E}[p]$ |\n\n"
                + $"```text\n{string.Concat(Enumerable.Repeat("long ", 60))}LAST\n```\n\n## Values",
            Shell.Setup,
            "Enumerable.Range(1, 70).Select(n => 1000.0 + n).ToList()",
            "Show.Values((\"Cap\", double.PositiveInfinity), (\"Floor\", double.NegativeInfinity))"
        );
        shell.Epq("export", "mine").Expect(0, "gives the formula \\mathbb{E}[p] as its source");

        Assert.Equal(
            "Site,Before: Lot,Before: Cost,After: Lot,After: Cost\nMill,90,2000.5,80,1900\n",
            shell.Read("out/export/mine-table-01-spans.csv")
        );
        Assert.Contains(@"\multicolumn{2}{c}{Before}", shell.Read("out/export/mine-table-01-spans.tex"));
        Assert.Contains(@"\(\left[\frac{h}{b}\right]\)", shell.Read("out/export/mine-table-02-maths.tex"));
        Assert.Equal(
            ["Quantity,Value\nCap,∞\nFloor,−∞\n"],
            Directory
                .GetFiles(shell["out/export"], "*values*.csv")
                .Select(File.ReadAllText)
                .Where(csv => csv.Contains("Cap"))
        );
        LatexTests.CompileInFloats(Directory.GetFiles(shell["out/export"], "*.tex").Select(File.ReadAllText));

        var text = shell.Run("pdftotext", "out/export/mine.pdf", "-").Output;
        Assert.All(["LAST", "1070", "Enumerable.Range"], part => Assert.Contains(part, text));
    }

    [Needs("chromium", "pdftotext")]
    public void A_chart_keeps_its_size_and_becomes_a_cropped_figure_without_its_title()
    {
        using var shell = Shell.InProject();
        shell.WriteNotebook(
            "mine",
            Shell.Setup + "\nusing Plotly.NET.CSharp;",
            Chart,
            Chart.Replace("Cost & lot", "Small").Replace("\"x\"", "\"$Q^*$\"") + ".WithSize(420, 280)"
        );
        shell.Epq("export", "mine").Expect(0, "shows the label $Q^*$ as its source");

        var svg = XDocument.Load(shell["out/export/mine-chart-02-small.svg"]).Root!;
        Assert.Equal((420, 280), ((int)svg.Attribute("width")!, (int)svg.Attribute("height")!));
        var text = shell.Run("pdftotext", "-bbox", "out/export/mine-chart-02-small.pdf", "-").Output;
        Assert.Contains(">$Q^*$<", text);
        Assert.DoesNotContain("Small", text);

        // A point is 4/3 of a pixel, and the blank margins are gone.
        var page = Assert.Single(Regex.Matches(text, "<page width=\"(\\d+)[.\\d]*\" height=\"(\\d+)"));
        Assert.InRange(int.Parse(page.Groups[1].Value, CultureInfo.InvariantCulture), 240, 300);
        Assert.InRange(int.Parse(page.Groups[2].Value, CultureInfo.InvariantCulture), 140, 190);
    }

    [Fact]
    public void Chrome_and_Edge_are_sought_in_their_usual_folders()
    {
        var onWindows = BrowserPlaces.OnWindows(name => name == "ProgramFiles(x86)" ? "x86" : null);
        Assert.Contains(Path.Combine("x86", "Microsoft", "Edge", "Application", "msedge.exe"), onWindows);
        Assert.Contains(
            "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
            BrowserPlaces.OnMac("/Users/me")
        );
    }
}

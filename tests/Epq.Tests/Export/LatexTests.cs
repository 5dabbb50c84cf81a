using Epq.Cli;
using Epq.Display;

namespace Epq.Tests;

/// <summary>pdfLaTeX itself is the judge of what is exported.</summary>
public class LatexTests
{
    private static readonly string[] AwkwardTexts =
    [
        "[first] & 100% #1 $5 a_b ^ ~ \\ {x} <y> | \"q\" `g` -- ?` !`",
        "*star",
        "β₁ ≈ −3 × 10² ± θ † ‡ ≤ ∞ … – — € £ ° ½",
        "Çetinkaya, Klingelhöfer, Straße, Łódź, naïve, ą",
        "中文 😀 \u202E \u0000 \uD800 e\u0301",
        "two\n\nparagraphs\r\n\\end{tabular}\\input{/etc/passwd}^^5c",
        string.Concat(Enumerable.Repeat("a long text ", 500)),
    ];

    [Needs("pdflatex", "pdftotext")]
    public void Any_text_compiles_and_can_be_read_back()
    {
        var random = new Random(24);
        char Letter() => (char)(random.Next(3) == 0 ? random.Next(0x2300) : random.Next(128));
        var noise = Enumerable.Range(0, 40).Select(_ => string.Concat(Enumerable.Range(0, 25).Select(_ => Letter())));
        var tables = AwkwardTexts.Concat(noise).Select(text => TableOf(text, ExportedCell.Of(new Datum(text))));

        var read = Compile(tables.Select(table => new LatexTable(table).Source));
        Assert.Contains("[first] & 100% #1 $5", read, StringComparison.Ordinal);
        Assert.Contains("[U+4E2D][U+6587]", read, StringComparison.Ordinal);
        Assert.Contains("Straße", read, StringComparison.Ordinal);
    }

    [Needs("pdflatex", "pdftotext")]
    public void Any_formula_compiles()
    {
        string[] pieces =
        [
            .. @"x 1 _ ^ { } { } ' \frac \sqrt \bar \mathrm \text{a} \theta \le \sum \, \% \{ [ ] \\ & # % $".Split(
                ' '
            ),
            .. new[] { " ", @"\mathbb", @"\own", @"\left(", @"\right)", @"\)" },
        ];
        var random = new Random(24);
        var formulas = Enumerable
            .Range(0, 40_000)
            .Select(_ => string.Concat(random.GetItems(pieces, random.Next(1, 8))));
        var byKind = formulas.Distinct().ToLookup(LatexFormula.IsPlain);
        Assert.True(byKind[true].Count() > 300);

        var cells = byKind[true]
            .Concat(byKind[false].Take(100))
            .Select(tex => new ExportedCell([new(RunKind.Formula, tex)]));
        var text = new LatexText();
        Assert.NotEmpty(Compile([string.Join("\n\n", cells.Select(text.Of))]));
    }

    [Theory]
    [InlineData(@"a_1 \ln(\theta_{01}/\theta_1)", true)]
    [InlineData(@"\sqrt{\frac{2KD}{h}} + C^{h1}", true)]
    [InlineData(@"\left(1-\frac{D}{P}\right)^2", true)]
    [InlineData(@"\left(1-{D\right)}", false)]
    [InlineData(@"\mathbb{E}[p]", false)]
    [InlineData("x_1_2", false)]
    public void Ordinary_formulas_stay_formulas(string formula, bool isPlain) =>
        Assert.Equal(isPlain, LatexFormula.IsPlain(formula));

    [Fact]
    public void A_wide_table_is_set_in_panels_that_repeat_its_keys()
    {
        var row = Enumerable.Range(0, 30).Select(column => ExportedCell.Of(new Datum($"value{column}"))).ToArray();
        var panels = new LatexTable(new ExportedTable("Wide", row, [row])).Source.Split("\\begin{tabular}")[1..];
        Assert.True(panels.Length > 1);
        Assert.All(panels, panel => Assert.Contains("value0 &", panel, StringComparison.Ordinal));
        Assert.All(row[1..], cell => Assert.Single(panels, panel => panel.Contains(cell.Text + " ")));
    }

    [Needs("pdflatex", "pdftotext")]
    public void No_row_of_a_long_table_falls_off_the_page()
    {
        static ExportedCell[] Row(string key, string text) =>
            [ExportedCell.Of(new Datum(key)), ExportedCell.Of(new Datum(text))];
        var keys = Enumerable.Range(1, 2000).Select(number => $"row{number}x").ToList();
        var wordy = string.Concat(Enumerable.Repeat("a remark ", 20));
        var rows = keys.Select((key, place) => Row(key, place < 100 ? wordy : "short"));

        var read = Compile([new LatexTable(new ExportedTable("Long", Row("Key", "Remark"), [.. rows])).Source]);

        Assert.DoesNotContain(keys, key => !read.Contains(key, StringComparison.Ordinal));
    }

    [Needs("pdflatex", "pdftotext")]
    public void Tables_of_any_shape_fit_their_floats()
    {
        var random = new Random(33);
        string[] words =
        [
            .. "a WWW mmm lot β₁ −1,234.50 (per cent) 100% x-axis Illinois MAXIMUM ≈ t₁ $/unit".Split(' '),
        ];
        ExportedCell Cell(int most) =>
            ExportedCell.Of(string.Join(' ', random.GetItems(words, random.Next(1, most + 1))));
        ExportedTable Table(int _)
        {
            var lengths = Enumerable.Range(0, random.Next(1, 14)).Select(_ => random.Next(3) == 0 ? 14 : 1).ToArray();
            var rows = Enumerable.Range(0, random.Next(1, 70)).Select(_ => Array.ConvertAll(lengths, Cell));
            return new ExportedTable("Any", Array.ConvertAll(lengths, _ => Cell(5)), [.. rows])
            {
                Note = Cell(40).Text,
            };
        }

        var tables = Enumerable.Range(0, 40).Select(Table).Select(table => new LatexTable(table)).ToArray();
        Assert.Contains(tables, table => table.Parts.Count > 2);
        CompileInFloats(tables.SelectMany(table => table.Parts.DefaultIfEmpty(table.Source)));
    }

    /// <summary>Puts each fragment in a float with a long caption, and fails if any of them overflows.</summary>
    internal static string CompileInFloats(IEnumerable<string> fragments)
    {
        var caption = string.Concat(Enumerable.Repeat("A caption of three lines. ", 7));
        var floats = fragments.Select(each =>
            $"\\begin{{table}}\\centering\\caption{{{caption}}}\n{each}\\end{{table}}"
        );
        return Compile(floats, "Overfull", "Float too large");
    }

    /// <summary>Compiles fragments in a document that has only the two packages, and gives its text.</summary>
    /// <param name="fragments">Each gets a page of its own.</param>
    /// <param name="unwanted">The warnings that must not be in the log.</param>
    internal static string Compile(IEnumerable<string> fragments, params string[] unwanted)
    {
        using var shell = new Shell();
        var inputs = fragments.Select((source, index) => Path.GetFileName(shell.Write($"part{index}.tex", source)));
        var body = string.Concat(inputs.Select(name => $"\\input{{{name}}}\\clearpage\n"));
        shell.Write(
            "all.tex",
            $"\\documentclass{{article}}\\usepackage{{booktabs,amsmath}}\\begin{{document}}\n{body}\\end{{document}}"
        );
        var ran = shell.Run("pdflatex", "-halt-on-error", "-interaction=batchmode", "all.tex");
        var log = File.ReadAllText(shell["all.log"]);
        Assert.True(ran.Status == 0, log[^Math.Min(log.Length, 1500)..]);
        Assert.DoesNotContain(log.Split('\n'), line => unwanted.Append("Missing character").Any(line.Contains));
        return shell.Run("pdftotext", "all.pdf", "-").Output;
    }

    private static ExportedTable TableOf(string title, ExportedCell cell) =>
        new(
            title,
            [cell, cell],
            [
                [cell, cell],
                [cell, cell],
            ]
        );
}

namespace Epq.Tests;

public class DependencyTests
{
    [Theory]
    [InlineData("var a = 1;|var b = 2;|var c = a;|c", "0 2")]
    [InlineData("var a = 1;|var a = 2;|a", "1")]
    [InlineData("int F(int n) => n;|int F(string s) => 0;|F(1)", "0 1")]
    [InlineData("var (a, b) = (1, 2);|int.TryParse(\"1\", out var c)|var d = 0;|b + c", "0 1")]
    [InlineData("using System.IO;|var a = 1;|2", "0")]
    [InlineData("var a = 1;|display(a); Console.WriteLine(a); a|a", "0")]
    [InlineData("var a = new int[2];|a[0] = 5|a", "0 1")]
    [InlineData("var a = new Random(1);|var b = a.Next();|a.Next()", "0 1")]
    [InlineData("var a = 0;|int Next() => ++a;|var b = Next();|a", "0 1 2")]
    [InlineData("var a = 0;|int F() { var a = 1; a++; return a; }|a", "0")]
    [InlineData("var a = new List<int>();|a.Count|a.Add(1)|a", "0 2")]
    [InlineData("var a = new int[2];|int Fill(int[] b) => b[0] = 1;|var c = Fill(a);|a", "0 1 2")]
    [InlineData("var a = 1;|var t = new List<int>(); foreach (var n in t.ToArray()) { t.Add(n); }|a", "0")]
    [InlineData("var a = 1;|var sum = 0; for (var n = 0; n < 3; n++) { sum += n; }|a", "0")]
    [InlineData("var a = 1;|if (a > 0) { display(a); }|a", "0")]
    [InlineData("var a = 1;|for (var n = 0; n < 3; n++) { a += n; }|a", "0 1")]
    [InlineData("var a = new List<int>();|var b = a; b.Add(1);|a", "0 1")]
    [InlineData("var a = new List<int>();|var b = new List<int>(); b = a; b.Add(1);|a", "0 1")]
    [InlineData("List<int>[] a = [[]];|foreach (var b in a) { b.Reverse(); }|a", "0 1")]
    [InlineData("var a = 0; int Next() => ++a;|var b = Next();|a", "0 1")]
    [InlineData("var a = 1;|Guard.Require(a > 0, \"a\", a, \"above 0\");|a", "0")]
    [InlineData("double? answer = oops;|double? answer = 2; answer", "")]
    public void A_cell_needs_those_that_can_change_what_it_shows(string cells, string needed) =>
        Assert.Equal(needed, string.Join(' ', Of(cells.Split('|')).Of(cells.Count(letter => letter == '|'))));

    [Theory]
    [InlineData("var a = 1;|var b = a; int F(int n) => n;|F(2)", "1")]
    [InlineData("var a = 1;|var b = a; int F(int n) => n + b;|F(2)", "0 1")]
    [InlineData("var a = 1;|int F(int a) => a; display(F(a));|F(2)", "1")]
    [InlineData("var a = 1;|var t = new List<int>(); t.Add(a);|t", "0 1")]
    [InlineData("var a = 1;|var t = 0; display(t = a);|t", "0 1")]
    [InlineData("var a = 1;|foreach (var a in new[] { 2 }) { display(a); }", "")]
    [InlineData("int[] a = [1];|foreach (var a in a) { display(a); }", "0")]
    [InlineData("var a = 1;|new[] { 2 }.Select(a => a).Sum() + F(a: 2).a + (x with { a = 2 })", "")]
    [InlineData("var a = 1;|new { a }", "0")]
    [InlineData("var a = 1;|static int Twice(this int n) => 2 * n;|3.Twice()", "1")]
    [InlineData("var a = 1;|var r = new Random(1); var b = r.Next(a);|r.Next()", "0 1")]
    public void A_change_makes_stale_only_what_follows_from_it(string cells, string influences) =>
        Assert.Equal(influences, Dependencies.Lists(cells.Split('|'))[^1]);

    [Fact]
    public void A_papers_plant_reaches_neither_its_slips_nor_its_last_cell_and_only_one_simulation()
    {
        var papers = BuiltSite.Notebooks.Where(each =>
            each.Cells.Exists(cell => cell.Source.Contains("## 6. The simulation"))
        );
        Assert.NotEmpty(papers);
        Assert.All(papers, notebook =>
        {
            var cells = notebook.Runnable;
            var dependencies = Of(cells.Select(cell => cell.Source));
            var plant = cells.FindIndex(cell => cell.Tags.Contains("plant"));
            var stale = cells.Where((_, place) => dependencies.Influences(place).Contains(plant)).ToList();
            var slips = notebook
                .Cells.SkipWhile(cell => !cell.Source.StartsWith("## 5.", StringComparison.Ordinal))
                .TakeWhile(cell => !cell.Source.StartsWith("## 6.", StringComparison.Ordinal));
            Assert.NotEmpty(slips);
            Assert.Empty(stale.Intersect(slips).Select(cell => cell.Source));
            Assert.Single(stale, cell => cell.Source.Contains("Simulat"));
            Assert.DoesNotContain(plant, dependencies.Of(cells.Count - 1));
        });
    }

    [Fact]
    public void No_tweak_in_the_course_waits_for_a_ledger_or_a_simulation_above_it()
    {
        Assert.All(BuiltSite.Notebooks.Select(notebook => notebook.Runnable), cells =>
        {
            var dependencies = Of(cells.Select(cell => cell.Source));
            var forms = cells.Index().Where(each => each.Item.Tags.Contains("parameters"));
            var needed = forms.SelectMany(form => dependencies.Of(form.Index + 1)).Select(cell => cells[cell].Source);
            Assert.All(needed, source =>
                Assert.False(source.Contains("Ledger.Load") || source.Contains("Simulat"), source)
            );
        });
    }

    [Theory]
    [InlineData("double a = 1, b = -2.5; string s = \"x\"; double[] d = [1, 2];", true)]
    [InlineData("double a = 1, b = a;", false)]
    [InlineData("int a = 1.5;", false)]
    [InlineData("const double a = 1;", false)]
    [InlineData("double a = 1; a", false)]
    [InlineData("double a = 1, b;", false)]
    [InlineData("double a = 1", false)]
    public void Only_plain_values_skip_the_compiler(string cell, bool isPlain) =>
        Assert.Equal(isPlain, new ParameterCode(cell).Shape is not null);

    private static Dependencies Of(IEnumerable<string> cells) => new([.. cells.Select(cell => new CellNames(cell))]);
}

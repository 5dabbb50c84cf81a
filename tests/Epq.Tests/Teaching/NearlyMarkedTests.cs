using System.Text.Json.Nodes;

namespace Epq.Tests;

/// <summary>
/// A solution that is marked in a lecturer's own way is left out or named. Each holds the word SECRET.
/// </summary>
public sealed class NearlyMarkedTests : IDisposable
{
    private readonly Shell shell = new();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData("[solution-1a]\"SECRET\"")]
    [InlineData("[solution,hide-input]\"SECRET\"")]
    [InlineData("[Ex 3 Solution]\"SECRET\"")]
    [InlineData("[hideSolution]\"SECRET\"")]
    [InlineData("[q2_soln]\"SECRET\"")]
    [InlineData("[model-answer]\"SECRET\"")]
    [InlineData("var kept = 1;\nvar c = \"SECRET\"; // Solution")]
    [InlineData("var f = Math.Max(1,\n    \"SECRET\".Length\n); // SOLUTION\nvar kept = 1;")]
    [InlineData("var f = Math.Max(1, // SOLUTION\n    \"SECRET\".Length);\r\nvar kept = 1;")]
    [InlineData("int F(int kept)\n{\n    return \"SECRET\"\n        .Length; /* solution 2 */\n}")]
    [InlineData("[text]kept\n\n__BEGIN SOLUTION__\n\nSECRET\n\n__END SOLUTION__")]
    [InlineData("[text]\\begin{solution}\nSECRET\n\\end{solution}\nkept")]
    [InlineData("[text]kept <solution>SECRET</solution>")]
    [InlineData("// --- Solution starts here ---\nvar a = \"SECRET\";\n// --- Solution ends here ---\nvar kept = 1;")]
    [InlineData("// BEGIN-SOLUTIONS\nvar a = \"SECRET\";\n// END-SOLUTIONS\nvar kept = 1;")]
    public void What_a_tag_or_a_marker_calls_a_solution_is_left_out(string cell)
    {
        var notebook = NotebookFile.Read(shell.WriteNotebook("sheet", cell));
        Solutions.Remove(notebook);

        var rest = string.Concat(notebook.Cells.Select(each => each.Source));
        Assert.DoesNotContain("SECRET", rest);
        Assert.Equal(cell.Contains("kept"), rest.Contains("kept"));
        Assert.Null(Check(notebook));
    }

    [Theory]
    [InlineData("// Solution: use the EPQ formula\nvar d = \"SECRET\";")]
    [InlineData("/* Here is my\n   worked solution */ var d = \"SECRET\";")]
    [InlineData("// Answer: SECRET")]
    [InlineData("Console.WriteLine($\"Solution: {1 + 1} SECRET\");")]
    [InlineData("// Start of solution\nvar d = \"SECRET\";")]
    [InlineData("#!fsharp\nlet lot = 612.0 // this is the solution of part b, SECRET")]
    [InlineData("[text]### Solution to Exercise 1(a)\n\nSECRET")]
    [InlineData("[text]# Week 6: solutions\n\nSECRET")]
    [InlineData("[text]Here are all of the solutions\n---\nSECRET")]
    [InlineData("[text]1. **Worked solution for the first part.** The lot is SECRET units.")]
    [InlineData("[text]Find the lot. Solution: the lot is SECRET units.")]
    [InlineData("[text]Find the lot.\n<!-- for myself:\nthe solution is SECRET units or so -->")]
    [InlineData("[text]<div class=\"my solution\">The lot is SECRET units.</div>")]
    [InlineData("[text]| Question | Solution |\n| - | - |\n| 1 | SECRET |")]
    [InlineData("[text]## Answers\n\nSECRET")]
    public void What_may_be_a_solution_is_named_until_it_is_allowed(string cell)
    {
        var path = shell.WriteNotebook("sheet", cell);
        var notebook = NotebookFile.Read(path);
        Solutions.Remove(notebook);
        Assert.Contains("1 place to check", Check(notebook));

        EditFirstCell(path, "tags", new JsonArray("hand-out"));
        Assert.Null(Check(NotebookFile.Read(path)));
    }

    [Theory]
    [InlineData("[text]## The solution procedure\n\nThe equation has no closed solution, so we search for one.")]
    [InlineData("[text]Each exercise has a hint, and its solution comes out next week. Answer in two sentences.")]
    [InlineData("// The solution method of section 3, at a finer resolution\nvar solution = 1;\ndisplay(solution);")]
    [InlineData("[no-solution]1 + 1")]
    [InlineData("[answer]// Your answer: the lot, in units\ndouble? answer = null;")]
    public void Ordinary_prose_is_kept_in_silence(string cell)
    {
        var notebook = NotebookFile.Read(shell.WriteNotebook("sheet", cell));
        var source = notebook.Cells[0].Source;
        Solutions.Remove(notebook);

        Assert.Equal(source, Assert.Single(notebook.Cells).Source);
        Assert.Null(Check(notebook));
    }

    [Fact]
    public void Speaker_notes_are_left_out()
    {
        var path = shell.WriteNotebook("sheet", "[text]Say that it is SECRET.", "1 + 1");
        EditFirstCell(path, "slideshow", new JsonObject { ["slide_type"] = "notes" });
        var notebook = NotebookFile.Read(path);
        Solutions.Remove(notebook);
        Assert.Equal("1 + 1", Assert.Single(notebook.Cells).Source);
    }

    [Fact]
    public void Our_own_course_has_no_place_to_check()
    {
        var course = Project.Bundled;
        var notebooks = course.Read([]);
        using var handout = new HandoutCopy(course.Root, notebooks, released: []);
        Assert.Null(handout.Check(notebooks, IndexPage.Sources));
    }

    [Theory]
    [InlineData("See [the data](../data/week%207/results.csv).")]
    [InlineData("File.ReadAllText(\"..\\\\data\\\\week 7\\\\results.csv\")")]
    [InlineData("Path.Combine(\"..\", \"data\", \"week 7\", \"results.csv\")")]
    [InlineData("Run `epq solve eoq \"data/week 7/results.csv\"`, and send me your results.csv.")]
    public void A_file_is_named_by_its_path_and_not_by_its_name(string text)
    {
        var meant = shell.Write("data/week 7/results.csv", "");
        shell.Write("private/marks/results.csv", "SECRET");
        shell.Write("results.csv", "SECRET");
        Assert.Equal([meant], new NamedFiles(shell.Folder).Reached(text, shell["notebooks"]));
    }

    private static void EditFirstCell(string path, string key, JsonNode value)
    {
        var json = JsonNode.Parse(File.ReadAllText(path))!;
        json["cells"]![0]!["metadata"]![key] = value;
        File.WriteAllText(path, json.ToJsonString());
    }

    private string? Check(NotebookFile notebook)
    {
        var places = new PlacesToCheck(shell.Folder);
        places.Read(notebook, shell["notebooks"]);
        return places.Report();
    }
}

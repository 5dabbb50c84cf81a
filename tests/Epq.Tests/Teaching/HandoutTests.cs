namespace Epq.Tests;

/// <summary>No solution of a lecturer's reaches a handout. Each one here holds or prints the word SECRET.</summary>
[Trait(Suite.Trait, Suite.Commands)]
public sealed class HandoutTests : IDisposable
{
    private const string Solution = "[solution]Console.Write(\"SECRET\");";

    private readonly Shell shell = Shell.InProject();

    public HandoutTests() => shell.DeleteNotebooks();

    public void Dispose() => shell.Dispose();

    [Fact]
    public void Markers_tags_loaded_files_and_their_outputs_are_all_left_out()
    {
        shell.Write("notebooks/helper.cs", "// BEGIN SOLUTION\nConsole.Write(\"SEC\" + \"RET\");\n// END SOLUTION");
        shell.Write("notebooks/outer.csx", "#load \"helper.cs\"");
        shell.WriteNotebook(
            "sheet",
            "[text]# Sheet\n\nWhy?\n\n=== BEGIN MARK SCHEME ===\nSECRET\n=== END MARK SCHEME ===",
            "[text]> BEGIN SOLUTION\n> SECRET\n> END SOLUTION",
            "#region BEGIN SOLUTION\nvar one = \"SECRET\";\n#endregion END SOLUTION",
            "// Q1: BEGIN HIDDEN TESTS\nvar two = \"SECRET\";\n// Q1: END HIDDEN TESTS",
            "var three = \"SECRET\"; // SOLUTION",
            "[solutions]\"SECRET\"",
            "#load \"outer.csx\"",
            "[text]# BEGIN SOLUTION",
            "\"SECRET\"",
            "[text]# END SOLUTION"
        );
        shell.Epq("build").Expect(0, "Wrote the full edition");
        Assert.NotEmpty(shell.FilesWith("SECRET", "out/site"));

        shell.Epq("build", "--student").Expect(0, "Wrote a handout, with no solutions", "outer.csx holds a solution");
        shell.Epq("new", "students", "--from", ".", "--student").Expect(0);

        Assert.Empty(shell.FilesWith("SECRET", "out/site"));
        Assert.Empty(shell.FilesWith("SECRET", "students"));
        Assert.Empty(shell.FilesWith("\"RET\"", "students"));
        Assert.Contains("Why?", shell.Read("students/notebooks/sheet.ipynb"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("// Solution\n\"SECRET\"")]
    [InlineData("// BEGIN SOLUTION\n\"SECRET\"")]
    [InlineData("[text]### Solution 2\n\nSECRET")]
    public void What_looks_like_a_solution_and_cannot_be_removed_stops_the_build(string cell)
    {
        shell.WriteNotebook("sheet", "1 + 1", cell);
        shell.Epq("build", "--student").Expect(1, "sheet.ipynb, cell 2", "Nothing was written");
        shell.Epq("new", "students", "--from", ".", "--student").Expect(1, "sheet.ipynb, cell 2");
        Assert.False(Directory.Exists(shell["out/site"]) || Directory.Exists(shell["students"]));
    }

    [Needs("chromium")]
    public void The_front_page_shows_no_stored_picture_of_a_solution()
    {
        shell.WriteNotebook(
            "week",
            Shell.Setup,
            "var word = \"public\";",
            "[solution]word = \"SECRET\";",
            "Plot.Bars($\"It is {word}\", \"Units\", \"\", new[] { (\"Lot\", 1.0) })"
        );
        shell.Epq("refresh").Expect(0);
        shell.Epq("build", "--student").Expect(0);

        var pictures = System.Text.RegularExpressions.Regex.Matches(
            shell.Read("out/site/index.html"),
            "base64,([^\"]+)"
        );
        var drawn = pictures.Select(each =>
            System.Text.Encoding.UTF8.GetString(Convert.FromBase64String(each.Groups[1].Value))
        );
        Assert.DoesNotContain("SECRET", string.Concat(drawn), StringComparison.Ordinal);
        Assert.Empty(shell.FilesWith("SECRET", "out/site"));
    }

    [Fact]
    public void A_folder_stays_a_handout_and_releases_solutions_week_by_week()
    {
        shell.WriteNotebook("week-1", "1", "[solution]Console.Write(\"RELEASED\");");
        shell.WriteNotebook("week-2", "2", Solution);
        shell.WriteNotebook("dropped", "3", Solution);
        shell.Epq("build").Expect(0);
        File.Delete(shell["notebooks/dropped.ipynb"]);
        shell.Epq("build", "--student").Expect(0, "dropped.html");

        shell.Epq("build", "week-2").Expect(2, "is a handout");
        shell.Epq("build", "--solutions", "week-1").Expect(2, "needs --student");
        shell.Epq("build", "--student", "--solutions", "week").Expect(2, "week-1", "week-2");
        shell.Epq("build", "--student", "--solutions", "week-1").Expect(0, "the solutions of week-1, and no others");

        Assert.Contains("RELEASED", shell.Read("out/site/week-1.html"), StringComparison.Ordinal);
        Assert.Empty(shell.FilesWith("SECRET", "out/site"));
        shell.Epq("build").Expect(0, "Wrote the full edition");
        Assert.Contains("SECRET", shell.Read("out/site/week-2.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_handout_with_places_to_check_does_not_say_that_it_has_no_solutions()
    {
        shell.WriteNotebook("week-6-solutions", "1");
        shell.WriteNotebook("week-7", "#load \"helper.csx\"", "[text]See [this file](../data/Week7Solutions.csv).");
        shell.Write("notebooks/helper.csx", "// The solution of part b\nvar lot = 612;");
        shell.Write("data/Week7Solutions.csv", "612");
        string[] places = ["week-6-solutions has", "helper.csx has", "Week7Solutions.csv has", "4 places to check"];

        Assert.DoesNotContain("no solutions", shell.Epq("build", "--student").Expect(0, places).Errors);
        shell.Epq("build", "week-7", "--student").Expect(0, places);
        shell.Epq("new", "students", "--from", ".", "--student").Expect(0, places);

        shell.WriteNotebook("week-6-solutions", "[hand-out]1");
        shell.WriteNotebook("week-7", "#load \"helper.csx\"");
        shell.Edit("notebooks/helper.csx", "part b", "part b (hand-out)");
        shell.Epq("build", "--student").Expect(0, "Wrote a handout, with no solutions");
    }

    [Fact]
    public void A_set_is_released_by_its_whole_number()
    {
        shell.WriteNotebook("homework-10", "10", Solution);
        shell.Epq("build", "--student", "--solutions", "homework-1").Expect(2, "only homework-10");
        shell.WriteNotebook("homework-1", "1", "[solution]2");
        shell.Epq("build", "--student", "--solutions", "homework-1").Expect(0, "of homework-1, and no others");
        Assert.Empty(shell.FilesWith("SECRET", "out/site"));
    }

    [Fact]
    public void An_answer_that_was_left_in_and_an_empty_key_are_warned_of()
    {
        shell.WriteNotebook(
            "sheet",
            Shell.Setup,
            $"[answer]double? answer = 612.4;\nExercise.Check(answer, \"{Display.Exercise.Key(612.4, 1)}\")",
            "[answer]double? answer = null;\nExercise.Check(answer, \"\")"
        );
        shell
            .Epq("build", "--student")
            .Expect(0, "cell 2 is handed out with its answer filled in", "cell 3 has an empty");
    }

    [Fact]
    public void A_new_folder_is_made_from_a_lecturers_course_only_when_asked()
    {
        shell.WriteNotebook("lecture", "System.IO.File.ReadAllText(\"../data/named.csv\")", Solution);
        shell.Write("data/named.csv", "demand");
        shell.Write("data/marks.csv", "SECRET");
        shell.Write("private/named.csv", "SECRET");

        shell.Epq("new", "plain", "--student").Expect(0, "--from");
        shell.Epq("new", "students", "--from", ".", "--student").Expect(0, "marks.csv");
        shell.Epq("new", "colleague", "--from", ".").Expect(0);

        Assert.False(File.Exists(shell["plain/notebooks/lecture.ipynb"]));
        Assert.Empty(shell.FilesWith("SECRET", "students"));
        Assert.Equal(shell.Read("notebooks/lecture.ipynb"), shell.Read("colleague/notebooks/lecture.ipynb"));
        shell.Folder = shell["students"];
        shell.Epq("build").Expect(0, "[1/1] lecture");
    }
}

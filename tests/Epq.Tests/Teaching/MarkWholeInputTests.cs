using System.Globalization;
using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Epq.Tests;

/// <summary>Every file, sheet, row, column and changed cell that a lecturer gives is used or named.</summary>
[Trait(Suite.Trait, Suite.Commands)]
public sealed class MarkWholeInputTests : IDisposable
{
    private const string Form = "[parameters]string student = \"\";";
    private const string Draw =
        "var plant = Homework.Plant(\"w\", student, Examples.JoudiEpq, (\"demand\", 80, 160));\nplant";
    private const string Asking = "[answer]// Your answer: the demand\ndouble? answer = null;";

    private readonly Shell shell = Shell.InProject();

    public void Dispose() => shell.Dispose();

    [Fact]
    public void A_cell_that_is_moved_copied_deleted_or_renamed_spoils_no_other()
    {
        Notebook("class/moved.ipynb", "moved", cells => Move(cells, Answer(cells, 1), cells.Count - 1));
        Notebook("class/copied.ipynb", "copied", cells => cells.Add(WithId(Answer(cells, 1).DeepClone(), "copy")));
        Notebook("class/deleted.ipynb", "deleted", cells => cells.Remove(Answer(cells, 3)));
        Notebook("class/titled.ipynb", "titled", cells => cells[0]!["source"] = "# My homework");
        Notebook("class/prose.ipynb", "prose", cells => Answer(cells, 4)["cell_type"] = "markdown");
        Notebook("class/bare.ipynb", "bare", cells =>
        {
            foreach (var cell in cells)
            {
                cell!.AsObject().Remove("id");
                cell["metadata"] = new JsonObject();
            }
        });

        var ran = Mark("class").Expect(1, "deleted.ipynb: the answer cell of question 3 is gone", "to look at: 2.");

        ran.Expect(
            1,
            "copied.ipynb: question 1 has the same answer in cells",
            "titled.ipynb: the student changed or added cell 1, which may answer question 3"
        );
        var rows = MarkTests.Rows(ran);
        Assert.Equal(6, rows.Count);
        Assert.All(rows, row =>
            Assert.Equal(("2", "1", "It is flat."), (row["1_points"], row["2_points"], row["4_answer"]))
        );
        Assert.Equal("Its answer cell is gone.", rows.Single(row => row["student"] == "deleted")["3_feedback"]);
    }

    [Fact]
    public void No_answer_is_said_only_of_a_cell_that_was_left_as_it_was()
    {
        Notebook("class/comment.ipynb", "comment", cells =>
            Answer(cells, 1)["source"] = "double? answer = null; // 500"
        );
        Notebook("class/below.ipynb", "below", cells =>
            AddAfter(cells, Answer(cells, 3), "markdown", "It is 4.2 a day.")
        );
        Notebook("class/twice.ipynb", "twice", cells => AddAfter(cells, Answer(cells, 1), "code", "answer = 12;"));
        Notebook("class/ranges.ipynb", "ranges", _ => { });
        shell.Edit("class/ranges.ipynb", "4, 7)", "4, 9)");
        Notebook("class/quotes.ipynb", "quotes", cells => cells[3]!["source"] = "string student = “quotes”;");

        var ran = Mark("class");

        ran.Expect(1, "comment.ipynb: the cell of question 1 was changed", "which may answer question 3");
        ran.Expect(1, "twice.ipynb: question 1 has different answers", "The student's numbers may differ");
        var rows = MarkTests.Rows(ran).ToDictionary(row => row["student"]);
        Assert.Equal("No answer can be read in its cell.", rows["comment"]["1_feedback"]);
        Assert.Equal(("3", "No answer."), (rows["quotes"]["total"], rows["quotes"]["3_feedback"]));
    }

    [Fact]
    public void The_latest_try_is_marked_and_the_evidence_is_named()
    {
        void Spoil(JsonArray cells) => Answer(cells, 1)["source"] = "double? answer = 1;";
        Notebook("class/a/work-10.ipynb", "a", _ => { });
        Notebook("class/a/work-9.ipynb", "a", Spoil);
        Notebook("class/b/final.ipynb", "b", _ => { });
        Notebook("class/b/old.ipynb", "b", Spoil);
        File.SetLastWriteTime(shell["class/b/old.ipynb"], DateTime.Now.AddDays(-1));
        Notebook("class/c/one.ipynb", "c", Spoil);
        Notebook("class/c/two.ipynb", "c", _ => { });

        var ran = Mark("class");

        Assert.Matches("a/work-10.ipynb is marked.*numbering", ran.Errors);
        Assert.Matches("b/final.ipynb is marked.*a file's time", ran.Errors);
        Assert.Matches("c/two.ipynb is marked.*a guess", ran.Errors);
        Assert.All(MarkTests.Rows(ran.Expect(1)), row => Assert.Equal("3", row["total"]));
    }

    [Theory]
    [InlineData("2026/10/01 1:05:00 PM GMT+1", "2026/10/01 9:00:00 AM GMT+1", "by the time in its row")]
    [InlineData("2 November 2026 9:00 AM", "30 October 2026 9:00 AM", "by the time in its row")]
    [InlineData("02.11.2026 09:00", "30.10.2026 09:00", "by the time in its row")]
    [InlineData("11/2/26 9:00", "10/30/26 9:00", "by the time in its row")]
    [InlineData("01/02/2026 09:00", "02/01/2026 09:00", "a guess")]
    public void A_column_of_times_decides_unless_it_has_two_readings(string later, string earlier, string evidence)
    {
        shell.Write("form.csv", $"Timestamp,Student ID,1\n{later},007,{Order("007")}\n{earlier},007,1\n");
        var row = Assert.Single(MarkTests.Rows(Mark("form.csv").Expect(1, evidence)));
        Assert.Equal(evidence == "a guess" ? "0" : "2", row["total"]);
    }

    [Theory]
    [InlineData("ID;Start time;Name;What is your student ID?;Q1) Order;Points - Q1) Order", "1;;A;007;{0};")]
    [InlineData("First name,ID number,Grade/5.00,Question 1,Response 1,Right answer 1", "A,007,,How much?,{0},")]
    [InlineData("Student number,\"1. How much?\nIn units.\",1. How much? [Score]", "007,{0},")]
    [InlineData("Username\tHow much raw material should it order at a time?", "007\t{0}")]
    public void The_headings_of_forms_and_quizzes_are_read(string headings, string row)
    {
        shell.Write("form.csv", $"{headings}\n{row.Replace("{0}", Order("007"))}\n");
        var marked = Assert.Single(MarkTests.Rows(Mark("form.csv").Expect(0)));
        Assert.Equal(("007", "2"), (marked["student"], marked["total"]));
    }

    [Fact]
    public void Each_sheet_row_and_column_is_used_or_named()
    {
        var ran = Mark(Shell.Fixture("answers/groups.xlsx"));
        ran.Expect(1, "Sheet 'Late' has no row of headings", "The column 'Cycle' of sheet 'Monday' is not marked");
        ran.Expect(1, "Row 1 of sheet 'Hidden' stands above the headings", "to look at: 3.");
        Assert.Equal(["a", "b", "c"], MarkTests.Rows(ran).Select(row => row["student"]));
    }

    [Fact]
    public void A_platforms_zip_is_read_as_it_is_downloaded()
    {
        Notebook("own/work.ipynb", "inner", _ => { });
        Notebook("all/. A_1_assignsubmission_file/work.ipynb", "dotted", _ => { });
        shell.Write("all/__MACOSX/._work.ipynb", "");
        shell.Write("all/B_2/scan.pdf", "%PDF-1.4");
        shell.Write("all/form.csv", $"student,1\ntable,{Order("table")}\n");
        ZipFile.CreateFromDirectory(shell["own"], shell["all/C_3.zip"]);
        ZipFile.CreateFromDirectory(shell["all"], shell["all.zip"]);

        var ran = Mark("all.zip")
            .Expect(1, "B_2/scan.pdf is damaged or is no hand-in", "._work.ipynb", "to look at: 1.");

        Assert.Equal(
            [("dotted", "2"), ("inner", "2"), ("table", "2")],
            MarkTests.Rows(ran).Select(row => (row["student"], row["1_points"]))
        );
    }

    [Fact]
    public void A_class_list_mends_ids_names_the_rest_and_comes_back_with_the_totals()
    {
        string[] rows = [$"4711,{Order("004711")}", $"ab 1,{Order("ab 1")}", "1.2E+11,1", "7,1", "nobody,1"];
        shell.Write("form.csv", string.Join('\n', rows.Prepend("student,1")));
        const string Listed =
            "Student,ID,SIS User ID\nPoints Possible,,\n\"A, B\",1,004711\nC,2,AB1\nD,3,07\nE,4,007\n";
        shell.Write("list.csv", Listed);

        Mark("form.csv").Expect(1, "its answers fit the id 004711", "has written its id as 1.2E+11");
        var ran = Mark("form.csv", "--class", "list.csv", "--gradebook", "book.csv");

        ran.Expect(
            1,
            "from the column 'SIS User ID'",
            "'4711', and is credited to 004711",
            "'7', which may be 07 or 007"
        );
        ran.Expect(1, "'nobody', which is not in the class list", "have no hand-in: 07 and 007");
        Assert.Equal(
            "Student,ID,SIS User ID,homework-1\nPoints Possible,,,\n\"A, "
                + "B\",1,004711,2\nC,2,AB1,2\nD,3,07,\nE,4,007,\n",
            shell.Read("book.csv")
        );
        Mark("form.csv", "--gradebook", "book.csv").Expect(2, "needs --class");
        Mark("form.csv", "--class", "list.csv", "--gradebook", "list.csv").Expect(2, "It is an input");
        Assert.Equal(Listed, shell.Read("list.csv"));
    }

    [Fact]
    public void Each_student_gets_their_own_plant_however_the_cells_are_arranged()
    {
        const string Solution = "[solution]Homework.Answer(plant.Demand + tries.Count, 0.1, 1)";
        var first = $"[parameters]{Shell.Setup}\nvar tries = new List<int>();\nstring student = \"\";";
        shell.WriteNotebook("first", first, Draw, "tries.Add(1);", Asking, Solution);
        shell.WriteNotebook(
            "state",
            Shell.Setup + "\nvar tries = new List<int>();",
            Form,
            Draw,
            "tries.Add(1);",
            Asking,
            Solution
        );
        shell.Write("form.csv", "student,1\na,\nb,\n");
        static string Demand(string id) =>
            (Display.Homework.Plant("w", id, Examples.JoudiEpq, ("demand", 80, 160)).Demand + 1).ToString(
                CultureInfo.InvariantCulture
            );

        foreach (var notebook in new[] { "notebooks/first.ipynb", "notebooks/state.ipynb" })
        {
            var rows = MarkTests.Rows(shell.Epq("mark", notebook, "form.csv").Expect(0));
            Assert.Equal([Demand("a"), Demand("b")], rows.Select(row => row["1_right"]));
        }
    }

    [Fact]
    public void A_reason_that_goes_with_a_number_has_a_column_of_its_own()
    {
        var both = Asking + "\n\n// Your reason:";
        shell.WriteNotebook("both", Shell.Setup, Form, Draw, both, "[solution]Homework.Answer(plant.Demand, 0.1, 1)");
        var answered = both.Replace("null", "5") + " One.\n// Two.";
        var path = shell.WriteNotebook("theirs", Shell.Setup, Form.Replace("\"\"", "\"a\""), Draw, answered);

        var row = Assert.Single(MarkTests.Rows(shell.Epq("mark", "notebooks/both.ipynb", path).Expect(0)));

        Assert.Equal(("5", "One. Two."), (row["1_answer"], row["1_reason"]));
    }

    [Fact]
    public void The_check_names_each_poor_question_and_passes_the_courses_sets()
    {
        shell.WriteNotebook(
            "poor",
            Shell.Setup,
            Form,
            Draw,
            Asking,
            "[solution]Homework.Answer(Math.Min(plant.Demand, 100), 0.5, 1)",
            Asking,
            "[solution]Homework.Answer(plant.Demand, 1, 1, (plant.Demand + 0.9, \"Near.\"))",
            Asking,
            "[solution]Homework.Answer(Math.Sqrt(plant.Demand - 90), 1, 1)"
        );

        var ran = shell.Epq("mark", "poor", "--check");

        ran.Expect(1, "Question 1 has the same answer for most", "Question 2 gives full marks for the mistake 'Near.'");
        ran.Expect(1, "The draw fails for", "Faults found: 3.");
        Assert.All(BuiltSite.Homework, set => shell.Epq("mark", set.Name, "--check").Expect(0));
        shell.Epq("mark", "poor").Expect(2, "ANSWERS is missing");
    }

    [Fact]
    public void The_recipe_in_the_manual_builds_and_marks()
    {
        var page = File.ReadAllText(Path.Combine(Shell.Root, "docs", "teaching.md"));
        var cells = Regex.Matches(page, @"(?:tagged `(\w+)`[^`]*?)?```csharp\n(.*?)\n```", RegexOptions.Singleline);
        shell.WriteNotebook(
            "week-3",
            [.. cells.Select(cell => (cell.Groups[1].Success ? $"[{cell.Groups[1]}]" : "") + cell.Groups[2])]
        );
        shell.Write("form.csv", "student,1\ns1,2312.74\n");

        shell.Epq("build", "week-3", "--student").Expect(0);
        shell.Epq("mark", "week-3", "--check").Expect(0);

        Assert.Contains("Hand in", shell.Read("out/site/week-3.html"), StringComparison.Ordinal);
        Assert.Equal("2", Assert.Single(MarkTests.Rows(shell.Epq("mark", "week-3", "form.csv").Expect(0)))["total"]);
    }

    private static string Order(string id) => HomeworkTests.OrderOf(id).ToString("F1", CultureInfo.InvariantCulture);

    private static JsonNode Answer(JsonArray cells, int question) =>
        cells.Where(cell => $"{cell!["metadata"]!["tags"]}".Contains("answer")).ElementAt(question - 1)!;

    private static JsonNode WithId(JsonNode cell, string id)
    {
        cell["id"] = id;
        return cell;
    }

    private static void Move(JsonArray cells, JsonNode cell, int place)
    {
        cells.Remove(cell);
        cells.Insert(place, cell);
    }

    private static void AddAfter(JsonArray cells, JsonNode above, string kind, string source) =>
        cells.Insert(
            cells.IndexOf(above) + 1,
            new JsonObject
            {
                ["cell_type"] = kind,
                ["id"] = "own",
                ["source"] = source,
            }
        );

    private Ran Mark(params string[] arguments) => shell.Epq(["mark", "homework-1", .. arguments]);

    /// <summary>
    /// Homework 1 as an earlier release handed it out, right in questions 1, 2 and 4, and then changed.
    /// </summary>
    private void Notebook(string path, string id, Action<JsonArray> change)
    {
        var notebook = JsonNode.Parse(
            File.ReadAllText(Shell.Fixture("release-4-3e8dac8/notebooks/homework/homework-1.ipynb"))
        )!;
        var cells = notebook["cells"]!.AsArray();
        cells.RemoveAll(cell => $"{cell!["metadata"]!["tags"]}".Contains("solution"));
        void Fill(JsonNode cell, string from, string to) =>
            cell["source"] = NotebookFile.Join(cell["source"]).Replace(from, to);

        var plant = HomeworkTests.PlantOf(id);
        var length = HomeworkTests.OrderOf(id) * (1 - plant.DefectMean) / plant.Demand;
        Fill(cells[3]!, "\"\"", $"\"{id}\"");
        Fill(Answer(cells, 1), " = null", "=" + Order(id));
        Fill(Answer(cells, 2), "null;", "null;\nanswer = " + length.ToString("F2", CultureInfo.InvariantCulture));
        Fill(Answer(cells, 4), ":", ":\n\nIt is flat.");
        change(cells);
        shell.Write(path, notebook.ToJsonString());
    }
}

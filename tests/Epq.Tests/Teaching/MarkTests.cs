using System.Globalization;
using System.Text.Json;
using CsvHelper;

namespace Epq.Tests;

/// <summary>A lecturer marks a class's homework.</summary>
[Trait(Suite.Trait, Suite.Commands)]
public sealed class MarkTests : IDisposable
{
    private readonly Shell shell = Shell.InProject();

    public void Dispose() => shell.Dispose();

    [Fact]
    public void A_class_of_sixty_is_marked_by_each_students_own_numbers()
    {
        var ids = Enumerable.Range(1, 60).Select(number => $"{number:D5}").ToList();
        foreach (var (place, id) in ids.Index())
        {
            // Every third student copies from the one before.
            var order = HomeworkTests.OrderOf(place % 3 == 2 ? ids[place - 1] : id);
            HandIn($"class/Student {place}_assignsubmission_file/upload ({place}).txt", id, Written(order));
        }

        var rows = Rows(shell.Epq("mark", "homework-1", "class").Expect(0, "Students marked: 60"));

        Assert.Equal(ids, rows.Select(row => row["student"]));
        Assert.All(rows, row => Assert.Equal(HomeworkTests.OrderOf(row["student"]), Number(row["1_right"]), 6));
        Assert.All(rows.Where((_, place) => place % 3 != 2), row => Assert.Equal("2", row["total"]));
        Assert.InRange(rows.Count(row => row["total"] == "0"), 18, 20);
        Assert.All(rows, row =>
            Assert.Equal(("5", "No answer.", ""), (row["out_of"], row["2_feedback"], row["4_right"]))
        );
    }

    [Fact]
    public void A_damaged_file_a_duplicate_and_another_homework_are_named_and_stop_nothing()
    {
        var right = Written(HomeworkTests.OrderOf("007"));
        HandIn("class/a-later.json", "007", right, saved: "2026-03-02T10:00:00Z");
        HandIn("class/b-earlier.json", "007", "1");
        HandIn("class/other.json", "008", right, homework: "homework-2");
        HandIn("class/nobody.json", " ", right);
        shell.Write("class/cut.json", shell.Read("class/other.json")[..40]);
        shell.Write("class/list.json", "[1, 2]");
        shell.Write("class/empty.json", "");
        shell.Write("class/.DS_Store", "");

        var ran = shell.Epq("mark", "homework-1", "class");

        ran.Expect(
            1,
            "b-earlier.json is a duplicate",
            "other.json is for another homework",
            "nobody.json has no student"
        );
        ran.Expect(1, "cut.json is damaged", "list.json is damaged", "empty.json is damaged", "to look at: 6.");
        Assert.Equal("2", Assert.Single(Rows(ran))["total"]);
    }

    [Fact]
    public void A_copied_homework_that_kept_its_title_is_still_another_homework()
    {
        const string Copy = "notebooks/homework/week-9.ipynb";
        shell.Write(Copy, shell.Read("notebooks/homework/homework-1.ipynb"));
        shell.Edit(Copy, "\\\"homework-1\\\"", "\\\"week-9\\\"");
        shell.Write("class/jupyter.ipynb", shell.Read(Copy));
        shell.Edit("class/jupyter.ipynb", "student = \\\"\\\"", "student = \\\"007\\\"");
        var title = new Page(NotebookFile.Read(shell[Copy])).Title;
        HandIn("class/site.json", "008", "1", homework: "week-9", title: title);
        HandIn("class/renamed.json", "009", "1", homework: "its-former-name", title: title);

        var ran = shell.Epq("mark", "homework-1", "class");

        ran.Expect(1, "jupyter.ipynb is for another homework, 'week-9'", "site.json is for another homework, 'week-9'");
        Assert.Equal("009", Assert.Single(Rows(ran))["student"]);
    }

    [Fact]
    public void What_a_student_writes_is_never_run_and_stays_text()
    {
        var witness = shell["ran.txt"].Replace('\\', '/');
        var code = $"System.IO.File.CreateText(\"{witness}\").GetHashCode()";
        HandIn("class/one.json", $"\" + {code} + \"", code, reason: "=1+1, \"so\"\nit is");
        shell.Write("class/two.ipynb", shell.Read("notebooks/homework/homework-1.ipynb"));
        shell.Edit("class/two.ipynb", "student = \\\"\\\"", "student = \\\"007\\\"");
        shell.Edit("class/two.ipynb", "answer = null", "answer = " + JsonEncodedText.Encode(code));

        var rows = Rows(shell.Epq("mark", "homework-1", "class").Expect(1, "This is not a number"));

        Assert.False(File.Exists(witness));
        Assert.Equal([code, code], rows.Select(row => row["1_answer"]));
        Assert.Equal("'=1+1, \"so\"\nit is", rows[0]["4_answer"]);
    }

    [Fact]
    public void A_table_from_a_form_is_marked_and_a_known_mistake_is_named()
    {
        var order = HomeworkTests.OrderOf("007");
        var allUnits = order / HomeworkTests.PlantOf("007").Demand;
        shell.Write("form.csv", $"Time,Student ID,2,1\nMonday,007,{Written(allUnits)},{Written(order)} units\n");

        var row = Assert.Single(Rows(shell.Epq("mark", "homework-1", "form.csv").Expect(0, "no column is headed 3")));

        Assert.Equal(("007", "2", "0"), (row["student"], row["1_points"], row["2_points"]));
        Assert.Contains("That counts the imperfect units too.", row["2_feedback"], StringComparison.Ordinal);
        Assert.Equal("The table has no column for this question.", row["3_feedback"]);
    }

    [Fact]
    public void A_workbook_is_read_and_an_id_that_became_a_number_is_doubted()
    {
        shell
            .Epq("mark", "homework-1", Shell.Fixture("answers/form.xlsx"), "--out", "marks.csv")
            .Expect(0, "the id 42 is stored as a number");
        var rows = Rows(new Ran(0, shell.Read("marks.csv"), ""));
        Assert.Equal([("007", "500.5"), ("42", "300")], rows.Select(row => (row["student"], row["1_answer"])));
    }

    [Theory]
    [InlineData("homework-1")]
    [InlineData("homework-2")]
    [InlineData("homework-3")]
    [InlineData("homework-4")]
    [InlineData("homework-5")]
    public void For_300_ids_the_right_answers_earn_full_marks_and_no_named_mistake_does(string set)
    {
        string[] ids = [.. Enumerable.Range(0, 300).Select(number => $"s{number}")];
        List<Dictionary<string, string>> Mark(IEnumerable<string> rows)
        {
            shell.Write("form.csv", string.Join('\n', rows.Prepend("student,1,2,3")));
            return Rows(shell.Epq("mark", set, "form.csv").Expect(0));
        }

        var scheme = Mark(ids.Select(id => $"{id},,,"));
        string Rounded(string right) => Number(right).ToString("G4", CultureInfo.InvariantCulture);
        string Answers(Dictionary<string, string> row) =>
            $"{row["student"]},{Rounded(row["1_right"])},{Rounded(row["2_right"])},{Rounded(row["3_right"])}";

        // A mistake within twice the tolerance of the answer could be taken for it.
        shell.Edit($"notebooks/homework/{set}.ipynb", "Homework.Answer(", "Apart(");
        shell.Edit(
            $"notebooks/homework/{set}.ipynb",
            "\"using Epq.Display;\"",
            JsonSerializer.Serialize(
                """
                using Epq.Display;
                RightAnswer Apart(double right, double percent, double points, params (double Value, string)[] all) =>
                    all.All(each => Math.Abs(each.Value / right - 1) > 0.02 * percent)
                        ? Homework.Answer(right, percent, points)
                        : throw new Exception($"A mistake is too near {right}.");
                """
            )
        );
        Assert.Equal(300, Mark(scheme.Select(Answers)).Count(row => row["total"] == "5"));
    }

    [Fact]
    public void A_handout_or_a_notebook_that_is_no_homework_cannot_mark()
    {
        shell.Write("form.csv", "student,1\n007,1\n");
        shell.Epq("new", "students", "--student").Expect(0);
        shell.Epq("mark", "students/notebooks/homework/homework-1.ipynb", "form.csv").Expect(2, "not with the handout");
        shell.Epq("mark", "teng", "form.csv").Expect(2, "is no homework");
    }

    internal static List<Dictionary<string, string>> Rows(Ran ran)
    {
        using var table = new CsvReader(new StringReader(ran.Output), CultureInfo.InvariantCulture);
        var rows = table.GetRecords<dynamic>().Cast<IDictionary<string, object>>();
        return [.. rows.Select(row => row.ToDictionary(cell => cell.Key, cell => (string)cell.Value))];
    }

    private static string Written(double value) => value.ToString("F1", CultureInfo.InvariantCulture);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private void HandIn(
        string path,
        string student,
        string first,
        string reason = "",
        string homework = "homework-1",
        string saved = "2026-03-01T10:00:00Z",
        string title = ""
    )
    {
        var answers = new Dictionary<int, string> { [1] = first, [4] = reason };
        shell.Write(
            path,
            JsonSerializer.Serialize(
                new
                {
                    format = 1,
                    homework,
                    title,
                    student,
                    saved,
                    answers,
                }
            )
        );
    }
}

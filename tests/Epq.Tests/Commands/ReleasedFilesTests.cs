using System.Globalization;
using CsvHelper;

namespace Epq.Tests;

/// <summary>What users stored with earlier releases, on today's code.</summary>
[Trait(Suite.Trait, Suite.Releases)]
public sealed class ReleasedFilesTests : IDisposable
{
    private readonly Shell shell = Shell.InProject();

    public ReleasedFilesTests()
    {
        Directory.Delete(shell["notebooks"], recursive: true);
        shell.Copy(Shell.Fixture("release-1-b2cd67d/notebooks"), "notebooks");
        shell.Copy(Shell.Fixture("release-1-b2cd67d/data"), "data");
    }

    public void Dispose() => shell.Dispose();

    [Fact]
    public void Its_notebooks_run_and_leave_ones_own_workbook_alone()
    {
        shell.Write("out/your-own-plant.xlsx", "my results");
        shell.Epq("build").Expect(0, "[7/7]");
        Assert.Equal("my results", shell.Read("out/your-own-plant.xlsx"));
    }

    [Fact]
    public void The_second_releases_notebooks_run()
    {
        Directory.Delete(shell["notebooks"], recursive: true);
        shell.Copy(Shell.Fixture("release-2-8f06045/notebooks"), "notebooks");
        shell.Copy(Path.Combine(Shell.Root, "data"), "data");
        shell.Epq("build").Expect(0, "[11/11]");
    }

    [Fact]
    public void The_third_releases_notebooks_and_syllabus_build()
    {
        Directory.Delete(shell["notebooks"], recursive: true);
        shell.Copy(Shell.Fixture("release-3-862919e/notebooks"), "notebooks");
        shell.Copy(Path.Combine(Shell.Root, "data"), "data");
        shell.Epq("build").Expect(0, "[18/18]");
    }

    [Fact]
    public void The_fourth_releases_course_builds_and_its_hand_in_keeps_its_marks()
    {
        Directory.Delete(shell["notebooks"], recursive: true);
        shell.Copy(Shell.Fixture("release-4-3e8dac8/notebooks"), "notebooks");
        shell.Copy(Path.Combine(Shell.Root, "data"), "data");
        shell.Epq("build").Expect(0, "[23/23]");

        var then = Rows(File.ReadAllText(Shell.Fixture("release-4-3e8dac8/homework-1-marks.csv")));
        foreach (
            var homework in new[] { "homework-1", Path.Combine(Shell.Root, "notebooks/homework/homework-1.ipynb") }
        )
        {
            var now = Rows(
                shell.Epq("mark", homework, Shell.Fixture("release-4-3e8dac8/homework-1-007.json")).Expect(0).Output
            );
            Assert.Equal(then[0], now[0]);
            Assert.All(then[0].Zip(then[1], now[1]), cell => AssertSame(cell.First, cell.Second, cell.Third));
        }
    }

    [Fact]
    public void Its_record_of_verdicts_still_verifies() =>
        shell.Epq("verify").Expect(0, "Every verdict is the one expected");

    [Theory]
    [InlineData("release-1-b2cd67d")]
    [InlineData("release-3-862919e")]
    public void Its_example_files_give_the_columns_and_results_that_it_gave(string release)
    {
        var examples = Directory.GetFiles(Shell.Fixture($"{release}/data/examples"));
        Assert.Equal(11, examples.Length);
        foreach (var example in examples)
        {
            var model = Path.GetFileNameWithoutExtension(example);
            var then = Rows(File.ReadAllText(Shell.Fixture($"{release}/results/{model}.csv")));
            var now = Rows(shell.Epq("solve", model, example).Expect(0).Output);
            var hasUnitCost = then[0].Any(name => name is "unit_cost" or "raw_unit_cost");
            Assert.Equal(hasUnitCost ? [.. then[0], "policy_cost_rate"] : then[0], now[0]);
            Assert.Equal(then.Count, now.Count);
            foreach (var (before, after) in then.Zip(now))
            {
                Assert.All(then[0].Zip(before, after), cell => AssertSame(cell.First, cell.Second, cell.Third));
            }
        }
    }

    /// <summary>A search places a smooth optimum to about half the digits of its objective.</summary>
    private static void AssertSame(string column, string before, string after)
    {
        if (double.TryParse(before, CultureInfo.InvariantCulture, out var number))
        {
            Near.Equal(number, double.Parse(after, CultureInfo.InvariantCulture), 1e-6, column);
        }
        else
        {
            Assert.Equal(before, after);
        }
    }

    private static List<string[]> Rows(string csv)
    {
        using var parser = new CsvParser(new StringReader(csv), CultureInfo.InvariantCulture);
        List<string[]> rows = [];
        while (parser.Read())
        {
            rows.Add(parser.Record!);
        }

        return rows;
    }
}

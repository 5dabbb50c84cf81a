using System.Globalization;

namespace Epq.Tests;

/// <summary>Every form of the course, filled in with other values through <c>epq run -p</c>.</summary>
[Trait(Suite.Trait, Suite.Changes)]
public class ChangedFormTests
{
    public static TheoryData<string> Names => [.. BuiltSite.Notebooks.Select(notebook => notebook.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_form_moves_its_results_and_no_solution(string name)
    {
        var stored = BuiltSite.Notebooks.Single(notebook => notebook.Name == name);
        var forms = stored.Cells.FindAll(cell => cell.Tags.Contains("parameters"));
        var changes = forms.SelectMany(cell => new ParameterCode(cell.Source).Variables).SelectMany(Changed);
        using var shell = Shell.InProject();
        shell.Epq(["run", name, .. changes]).Expect(0);

        var changed = NotebookFile.Read(shell[$"out/run/{name}.ipynb"]);
        bool HasMoved(NotebookCell cell) => Shown(cell) != Shown(changed.Cells[cell.Number - 1]);
        Assert.DoesNotContain(stored.Cells, cell => cell.Tags.Contains("solution") && HasMoved(cell));
        foreach (var form in forms)
        {
            var section = stored.Cells.Skip(form.Number).TakeWhile(cell => !cell.Tags.Contains("answer"));
            Assert.Contains(section, HasMoved);
        }

        if (BuiltSite.Lessons.Contains(stored))
        {
            // Under a lesson's form stand its optimum, and then its diagram and its chart.
            Assert.All(forms, form =>
            {
                Assert.True(HasMoved(stored.Cells[form.Number]));
                var charts = Charts(stored.Cells[form.Number + 1]).Zip(Charts(changed.Cells[form.Number + 1]));
                Assert.Equal(2, charts.Count(chart => chart.First != chart.Second));
            });
        }
    }

    private static IEnumerable<string> Charts(NotebookCell cell) =>
        (cell.Json["outputs"]?.AsArray() ?? [])
            .Select(output => (string?)output!["metadata"]?["epq_chart"])
            .OfType<string>();

    private static string Shown(NotebookCell cell) =>
        string.Concat(
            (cell.Json["outputs"]?.AsArray() ?? []).Select(output =>
                (string?)output!["metadata"]?["epq_chart"] ?? NotebookFile.Join(output!["data"]?["text/html"])
            )
        );

    /// <summary>The flags that lower a number by a little, or choose another product of the made-up list.</summary>
    private static string[] Changed(Variable variable)
    {
        static string Lower(double number) => (0.97 * number).ToString(CultureInfo.InvariantCulture);
        _ = variable.TryRead(out var value);
        var text = value switch
        {
            double number => Lower(number),
            double[] numbers => string.Join(", ", numbers.Select(Lower)),
            int whole => (whole + 1).ToString(CultureInfo.InvariantCulture),
            _ when variable.Name == "focus" => "Oak shelf",
            _ => null,
        };
        return text is null ? [] : ["-p", $"{variable.Name}={text}"];
    }
}

using System.Text.RegularExpressions;

namespace Epq.Tests;

/// <summary>What makes a lesson a lecture that can be given with the code hidden.</summary>
public class LessonShapeTests
{
    private static readonly List<NotebookCell>[] Lessons = [.. BuiltSite.Lessons.SelectMany(LessonsIn)];

    [Fact]
    public void Each_lesson_has_its_diagram_derivation_and_example_before_any_code_is_shown()
    {
        // Each lesson has its optimum there, so none is passed over here.
        Assert.Equal(LessonTests.Plants.Count, Lessons.Length);
        Assert.All(Lessons, lesson =>
        {
            var lecture = lesson.TakeWhile(cell => !cell.IsCode || cell.Tags.Contains("hide-input")).ToList();
            Assert.Matches(
                @"(?s)### The stock diagram.*Plot\.Marked\(.*### The derivation.*\\tag.*### The example by hand",
                string.Concat(lecture.Select(cell => cell.Source))
            );
        });
    }

    [Fact]
    public void Each_lessons_form_starts_from_its_own_values_and_draws_its_diagram_and_chart() =>
        Assert.All(Lessons, lesson =>
        {
            var form = lesson.IndexOf(Assert.Single(lesson, cell => cell.Tags.Contains("parameters")));
            var published = CourseExercise.HtmlOf(lesson.Single(cell => cell.Tags.Contains("plant")));
            var result = Regex.Match(CourseExercise.HtmlOf(lesson[form + 1]), @">[\d,]+\.\d+<").Value;
            Assert.NotEmpty(result);
            Assert.Contains(result, published, StringComparison.Ordinal);
            var outputs = lesson[form + 2].Json["outputs"]!.AsArray();
            Assert.Equal(2, outputs.Count(output => output!["metadata"]?["epq_chart"] is not null));
        });

    [Fact]
    public void Each_equation_that_our_own_notebooks_refer_to_is_numbered_once_on_its_page()
    {
        foreach (var notebook in BuiltSite.Notebooks.Except(BuiltSite.Papers))
        {
            var text = string.Join('\n', notebook.Cells.Select(cell => cell.Source));
            var numbered = Regex.Matches(text, @"\\tag\{(\d\.\d)\}").Select(tag => tag.Groups[1].Value).ToList();
            var named = Regex.Matches(text, @"(?<=\s\()[1-9]\.[1-9](?=\))").Select(each => each.Value);
            Assert.Distinct(numbered);
            Assert.Empty(named.Except(numbered));
        }
    }

    [Fact]
    public void Each_term_of_the_glossary_is_used_on_the_page_that_it_links_to()
    {
        var glossary = File.ReadAllText(Path.Combine(Shell.Root, "notebooks", "glossary.md"));
        var entries = Regex.Matches(glossary, @"\[(?<terms>[^\]]+)\]\((?<page>[\w-]+)\.ipynb#");
        Assert.True(entries.Count >= 40);
        Assert.All(entries, entry =>
        {
            var notebook = BuiltSite.Notebooks.Single(each => each.Name == entry.Groups["page"].Value);
            var prose = string.Concat(notebook.Cells.Where(cell => !cell.IsCode).Select(cell => cell.Source));
            var terms = Regex.Split(entry.Groups["terms"].Value, @", | \(|\)").Where(term => term != "");
            Assert.True(terms.Any(term => prose.Contains(term, StringComparison.OrdinalIgnoreCase)), entry.Value);
        });
    }

    private static IEnumerable<List<NotebookCell>> LessonsIn(NotebookFile notebook)
    {
        static bool IsTitle(NotebookCell cell) => cell.Source.StartsWith("## ", StringComparison.Ordinal);
        foreach (var (start, title) in notebook.Cells.Index().Where(each => IsTitle(each.Item)))
        {
            yield return [title, .. notebook.Cells.Skip(start + 1).TakeWhile(cell => !IsTitle(cell))];
        }
    }
}

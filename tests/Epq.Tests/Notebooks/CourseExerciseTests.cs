using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Epq.Display;

namespace Epq.Tests;

/// <summary>The course's own exercises, as they are stored with their outputs.</summary>
public partial class CourseExerciseTests
{
    private static readonly CourseExercise[] All = [.. BuiltSite.Notebooks.SelectMany(CourseExercise.In)];

    [Fact]
    public void Every_teaching_notebook_has_exercises_marked_by_difficulty_and_kind()
    {
        foreach (var notebook in BuiltSite.Notebooks.Where(notebook => notebook.Name != "17-projects"))
        {
            var exercises = CourseExercise.In(notebook).Count();
            Assert.True(exercises >= 2, notebook.Name);
            Assert.Equal(exercises, notebook.Cells.Count(cell => cell.Tags.Contains("answer")));
        }

        const string Kinds = "predict, then run|derive, then check|find the slip|extend the model";
        Assert.All(All, each => Assert.Matches($@"\*\* \*(Easy|Medium|Hard); ({Kinds})\.\*", each.Question.Source));
        Assert.True(All.Length >= 60);
    }

    [Fact]
    public void Each_question_has_a_hint_states_its_tolerance_and_has_a_solution_in_words_and_code() =>
        Assert.All(All, each =>
        {
            Assert.Matches("<details><summary[^>]*>Hint", each.Question.Source);
            Assert.Contains($"to within {each.Keys[0].Split(':')[0]}.", each.Question.Source, StringComparison.Ordinal);
            Assert.Contains("answer", each.Answer.Tags);
            Assert.Contains(each.Solution, cell => cell.IsCode);
            Assert.Contains(each.Solution, cell => !cell.IsCode && cell.Source.Split(' ').Length >= 15);
        });

    [Fact]
    public void Each_question_that_asks_why_has_a_place_for_the_reason() =>
        Assert.All(All.Where(each => AsksWhy().IsMatch(each.Question.Source.Split("<details>")[0])), each =>
            Assert.Contains("// Your reason:", each.Answer.Source, StringComparison.Ordinal)
        );

    [Fact]
    public void Each_key_accepts_what_its_solution_computes() =>
        Assert.All(All, each => Assert.True(IsRight(each.Results[0].Value, each.Keys[0]), each.Name));

    [Fact]
    public void Each_named_mistake_is_run_by_the_solution_and_is_refused()
    {
        Assert.All(All, each =>
        {
            var mistakes = each
                .Results.Where(row => row.Label.StartsWith("Mistake", StringComparison.Ordinal))
                .ToList();
            Assert.Equal(mistakes.Count, each.Keys.Length - 1);
            foreach (var ((_, value), key) in mistakes.Zip(each.Keys.Skip(1)))
            {
                Assert.True(IsRight(value, key), each.Name);
                Assert.False(IsRight(value, each.Keys[0]), each.Name);
            }
        });
        Assert.True(All.Count(each => each.Keys.Length > 1) > 0.9 * All.Length);
    }

    [Fact]
    public void The_feedback_on_a_mistake_is_in_words_and_cannot_be_read_in_the_cell() =>
        Assert.All(All.Where(each => each.Keys.Length > 1), each =>
        {
            Assert.Matches(@"\b[Tt]hat\b", CourseExercise.HtmlOf(each.Answer));
            Assert.DoesNotMatch(@"\b[Tt]hat\b", each.Answer.Source);
        });

    [Fact]
    public void No_key_accepts_a_number_that_is_shown_above_it()
    {
        static IEnumerable<string> GivenAway(CourseExercise exercise) =>
            exercise
                .Above.SelectMany(NumbersShown)
                .Distinct()
                .Where(number => AnswerKey.Parse(exercise.Keys[0])!.Fits(number))
                .Select(number => FormattableString.Invariant($"{exercise.Name} accepts {number}"));

        var found = All.SelectMany(GivenAway).ToList();
        Assert.True(found.Count == 0, string.Join('\n', found));
    }

    private static bool IsRight(double answer, string key) =>
        Exercise.Check(answer, key).ToHtml().Contains("<b>Right.", StringComparison.Ordinal);

    private static IEnumerable<double> NumbersShown(NotebookCell cell)
    {
        var text = cell.IsCode
            ? WebUtility.HtmlDecode(Tag().Replace(CourseExercise.HtmlOf(cell), " "))
            : cell.Source.Replace("{,}", ",", StringComparison.Ordinal);
        return Number().Matches(text).Select(each => double.Parse(each.Value, CultureInfo.InvariantCulture));
    }

    [GeneratedRegex(@"\b[Ww]hy\b|What is wrong")]
    private static partial Regex AsksWhy();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\d+(,\d{3})*(\.\d+)?")]
    private static partial Regex Number();
}

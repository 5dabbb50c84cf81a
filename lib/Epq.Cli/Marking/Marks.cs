using System.Text.RegularExpressions;
using Epq.Data;
using Epq.Display;

namespace Epq.Cli;

/// <summary>One student's marks.</summary>
/// <param name="Student">Whom they are credited to.</param>
/// <param name="Total">The points for the numerical questions.</param>
/// <param name="RightCount">How many of those are right.</param>
/// <param name="Cells">The row of the table, after the student's id.</param>
/// <param name="Doubts">The answers that the lecturer must mark by hand.</param>
internal sealed record MarkedRow(string Student, double Total, int RightCount, Cell[] Cells, List<string> Doubts);

/// <summary>
/// The table of marks: a row for each student, and four columns for each question. The reasons that go with numbers
/// follow at the end.
/// </summary>
internal sealed partial class Marks(List<Question> questions)
{
    private static readonly string[] Parts = ["answer", "right", "points", "feedback"];

    public Cell[] Headings =>
        [
            "student",
            "total",
            "out_of",
            .. questions.SelectMany(question => Parts.Select(part => (Cell)$"{question.Number}_{part}")),
            .. WithReasons.Select(question => (Cell)$"{question.Number}_reason"),
        ];

    private IEnumerable<Question> WithReasons => questions.Where(question => question.AsksForBoth);

    /// <summary>
    /// A written answer has no points here, and counts neither in the total nor in what it is out of.
    /// </summary>
    public MarkedRow Row(string student, HandIn handIn, RightAnswer?[] rightAnswers)
    {
        Given GivenFor(Question question) => handIn.Answers.GetValueOrDefault(question.Number, Given.Nothing);

        List<Cell> cells = [];
        List<string> doubts = [];
        var (total, rightCount) = (0.0, 0);
        foreach (var (question, right) in questions.Zip(rightAnswers))
        {
            var given = GivenFor(question);
            var whyEmpty = given.WhyEmpty ?? (given.Reason == "" ? "No answer." : "There is a reason, but no number.");
            if (right is null || given.Text == "")
            {
                cells.AddRange([
                    given.Text,
                    right?.Value,
                    right is null ? null : (double?)0,
                    given.Text == "" ? whyEmpty : "",
                ]);
                continue;
            }

            var (isRight, feedback, needsLook) = Judge(given.Text, right, question.Asked ?? "");
            if (needsLook)
            {
                doubts.Add($"question {question.Number}: {feedback}");
            }

            var points = isRight ? right.Points : 0;
            total += points;
            rightCount += isRight ? 1 : 0;
            cells.AddRange([given.Text, right.Value, points, feedback]);
        }

        var reasons = WithReasons.Select(question => (Cell)GivenFor(question).Reason);
        var outOf = rightAnswers.Sum(right => right?.Points ?? 0);
        return new MarkedRow(student, total, rightCount, [total, outOf, .. cells, .. reasons], doubts);
    }

    private static (bool IsRight, string Feedback, bool NeedsLook) Judge(string given, RightAnswer right, string asked)
    {
        var reading = NumberText.Read(WithoutUnit(given, asked));
        var scale = reading.IsPercent && PerCent().IsMatch(asked) ? 100 : 1;
        if ((reading.WithPoint ?? reading.WithComma) is not { } number)
        {
            return (false, "This is not a number, so it has no points until it is marked by hand.", true);
        }

        var (isRight, words) = right.Verdicts.Judge(scale * number);
        return !isRight && reading.WithComma is { } other && right.Verdicts.Judge(scale * other).IsRight
            ? (false, $"This is right if it means {NumberText.Exact(scale * other)}. Mark it by hand.", true)
            : (isRight, $"{(isRight ? "Right." : "Wrong.")} {words}", false);
    }

    /// <summary>A student may repeat the words of the unit that the question asks for.</summary>
    private static string WithoutUnit(string given, string asked)
    {
        var unit = Unit().Match(given);
        var wordsAsked = Word().Matches(asked).Select(word => word.Value).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return Word().Matches(unit.Value).All(word => wordsAsked.Contains(word.Value)) && unit.Success
            ? given[..unit.Index]
            : given;
    }

    [GeneratedRegex(@"(?:\s+[\p{L}$/-]+)+$")]
    private static partial Regex Unit();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex("per ?cent|%", RegexOptions.IgnoreCase)]
    private static partial Regex PerCent();
}

using Epq.Display;

namespace Epq.Cli;

/// <summary>Tries a homework on made-up ids before it is set, and names each poor question.</summary>
internal static class HomeworkCheck
{
    public const int Students = 300;

    public static void Run(Func<string, RightAnswer?[]> rightAnswers, Report report)
    {
        List<RightAnswer?[]> draws = [];
        List<(string Id, string Why)> failures = [];
        foreach (var id in Enumerable.Range(1, Students).Select(number => $"made-up-{number}"))
        {
            try
            {
                draws.Add(rightAnswers(id));
            }
            catch (FailureException failure)
            {
                failures.Add((id, failure.Message));
            }
        }

        if (failures is [var first, ..])
        {
            report.Doubt($"The draw fails for {failures.Count} of {Students} ids. For the id {first.Id}, {first.Why}");
        }

        var byQuestion = draws.SelectMany(draw => draw.Index()).Where(each => each.Item is not null);
        foreach (var question in byQuestion.GroupBy(each => each.Index + 1, each => each.Item!))
        {
            CheckSpread(question.Key, [.. question], report);
            CheckMistakes(question.Key, [.. question], report);
        }
    }

    private static bool Accepts(RightAnswer right, double number) =>
        Math.Abs(number - right.Value) <= right.Percent / 100 * Math.Abs(right.Value);

    private static void CheckSpread(int question, RightAnswer[] answers, Report report)
    {
        var (number, students) = answers
            .Select(one => (one.Value, Count: answers.Count(other => Accepts(other, one.Value))))
            .MaxBy(each => each.Count);
        if (2 * students > answers.Length)
        {
            report.Doubt(
                $"Question {question} has the same answer for most students: {Text.Brief(number)} is right for "
                    + $"{students} "
                    + $"of {answers.Length} ids. Draw a parameter that it depends on, or narrow its margin."
            );
        }
    }

    private static void CheckMistakes(int question, RightAnswer[] answers, Report report)
    {
        var accepted = answers.SelectMany(right =>
            right.Mistakes.Where(mistake => right.Verdicts.Judge(mistake.Value).IsRight)
        );
        foreach (var (feedback, students) in accepted.CountBy(mistake => mistake.Feedback))
        {
            report.Doubt(
                $"Question {question} gives full marks for the mistake '{feedback}' for {students} of "
                    + $"{answers.Length} ids, "
                    + "since it lies within the margin. Narrow the margin, or change the ranges."
            );
        }
    }
}

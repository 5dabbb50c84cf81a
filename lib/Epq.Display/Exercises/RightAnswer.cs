namespace Epq.Display;

/// <summary>
/// The answer to one question of a homework, from <see cref="Homework.Answer"/>. It shows as a table.
/// </summary>
public sealed class RightAnswer
{
    private readonly double percent;
    private readonly (double Value, string Feedback)[] mistakes;

    internal RightAnswer(double value, double percent, double points, (double Value, string Feedback)[] mistakes) =>
        (Value, this.percent, Points, this.mistakes) = (value, percent, points, mistakes);

    internal double Value { get; }

    internal double Points { get; }

    internal double Percent => percent;

    internal IReadOnlyList<(double Value, string Feedback)> Mistakes => mistakes;

    internal Verdicts Verdicts =>
        new(
            AnswerKey.Exact(Value, percent),
            mistakes.Select(each => (AnswerKey.Exact(each.Value, percent), each.Feedback))
        );

    internal Table Table =>
        Show.Values([
            ($"Right, to within {Text.Brief(percent)}%", Value),
            ("Points", Points),
            .. mistakes.Select(each => ($"Mistake: {each.Feedback}", (object?)each.Value)),
        ]);
}

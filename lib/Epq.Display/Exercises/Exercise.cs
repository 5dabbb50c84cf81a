namespace Epq.Display;

/// <summary>Tells a student whether a number is right, from a key that does not show the number.</summary>
/// <remarks>
/// A key is the tolerance and a hash of the rounded number. Any check that works offline can be beaten by trying
/// numbers, so this is for practice and not for marks.
/// </remarks>
public static class Exercise
{
    private const string Scrambled = "rot13:";

    /// <summary>The key to put in an exercise's answer cell, for its right answer or for a likely mistake.</summary>
    /// <param name="right">The number.</param>
    /// <param name="percent">How far an answer may be from it, in per cent.</param>
    /// <exception cref="ArgumentException">The answer is not finite, or the tolerance is out of range.</exception>
    public static string Key(double right, double percent = 0.5)
    {
        if (!double.IsFinite(right))
        {
            throw new ArgumentException($"right is {Text.Brief(right)}; it must be a finite number.", nameof(right));
        }

        return AnswerKey.IsTolerance(percent)
            ? AnswerKey.Of(right, percent).ToString()
            : throw new ArgumentException(
                $"percent is {Text.Brief(percent)}; it must be from 1e-6 to 20.",
                nameof(percent)
            );
    }

    /// <summary>
    /// Says "Right" or "Not yet". It recognises a wrong sign, a per cent for a fraction, and a near miss.
    /// </summary>
    /// <param name="answer">The student's number; null if there is none so far.</param>
    /// <param name="key">From <see cref="Key"/>. Until it is filled in, the answer's own key is shown, to copy.</param>
    public static Fragment Check(double? answer, string key) => Check(answer, key, []);

    /// <summary>Says "Right" or "Not yet", and gives each likely mistake its own feedback.</summary>
    /// <param name="answer">The student's number; null if there is none so far.</param>
    /// <param name="key">From <see cref="Key"/>. Until it is filled in, the answer's own key is shown, to copy.</param>
    /// <param name="mistakes">
    /// The key of the number that each mistake gives, and what to say of it. Feedback that begins with "rot13:" is
    /// in that cipher, so that a student who sees the cell does not read it by accident.
    /// </param>
    /// <exception cref="ArgumentException">A mistake's key is not a key.</exception>
    public static Fragment Check(double? answer, string key, params (string Key, string Feedback)[] mistakes)
    {
        ArgumentNullException.ThrowIfNull(mistakes);
        if (AnswerKey.Parse(key) is not { } right)
        {
            return Paragraph(Unchecked(answer));
        }

        var verdicts = new Verdicts(
            right,
            mistakes.Select(mistake => (KeyOf(mistake.Key), Plain($"{mistake.Feedback}")))
        );
        if (answer is not { } number)
        {
            const string InCode = "Put your number, or code that computes it, in place of <code>null</code>.";
            return Paragraph($"No answer yet. <span class=\"in-code\">{InCode}</span>", verdicts.Attribute);
        }

        var (isRight, words) = double.IsFinite(number)
            ? verdicts.Judge(number)
            : (false, "That is not a finite number.");
        return Paragraph(Verdicts.Html(isRight, words), verdicts.Attribute);
    }

    private static string Plain(string feedback)
    {
        static char Turn(char letter) =>
            char.IsAsciiLetter(letter) ? (char)(letter + (char.ToLowerInvariant(letter) < 'n' ? 13 : -13)) : letter;
        return feedback.StartsWith(Scrambled, StringComparison.Ordinal)
            ? string.Concat(feedback[Scrambled.Length..].TrimStart().Select(Turn))
            : feedback;
    }

    private static AnswerKey KeyOf(string mistake) =>
        AnswerKey.Parse(mistake)
        ?? throw new ArgumentException(
            $"A mistake's key is '{mistake}'; it must be what Exercise.Key gives for the mistaken number."
        );

    private static Fragment Paragraph(string html, string attribute = "") =>
        new($"<p class=\"epq-answer\"{attribute}>{html}</p>");

    private static string Unchecked(double? answer) =>
        "<b>Not checked.</b> This exercise has no key yet. "
        + (
            answer is { } number && double.IsFinite(number)
                ? $"If {Text.Number(number)} is right, its key is <code>\"{Key(number)}\"</code>."
                : "Its author can give the right answer here, and copy the key that is then shown."
        );
}

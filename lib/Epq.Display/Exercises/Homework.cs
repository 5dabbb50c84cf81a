using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Epq.Display;

/// <summary>Gives each student a plant of their own, and states the right answers for <c>epq mark</c>.</summary>
public static class Homework
{
    private const int MostAttempts = 200;

    /// <summary>
    /// A plant whose values are drawn from the student's id, each to three significant digits. The same id always
    /// gives the same plant, and that plant has a best policy.
    /// </summary>
    /// <param name="homework">Any name. Another name gives every student other values.</param>
    /// <param name="student">The id. Spaces around it and the case of its letters make no difference.</param>
    /// <param name="example">The plant that gives the values which are not drawn.</param>
    /// <param name="ranges">Each parameter to draw, by its column name, with its lowest and highest value.</param>
    /// <exception cref="ArgumentException">A range is empty, or the ranges give no feasible plant.</exception>
    public static TModel Plant<TModel>(
        string homework,
        string student,
        TModel example,
        params (string Parameter, double Low, double High)[] ranges
    )
        where TModel : Model
    {
        ArgumentNullException.ThrowIfNull(example);
        ArgumentNullException.ThrowIfNull(ranges);
        foreach (var (parameter, low, high) in ranges)
        {
            RequireRange(parameter, low, high);
            _ = example.Get(parameter);
        }

        var why = "";
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            Model plant = example;
            foreach (var (parameter, low, high) in ranges)
            {
                plant = plant.With(parameter, Draw(homework, student, parameter, attempt, low, high));
            }

            var solution = plant.TryOptimize();
            if (solution.IsOk)
            {
                return (TModel)plant;
            }

            why = solution.Message;
        }

        throw new ArgumentException($"None of {MostAttempts} plants from these ranges has a best policy. {why}");
    }

    /// <summary>
    /// Numbers that are drawn from the student's id as a plant's are. They belong to no model, so the library cannot
    /// solve the student's problem for them.
    /// </summary>
    /// <param name="homework">Any name. Another name gives every student other values.</param>
    /// <param name="student">The id. Spaces around it and the case of its letters make no difference.</param>
    /// <param name="ranges">Each number's symbol, meaning and unit, with its lowest and highest value.</param>
    /// <exception cref="ArgumentException">A range is empty, or a symbol is given twice.</exception>
    public static StudentNumbers Numbers(
        string homework,
        string student,
        params (string Symbol, string Meaning, string Unit, double Low, double High)[] ranges
    )
    {
        ArgumentNullException.ThrowIfNull(ranges);
        if (ranges.CountBy(range => range.Symbol).FirstOrDefault(each => each.Value > 1).Key is { } repeated)
        {
            throw new ArgumentException($"The symbol '{repeated}' is given twice; each number needs its own.");
        }

        Array.ForEach(ranges, range => RequireRange(range.Symbol, range.Low, range.High));
        return new([
            .. from range in ranges
            let value = Draw(homework, student, range.Symbol, attempt: 0, range.Low, range.High)
            select (range.Symbol, range.Meaning, range.Unit, value),
        ]);
    }

    /// <summary>The right answer to a question. It must be the last line of the question's solution cell.</summary>
    /// <param name="right">The number.</param>
    /// <param name="percent">How far a student's number may be from it, in per cent.</param>
    /// <param name="points">What the question is worth.</param>
    /// <param name="mistakes">The number that each likely mistake gives, and what to say of it.</param>
    /// <exception cref="ArgumentException">A number is not finite, or the tolerance is out of range.</exception>
    public static RightAnswer Answer(
        double right,
        double percent,
        double points,
        params (double Value, string Feedback)[] mistakes
    )
    {
        ArgumentNullException.ThrowIfNull(mistakes);
        _ = Exercise.Key(right, percent);
        Guard.Require(points >= 0 && double.IsFinite(points), nameof(points), points, "a finite number, 0 or more");
        return new RightAnswer(right, percent, points, mistakes);
    }

    /// <summary>The id as it is compared.</summary>
    internal static string IdOf(string? student) => $"{student}".Trim().ToUpperInvariant();

    private static void RequireRange(string name, double low, double high)
    {
        Guard.Require(double.IsFinite(low), $"the lowest {name}", low, "a finite number");
        Guard.Require(high >= low && double.IsFinite(high), $"the highest {name}", high, $"{Text.Brief(low)} or more");
    }

    private static double Draw(string homework, string student, string name, int attempt, double low, double high)
    {
        var share = Share(FormattableString.Invariant($"{homework}\n{IdOf(student)}\n{name}\n{attempt}"));
        return Math.Clamp(ToThreeDigits(low + (share * (high - low))), low, high);
    }

    /// <summary>
    /// A number from 0 to below 1. Students have been handed plants that rest on this, so it must never change. It uses
    /// only arithmetic that every machine does alike.
    /// </summary>
    private static double Share(string text) =>
        BinaryPrimitives.ReadUInt32BigEndian(SHA256.HashData(Encoding.UTF8.GetBytes(text))) / 4_294_967_296.0;

    private static double ToThreeDigits(double value) =>
        double.Parse(value.ToString("E2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}

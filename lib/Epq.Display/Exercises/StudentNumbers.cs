namespace Epq.Display;

/// <summary>One student's numbers, from <see cref="Homework.Numbers"/>. They show as a table.</summary>
public sealed class StudentNumbers
{
    private readonly (string Symbol, string Meaning, string Unit, double Value)[] numbers;

    internal StudentNumbers((string Symbol, string Meaning, string Unit, double Value)[] numbers) =>
        this.numbers = numbers;

    internal Table Table =>
        new(
            "Your numbers",
            ["Symbol", "Meaning", "Value", "Unit"],
            numbers.Select(each => (object?[])[TableCell.Symbol(each.Symbol), each.Meaning, each.Value, each.Unit])
        )
        {
            IsMixed = true,
            IsFolded = false,
        };

    /// <summary>The number that has this symbol.</summary>
    /// <exception cref="ArgumentException">None has it.</exception>
    public double this[string symbol] =>
        Array.FindIndex(numbers, each => each.Symbol == symbol) is >= 0 and var place
            ? numbers[place].Value
            : throw new ArgumentException(
                $"The symbol is '{symbol}'; it must be one of: "
                    + $"{string.Join(", ", numbers.Select(each => each.Symbol))}."
            );
}

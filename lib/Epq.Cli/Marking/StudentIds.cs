using System.Text.RegularExpressions;
using Epq.Display;

namespace Epq.Cli;

/// <summary>What spreadsheets and hurried typing do to an id.</summary>
internal static partial class StudentIds
{
    /// <summary>How many leading zeros an id is tried with, where no class list says.</summary>
    private const int MostLostZeros = 4;

    public static bool IsInENotation(string id) => ENotation().IsMatch(id);

    /// <summary>What is left of an id without its spaces and its leading zeros.</summary>
    public static string Core(string id) => WithoutSpaces(Homework.IdOf(id)).TrimStart('0');

    /// <summary>The ids that this one may have been before it gained a space or lost its zeros.</summary>
    public static IEnumerable<string> Originals(string id)
    {
        var closed = WithoutSpaces(id);
        var zeros = Enumerable.Range(0, closed.All(char.IsAsciiDigit) ? MostLostZeros + 1 : 1);
        return zeros.Select(count => new string('0', count) + closed).Where(original => original != id);
    }

    private static string WithoutSpaces(string id) => string.Concat(id.Where(letter => !char.IsWhiteSpace(letter)));

    [GeneratedRegex(@"^\d(?:[.,]\d+)?E\+\d+$", RegexOptions.IgnoreCase)]
    private static partial Regex ENotation();
}

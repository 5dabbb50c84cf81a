using System.Text.RegularExpressions;

namespace Epq.Cli;

/// <summary>The words that end the names of exported files.</summary>
internal static partial class FileNames
{
    private const int UsualWords = 6;
    private const int TellingWords = 4;
    private const int Longest = 72;

    /// <summary>
    /// Takes the first words of each title. Where several begin alike, it adds the first words in which they differ.
    /// </summary>
    /// <param name="items">Each item's title, and then whatever else describes it.</param>
    public static string[] Of(IReadOnlyList<(string Title, string Details)> items)
    {
        var starts = items.Select(item => WordsOf(item.Title).Take(UsualWords).ToArray()).ToArray();
        var wholes = items.Select(item => WordsOf($"{item.Title} {item.Details}")).ToArray();
        string Name(string[] start, int place)
        {
            var rivals = wholes.Where((_, other) => other != place && starts[other].SequenceEqual(start)).ToArray();
            if (rivals.Length == 0)
            {
                return Joined(start);
            }

            // A rival that shares the first telling words too is told apart by a later one.
            var own = wholes[place];
            var shared = rivals.Select(rival => own.AsSpan().CommonPrefixLength(rival)).ToArray();
            var telling = Enumerable.Range(shared.Min(), TellingWords).Union(shared).Order();
            return Joined(start.Concat(telling.Where(word => word < own.Length).Select(word => own[word])));
        }

        // Those that have all the same words are numbered.
        var names = starts.Select(Name).ToArray();
        string Numbered(string name, int place) =>
            names.Count(other => other == name) > 1
                ? $"{name}-{names[..place].Count(other => other == name) + 1}"
                : name;
        return [.. names.Select(Numbered)];
    }

    private static string[] WordsOf(string text) =>
        [.. Word().Matches(text.ToLowerInvariant()).Select(word => word.Value)];

    private static string Joined(IEnumerable<string> words)
    {
        var name = string.Join('-', words);
        return name[..Math.Min(name.Length, Longest)];
    }

    [GeneratedRegex("[a-z0-9]+")]
    private static partial Regex Word();
}

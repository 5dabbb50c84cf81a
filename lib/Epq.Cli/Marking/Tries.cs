using System.Globalization;
using System.Text.RegularExpressions;

namespace Epq.Cli;

/// <summary>Chooses which of a student's tries to mark, by the best evidence that there is.</summary>
internal static partial class Tries
{
    /// <summary>Files that were unpacked or copied together have times that differ by less than this.</summary>
    private static readonly TimeSpan OneCopying = TimeSpan.FromMinutes(1);

    /// <param name="student">Whose they are.</param>
    /// <param name="tries">In the order in which they were read.</param>
    /// <param name="report">Is told of each try that is not marked.</param>
    public static HandIn Latest(string student, IReadOnlyList<HandIn> tries, Report report)
    {
        var (latest, evidence) = tries is [var only] ? (only, "") : Choose(tries);
        foreach (var other in tries.Where(each => !ReferenceEquals(each, latest)))
        {
            var isSame =
                other.Doubts.Count == 0
                && other.Answers.Count == latest.Answers.Count
                && !other.Answers.Except(latest.Answers).Any();
            if (isSame)
            {
                Report.Note($"{other.Place} has the same answers as {latest.Place}, which is marked.");
            }
            else
            {
                report.Doubt(
                    $"{other.Place} is a duplicate for student {student}. {latest.Place} is marked in its place. "
                        + $"{evidence}"
                );
            }
        }

        return latest;
    }

    private static (HandIn Latest, string Evidence) Choose(IReadOnlyList<HandIn> tries)
    {
        if (BySavedTime(tries) is { } saved)
        {
            return (
                saved,
                saved.IsFromTable
                    ? "It is the later one by the time in its row."
                    : "It is the later one by the time at which it was saved."
            );
        }

        if (ByNumbering(tries) is { } numbered)
        {
            return (
                numbered,
                numbered.IsFromTable
                    ? "It is the later one by its number of attempt."
                    : "It is the later one by the numbering in the files' names."
            );
        }

        if (ByAnyTime(tries) is { } changed)
        {
            return (changed, "It is the later one by a file's time, which may be only the time of a download.");
        }

        var fullest = tries.Reverse().MaxBy(each => each.Answers.Values.Count(given => given.Text != ""))!;
        return (fullest, "Nothing shows which is later, so this choice is a guess.");
    }

    /// <summary>Both readings of the dates must give the same try.</summary>
    private static HandIn? BySavedTime(IReadOnlyList<HandIn> tries)
    {
        if (tries.Any(each => each.Saved.Length == 0))
        {
            return null;
        }

        var latest = Last(tries, each => each.Saved[0], TimeSpan.Zero);
        return ReferenceEquals(latest, Last(tries, each => each.Saved[^1], TimeSpan.Zero)) ? latest : null;
    }

    private static HandIn? ByAnyTime(IReadOnlyList<HandIn> tries)
    {
        static DateTimeOffset? Time(HandIn handIn) => handIn.Saved is [var saved] ? saved : handIn.FileTime;
        return tries.All(each => Time(each) is not null) ? Last(tries, each => Time(each)!.Value, OneCopying) : null;
    }

    /// <summary>The try that is later than every other by more than the lead; null if there is none.</summary>
    private static HandIn? Last(IReadOnlyList<HandIn> tries, Func<HandIn, DateTimeOffset> time, TimeSpan lead)
    {
        var inOrder = tries.OrderBy(time).ToArray();
        return time(inOrder[^1]) - time(inOrder[^2]) > lead ? inOrder[^1] : null;
    }

    /// <summary>Names that differ only in their numbers, such as "work", "work-1" and "work (2)".</summary>
    private static HandIn? ByNumbering(IReadOnlyList<HandIn> tries)
    {
        static string Words(HandIn handIn) => NotWords().Replace(handIn.Numbering!, "").ToUpperInvariant();
        static double[] Numbers(HandIn handIn) =>
            [
                .. Digits()
                    .Matches(handIn.Numbering!)
                    .Select(digits => double.Parse(digits.Value, CultureInfo.InvariantCulture)),
            ];
        static int Compare(HandIn one, HandIn other) => Numbers(one).AsSpan().SequenceCompareTo(Numbers(other));

        if (tries.Any(each => each.Numbering is null) || tries.Select(Words).Distinct().Count() > 1)
        {
            return null;
        }

        var inOrder = tries.Order(Comparer<HandIn>.Create(Compare)).ToArray();
        return Compare(inOrder[^1], inOrder[^2]) > 0 ? inOrder[^1] : null;
    }

    /// <summary>Canvas puts LATE into the name of a file that came after the deadline.</summary>
    [GeneratedRegex(@"(?<=_)LATE|\P{L}")]
    private static partial Regex NotWords();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}

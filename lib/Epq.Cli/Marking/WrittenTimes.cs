using System.Globalization;
using System.Text.RegularExpressions;

namespace Epq.Cli;

/// <summary>Reads a column of times as a web form writes them.</summary>
internal static partial class WrittenTimes
{
    /// <summary>
    /// The readings of each time: none if it is no time, and two if it may begin with the day or with the month. One
    /// date such as 25/12/2026 settles that for the whole column.
    /// </summary>
    public static DateTimeOffset[][] Read(IReadOnlyList<string> column)
    {
        var monthFirst = column.Select(text => Parse(ShortDate().Replace(text, "20${year}-${one}-${other}"))).ToArray();
        var dayFirst = column.Select(text => Parse(ShortDate().Replace(text, "20${year}-${other}-${one}"))).ToArray();
        DateTimeOffset?[][] both = [monthFirst, dayFirst];
        var most = both.Max(times => times.Count(time => time is not null));
        var possible = Array.FindAll(both, times => times.Count(time => time is not null) == most);
        return
        [
            .. column.Select(
                (_, row) => possible.Select(times => times[row]).OfType<DateTimeOffset>().Distinct().ToArray()
            ),
        ];
    }

    /// <summary>The rows of one table share a time zone, so its name makes no difference to their order.</summary>
    private static DateTimeOffset? Parse(string text) =>
        HasYear().IsMatch(text)
        && DateTimeOffset.TryParse(
            Zone().Replace(text, ""),
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var time
        )
            ? time
            : null;

    [GeneratedRegex(@"^(?<one>\d\d?)[/.-](?<other>\d\d?)[/.-](?:20)?(?<year>\d\d)\b")]
    private static partial Regex ShortDate();

    [GeneratedRegex(@"\d{4}")]
    private static partial Regex HasYear();

    [GeneratedRegex(@" (?!AM$|PM$)[A-Z]{2,4}(?:[+-][\d:]+)?$")]
    private static partial Regex Zone();
}

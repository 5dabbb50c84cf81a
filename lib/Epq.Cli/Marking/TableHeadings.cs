using System.Globalization;
using System.Text.RegularExpressions;
using Epq.Data;

namespace Epq.Cli;

/// <summary>What each column of a table of answers holds, from the headings that web forms and quizzes write.</summary>
internal sealed partial class TableHeadings
{
    /// <summary>A heading that is shorter than this may be part of a question by chance.</summary>
    private const int ShortestQuestion = 12;

    private static readonly Regex[] IdHeadings = [StudentId(), IdNumber(), StudentAlone(), IdAlone()];

    /// <exception cref="UnusableFileException">Two columns may both hold the id, or one answer.</exception>
    public TableHeadings(Row row, List<Question> questions)
    {
        Row = row;
        var asking = row.Cells.Index().Where(each => QuestionNumber(each.Item, questions) is not null).ToList();
        var others = row.Cells.Index().Except(asking).ToList();
        var best = others.Min(each => IdRank(each.Item));
        var ids = others.FindAll(each => IdRank(each.Item) == best);
        Id = ids is [var only]
            ? only.Index
            : throw new UnusableFileException(
                $"The columns {Report.Listed(ids.Select(each => $"'{each.Item}'"))} may both hold the id. Rename one."
            );

        // Moodle gives each question's own text beside the response to it.
        var hasResponses = asking.Exists(each => each.Item.StartsWith("Response", StringComparison.OrdinalIgnoreCase));
        foreach (var (column, heading) in asking)
        {
            var question = questions.Find(each => each.Number == QuestionNumber(heading, questions));
            if (hasResponses && heading.StartsWith("Question", StringComparison.OrdinalIgnoreCase))
            {
                Harmless.Add(column);
            }
            else if (question is not null)
            {
                Place(column, heading, question);
            }
        }

        int? Find(Regex pattern) =>
            others.Where(each => pattern.IsMatch(each.Item)).Select(each => (int?)each.Index).FirstOrDefault();
        Time = Find(Submitted()) ?? Find(AnyTime());
        Attempt = Find(AttemptNumber());
        Harmless.AddRange(
            others
                .Where(each => Bookkeeping().IsMatch(each.Item) || IdRank(each.Item) is not null)
                .Select(each => each.Index)
        );
    }

    public Row Row { get; }

    public int Id { get; }

    public int? Time { get; }

    public int? Attempt { get; }

    /// <summary>The column of each question's answer, by the question's number.</summary>
    public Dictionary<int, int> Answers { get; } = [];

    public Dictionary<int, int> Reasons { get; } = [];

    /// <summary>The columns whose headings show that they hold no answer.</summary>
    public List<int> Harmless { get; } = [];

    public IEnumerable<int> Used =>
        [Id, .. Answers.Values, .. Reasons.Values, .. new[] { Time, Attempt }.OfType<int>()];

    public static bool AreIn(Row row, List<Question> questions) =>
        row.Cells.Any(cell => IdRank(cell) is not null && QuestionNumber(cell, questions) is null)
        && row.Cells.Any(cell => QuestionNumber(cell, questions) is not null);

    /// <summary>How surely a heading names the students' ids, from 0 for the surest; null if it does not.</summary>
    public static int? IdRank(string heading) =>
        Array.FindIndex(IdHeadings, pattern => pattern.IsMatch(heading)) is >= 0 and var rank ? rank : null;

    /// <summary>A heading gives its question's number, or else words that only one question has.</summary>
    private static int? QuestionNumber(string heading, List<Question> questions)
    {
        if (OfMarker().IsMatch(heading))
        {
            return null;
        }

        if (Numbered().Match(heading) is { Success: true } numbered)
        {
            return int.Parse(numbered.Groups[1].Value, CultureInfo.InvariantCulture);
        }

        static string Letters(string? text) => string.Concat($"{text}".Where(char.IsLetter)).ToUpperInvariant();
        var words = Letters(heading);
        var fitting = questions.FindAll(each =>
            Letters(each.Prose?.Source + each.Asked).Contains(words, StringComparison.Ordinal)
        );
        return words.Length >= ShortestQuestion && fitting is [var only] ? only.Number : null;
    }

    [GeneratedRegex(@"student[ _-]?(?:id|number|no)\b|matric", RegexOptions.IgnoreCase)]
    private static partial Regex StudentId();

    [GeneratedRegex(@"^(?:id[ _]?number|sis[ _](?:user[ _])?id|org ?defined ?id)$", RegexOptions.IgnoreCase)]
    private static partial Regex IdNumber();

    [GeneratedRegex("^(?:your )?student$", RegexOptions.IgnoreCase)]
    private static partial Regex StudentAlone();

    [GeneratedRegex(@"^(?:(?:what is )?your )?(?:user[ _]?)?id\W*$|^user[ _]?name$", RegexOptions.IgnoreCase)]
    private static partial Regex IdAlone();

    [GeneratedRegex(
        @"^(?:(?:q|question|response|answer|reason)[ _.#]*)?([0-9]{1,3})"
            + @"(?:$|\.0+$|_answer$|_reason$|[.):](?![0-9])|\s)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Numbered();

    /// <summary>What a quiz says of an answer.</summary>
    [GeneratedRegex(@"\[(?:score|feedback)\]$|^(?:points|feedback) - |^Q\. ?\d+ ?/", RegexOptions.IgnoreCase)]
    private static partial Regex OfMarker();

    [GeneratedRegex(@"\b(?:reason|why|explain)|_reason", RegexOptions.IgnoreCase)]
    private static partial Regex ReasonWord();

    [GeneratedRegex(
        @"^(?:complet(?:ed|ion)|submi(?:tted|ssion)|end|finish(?:ed)?)(?: (?:time|date|at|on))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Submitted();

    [GeneratedRegex(
        @"^(?:time ?stamp|time|date|saved|date and time|last modified(?: time)?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex AnyTime();

    [GeneratedRegex(@"^(?:attempt|try)(?: (?:number|#))?$", RegexOptions.IgnoreCase)]
    private static partial Regex AttemptNumber();

    [GeneratedRegex(
        @"^(?:(?:first|last|full|given|family|sur|student|your)? ?name|e-?mail(?: address)?|state|status|section|group"
            + @"|institution|department|start(?:ed)?(?: \w+)?|time taken|duration|last modified(?: time)?"
            + @"|total(?: \w+)?|score|grade(?:/.*)?|quiz feedback|out_of"
            + @"|\d+_(?:right|points|feedback)|right answer \d+)$"
            + @"|\[(?:score|feedback)\]$|^(?:points|feedback) - |^Q\. ?\d+ ?/",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Bookkeeping();

    private void Place(int column, string heading, Question question)
    {
        var isReason = question.AsksForBoth && ReasonWord().IsMatch(heading) && Answers.ContainsKey(question.Number);
        if (!(isReason ? Reasons : Answers).TryAdd(question.Number, column))
        {
            throw new UnusableFileException($"Two columns are for question {question.Number}. Delete or rename one.");
        }
    }
}

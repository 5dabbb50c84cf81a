using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Epq.Cli;

/// <summary>Reads the file that a page's "Hand in" saves.</summary>
internal sealed class PageHandIn(NotebookFile homework)
{
    private readonly List<Question> questions = Question.In(homework);
    private readonly string? draw = homework.Draw;
    private readonly string title = new Page(homework).Title;

    private readonly HashSet<string> pagesOfCourse =
    [
        .. Project.Around(homework.Path)?.Notebooks().Select(Project.PageName) ?? [],
    ];

    /// <summary>The hand-in or, if it is for another homework, the name of that one.</summary>
    /// <exception cref="JsonException">It is no hand-in.</exception>
    public (HandIn? HandIn, string Other) Read(JsonNode json, string name)
    {
        if ((string?)json["homework"] is not { } page || json["answers"] is not JsonObject answers)
        {
            throw new JsonException();
        }

        if (!IsThisHomework(json, page))
        {
            return (null, page == homework.Name ? (string?)json["draw"] ?? page : page);
        }

        var isDated = DateTimeOffset.TryParse($"{json["saved"]}", CultureInfo.InvariantCulture, out var saved);
        var handIn = new HandIn($"{json["student"]}".Trim(), [], name) { Saved = isDated ? [saved] : [] };
        foreach (var (key, answer) in answers)
        {
            var given = new Given($"{answer}".Trim(), $"{json["reasons"]?[key]}".Trim());
            if (QuestionFor(key, json["ids"]) is { } question)
            {
                handIn.Answers[question.Number] = given;
            }
            else if (given != Given.Nothing)
            {
                handIn.Doubts.Add(
                    $"its answer {key}, '{given.Text}', is to a question that the homework does not have."
                );
            }
        }

        foreach (
            var added in questions.Where(each => json["ids"] is not null && !handIn.Answers.ContainsKey(each.Number))
        )
        {
            handIn.Answers[added.Number] = Given.Nothing with
            {
                WhyEmpty = "The student's page did not have this question.",
            };
            handIn.Doubts.Add($"question {added.Number} was not on the student's page.");
        }

        return (handIn, "");
    }

    /// <summary>
    /// A file names its draw and its cells. One from an earlier release names only its page and its title, which finds
    /// a homework that was renamed after it was handed out. But a copy may have kept the title too.
    /// </summary>
    private bool IsThisHomework(JsonNode json, string page)
    {
        if ((string?)json["draw"] is { } theirs && draw is not null)
        {
            return theirs == draw
                && (page == homework.Name || (HasOurCells(json["ids"]) && !pagesOfCourse.Contains(page)));
        }

        return page == homework.Name || ($"{json["title"]}" == title && !pagesOfCourse.Contains(page));
    }

    private bool HasOurCells(JsonNode? ids) =>
        (ids as JsonObject)?.Any(id => questions.Exists(question => question.Cell.Id == $"{id.Value}")) ?? false;

    /// <summary>By its cell's id, since the questions may have been reordered. Without ids, by its number.</summary>
    private Question? QuestionFor(string key, JsonNode? ids) =>
        HasOurCells(ids)
            ? questions.Find(question => question.Cell.Id == $"{ids![key]}")
            : questions.Find(question => question.Number == int.Parse(key, CultureInfo.InvariantCulture));
}

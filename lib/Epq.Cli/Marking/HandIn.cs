namespace Epq.Cli;

/// <summary>What a student gave for one question.</summary>
/// <param name="Text">The number or, for a question that asks only for words, the words.</param>
/// <param name="Reason">The words, where a question asks for both.</param>
internal sealed record Given(string Text, string Reason = "")
{
    public static Given Nothing { get; } = new("");

    /// <summary>Why there is no text, if that is not because the student left the question as it was.</summary>
    public string? WhyEmpty { get; init; }
}

/// <summary>What one student handed in. All of it is text, and none of it is ever run.</summary>
/// <param name="Student">The id as it was typed.</param>
/// <param name="Answers">Each answer by its question's number, from 1.</param>
/// <param name="Place">The file, or the row of a table.</param>
internal sealed record HandIn(string Student, Dictionary<int, Given> Answers, string Place)
{
    /// <summary>
    /// When it says that it was saved. A date such as 01/02/2026 has two readings, and any other has one.
    /// </summary>
    public DateTimeOffset[] Saved { get; init; } = [];

    /// <summary>When its file was last changed; null for a row of a table.</summary>
    public DateTimeOffset? FileTime { get; init; }

    /// <summary>The text in which a platform numbers tries: a file's name, or a row's number of attempt.</summary>
    public string? Numbering { get; init; }

    /// <summary>What its reader found to doubt. That matters only if this is the try that is marked.</summary>
    public List<string> Doubts { get; } = [];

    /// <summary>What its reader passed over, and takes to hold no answer.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Whether a spreadsheet may have changed its id since the student typed that on the page.</summary>
    public bool IsFromTable => FileTime is null;
}

namespace Epq.Cli;

/// <summary>Tells the lecturer of everything that was not simply marked.</summary>
internal sealed class Report
{
    /// <summary>How many things the lecturer must look at.</summary>
    public int Doubts { get; private set; }

    /// <summary>Names something that holds no answer, or that was settled without a doubt.</summary>
    public static void Note(string message) => Messages.Say("Note: " + message);

    /// <summary>Such as "3, 5 and 8".</summary>
    public static string Listed<T>(IEnumerable<T> items) =>
        items.Select(item => $"{item}").ToArray() is [_, _, ..] several
            ? $"{string.Join(", ", several[..^1])} and {several[^1]}"
            : string.Concat(items);

    /// <summary>Names something that may hold an answer, or may make a mark wrong. The exit status is then 1.</summary>
    public void Doubt(string message)
    {
        Doubts++;
        Messages.Say(message);
    }
}

namespace Epq.Replication;

/// <summary>How a paper's tables are shown to a reader. In a label, maths stands between dollar signs.</summary>
/// <param name="Captions">What each table shows, by its name in the ledger.</param>
/// <param name="Keys">The label of each row key and column key that is not plain words.</param>
internal sealed record TableLabels(Dictionary<string, string> Captions, Dictionary<string, string> Keys)
{
    public static TableLabels None { get; } = new([], []);

    /// <summary>A key that has no label of its own, such as "a1 +25%", is labelled word by word.</summary>
    public string Of(string key) =>
        Keys.GetValueOrDefault(key)
        ?? string.Join(' ', key.Split(' ').Select(word => Keys.GetValueOrDefault(word, word)));
}

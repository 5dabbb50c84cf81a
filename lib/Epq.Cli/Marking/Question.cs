namespace Epq.Cli;

/// <summary>One question of the lecturer's notebook.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Cell">Its answer cell.</param>
/// <param name="Prose">The last cell of prose above it, if that follows the question before.</param>
internal sealed record Question(int Number, NotebookCell Cell, NotebookCell? Prose)
{
    /// <summary>What its cell says that it asks for.</summary>
    public string? Asked { get; } = AnswerCell.Asked(Cell.Source);

    public bool AsksForNumber { get; } = AnswerCell.Number(Cell.Source) is not null;

    public bool AsksForBoth => AsksForNumber && AnswerCell.AsksForReason(Cell.Source);

    public static List<Question> In(NotebookFile homework)
    {
        NotebookCell? ProseAbove(NotebookCell cell) =>
            homework
                .Cells[..homework.Cells.IndexOf(cell)]
                .LastOrDefault(above => above.Tags.Contains("answer") || (!above.IsCode && !Solutions.IsTagged(above)))
                is { IsCode: false } prose
                ? prose
                : null;
        return [.. homework.AnswerCells.Select((cell, place) => new Question(place + 1, cell, ProseAbove(cell)))];
    }
}

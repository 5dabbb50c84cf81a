using System.Text.RegularExpressions;
using Epq.Display;

namespace Epq.Notebooks;

/// <summary>Warns of what an author may have forgotten in an exercise that is about to be handed out.</summary>
internal static partial class AnswerChecks
{
    public static void Warn(NotebookFile notebook)
    {
        foreach (var cell in notebook.Cells.Where(cell => cell.IsCode))
        {
            var place = $"Warning: {notebook.Name}, cell {cell.Number}";
            var isExercise = cell.Tags.Contains("answer") || Key().IsMatch(cell.Source);
            if (isExercise && AnswerCell.Number(cell.Source) is { } left and not ("" or "0"))
            {
                Messages.Say($"{place} is handed out with its answer filled in: {left}. Put null there.");
            }

            if (FilledReason().IsMatch(cell.Source))
            {
                Messages.Say($"{place} is handed out with its reason filled in.");
            }

            if (Key().Match(cell.Source) is { Success: true } key && AnswerKey.Parse(key.Groups[1].Value) is null)
            {
                Messages.Say($"{place} has an empty or unfinished key, so it can check no answer.");
            }
            else if (cell.Source.Contains("Exercise.Key(", StringComparison.Ordinal) && isExercise)
            {
                Messages.Say($"{place} makes its key from the right answer, which it shows. Put the key itself there.");
            }
        }
    }

    [GeneratedRegex(@"^// Your reason:[ \t]*(?:\n//[ \t]*)?\S", RegexOptions.Multiline)]
    private static partial Regex FilledReason();

    [GeneratedRegex(@"Exercise\.Check\([^,]*,\s*""([^""]*)""")]
    private static partial Regex Key();
}

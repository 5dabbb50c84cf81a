using Epq.Display;

namespace Epq.Notebooks;

/// <summary>
/// Runs a page's cells so that each shows what it would in a run from the top, whatever order the reader takes.
/// </summary>
/// <param name="session">Where the cells run.</param>
/// <param name="reader">Who is told of each cell, by its place among the page's code cells.</param>
internal sealed class PageRunner(ScriptSession session, IReader reader)
{
    /// <summary>The cells whose variables stand, in the page's order.</summary>
    private readonly List<Done> done = [];

    /// <summary>Runs each target after whatever it needs. One that needs a cell that failed is passed over.</summary>
    /// <param name="sources">The code of every cell.</param>
    /// <param name="targets">The cells to run, in the page's order.</param>
    /// <param name="mayFail">The cells whose errors hold up no other.</param>
    public Task Run(string[] sources, int[] targets, int[] mayFail) => Run(sources, targets, mayFail, heldBack: null);

    /// <summary>Runs what a cell needs, and compiles the cell without running it.</summary>
    public Task Prepare(string[] sources, int cell, int[] mayFail) => Run(sources, [cell], mayFail, heldBack: cell);

    private async Task Run(string[] sources, int[] targets, int[] mayFail, int? heldBack)
    {
        var dependencies = new Dependencies([.. sources.Take(targets.Max() + 1).Select(CellNames.Of)]);
        var wanted = targets.SelectMany(dependencies.Of).Union(targets).Order().ToList();
        var firstToRun = wanted.First(cell => targets.Contains(cell) || !IsDone(cell));
        UndoFrom(done.TakeWhile(each => each.Cell < firstToRun && each.Source == sources[each.Cell]).Count());
        Spellings.Current = SpellingsSoFar;

        HashSet<int> failed = [];
        foreach (var cell in wanted.FindAll(cell => !IsDone(cell)))
        {
            if (!await reader.IsStillWaiting())
            {
                return;
            }

            if (cell == heldBack)
            {
                session.Last.ThenIfSound(CellScript.Of(sources[cell]).WithoutPackages);
                return;
            }

            if (failed.Count > 0 && dependencies.Of(cell).FindAll(failed.Contains) is [var blocker, ..])
            {
                reader.Blocked(cell, blocker);
                continue;
            }

            done.Add(new Done(cell, sources[cell], dependencies.Acts(cell), session.Count));
            if (!await RunLast() && !mayFail.Contains(cell))
            {
                failed.Add(cell);
                UndoFrom(done.Count - 1);
            }
        }
    }

    private bool IsDone(int cell) => done.Exists(each => each.Cell == cell);

    /// <summary>What a cell did to earlier variables can be undone only by making them again.</summary>
    private void UndoFrom(int first)
    {
        var kept = done.Skip(first).Any(each => each.Acts) ? 0 : first;
        session.UndoTo(kept < done.Count ? done[kept].CountBefore : session.Count);
        done.RemoveRange(kept, done.Count - kept);
    }

    private async Task<bool> RunLast()
    {
        var (cell, source, acts, _) = done[^1];
        reader.Started(cell, mayWrite: acts);
        var run = new CellRun(line => reader.Progress(cell, line));
        await run.Run(CellScript.Of(source), session);
        reader.Finished(cell, run.Outputs, run.Error);
        return run.Error is null;
    }

    private Spellings SpellingsSoFar()
    {
        var spellings = new Spellings();
        done.ForEach(each => spellings.Read(Spellings.WithoutComments(each.Source)));
        return spellings;
    }

    private sealed record Done(int Cell, string Source, bool Acts, int CountBefore);
}

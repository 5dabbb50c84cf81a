namespace Epq.Notebooks;

/// <summary>
/// Which earlier cells a cell needs, so that a tweak at the foot of a page does not rerun the whole paper.
/// </summary>
internal sealed class Dependencies
{
    private readonly IReadOnlyList<CellNames> cells;
    private readonly bool[] acts;

    public Dependencies(IReadOnlyList<CellNames> cells)
    {
        this.cells = cells;
        acts = new bool[cells.Count];
        HashSet<string> declared = [];
        HashSet<string> stateful = [];
        foreach (var (index, cell) in cells.Index())
        {
            declared.UnionWith(cell.Declared);
            var changesState = cell.Assigned.Overlaps(declared) || cell.Mentioned.Overlaps(stateful);
            acts[index] = cell.Acts || changesState;
            if (cell.HoldsState || changesState)
            {
                stateful.UnionWith(cell.Declared);
            }
        }
    }

    /// <summary>For each cell, the places of those that can change its output, with spaces between them.</summary>
    public static string[] Lists(string[] sources)
    {
        var dependencies = new Dependencies([.. sources.Select(CellNames.Of)]);
        return [.. sources.Select((_, cell) => string.Join(' ', dependencies.Influences(cell)))];
    }

    /// <summary>Whether running the cell may change anything but its own variables.</summary>
    public bool Acts(int cell) => acts[cell];

    /// <summary>
    /// The earlier cells that must run first: those that act, or that declare a name that is needed, in the page's
    /// order.
    /// </summary>
    public List<int> Of(int cell) => Trace(cell, (earlier, _) => cells[earlier].Mentioned);

    /// <summary>
    /// Those of them in which a change can alter the cell's output. A function that is declared beside a result does
    /// not
    /// depend on what that result depends on.
    /// </summary>
    public List<int> Influences(int cell) =>
        Trace(cell, (earlier, wanted) =>
            acts[earlier] || cells[earlier].HoldsState ? cells[earlier].Mentioned : cells[earlier].Behind(wanted)
        );

    /// <param name="cell">The cell to start from.</param>
    /// <param name="namesBehind">The names to follow further from an earlier cell, given those that are wanted.</param>
    private List<int> Trace(int cell, Func<int, HashSet<string>, HashSet<string>> namesBehind)
    {
        List<int> needed = [];
        HashSet<string> wanted = [.. cells[cell].Mentioned];
        for (var earlier = cell - 1; earlier >= 0; earlier--)
        {
            if (acts[earlier] || cells[earlier].Declared.Overlaps(wanted))
            {
                needed.Insert(0, earlier);
                var behind = namesBehind(earlier, wanted);
                wanted.ExceptWith(cells[earlier].Hiding);
                wanted.UnionWith(behind);
            }
        }

        return needed;
    }
}

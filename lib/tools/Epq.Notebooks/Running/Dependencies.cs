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

    /// <summary>For each cell, the places of those that it needs, with spaces between them.</summary>
    public static string[] Lists(string[] sources)
    {
        var dependencies = new Dependencies([.. sources.Select(CellNames.Of)]);
        return [.. sources.Select((_, cell) => string.Join(' ', dependencies.Of(cell)))];
    }

    /// <summary>Whether running the cell may change anything but its own variables.</summary>
    public bool Acts(int cell) => acts[cell];

    /// <summary>The earlier cells that act, or that declare a name that is needed, in the page's order.</summary>
    public List<int> Of(int cell)
    {
        List<int> needed = [];
        HashSet<string> wanted = [.. cells[cell].Mentioned];
        for (var earlier = cell - 1; earlier >= 0; earlier--)
        {
            if (acts[earlier] || cells[earlier].Declared.Overlaps(wanted))
            {
                needed.Insert(0, earlier);
                wanted.ExceptWith(cells[earlier].Hiding);
                wanted.UnionWith(cells[earlier].Mentioned);
            }
        }

        return needed;
    }
}

using Epq.Display;
using Epq.Replication;

namespace Epq.Cli;

/// <summary>
/// A table that is set beside a printed one, as a journal would print it. Each quantity has one column. A printed
/// value that differs stands under the computed one, with a mark for its verdict.
/// </summary>
internal static class JournalLayout
{
    public static ExportedTable Of(TableData data)
    {
        SortedSet<Verdict> marked = [];
        ExportedCell Compared(Datum[] parts)
        {
            var (computed, printed) = (parts[0], parts[1].Text.Replace('-', '−'));
            if (!Enum.TryParse<Verdict>(parts[2].Text, ignoreCase: true, out var verdict) || verdict == Verdict.Match)
            {
                // A match with no computed value is a plant that is rightly called infeasible.
                return computed.Text == "" ? ExportedCell.Of(printed) : ExportedCell.Of(computed);
            }

            marked.Add(verdict);
            var shown = computed.Text == "" ? ExportedCell.Of("none") : ExportedCell.Of(computed);
            var mark = new Run(RunKind.Mark, LedgerTables.Mark(verdict));
            return shown with { Below = new ExportedCell([mark, new Run(RunKind.Text, $"({printed})")]) };
        }

        ExportedCell[] Row(Datum[] row) => [Key(row[0]), .. row.Skip(1).Chunk(3).Select(Compared)];

        var rows = Array.ConvertAll(data.Rows, Row);
        return new ExportedTable(data.Title, Array.ConvertAll(data.Quantities, ExportedCell.OfLabel), rows)
        {
            Note =
                marked.Count == 0
                    ? "The values are recomputed, and each rounds to the printed one."
                    : "The values are recomputed. Where the printed value differs, it stands below in brackets: "
                        + $"{string.Join("; ", marked.Select(Meaning))}.",
        };
    }

    private static ExportedCell Key(Datum key) =>
        ExportedCell.OfLabel((key.Label ?? key.Text).Replace(" -", " −", StringComparison.Ordinal));

    private static string Meaning(Verdict verdict) =>
        LedgerTables.Mark(verdict)
        + verdict switch
        {
            Verdict.Rounding => "\u00A0within one unit of its last digit",
            Verdict.Slip => "\u00A0reproduced by making a named slip",
            Verdict.Misprint => "\u00A0a misprint of one digit",
            _ => "\u00A0unexplained",
        };
}

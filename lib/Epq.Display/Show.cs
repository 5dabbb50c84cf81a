using System.Runtime.CompilerServices;
using Epq.Replication;

namespace Epq.Display;

/// <summary>
/// Tables for a notebook's own results. Models, solutions, sweeps, ledgers and frames show themselves.
/// </summary>
public static class Show
{
    /// <summary>A list of labelled values.</summary>
    public static Table Values(params (string Label, object? Value)[] values) =>
        new("", ["", ""], values.Select(each => new[] { each.Label, each.Value })) { IsMixed = true };

    /// <summary>An empty table with these headings, for a loop to <see cref="Table.Add"/> rows to.</summary>
    public static Table Columns(params string[] headings) => new("", headings, []);

    /// <summary>
    /// Records or anonymous objects, with a column for each property. <c>LotSize</c> is headed "Lot size".
    /// </summary>
    public static Table Rows<T>(IEnumerable<T> rows, string title = "")
    {
        var all = rows.ToArray();
        var type = typeof(T) == typeof(object) && all is [{ } first, ..] ? first.GetType() : typeof(T);
        if (type.IsPrimitive || type == typeof(string))
        {
            return new Table(title, [""], all.Select(row => new object?[] { row }));
        }

        if (type.IsAssignableTo(typeof(ITuple)))
        {
            throw new ArgumentException(
                "rows holds tuples, whose names are lost at run time; use new { Name = … } for each row.",
                nameof(rows)
            );
        }

        var properties = type.GetProperties();
        return new Table(
            title,
            properties.Select(property => Text.Words(property.Name)),
            all.Select(row => properties.Select(property => property.GetValue(row)))
        );
    }

    /// <summary>A frame under a title, with a heading for its row keys.</summary>
    public static Table Titled<TRow, TColumn>(Deedle.Frame<TRow, TColumn> frame, string title, string keys)
    {
        ArgumentNullException.ThrowIfNull(frame);
        return FrameTables.Keyed(frame, title, keys);
    }

    /// <summary>
    /// Shows a derivation's numbers beside the library's, and fails the cell if any pair differs by more than 1e-5
    /// relative.
    /// </summary>
    /// <remarks>
    /// The tolerance is for a derivation that optimises numerically: a flat optimum fixes its position to about half
    /// the digits.
    /// </remarks>
    /// <exception cref="InvalidOperationException">A pair differs.</exception>
    public static Table Check(params (string Label, double Derived, double Library)[] pairs)
    {
        foreach (
            var (label, derived, library) in pairs.Where(pair =>
                !(Math.Abs(pair.Derived - pair.Library) <= 1e-5 * Math.Abs(pair.Library))
            )
        )
        {
            throw new InvalidOperationException(
                $"{label}: the derivation gives {Text.Brief(derived)} and the library {Text.Brief(library)}."
            );
        }

        return new Table(
            "",
            ["", "Derived here", "Checked against", "Agree"],
            pairs.Select(pair =>
            {
                var digits = Text.Decimals([pair.Library]);
                return new object[]
                {
                    pair.Label,
                    TableCell.Number(pair.Derived, digits),
                    TableCell.Number(pair.Library, digits),
                    true,
                };
            })
        );
    }

    /// <summary>
    /// The ledger's entries under one finding, such as "misprint", or under the verdict "unexplained".
    /// </summary>
    /// <exception cref="ArgumentException">No entry has it.</exception>
    public static Table Finding(Ledger ledger, string finding)
    {
        ArgumentNullException.ThrowIfNull(ledger);
        var entries = ledger.Under(finding);
        return entries.Count > 0
            ? LedgerTables.Entries($"Ledger entries: {finding}", entries)
            : throw new ArgumentException($"No entry has the finding '{finding}'.");
    }

    /// <summary>Every difference between a paper and its recomputation, with its cause and what it costs.</summary>
    public static Table Differences(Ledger ledger)
    {
        ArgumentNullException.ThrowIfNull(ledger);
        return VerdictTables.Differences(ledger);
    }

    /// <summary>The run of a paper's own procedure, on its examples, that the ledger scores.</summary>
    /// <exception cref="ArgumentException">The ledger is one of your own, which has no procedure.</exception>
    public static Table Procedure(Ledger ledger)
    {
        ArgumentNullException.ThrowIfNull(ledger);
        return ledger.ProcedureRuns.Count > 0
            ? VerdictTables.Procedure(ledger)
            : throw new ArgumentException($"ledger is '{ledger.Name}', which has no procedure; Ledger.Load gives one.");
    }

    /// <summary>Simulates a policy and sets the result beside the formula's.</summary>
    public static Table Simulation(Model model, Policy policy, SimulationOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        return SimulationTables.Beside(model, model.Evaluate(policy), model.Simulate(policy, options));
    }

    /// <summary>
    /// A table that the cell has computed, with the printed one beside it. If the plant has been changed, the frame is
    /// shown as it is, and the printed table apart from it.
    /// </summary>
    public static Fragment Beside<TRow, TColumn>(Deedle.Frame<TRow, TColumn> computed, PublishedTable printed)
    {
        ArgumentNullException.ThrowIfNull(computed);
        ArgumentNullException.ThrowIfNull(printed);
        return new Fragment(LedgerTables.Beside(computed, printed));
    }

    /// <summary>Lists what can be done with a plant, as calls to copy.</summary>
    /// <param name="model">The plant.</param>
    /// <param name="name">What the calls should call it; by default, whatever this call did.</param>
    public static Table Help(this Model model, [CallerArgumentExpression(nameof(model))] string name = "plant")
    {
        ArgumentNullException.ThrowIfNull(model);
        return ModelTables.Help(
            model,
            name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.') ? name : "plant"
        );
    }
}

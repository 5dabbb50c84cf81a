namespace Epq.Replication;

/// <summary>All that we compute of one paper.</summary>
internal interface IReplication
{
    /// <summary>The captions of its tables, and the symbols in them.</summary>
    TableLabels Labels { get; }

    /// <summary>Recomputes one printed cell from its keys.</summary>
    Recomputed Recompute(string source, string row, string column);

    /// <summary>Runs its solution procedure, as printed, on each example.</summary>
    IEnumerable<ProcedureRun> RunProcedure();

    /// <summary>Its main conclusions, each with a test of it.</summary>
    IEnumerable<Claim> Claims(Ledger ledger);

    /// <summary>The cause and the cost of each slip, and of each fault in a formula.</summary>
    IEnumerable<Explanation> Explanations();
}

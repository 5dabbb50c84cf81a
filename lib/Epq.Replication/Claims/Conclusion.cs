namespace Epq.Replication;

/// <summary>One of a paper's main conclusions, tested on the right values.</summary>
public sealed record Conclusion
{
    /// <summary>A conclusion for a ledger of your own.</summary>
    /// <param name="claim">What the paper concludes, in your words.</param>
    /// <param name="holds">The result of your test of it.</param>
    /// <exception cref="ArgumentException">The claim is empty.</exception>
    public Conclusion(string claim, bool holds)
    {
        Claim = string.IsNullOrWhiteSpace(claim)
            ? throw new ArgumentException("claim is empty; it must say what the paper concludes.", nameof(claim))
            : claim;
        Holds = holds;
    }

    /// <summary>What the paper concludes, in our words.</summary>
    public string Claim { get; }

    /// <summary>Whether it is true of the inputs that the paper states.</summary>
    public bool Holds { get; }

    /// <summary>False if its test could not be run, which is no verdict against it.</summary>
    internal bool IsTested { get; init; } = true;

    /// <summary>The section that makes it; empty in a ledger of one's own.</summary>
    internal string Where { get; init; } = "";

    /// <summary>The evidence, any corrected form that is true, and any caveat.</summary>
    internal string Basis { get; init; } = "";
}

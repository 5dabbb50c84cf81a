namespace Epq.Replication;

/// <summary>What a test of a claim found.</summary>
/// <param name="Holds">Whether it bears the claim out; null if there was nothing to judge by.</param>
/// <param name="Finding">The evidence, in a sentence.</param>
internal sealed record Evidence(bool? Holds, string Finding);

/// <summary>One of a paper's main conclusions, with a test of it.</summary>
/// <param name="Where">The section that makes it.</param>
/// <param name="Statement">What is concluded, in our words.</param>
/// <param name="Test">Tests it as its authors state it.</param>
internal sealed record Claim(string Where, string Statement, Func<Evidence> Test)
{
    /// <summary>What a reader must know beside the verdict, such as a part of the paper that our copy lacks.</summary>
    public string Caveat { get; init; } = "";

    /// <summary>A nearby statement, to test where this one does not hold.</summary>
    public Claim? Corrected { get; init; }

    /// <summary>False for a claim that another document makes, which is not charged to the paper.</summary>
    public bool IsThePapers { get; init; } = true;
}

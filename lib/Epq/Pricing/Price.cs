namespace Epq;

/// <summary>A plan's cost and revenue per unit time, as a search sees them.</summary>
internal readonly record struct Price(double Cost, double Revenue = 0)
{
    /// <summary>The least tolerance of the quadrature that would have given the same price.</summary>
    public double Error { get; init; }

    /// <summary>By how much the error may differ from that of a plan beside it, as a share of the turnover.</summary>
    public double Noise { get; init; }

    /// <summary>About how many events it took to find. A formula counts as one.</summary>
    public double Work { get; init; } = 1;

    public double Loss => Cost - Revenue;

    public double Turnover => Math.Abs(Cost) + Math.Abs(Revenue);
}

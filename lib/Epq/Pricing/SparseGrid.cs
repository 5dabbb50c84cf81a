using MathNet.Numerics.Distributions;

namespace Epq;

/// <summary>
/// The mean over many continuous draws, by a dimension-adaptive sparse grid of Gauss rules (Gerstner and Griebel,
/// Computing 71, 2003). It is very accurate if the cycle is smooth in its draws. One object serves one plan.
/// </summary>
/// <remarks>
/// A multi-index gives each draw a level of accuracy. It is kept as a string with one character for each draw.
/// </remarks>
internal sealed class SparseGrid : IDrawRule
{
    private readonly Expectation owner;
    private readonly List<Dimension> dimensions = [];
    private readonly Dictionary<Type, DrawsOfKind> kinds = [];
    private readonly Dictionary<string, Amounts> tensorMeans = [];
    private readonly string origin;
    private readonly Amounts centre;
    private readonly bool isComplete;

    /// <summary>Plays the cycle with each draw at its mean, which shows what draws there are.</summary>
    public SparseGrid(Expectation owner)
    {
        this.owner = owner;
        centre = owner.MeanAt(this);
        isComplete = true;
        origin = new string('\0', dimensions.Count);
        tensorMeans[origin] = centre;
    }

    public int Dimensions => dimensions.Count;

    public void BeginPlay()
    {
        foreach (var kind in kinds.Values)
        {
            kind.Drawn = 0;
        }
    }

    /// <summary>
    /// A draw is known by its kind of distribution and its place among those of that kind. So it stays the same
    /// dimension when a branch of the cycle draws something else before it.
    /// </summary>
    public double ValueOf(Law law, IContinuousDistribution? scored)
    {
        var type = scored?.GetType() ?? law.GetType();
        var kind = kinds.TryGetValue(type, out var known) ? known : kinds[type] = new();
        if (kind.Drawn == kind.Dimensions.Count && !isComplete)
        {
            dimensions.Add(new Dimension(law, scored is null ? GaussRules.For(law) : GaussRules.For(scored)));
            kind.Dimensions.Add(dimensions[^1]);
        }

        if (kind.Drawn == kind.Dimensions.Count)
        {
            return law.Quantile(0.5);
        }

        // A distribution may depend on earlier draws. The node then keeps its probability, and not its value.
        var dimension = kind.Dimensions[kind.Drawn++];
        return law == dimension.Law ? dimension.Value : law.Quantile(dimension.Law.Cumulative(dimension.Value));
    }

    /// <summary>Varies one draw at a time, with two nodes each. It leaves out the interactions of the draws.</summary>
    public Amounts FirstOrderMean()
    {
        var sum = centre;
        for (var draw = 0; draw < dimensions.Count; draw++)
        {
            sum = sum.Plus(TensorMean(Moved(origin, draw, 1), 0), 1).Plus(centre, -1);
        }

        return sum;
    }

    /// <summary>Refines the term that has changed the mean most, until the terms at the frontier are small.</summary>
    public Amounts Mean(double tolerance, int mostPlays)
    {
        HashSet<string> refined = [];
        var frontier = new PriorityQueue<string, double>([(origin, -1)]);
        var (sum, error, playsBefore) = (centre, 1.0, owner.Plays);
        while (error > tolerance && frontier.TryDequeue(out var index, out var negativeSize))
        {
            refined.Add(index);
            error += IsAtTopLevel(index) ? 0 : negativeSize;
            foreach (var next in ForwardNeighbours(index).Where(next => BackwardNeighbours(next).All(refined.Contains)))
            {
                tensorMeans[next] = TensorMean(next, 0);
                var term = Difference(next, 0);

                // Two draws may matter together although neither does alone, so every pair is tried.
                var size = Math.Max(term.ShareOf(centre), index == origin ? 2 * tolerance : 0);
                frontier.Enqueue(next, -size);
                (sum, error) = (sum.Plus(term, 1), error + size);
            }

            if (owner.Plays - playsBefore > mostPlays)
            {
                break;
            }
        }

        return sum;
    }

    private static string Moved(string index, int draw, int levels) =>
        index[..draw] + (char)(index[draw] + levels) + index[(draw + 1)..];

    private static IEnumerable<string> BackwardNeighbours(string index) =>
        Enumerable.Range(0, index.Length).Where(draw => index[draw] > 0).Select(draw => Moved(index, draw, -1));

    private static int NextVaried(string index, int from) =>
        index.AsSpan(from).IndexOfAnyExcept('\0') is >= 0 and var offset ? from + offset : -1;

    private bool CanRefine(string index, int draw) => index[draw] + 1 < dimensions[draw].Rules.Length;

    private bool IsAtTopLevel(string index) => !Enumerable.Range(0, index.Length).All(draw => CanRefine(index, draw));

    private IEnumerable<string> ForwardNeighbours(string index) =>
        Enumerable.Range(0, index.Length).Where(draw => CanRefine(index, draw)).Select(draw => Moved(index, draw, 1));

    /// <summary>The product of the rules of the draws from this one on. The earlier ones keep their values.</summary>
    private Amounts TensorMean(string index, int from)
    {
        var draw = NextVaried(index, from);
        if (draw < 0)
        {
            return owner.MeanAt(this);
        }

        var (dimension, sum) = (dimensions[draw], default(Amounts));
        foreach (var (value, weight) in dimension.Rules[index[draw]])
        {
            dimension.Value = value;
            sum = sum.Plus(TensorMean(index, draw + 1), weight);
        }

        dimension.Value = dimension.Rules[0][0].Value;
        return sum;
    }

    /// <summary>What a multi-index adds to those below it: the mixed difference of their means.</summary>
    private Amounts Difference(string index, int from) =>
        NextVaried(index, from) is >= 0 and var draw
            ? Difference(index, draw + 1).Plus(Difference(Moved(index, draw, -1), draw + 1), -1)
            : tensorMeans[index];

    private sealed class Dimension(Law law, Node[][] rules)
    {
        public Law Law => law;

        public Node[][] Rules => rules;

        public double Value { get; set; } = rules[0][0].Value;
    }

    private sealed class DrawsOfKind
    {
        public List<Dimension> Dimensions { get; } = [];

        public int Drawn { get; set; }
    }
}

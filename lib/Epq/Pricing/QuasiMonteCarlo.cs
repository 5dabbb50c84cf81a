using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Epq;

/// <summary>
/// The mean over many draws by randomised quasi-Monte Carlo: Richtmyer's sequence with the tent transform,
/// under random shifts (Cranley and Patterson, SIAM Journal on Numerical Analysis 13, 1976). It is less accurate than
/// a <see cref="SparseGrid"/>, but needs no smoothness. The shifts are seeded, so every plan meets the same draws.
/// </summary>
/// <remarks>
/// Where a rare branch matters, every other point is moved towards it, and the points are weighted to make up for that.
/// This is importance sampling from a defensive mixture (Hesterberg, Technometrics 37, 1995).
/// </remarks>
internal sealed class QuasiMonteCarlo(Expectation owner) : IDrawRule
{
    public const int Replications = 8;

    // A branch with a chance of one in a thousand is then met about 30 times.
    private const int PilotPoints = 32_768;

    private readonly List<double> rootsOfPrimes = [];
    private readonly List<double[]> shifts = [];
    private readonly Xoshiro256StarStar random = new(1, threadSafe: false);

    /// <summary>How far the moved points are moved, in normal scores. It is empty if none is.</summary>
    private double[] tilt = [];
    private double[] scores = [];
    private int latestPrime = 1,
        replication,
        point,
        drawn;

    public QuantileTables Tables { get; } = new();

    public void BeginPlay() => drawn = 0;

    public double ValueOf(Law law, IContinuousDistribution? scored)
    {
        if (drawn == shifts.Count)
        {
            AddDimension();
        }

        var draw = drawn++;
        if (draw >= tilt.Length)
        {
            return Tables.Quantile(law, Place(draw));
        }

        return scored is null ? Tables.Quantile(law, Inside(Normal.CDF(0, 1, scores[draw]))) : scores[draw];
    }

    /// <summary>The mean under one shift.</summary>
    public Amounts Mean(int points, int shift = 0)
    {
        var (sum, weights) = (default(Amounts), 0.0);
        for (var index = 0; index < points; index++)
        {
            var weight = MoveTo(shift, index);
            sum = sum.Plus(owner.MeanAt(this), weight);
            weights += weight;
        }

        return default(Amounts).Plus(sum, 1 / weights);
    }

    /// <summary>The mean under each shift. They are independent of each other.</summary>
    public Amounts[] Replicates(int pointsEach) =>
        [.. Enumerable.Range(0, Replications).Select(shift => Mean(pointsEach, shift))];

    /// <summary>Looks for a rare branch in the present plan's cycles, and moves the points towards it.</summary>
    public void Aim()
    {
        tilt = [];
        tilt = CentreOfOutliers(PilotPoints);

        // The first look has met only a few such cycles. The second meets many, and places them better.
        tilt = tilt.Length > 0 && CentreOfOutliers(PilotPoints / 4) is [_, ..] better ? better : tilt;
    }

    private static double Inside(double probability) => Math.Clamp(probability, 1e-13, 1 - 1e-13);

    /// <summary>
    /// The mean scores of the outlying cycles, if those make up most of the variance; otherwise none.
    /// </summary>
    private double[] CentreOfOutliers(int points)
    {
        var (losses, lengths, weights) = (new double[points], new double[points], new double[points]);
        for (var index = 0; index < points; index++)
        {
            weights[index] = MoveTo(shift: 0, index);
            var amounts = owner.MeanAt(this);
            (losses[index], lengths[index]) = (amounts.Costs.Total - amounts.Revenue, amounts.Length);
        }

        var all = Enumerable.Range(0, points).ToArray();
        double Sum(int[] some, Func<int, double> term) => some.Sum(index => weights[index] * term(index));
        var rate = Sum(all, index => losses[index]) / Sum(all, index => lengths[index]);
        double Square(int index) => Math.Pow(losses[index] - (rate * lengths[index]), 2);
        var variance = Sum(all, Square) / points;
        var outliers = Array.FindAll(all, index => Square(index) > 16 * variance);
        if (!(Sum(outliers, Square) > variance * points / 2))
        {
            return [];
        }

        var total = Sum(outliers, _ => 1);
        var centre = new double[shifts.Count];
        foreach (var index in outliers)
        {
            point = index;
            for (var draw = 0; draw < centre.Length; draw++)
            {
                centre[draw] += weights[index] / total * Score(draw);
            }
        }

        return centre;
    }

    /// <returns>The point's weight.</returns>
    private double MoveTo(int shift, int index)
    {
        (replication, point) = (shift, index);
        Array.Resize(ref scores, tilt.Length);
        var logRatio = 0.0;
        for (var draw = 0; draw < tilt.Length; draw++)
        {
            scores[draw] = Score(draw);
            logRatio += tilt[draw] * (scores[draw] - (tilt[draw] / 2));
        }

        return 2 / (1 + Math.Exp(logRatio));
    }

    private double Score(int draw)
    {
        var move = point % 2 == 1 && draw < tilt.Length ? tilt[draw] : 0;
        return Math.Clamp(Normal.InvCDF(move, 1, Place(draw)), -7.5, 7.5);
    }

    private double Place(int draw)
    {
        var sum = (point * rootsOfPrimes[draw]) + shifts[draw][replication];
        return Inside(Math.Abs((2 * (sum - Math.Floor(sum))) - 1));
    }

    private void AddDimension()
    {
        bool IsPrime(int number) => Enumerable.Range(2, (int)Math.Sqrt(number) - 1).All(factor => number % factor != 0);
        do
        {
            latestPrime++;
        } while (!IsPrime(latestPrime));

        rootsOfPrimes.Add(Math.Sqrt(latestPrime) % 1);
        shifts.Add(random.NextDoubles(Replications));
    }
}

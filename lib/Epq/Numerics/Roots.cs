using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Epq;

internal static class Roots
{
    /// <summary>
    /// A root by Brent's method (Algorithms for Minimization without Derivatives, 1973, ch. 4), to 1e-13 in the
    /// argument or the value. The tolerance is absolute, so callers scale both to be of order 1.
    /// </summary>
    /// <exception cref="NonConvergenceException">The ends do not bracket a root.</exception>
    public static double Between(Func<double, double> function, double low, double high) =>
        Brent.FindRoot(function, low, high, accuracy: 1e-13, maxIterations: 300);
}

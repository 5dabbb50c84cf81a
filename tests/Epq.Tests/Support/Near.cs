namespace Epq.Tests;

internal static class Near
{
    public static void Equal(
        double expected,
        double actual,
        double relative = 1e-9,
        object? context = null,
        double scale = 0
    ) =>
        Assert.True(
            double.IsInfinity(expected)
                ? actual == expected
                : Math.Abs(expected - actual) <= relative * Math.Max(Math.Abs(expected), scale),
            $"Expected {expected:R}, got {actual:R}. {context}"
        );
}

namespace Epq;

/// <summary>The defaults for long work. A notebook puts its progress line and the running cell's cancellation here.</summary>
internal static class Host
{
    public static Func<CancellationToken> Cancellation { get; set; } = () => default;

    public static Func<IProgress<double>?> Progress { get; set; } = () => null;
}

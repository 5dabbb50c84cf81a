namespace Epq;

/// <summary>The defaults for long work. A notebook puts its progress line and its stop button here.</summary>
internal static class Host
{
    public static Func<CancellationToken> Cancellation { get; set; } = () => default;

    public static Func<IProgress<double>?> Progress { get; set; } = () => null;
}

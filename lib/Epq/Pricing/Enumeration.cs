namespace Epq;

/// <summary>Keeps count while the outcomes of discrete draws are listed, and ends a list that grows too long.</summary>
internal sealed class Enumeration
{
    public const int Short = 1000;
    public const int Long = 200_000;

    private int depth,
        branches,
        most;

    /// <summary>The product of the numbers of outcomes along the widest path so far.</summary>
    private double breadth;

    /// <summary>Once a list has been too long, no other that looks as broad is given a long try.</summary>
    private bool hasBeenTooLong;

    private double pathBreadth;

    /// <summary>Begins an expectation, in which a list may have so many branches.</summary>
    public void Allow(int mostBranches) => (depth, most) = (0, mostBranches);

    /// <exception cref="TooManyDrawsException">Several draws have too many outcomes together.</exception>
    public void Enter(int outcomes)
    {
        if (depth++ == 0)
        {
            (branches, breadth, pathBreadth) = (0, 0, outcomes);
            return;
        }

        pathBreadth *= outcomes;
        breadth = Math.Max(breadth, pathBreadth);
        branches += outcomes;
        if (branches > most || (branches > Short && breadth > Long && hasBeenTooLong))
        {
            hasBeenTooLong |= branches > Long;
            throw new TooManyDrawsException();
        }
    }

    public void Leave(int outcomes) => (depth, pathBreadth) = (depth - 1, pathBreadth / outcomes);
}

/// <summary>Ends a nested average, at whatever depth it meets more draws or outcomes than it can take.</summary>
internal sealed class TooManyDrawsException : Exception;

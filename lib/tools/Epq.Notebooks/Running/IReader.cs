namespace Epq.Notebooks;

/// <summary>Whoever watches a page's cells run.</summary>
internal interface IReader
{
    /// <summary>Asked before each cell: the reader may by now want something else.</summary>
    Task<bool> IsStillWaiting();

    void Started(int cell, bool mayWrite);

    void Progress(int cell, string line);

    void Finished(int cell, List<Output> outputs, Exception? error);

    /// <summary>The cell was not run, since one that it needs has failed.</summary>
    void Blocked(int cell, int failed);
}

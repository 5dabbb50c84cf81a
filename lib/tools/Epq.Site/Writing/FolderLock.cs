using System.Text;

namespace Epq.Site;

/// <summary>Lets one process at a time write a site's folder. It must be disposed on the thread that made it.</summary>
internal sealed class FolderLock : IDisposable
{
    private readonly Mutex mutex;

    public FolderLock(string folder, CancellationToken cancellation)
    {
        var path = Path.TrimEndingDirectorySeparator(folder).ToUpperInvariant();
        mutex = new Mutex(false, @"Global\epq-" + WrittenFiles.Hash(Encoding.UTF8.GetBytes(path))[..32]);
        try
        {
            if (!mutex.WaitOne(TimeSpan.FromSeconds(1)))
            {
                Messages.Say($"Waiting for another build of {folder} to finish…");
                while (!mutex.WaitOne(TimeSpan.FromSeconds(0.2)))
                {
                    cancellation.ThrowIfCancellationRequested();
                }
            }
        }
        catch (AbandonedMutexException)
        {
            // The other build was killed. The lock is ours, and the folder's record survives such an end.
        }
    }

    public void Dispose()
    {
        mutex.ReleaseMutex();
        mutex.Dispose();
    }
}

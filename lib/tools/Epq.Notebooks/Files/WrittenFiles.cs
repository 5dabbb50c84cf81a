using System.Security.Cryptography;
using System.Text;
using Epq.Data;

namespace Epq.Notebooks;

/// <summary>
/// The record, kept in a folder, of the files that epq wrote there. A file that has been changed since is the user's.
/// </summary>
internal sealed class WrittenFiles
{
    public const string RecordName = ".epq-files";

    private readonly string folder;
    private readonly HashSet<(string Hash, string Name)> entries = [];

    public WrittenFiles(string folder)
    {
        this.folder = folder;
        foreach (var line in File.Exists(RecordPath) ? File.ReadAllLines(RecordPath) : [])
        {
            if (line.Split("  ", 2) is [var hash, var name])
            {
                entries.Add((hash, name));
            }
        }
    }

    public IEnumerable<string> Names => entries.Select(entry => entry.Name).Distinct();

    private string RecordPath => Path.Combine(folder, RecordName);

    public static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>Whether epq ever wrote a file of this name here.</summary>
    public bool Knows(string name) => entries.Any(entry => entry.Name == name);

    /// <summary>Whether the file is there, just as epq wrote it.</summary>
    public bool IsUntouched(string name) =>
        Path.Combine(folder, name) is var path
        && File.Exists(path)
        && entries.Contains((Hash(File.ReadAllBytes(path)), name));

    /// <summary>
    /// The record takes the new files first and forgets the old last, so that a write that is cut short disowns
    /// neither.
    /// </summary>
    public void Write(IReadOnlyList<(string Name, byte[] Bytes)> files)
    {
        var fresh = files.Select(file => (Hash: Hash(file.Bytes), file.Name)).ToHashSet();
        entries.UnionWith(fresh);
        Save();
        foreach (var (name, bytes) in files)
        {
            OutputFile.Write(Path.Combine(folder, name), bytes);
        }

        entries.RemoveWhere(entry => !fresh.Contains(entry) && fresh.Any(each => each.Name == entry.Name));
        Save();
    }

    /// <summary>Records a file that has just been written.</summary>
    public void Claim(string name)
    {
        entries.RemoveWhere(entry => entry.Name == name);
        entries.Add((Hash(File.ReadAllBytes(Path.Combine(folder, name))), name));
        Save();
    }

    public void Delete(string name)
    {
        File.Delete(Path.Combine(folder, name));
        entries.RemoveWhere(entry => entry.Name == name);
    }

    private void Save()
    {
        var lines = entries
            .OrderBy(entry => entry.Name, StringComparer.Ordinal)
            .Select(entry => $"{entry.Hash}  {entry.Name}\n");
        OutputFile.Write(RecordPath, Encoding.UTF8.GetBytes(string.Concat(lines)));
    }
}

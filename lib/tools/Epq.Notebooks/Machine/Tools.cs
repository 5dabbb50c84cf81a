using System.Diagnostics;

namespace Epq.Notebooks;

/// <summary>Other programs, and the files built into this one.</summary>
internal static class Tools
{
    /// <summary>The dotnet program that owns the running runtime.</summary>
    public static string Dotnet =>
        Path.GetFullPath(
            Path.Combine(
                System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(),
                "..",
                "..",
                "..",
                OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"
            )
        );

    /// <summary>The first of the programs that is on the PATH.</summary>
    public static string? Find(params string[] names) =>
        names
            .SelectMany(name => OperatingSystem.IsWindows() ? [name + ".exe", name + ".cmd"] : new[] { name })
            .SelectMany(name =>
                (Environment.GetEnvironmentVariable("PATH") ?? "")
                    .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
                    .Select(folder => Path.Combine(folder, name))
            )
            .FirstOrDefault(File.Exists);

    public static Process Start(string program, IEnumerable<string> arguments, string folder)
    {
        try
        {
            return Process.Start(
                new ProcessStartInfo(program, arguments)
                {
                    WorkingDirectory = folder,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
        }
        catch (System.ComponentModel.Win32Exception error)
        {
            throw new IOException($"Cannot start {program}. {error.Message}", error);
        }
    }

    /// <summary>Runs a program to its end. Returns null on success, and otherwise what it printed.</summary>
    public static string? Run(
        string program,
        IEnumerable<string> arguments,
        string folder,
        TimeSpan limit,
        CancellationToken cancellation
    )
    {
        using var process = Start(program, arguments, folder);
        using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
        var (output, errors) = (
            process.StandardOutput.ReadToEndAsync(CancellationToken.None),
            process.StandardError.ReadToEndAsync(CancellationToken.None)
        );
        if (!process.WaitForExit(limit))
        {
            process.Kill(entireProcessTree: true);
            return $"It did not finish in {limit.TotalSeconds} seconds.";
        }

        cancellation.ThrowIfCancellationRequested();
        return process.ExitCode == 0 ? null : (output.Result + errors.Result).Trim();
    }

    /// <summary>A file that is built into the same assembly as a type.</summary>
    public static byte[] Resource(Type neighbour, string name) =>
        Bytes(neighbour.Assembly.GetManifestResourceStream(name)!);

    public static byte[] Bytes(Stream stream)
    {
        using (stream)
        {
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
    }
}

/// <summary>A folder that is deleted with all that it holds.</summary>
/// <param name="prefix">The start of its name.</param>
/// <param name="parent">The folder to make it in, if not the system's temporary one.</param>
internal sealed class ScratchFolder(string prefix = "epq-", string? parent = null) : IDisposable
{
    public string Path { get; } =
        parent is null
            ? Directory.CreateTempSubdirectory(prefix).FullName
            : Directory.CreateDirectory(System.IO.Path.Combine(parent, prefix + Guid.NewGuid().ToString("N"))).FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public void Dispose()
    {
        try
        {
            Directory.Delete(Path, recursive: true);
        }
        catch (IOException)
        {
            // A process that is just ending may still hold a file; the system's own clean-up takes what is left.
        }
    }
}

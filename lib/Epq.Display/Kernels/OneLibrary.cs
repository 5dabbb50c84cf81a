using System.Reflection;
using System.Runtime.Loader;

namespace Epq.Display;

/// <summary>
/// Lets F# cells use the library that C# cells have loaded. C# loads it into a context of its own, which F# does not
/// search. F# would load a second copy into the default context, and C#'s variables would not fit that copy's types.
/// </summary>
internal static class OneLibrary
{
    public static void Share()
    {
        var folder = FolderOf(typeof(OneLibrary).Assembly);
        if (string.IsNullOrEmpty(folder))
        {
            // In a browser the library comes from no file, and there is no F#.
            return;
        }

        AssemblyLoadContext.Default.Resolving += (_, wanted) =>
            Array.Find(AppDomain.CurrentDomain.GetAssemblies(), loaded =>
                loaded.GetName().Name == wanted.Name && FolderOf(loaded) == folder
            );
    }

    private static string? FolderOf(Assembly assembly) => Path.GetDirectoryName(assembly.Location);
}

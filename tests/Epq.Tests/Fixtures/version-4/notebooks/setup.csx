// Loads the compiled library into a notebook.
// The build writes the first file below. It is empty: its name is what the kernel's error says when the library is missing.
#load "../lib/bin/The library must be built first - run 'dotnet build -c Release' in the project folder, then restart the kernel.csx"
#r "../lib/bin/Epq.dll"
#r "../lib/bin/Epq.Data.dll"
#r "../lib/bin/Epq.Replication.dll"
#r "../lib/bin/Epq.Display.dll"
#r "../lib/bin/MathNet.Numerics.dll"
#r "../lib/bin/Microsoft.Data.Analysis.dll"
#r "../lib/bin/Deedle.dll"
#r "../lib/bin/Plotly.NET.dll"
#r "../lib/bin/Plotly.NET.CSharp.dll"

// The kernel brings FSharp.Core 10.0, and Plotly.NET and Deedle ask for 10.1. They work with the kernel's.
System.Runtime.Loader.AssemblyLoadContext.Default.Resolving += (context, name) =>
    name.Name == "FSharp.Core" && name.Version != null ? context.LoadFromAssemblyName(new System.Reflection.AssemblyName(name.Name)) : null;

Epq.Display.Notebook.Start();

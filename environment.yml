# Jupyter for the notebooks. Install the .NET 10 SDK separately, and then run 'epq jupyter' to register the C# kernel.
name: epq
channels:
  - conda-forge
dependencies:
  - python=3.12
  - jupyterlab=4.6
  - notebook=7.6
  - nbconvert=7.17
  - nodejs # npm restores KaTeX, so that the site's maths works offline

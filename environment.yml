# JupyterLab for the notebooks. The .NET 10 SDK is installed apart, and 'epq jupyter' registers the C# kernel.
name: epq
channels:
  - conda-forge
dependencies:
  - python=3.12
  - jupyterlab=4.3
  - nbconvert=7.16
  - nodejs=22 # npm restores KaTeX, so that the site's maths works offline
  - scipy=1.14 # only for the benchmark's peer

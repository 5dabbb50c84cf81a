# Tests the project and builds the site. On the default branch it also publishes the site to GitHub Pages.
# In the repository's settings, under Pages, choose "GitHub Actions" as the source.
name: Site

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - name: Check and test the scripts
        working-directory: tests/scripts
        run: |
          npm ci
          npm run check
          npm test
      - run: dotnet test
      - run: dotnet test --no-build --filter Suite=Commands
      - run: dotnet run --project lib/Epq.Cli -c Release -- build
      - uses: actions/upload-pages-artifact@v5
        with:
          path: out/site
          include-hidden-files: true

  publish:
    if: github.event_name != 'pull_request' && github.ref_name == github.event.repository.default_branch
    needs: build
    runs-on: ubuntu-24.04
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5

# Publishes this course's handout, without its solutions, to GitHub Pages.
#
# 1. Keep this repository private, because its notebooks hold the solutions.
#    GitHub publishes from a private repository only on a paid plan. On a free one, do not make this one public.
#    Run "epq build --student" instead, push only the files of out/site to a second, public repository, and under
#    that one's Pages choose "Deploy from a branch". You then do not need this workflow.
# 2. In its settings, under Pages, choose "GitHub Actions" as the source.
# 3. Under Actions variables, set EPQ_REPOSITORY to the owner/name of a public copy of EPQ Notebooks.
#    EPQ_REF may name one of its tags or commits.
name: Handout

on: [push, workflow_dispatch]

env:
  # The notebooks whose solutions you have released, with spaces between them, such as "homework-1 homework-2".
  RELEASED: ""

permissions:
  contents: read
  pages: write
  id-token: write

jobs:
  publish:
    if: github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-24.04
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - if: vars.EPQ_REPOSITORY == ''
        run: |
          echo "Set the Actions variable EPQ_REPOSITORY. The top of this workflow's file says how."
          exit 1
      - uses: actions/checkout@v6
      - uses: actions/checkout@v6
        with:
          repository: ${{ vars.EPQ_REPOSITORY }}
          ref: ${{ vars.EPQ_REF }}
          path: .epq
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: .epq/global.json
      - name: Build epq, and give the course its library
        run: |
          dotnet build .epq/lib/Epq.Cli -c Release
          mkdir -p lib
          cp -R .epq/lib/bin lib/
      - name: Build the handout
        run: |
          read -ra names <<< "$RELEASED"
          dotnet .epq/lib/Epq.Cli/bin/Release/net10.0/Epq.Cli.dll build --student ${names[0]:+--solutions} "${names[@]}"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: out/site
          include-hidden-files: true
      - id: deployment
        uses: actions/deploy-pages@v5

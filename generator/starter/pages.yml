# Builds the atlas from atlas.toml, and publishes it on GitHub Pages.
# Once, under Settings > Pages, set Source to GitHub Actions.
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  publish:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - id: pages
        uses: actions/configure-pages@v6
      - id: atlas
        # The repository of Noir Atlas itself, not this one. A tag or commit after the @ keeps builds the same.
        uses: OWNER/REPO/.github/actions/build@main
        with:
          base-url: ${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${{ steps.atlas.outputs.path }}
      - id: deploy
        uses: actions/deploy-pages@v5

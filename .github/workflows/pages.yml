# Builds the atlas and publishes it on GitHub Pages: from atlas.toml if the
# repository has one, else the sample. See docs/publishing.md.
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
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - id: pages
        uses: actions/configure-pages@v6
      - name: Keep the downloaded data
        uses: actions/cache@v5
        with:
          path: ${{ runner.temp }}/cache
          key: noiratlas-data-${{ hashFiles('atlas.toml') }}
          restore-keys: noiratlas-data-
      - run: go install ./cmd/noiratlas
      - name: Build
        env:
          BASE_URL: ${{ steps.pages.outputs.base_url }}
        run: noiratlas build --base-url "$BASE_URL" --out "$RUNNER_TEMP/site" --cache-dir "$RUNNER_TEMP/cache" --no-cache
      - name: Check
        run: noiratlas check "$RUNNER_TEMP/site"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${{ runner.temp }}/site
      - id: deploy
        uses: actions/deploy-pages@v5

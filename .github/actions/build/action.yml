# For a repository that holds only a site's settings and content. See docs/publishing.md.
name: Build a Noir Atlas
description: Builds the atlas that the checked-out atlas.toml describes, or else the sample, and checks it.

inputs:
  base-url:
    description: The address that the site will have.
    required: true

outputs:
  path:
    description: The folder of the built site.
    value: ${{ runner.temp }}/noiratlas/site

runs:
  using: composite
  steps:
    - uses: actions/setup-go@v6
      with:
        go-version: 1.26.x
        check-latest: true
        cache: false # it looks for go.sum in the site's repository
    - name: Install Noir Atlas
      shell: bash
      run: go build -C "$GITHUB_ACTION_PATH/../../.." -o "$RUNNER_TEMP/noiratlas/bin/" ./cmd/noiratlas
    - name: Keep the downloaded data
      uses: actions/cache@v5
      with:
        path: ${{ runner.temp }}/cache
        key: noiratlas-data-${{ hashFiles('atlas.toml') }}
        restore-keys: noiratlas-data-
    - name: Build
      shell: bash
      env:
        BASE_URL: ${{ inputs.base-url }}
      run: >-
        "$RUNNER_TEMP/noiratlas/bin/noiratlas" build --require-permission --base-url "$BASE_URL"
        --out "$RUNNER_TEMP/noiratlas/site" --cache-dir "$RUNNER_TEMP/cache" --no-cache
    - name: Check
      shell: bash
      run: |
        "$RUNNER_TEMP/noiratlas/bin/noiratlas" check "$RUNNER_TEMP/noiratlas/site"
    # The runner has no earlier site for the build to compare with, and Actions drops an idle cache.
    - name: Compare the inputs with the live site's
      shell: bash
      env:
        BASE_URL: ${{ inputs.base-url }}
      run: |
        live=$RUNNER_TEMP/noiratlas/live.json
        if ! { curl --fail --silent --location --max-time 30 --output "$live" "${BASE_URL%/}/data/summary.json" &&
          jq --raw-output --slurpfile live "$live" \
            '.inputs[] | select(.sha256 | IN($live[0].inputs[].sha256) | not)
            | "::warning::\(.name) is not what the live site was built from, so verdicts may change"' \
            "$RUNNER_TEMP/noiratlas/site/data/summary.json"; }; then
          echo "There is no live atlas to compare with."
        fi

name: whilezero
description: Reviews the C in a pull request for unsafe macros and copy-paste slips, with no build.
inputs:
  token:
    description: Reads the pull request, and posts the review if it may. Otherwise findings become annotations.
    default: ${{ github.token }}
  pull-request:
    description: The number of the pull request.
    default: ${{ github.event.pull_request.number }}
runs:
  using: composite
  steps:
    - uses: actions/setup-node@v6
      with:
        node-version: 24
        package-manager-cache: false
    - name: Build whilezero
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        [ -f dist/bin/main.js ] || npm ci --no-audit --no-fund
    - name: Review
      shell: bash
      env:
        GITHUB_TOKEN: ${{ inputs.token }}
        PULL_NUMBER: ${{ inputs.pull-request }}
      run: |
        if [ -z "$PULL_NUMBER" ]; then
          echo '::error::whilezero needs a pull request: run it on `pull_request`, or give the input `pull-request`.'
          exit 2
        fi
        node "$GITHUB_ACTION_PATH/dist/bin/main.js" review "$GITHUB_REPOSITORY#$PULL_NUMBER" --post --annotate

name: whilezero
description: Reviews the C and C++ in a pull request for unsafe macros and copy-paste slips, with no build.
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
    # Pinned, since a policy that requires that also covers the actions inside this one.
    - uses: actions/setup-node@249970729cb0ef3589644e2896645e5dc5ba9c38 # v6.5.0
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
        EVENT_NUMBER: ${{ github.event.pull_request.number }}
        EVENT_HEAD: ${{ github.event.pull_request.head.sha }}
      run: |
        if [ -z "$PULL_NUMBER" ] && [ "$GITHUB_EVENT_NAME" = merge_group ]; then
          echo 'Each pull request is reviewed on its own. Merge groups are not reviewed again.'
          exit 0
        fi
        if [ -z "$PULL_NUMBER" ]; then
          echo '::error::whilezero needs a pull request: run it on `pull_request`, or give the input `pull-request`.'
          exit 2
        fi
        set -- "$GITHUB_REPOSITORY#$PULL_NUMBER" --post --annotate
        if [ "$PULL_NUMBER" = "$EVENT_NUMBER" ]; then set -- "$@" --head "$EVENT_HEAD"; fi
        node "$GITHUB_ACTION_PATH/dist/bin/main.js" review "$@"

# The manifest from which `whilezero serve` registers the App. GitHub reads it only then: change an
# App that already exists on its settings page.
name: whilezero
description: Reviews the C and C++ in pull requests for unsafe macros and copy-paste slips.
# GitHub requires a homepage. Put your own here, if you have one.
url: https://github.com
public: false

default_events:
  - check_run
  - check_suite
  - merge_group
  - pull_request
  - pull_request_review_comment # replies that dismiss a comment

default_permissions:
  checks: write # the check run
  contents: read # the source and the config
  merge_queues: read # so that a required check does not block a merge queue
  metadata: read # required of every App
  pull_requests: write # the review

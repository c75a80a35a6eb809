- id: whilezero
  name: whilezero
  description: Reviews the staged change to C files for unsafe macros and copy-paste slips.
  entry: whilezero check --staged
  language: node
  types: [c]
  pass_filenames: false

- id: whilezero-files
  name: whilezero (whole files)
  description: Checks whole C files, old code included. For `pre-commit run --all-files`.
  entry: whilezero check --force-exclude
  language: node
  types: [c]
  require_serial: true

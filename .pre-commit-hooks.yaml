- id: whilezero
  name: whilezero
  description: Reviews the staged change to C and C++ files for unsafe macros and copy-paste slips.
  entry: whilezero check --staged
  language: node
  types_or: [c, c++]
  pass_filenames: false

- id: whilezero-files
  name: whilezero (whole files)
  description: Checks whole C and C++ files, old code included. For `pre-commit run --all-files`.
  entry: whilezero check --force-exclude
  language: node
  types_or: [c, c++]
  require_serial: true

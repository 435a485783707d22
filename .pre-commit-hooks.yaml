# Both hooks lint the whole book on every commit, since deleting or renaming one file can break
# a link in another. `args` takes the book's folder and any option of spec-lint.
- id: spec-lint
  name: spec-lint
  description: Checks a book written like the Rust Reference.
  language: node
  entry: spec-lint
  pass_filenames: false
  always_run: true

- id: spec-lint-fix
  name: spec-lint --fix
  description: Fixes what can be fixed, and checks the rest.
  language: node
  entry: spec-lint --fix
  pass_filenames: false
  always_run: true

name: Specification report
description: Shows a reviewer what a pull request changes in a book written like the Rust Reference.

inputs:
  book:
    description: The folder that holds book.toml, relative to the workspace. If the checkout step sets a `path`, start with that path.
    default: .
  base:
    description: The revision to compare with. The base of the pull request or merge group by default.
  head:
    description: The revision to report on. The head of the pull request or merge group by default.
  fail-on:
    description: A comma-separated list of the problems that fail the job. `errors` are new lint errors, `lost-anchors` are URLs that stop working, and `examples` covers broken bindings and examples that the grammar wrongly accepts or rejects.
  html:
    description: A file to write the HTML report to. Its folder is created.
  comment:
    description: Whether to post the report as a comment on the pull request. Later runs update the same comment.
    default: 'false'
  token:
    description: The token to comment with.
    default: ${{ github.token }}

runs:
  using: composite
  steps:
    # In the action's own folder, so that no script or npm setting of the pull request is read.
    - name: Build spec-lint
      shell: bash
      working-directory: ${{ github.action_path }}
      run: node scripts/setup.js
    - name: Report
      shell: bash
      run: node "$GITHUB_ACTION_PATH/dist/action.cjs"
      env:
        SPEC_STD: index
        INPUT_BOOK: ${{ inputs.book }}
        INPUT_BASE: ${{ inputs.base }}
        INPUT_HEAD: ${{ inputs.head }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_HTML: ${{ inputs.html }}
        INPUT_COMMENT: ${{ inputs.comment }}
        INPUT_TOKEN: ${{ inputs.token }}

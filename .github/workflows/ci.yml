name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  # The linters, all tests with three browsers, the example site, and the installed wheel.
  everything:
    runs-on: ubuntu-latest
    container: python:3.11-trixie # its Node.js is new enough for Docusaurus
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: mamba-org/setup-micromamba@v2 # for the spaCy pipeline that the tests use
      - run: bash .ci/run

  systems:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
          cache: pip
      - run: python -m pip install --editable ".[test]"
      - run: python -m mkdocs build --strict -f example-site/mkdocs.yml
      - run: python -m pytest --ignore tests/browser
      - name: Expand a pattern that cmd.exe leaves alone
        if: runner.os == 'Windows'
        shell: cmd
        run: semcloud draw example-site\docs\blog\posts\*.md -o clouds\

# Builds and tests the wheels that pyproject.toml describes, and keeps them as artifacts.
name: wheels

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  wheels:
    runs-on: ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-14, macos-15-intel, windows-2025]
    steps:
      - uses: actions/checkout@v5

      # Homebrew's Fortran runtime needs the runner's own macOS, and so does a wheel that bundles it.
      - if: runner.os == 'macOS'
        run: |
          echo "FC=gfortran-14" >> "$GITHUB_ENV"
          echo "MACOSX_DEPLOYMENT_TARGET=$(sw_vers -productVersion | cut -d. -f1).0" >> "$GITHUB_ENV"

      # The runner's mingw-w64, ahead of the older one of Strawberry Perl.
      - if: runner.os == 'Windows'
        run: Add-Content $env:GITHUB_PATH 'C:\mingw64\bin'

      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: python -m pip install "cibuildwheel~=4.4"
      - run: python -m cibuildwheel --output-dir dist

      - uses: actions/upload-artifact@v4
        with:
          name: wheels-${{ matrix.os }}
          path: dist/*.whl

# Builds a wheel and the portable plugin's zip for each platform; pyproject.toml has the details.
name: Wheels

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  wheel:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-24.04
          - os: ubuntu-24.04-arm
          - os: windows-2022
          # Homebrew's OpenMP library runs on no older macOS than it was built on.
          - os: macos-15
            target: "15.0"
          - os: macos-15-intel
            target: "15.0"
    runs-on: ${{ matrix.os }}
    env:
      MACOSX_DEPLOYMENT_TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - if: runner.os == 'Windows'
        shell: pwsh
        run: |
          C:/msys64/usr/bin/pacman -Sy --noconfirm mingw-w64-ucrt-x86_64-gcc mingw-w64-ucrt-x86_64-zlib
          "C:/msys64/ucrt64/bin" >> $env:GITHUB_PATH
      - shell: bash
        run: |
          python -m pip install "cibuildwheel>=3,<4"
          python -m cibuildwheel --output-dir build/wheels
          python plugin/make_zip.py build/wheels/*.whl
      - uses: actions/upload-artifact@v4
        with:
          name: wheels-${{ matrix.os }}
          path: build/wheels

name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  # Native AOT does not compile for another system, so each archive is built, and tried, on its own.
  archive:
    strategy:
      fail-fast: false
      matrix:
        include:
          # A binary needs at least the glibc that it was built with, so Linux builds on an older release.
          - { runner: ubuntu-22.04, runtime: linux-x64 }
          - { runner: ubuntu-22.04-arm, runtime: linux-arm64 }
          - { runner: windows-2022, runtime: win-x64 }
          - { runner: macos-14, runtime: osx-arm64 }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: .github/archive.sh ${{ matrix.runtime }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.runtime }}
          path: artifacts/release/*
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: archive
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum socr-* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --generate-notes socr-* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}

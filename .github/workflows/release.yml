# Builds what a release consists of, and keeps it with the run. It publishes nothing.
name: Build a release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  web:
    name: The npm tarball and the site
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: scripts/package npm site
      - uses: actions/upload-artifact@v4
        with:
          name: web
          path: target/packages/*

  native:
    name: The command and the wheel for ${{ matrix.target }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { runner: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu }
          - { runner: macos-latest, target: aarch64-apple-darwin }
          - { runner: macos-latest, target: x86_64-apple-darwin }
          - { runner: windows-latest, target: x86_64-pc-windows-msvc }
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: rustup target add "$TARGET"
      - name: Build the command
        run: |
          cargo install --locked --path . --target "$TARGET" --root command
          cp LICENSE-MIT LICENSE-APACHE command/bin
          node scripts/licences.js command/bin/licences.txt --package=cocircle --target="$TARGET"
          node scripts/licences.js crates/python/python/cocircle/licences.txt --package=cocircle-python --target="$TARGET"
          mkdir packages
          tar czf "packages/cocircle-$TARGET.tar.gz" -C command/bin .
      # On Linux it builds in a container with an old C library, so that the wheel installs widely.
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: auto
          args: --release --out packages
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: packages/*

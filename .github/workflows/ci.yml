name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable --no-self-update && rustup default stable
      - run: cargo test --locked --no-fail-fast

  player:
    if: github.ref_type == 'tag'
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable --no-self-update && rustup default stable && rustup target add wasm32-unknown-unknown
      - name: Have the first pack build the web player
        run: |
          XDG_CACHE_HOME=$RUNNER_TEMP cargo run --locked -- pack games/tetris.mg --web -o "$RUNNER_TEMP/tetris.html"
          cp "$RUNNER_TEMP"/mgjit/player-*.wasm mgjit-player.wasm
      - uses: actions/upload-artifact@v4
        with: { name: player, path: mgjit-player.wasm, if-no-files-found: error }

  build:
    needs: player
    strategy:
      matrix:
        include:
          # The oldest on offer, since a Linux binary needs a C library at least as new as its builder's.
          - { system: ubuntu-22.04, target: x86_64-unknown-linux-gnu, name: linux-x86_64 }
          - { system: windows-latest, target: x86_64-pc-windows-msvc, name: windows-x86_64, ending: .exe }
          - { system: macos-latest, target: aarch64-apple-darwin, name: macos-arm64 }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    env:
      FOLDER: mgjit-${{ matrix.name }}
      TARGET: ${{ matrix.target }}
      ENDING: ${{ matrix.ending }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable --no-self-update && rustup default stable
      - run: cargo build --locked --release --target "$TARGET"
      - uses: actions/download-artifact@v4
        with: { name: player, path: "mgjit-${{ matrix.name }}" }
      - run: cp -R "target/$TARGET/release/mgjit$ENDING" README.md docs games "$FOLDER"
      - name: Try what users will get
        run: |
          "$FOLDER/mgjit" test tests/language tests/std tests/games
          "$FOLDER/mgjit" pack games/tetris.mg -o tetris
          "./tetris$ENDING" --headless --strict --frames 60
          "$FOLDER/mgjit" pack games/tetris.mg --web --player "$FOLDER/mgjit-player.wasm" -o tetris.html
      - if: runner.os == 'Windows'
        run: 7z a "$FOLDER.zip" "$FOLDER"
      - if: runner.os != 'Windows'
        run: tar czf "$FOLDER.tar.gz" "$FOLDER"
      - uses: actions/upload-artifact@v4
        with: { name: "${{ matrix.name }}", path: "mgjit-${{ matrix.name }}.*", if-no-files-found: error }

  release:
    needs: [test, build]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { merge-multiple: true }
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes mgjit-*
        env:
          GH_TOKEN: ${{ github.token }}

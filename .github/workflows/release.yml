# A tag such as v1.2.3 builds the binary for every platform and publishes all packages. Run by hand, it only packs them.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

env:
  RUSTUP_TOOLCHAIN: '1.95'

jobs:
  build:
    strategy:
      matrix:
        include:
          # Zig links against the glibc that is named here, whichever one the runner has.
          - { platform: linux-x64-gnu, os: ubuntu-24.04, target: x86_64-unknown-linux-gnu, glibc: '.2.17' }
          - { platform: linux-arm64-gnu, os: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu, glibc: '.2.17' }
          - { platform: linux-x64-musl, os: ubuntu-24.04, target: x86_64-unknown-linux-musl, image: 'node:20-alpine' }
          - { platform: linux-arm64-musl, os: ubuntu-24.04-arm, target: aarch64-unknown-linux-musl, image: 'node:20-alpine' }
          - { platform: darwin-x64, os: macos-15-intel, target: x86_64-apple-darwin }
          - { platform: darwin-arm64, os: macos-15, target: aarch64-apple-darwin }
          - { platform: win32-x64-msvc, os: windows-2022, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target ${{ matrix.target }}
      - name: Install Zig, for `napi build --cross-compile`
        if: runner.os == 'Linux'
        run: |
          python3 -m venv "$RUNNER_TEMP/zig"
          "$RUNNER_TEMP/zig/bin/pip" install cargo-zigbuild ziglang
          echo "$RUNNER_TEMP/zig/bin" >> "$GITHUB_PATH"
      - run: npm ci --ignore-scripts && npm run compile
      - run: >
          node .cache/tools/scripts/build-addon.js --target=${{ matrix.target }}${{ matrix.glibc }}
          ${{ runner.os == 'Linux' && '--cross-compile' || '' }}
      - name: Check a component with the binary
        run: >
          ${{ matrix.image && format('docker run --rm -v "$PWD:/app" -w /app {0}', matrix.image) || '' }}
          node dist/cli.js check crates/checks/components
      - run: mv vivace.node vivace.${{ matrix.platform }}.node
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: vivace.${{ matrix.platform }}.node

  publish:
    needs: build
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - uses: actions/download-artifact@v4
        with: { path: binaries, merge-multiple: true }
      - run: npm ci --ignore-scripts && npm run compile
      - run: node .cache/tools/scripts/pack.js --binaries binaries
      - uses: actions/upload-artifact@v4
        with: { name: tarballs, path: release }
      - name: Publish the binaries, then the package that needs them
        if: github.ref_type == 'tag' && github.event_name == 'push'
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          test "v$(node -p 'require("./package.json").version')" = "$GITHUB_REF_NAME"
          registry=$(npm config get registry)
          npm config set "${registry#https:}:_authToken" "$NPM_TOKEN"
          npx --no napi pre-publish --cwd "$PWD/.cache/pack" --no-gh-release
          npm publish ./.cache/pack

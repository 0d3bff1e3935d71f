# A tag such as v1.2.3 builds the binary for every platform, publishes all packages, and attaches the builds of
# vivace-html to a release. Run by hand, it only builds and packs them.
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
          name: addon-${{ matrix.platform }}
          path: vivace.${{ matrix.platform }}.node

  html:
    strategy:
      matrix:
        include:
          # With musl the executable is static, and runs on any Linux.
          - { platform: linux-x64, os: ubuntu-24.04, target: x86_64-unknown-linux-musl }
          - { platform: linux-arm64, os: ubuntu-24.04-arm, target: aarch64-unknown-linux-musl }
          - { platform: darwin-x64, os: macos-15-intel, target: x86_64-apple-darwin }
          - { platform: darwin-arm64, os: macos-15, target: aarch64-apple-darwin }
          - { platform: win32-x64, os: windows-2022, target: x86_64-pc-windows-msvc, extension: .exe }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
      CC_x86_64_unknown_linux_musl: musl-gcc
      CC_aarch64_unknown_linux_musl: musl-gcc
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target ${{ matrix.target }}
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y musl-tools
      - run: npm run build:html -- --target=${{ matrix.target }}
      - name: Generate a site with the executable
        run: release/vivace-html init .cache/site && release/vivace-html generate .cache/site
      - run: mv release/vivace-html${{ matrix.extension }} vivace-html-${{ matrix.platform }}${{ matrix.extension }}
      - uses: actions/upload-artifact@v4
        with:
          name: html-${{ matrix.platform }}
          path: vivace-html-${{ matrix.platform }}${{ matrix.extension }}

  wasm:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --target wasm32-wasip1
      - run: sudo apt-get update && sudo apt-get install -y clang lld llvm wasi-libc
      - run: npm run build:wasm
      - uses: actions/upload-artifact@v4
        with: { name: html-wasm, path: release/vivace-html.wasm }

  publish-html:
    if: github.ref_type == 'tag' && github.event_name == 'push'
    needs: [html, wasm, publish]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { path: builds, pattern: html-*, merge-multiple: true }
      - run: gh release create "$GITHUB_REF_NAME" builds/* --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}

  publish:
    needs: build
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - uses: actions/download-artifact@v4
        with: { path: binaries, pattern: addon-*, merge-multiple: true }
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

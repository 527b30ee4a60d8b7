# shellcheck shell=bash
# Sourced by the other scripts. Each function installs what is missing and puts it on PATH.
# Tools live in the user's cache directory, so that every checkout shares them.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

readonly TOOLS="${XDG_CACHE_HOME:-$HOME/.cache}/cocircle"
readonly WASM=wasm32-unknown-unknown
readonly TRUNK_VERSION=0.21.14
readonly BINARYEN_VERSION=132
export PATH="$TOOLS/bin:$TOOLS/node_modules/.bin:$PATH"
mkdir -p "$TOOLS"

say() { printf '==> %s\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }
fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# Installs those of the named Debian packages that are missing.
debian_packages() {
  has apt-get || fail "install these with your system's package manager, and run this again: $*"
  local missing=() sudo=() package
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || sudo=(sudo)
  say "Installing the Debian packages ${missing[*]}"
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends "${missing[@]}"
}

need_rust() {
  has cargo || fail "Rust is missing; install it from https://rustup.rs"
}

need_node() {
  has npm || debian_packages nodejs npm
}

# Runs a command with a compiler that has the WebAssembly target. That may not be the native
# builds' compiler, so it gets a folder of its own.
with_wasm() {
  if [[ -n ${DEBIAN_RUST:-} ]]; then
    set -- env "PATH=$TOOLS/debian-rust:$PATH" "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-$LLVM" "$@"
  fi
  CARGO_TARGET_DIR="$PWD/target/wasm" "$@"
}

need_wasm_target() {
  need_rust
  [[ -d $(rustc --print sysroot)/lib/rustlib/$WASM ]] && return
  if has rustup && [[ ! -d $TOOLS/debian-rust ]]; then
    say "Adding the target $WASM with rustup"
    rustup target add "$WASM" && return
    say "rustup cannot fetch it, so the page is built with Debian's Rust"
  fi
  need_debian_rust
}

# Debian's Rust comes with its sources, from which the standard library is built for WebAssembly.
need_debian_rust() {
  debian_packages rustc-web cargo-web rust-web-src rust-web-clippy
  LLVM=$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  DEBIAN_RUST=1
  debian_packages "lld-$LLVM"
  mkdir -p "$TOOLS/debian-rust"
  ln -sf /usr/bin/{cargo,rustc,rustdoc,cargo-clippy,clippy-driver} "$TOOLS/debian-rust"

  local home crate sudo=()
  home="$(/usr/bin/rustc --print sysroot)/lib/rustlib/$WASM"
  [[ $(cat "$home/built-by" 2>/dev/null) == "$(/usr/bin/rustc -vV)" ]] && return
  say "Building Rust's standard library for WebAssembly into $home"
  crate=$(mktemp -d)
  (
    cd "$crate" || exit
    with_wasm cargo init --quiet --lib --name empty --vcs none
    RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
      CARGO_PROFILE_RELEASE_PANIC=abort \
      with_wasm cargo build --release --target "$WASM" --target-dir target -Zbuild-std=std,panic_abort
  )
  ((EUID == 0)) || sudo=(sudo)
  "${sudo[@]}" rm -rf "$home"
  "${sudo[@]}" mkdir -p "$home/lib"
  "${sudo[@]}" find "$crate/target/$WASM" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty*' \
    -exec cp {} "$home/lib" \;
  /usr/bin/rustc -vV | "${sudo[@]}" tee "$home/built-by" >/dev/null
  rm -rf "$crate"
}

# Installs the binary $1 of the crate $2 at version $3. Debug builds are quick, and fast enough.
need_crate() {
  [[ $("$1" --version 2>/dev/null) == "$1 $3"* ]] && return
  say "Installing $2 $3 into $TOOLS"
  with_wasm cargo install --debug --force --root "$TOOLS" --bin "$1" "${@:4}" "$2@$3"
}

need_page_tools() {
  need_wasm_target
  need_crate trunk trunk "$TRUNK_VERSION" --locked
  cargo fetch --quiet --locked
  # Trunk would download these two, but only the package registries can be counted on.
  export TRUNK_OFFLINE=true
  need_crate wasm-bindgen wasm-bindgen-cli "$(locked_version wasm-bindgen)"
  if [[ $(wasm-opt --version 2>/dev/null) != *"version $BINARYEN_VERSION"* ]]; then
    need_node
    say "Installing wasm-opt (binaryen $BINARYEN_VERSION) into $TOOLS"
    npm install --silent --no-audit --no-fund --prefix "$TOOLS" "binaryen@$BINARYEN_VERSION"
  fi
}

locked_version() {
  sed -n "/^name = \"$1\"\$/{n;s/version = \"\(.*\)\"/\1/p;}" Cargo.lock
}

need_node_packages() {
  need_node
  [[ node_modules/.package-lock.json -nt package-lock.json ]] && return
  say "Installing the test tools in package.json into node_modules"
  npm ci --silent --no-audit --no-fund
}

need_chromium() {
  need_node_packages
  if ! has chromium; then
    say "Installing Chromium with Playwright"
    PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT=10000 npx playwright install chromium || debian_packages chromium
  fi
  # For Greek letters.
  if has apt-get; then debian_packages fonts-dejavu-core; fi
}

need_firefox() {
  has firefox || has firefox-esr || debian_packages firefox-esr
  # Without a display, Firefox has no WebGL.
  if has apt-get; then debian_packages xvfb xauth libgl1-mesa-dri libegl1 libpci3; fi
}

# Installs the named PyPI packages into one environment, whose programs are then in $PYTHON_TOOLS.
need_python_packages() {
  PYTHON_TOOLS="$TOOLS/python/bin"
  [[ $(cat "$TOOLS/python/packages" 2>/dev/null) == "$*" ]] && return
  python3 -c 'import ensurepip' 2>/dev/null || debian_packages python3-venv
  say "Installing $* into $TOOLS/python"
  python3 -m venv "$TOOLS/python"
  "$PYTHON_TOOLS/pip" install --quiet "$@"
  printf '%s' "$*" >"$TOOLS/python/packages"
}

# shellcheck shell=bash
# A compiler for WebAssembly: the user's own if it can have the target, or else Debian's.

DEBIAN_BIN=/usr/bin
DEBIAN_RUST=''
readonly SYSROOT=$TOOLS/debian-sysroot

# Runs a command with a compiler that has the WebAssembly target. That may not be the native
# builds' compiler, so it gets a folder of its own.
with_wasm() {
  if [[ -n $DEBIAN_RUST ]]; then
    # Cargo adds these flags to those in .cargo/config.toml, and gives them to no build script.
    set -- env "PATH=$TOOLS/debian-rust:$PATH" "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-$LLVM" \
      "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=--sysroot=$SYSROOT" "$@"
  fi
  CARGO_TARGET_DIR="$PWD/target/wasm" "$@"
}

need_wasm_target() {
  has cargo || fail "Rust is missing; install it from https://rustup.rs"
  [[ -d $(rustc --print sysroot)/lib/rustlib/$WASM ]] && return
  if has rustup && [[ ! -d $TOOLS/debian-rust ]]; then
    say "Adding the target $WASM with rustup"
    rustup target add "$WASM" && return
    say "rustup cannot fetch it"
  fi
  need_debian_rust
}

# Debian's Rust comes with its sources, from which the standard library is built for WebAssembly.
need_debian_rust() {
  system_packages "Rust with the target $WASM (rustup, from https://rustup.rs, can add it)" '' \
    rustc-web cargo-web rust-web-src rust-web-clippy
  LLVM=$("$DEBIAN_BIN/rustc" -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  DEBIAN_RUST=1
  debian_packages "LLVM's linker" "lld-$LLVM"
  mkdir -p "$TOOLS/debian-rust"
  ln -sf "$DEBIAN_BIN"/{cargo,rustc,rustdoc,cargo-clippy,clippy-driver} "$TOOLS/debian-rust"
  [[ $(cat "$SYSROOT/built-by" 2>/dev/null) == "$("$DEBIAN_BIN/rustc" -vV)" ]] || build_sysroot
}

build_sysroot() {
  local crate library=$SYSROOT/lib/rustlib/$WASM/lib
  say "Building Rust's standard library for WebAssembly into $SYSROOT"
  crate=$(mktemp -d)
  (
    cd "$crate" || exit
    with_wasm cargo init --quiet --lib --name empty --vcs none
    RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
      CARGO_PROFILE_RELEASE_PANIC=abort \
      with_wasm cargo build --release --target "$WASM" --target-dir target -Zbuild-std=std,panic_abort
  )
  rm -rf "$SYSROOT"
  mkdir -p "$library"
  find "$crate/target/$WASM" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty*' -exec cp {} "$library" \;
  "$DEBIAN_BIN/rustc" -vV >"$SYSROOT/built-by"
  rm -rf "$crate"
}

# shellcheck shell=bash
# Trunk and wasm-bindgen: their makers' builds, or else conda-forge's, or else compiled here.

readonly TRUNK_VERSION=0.21.14

need_trunk() {
  local archive=https://github.com/trunk-rs/trunk/releases/download/v$TRUNK_VERSION/trunk-HOST.tar.gz
  has_version trunk "$TRUNK_VERSION" ||
    download trunk "$TRUNK_VERSION" "$archive" sha256 ||
    from_conda_forge trunk "$TRUNK_VERSION" ||
    compile trunk "$TRUNK_VERSION" trunk --locked
}

# The program must be of the very version of the crate.
need_wasm_bindgen() {
  local version archive
  version=$(tr -d '\r' <Cargo.lock | sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}')
  archive=https://github.com/wasm-bindgen/wasm-bindgen/releases/download/$version/wasm-bindgen-$version-HOST.tar.gz
  has_version wasm-bindgen "$version" ||
    download wasm-bindgen "$version" "$archive" sha256sum ||
    compile wasm-bindgen "$version" wasm-bindgen-cli
}

# Whether the program $1, a name or a path, runs and is of version $2.
has_version() {
  [[ "$("$1" --version 2>/dev/null) " == "${1##*/} $2 "* ]]
}

# The builds that suit this machine, best first. One for musl runs on any Linux.
hosts() {
  local processor
  case $(uname -m) in
    x86_64 | amd64) processor=x86_64 ;;
    aarch64 | arm64) processor=aarch64 ;;
    *) return ;;
  esac
  case $(uname -s) in
    Linux) echo "$processor-unknown-linux-musl" "$processor-unknown-linux-gnu" ;;
    Darwin) echo "$processor-apple-darwin" ;;
  esac
}

fetch() {
  curl --fail --silent --location --proto '=https' --connect-timeout 5 --speed-limit 1000 --speed-time 20 \
    --output "$2" "$1"
}

sha256() {
  if has sha256sum; then sha256sum; else shasum -a 256; fi <"$1" | cut -c 1-64
}

# Installs the program $1 at version $2 from the archive at $3, in which HOST stands for the machine.
# The makers publish its checksum beside it, with the ending $4.
download() {
  local folder host url status installed=false
  has curl && folder=$(mktemp -d "$TOOLS/download.XXXXXX") || return
  for host in $(hosts); do
    url=${3/HOST/$host}
    say "Downloading $url"
    status=0
    fetch "$url.$4" "$folder/checksum" && fetch "$url" "$folder/archive" || status=$?
    if ((status == 0)); then
      unpack "$1" "$2" "$folder" "$host" && installed=true && break
    else
      say "It cannot be had (curl's error $status)"
      # Only a server that answered, as with 404, may have another build.
      ((status == 22)) || break
    fi
  done
  rm -rf "$folder"
  $installed
}

# Installs the program $1 at version $2 from the download in the folder $3, which is for the host $4.
unpack() {
  local program
  if [[ $(sha256 "$3/archive") != "$(head -c 64 "$3/checksum")" ]]; then
    say "It does not match its checksum, and is not used"
    return 1
  fi
  mkdir "$3/$4" && tar xzf "$3/archive" -C "$3/$4" || return
  program=$(find "$3/$4" -type f -name "$1")
  if ! { chmod +x "$program" && has_version "$program" "$2"; }; then
    say "It does not run here as $1 $2, and is not used"
    return 1
  fi
  mv -f "$program" "$TOOLS/bin/$1"
}

from_conda_forge() {
  local home=$TOOLS/conda-$1
  has micromamba || return
  say "Installing $1 $2 from conda-forge into $home"
  rm -rf "$home"
  micromamba create --quiet --yes --prefix "$home" --override-channels --channel conda-forge "$1=$2" &&
    has_version "$home/bin/$1" "$2" &&
    ln -sf "$home/bin/$1" "$TOOLS/bin/$1"
}

# Installs the program $1 at version $2 from the crate $3. Debug builds are quick, and fast enough.
compile() {
  say "Compiling $3 $2 into $TOOLS, which takes some minutes"
  with_wasm cargo install --debug --force --root "$TOOLS" --bin "$1" "${@:4}" "$3@$2"
}

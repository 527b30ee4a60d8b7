# shellcheck shell=bash
# The only changes that the scripts make with root's rights: packages from apt, with consent.

in_container() { [[ -e /.dockerenv || -e /run/.containerenv || -n ${container:-} ]]; }

# Whether the machine is one that gets thrown away.
may_go_ahead() {
  [[ ${CI:-} == true || ${CI:-} == 1 ]] || { [[ $(id -u) == 0 ]] && in_container; }
}

# Makes sure of $1, which Homebrew calls $2 (empty if it has none) and Debian calls $3 and the rest.
system_packages() {
  local what=$1 formula=$2
  shift 2
  if has apt-get && has dpkg-query; then
    debian_packages "$what" "$@"
  elif has brew && [[ -n $formula ]]; then
    fail "this needs $what; run \`brew install $formula\`, and then this again"
  else
    fail "this needs $what; install that in your system's usual way, and run this again"
  fi
}

# Installs those of the Debian packages $2 and the rest that are missing. $1 says what they are.
debian_packages() {
  local what=$1 missing=() sudo='' package line answer
  shift
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) == *'ok installed' ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  [[ $(id -u) == 0 ]] || sudo='sudo'
  # Without -y, apt asks before it removes a package that conflicts.
  local install=(apt-get install --no-install-recommends "${missing[@]}")
  line="${sudo:+sudo }apt-get update && ${sudo:+sudo }${install[*]}"
  if may_go_ahead; then
    say "Installing the Debian packages ${missing[*]}"
    install=(env DEBIAN_FRONTEND=noninteractive "${install[@]}" -qy)
  elif [[ -t 0 ]]; then
    printf 'This needs %s:\n  %s\nRun that now? [y/N] ' "$what" "$line" >&2
    read -r answer || true
    [[ $answer =~ ^([yY]|[yY]es)$ ]] || fail "nothing was installed; run that line yourself, and then this again"
  else
    fail "this needs $what; run this line, and then this again:"$'\n'"  $line"
  fi
  # One unreachable source fails the update, though the others may have the packages.
  $sudo apt-get update -qq || true
  $sudo "${install[@]}" || fail "apt could not install $what; install that another way, and run this again"
}

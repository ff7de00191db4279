# shellcheck shell=bash
# Finds or installs the tools that ./run needs. Each need_ function does nothing if its tool is there.

WASM_TARGET=wasm32-unknown-unknown

say() { printf 'proxlab: %s\n' "$*" >&2; }
fail() {
  say "$*"
  exit 1
}
has() { command -v "$1" >/dev/null; }

apt_get() {
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get "$@" >&2
}

# usage: need_apt_lists ADVICE   ADVICE is for machines without apt.
need_apt_lists() {
  has apt-get || fail "$1"
  [ -z "${apt_updated:-}" ] || return 0
  say "Updating apt's lists of packages."
  apt_get update -qq || say "apt-get update failed; trying the lists at hand."
  apt_updated=yes
}

# usage: apt_install ADVICE PACKAGE...   ADVICE is for machines where apt is missing or fails.
apt_install() {
  local advice=$1
  shift
  need_apt_lists "$advice"
  say "Installing $* with apt."
  apt_get install -y -qq --no-install-recommends "$@" || fail "$advice"
}

# usage: apt_candidate PACKAGE   Prints the version that apt would install, as 20.19.2 for 1:20.19.2+dfsg-1, or nothing.
apt_candidate() { LC_ALL=C apt-cache policy "$1" | sed -En 's/^ *Candidate: ([0-9]+:)?([0-9][0-9.]*).*/\2/p'; }

is_installed() { has dpkg-query && [ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]; }

need_packages() {
  local advice=$1 package missing=()
  shift
  for package in "$@"; do is_installed "$package" || missing+=("$package"); done
  [ ${#missing[@]} = 0 ] || apt_install "$advice" "${missing[@]}"
}

need_rust() {
  has cargo || PATH=${CARGO_HOME:-$HOME/.cargo}/bin:$PATH
  has cargo || apt_install "Install Rust from https://rustup.rs." rustc-web cargo-web gcc libc6-dev
}

need_linters() {
  cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1 && return
  say "Installing rustfmt and clippy."
  { has rustup && rustup component add rustfmt clippy; } || apt_install "Install rustfmt and clippy." rustfmt-web rust-web-clippy
}

# usage: is_older VERSION OTHER   Compares the first two numbers of versions such as 20.19.1.
is_older() {
  local major minor other_major other_minor
  IFS=. read -r major minor _ <<<"$1"
  IFS=. read -r other_major other_minor _ <<<"$2"
  ((major < other_major || (major == other_major && minor < other_minor)))
}

need_node() {
  local oldest found advice
  oldest=$(sed -n 's/.*"node": ">=\([0-9.]*\)".*/\1/p' package.json)
  advice="Install Node.js $oldest or later from https://nodejs.org."
  if has node; then
    found=$(node --version)
    if is_older "${found#v}" "$oldest"; then fail "Node.js $found at $(command -v node) is too old. $advice"; fi
  fi
  if ! { has node && has npm; }; then
    need_apt_lists "$advice"
    found=$(apt_candidate nodejs)
    [ -n "$found" ] || fail "apt offers no Node.js. $advice"
    if is_older "$found" "$oldest"; then fail "apt offers Node.js $found, which is too old. $advice"; fi
    apt_install "$advice" nodejs npm
  fi
  if ! cmp -s package-lock.json node_modules/.installed-from; then
    say "Installing the npm packages."
    npm ci --ignore-scripts --no-audit --no-fund >&2
    cp package-lock.json node_modules/.installed-from
  fi
}

# Sets wasm_env. Without rustup's target, Debian's compiler builds the standard library from source.
need_wasm_toolchain() {
  [ -z "${wasm_env+set}" ] || return 0
  local flags="-Ctarget-feature=+simd128"$'\x1f'"--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}/registry/src=crates"
  wasm_env=("CARGO_ENCODED_RUSTFLAGS=$flags" "CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-target}/wasm")
  [ ! -d "$(rustc --print target-libdir --target $WASM_TARGET)" ] || return 0
  if has rustup && ! is_installed rust-web-src; then
    say "Adding the WebAssembly target with rustup."
    RUSTUP_MAX_RETRIES=0 rustup target add $WASM_TARGET >&2 && return
    say "rustup could not add it, so Debian's packages will be used."
  fi
  local advice="Install Rust from https://rustup.rs, then run: rustup target add $WASM_TARGET" bin llvm
  need_packages "$advice" rustc-web cargo-web rust-web-src rust-web-clippy
  bin=$(dirname "$(dpkg -L rustc-web | grep '/bin/rustc$')")
  llvm=$("$bin/rustc" -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  need_packages "$advice" "lld-$llvm"
  # RUSTC_BOOTSTRAP is only there to compile the standard library. The project itself is stable Rust.
  wasm_env+=("PATH=$bin:$PATH" "RUSTC=$bin/rustc" RUSTC_BOOTSTRAP=1 "CARGO_UNSTABLE_BUILD_STD=std,panic_abort"
    "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-$llvm")
}

wasm_cargo() {
  # Called by name, because cargo itself would look for clippy in rustup's folder first.
  if [ "$1" = clippy ]; then env "${wasm_env[@]}" cargo-clippy "$@"; else env "${wasm_env[@]}" cargo "$@"; fi
}

# usage: need_browser VARIABLE PACKAGE   Exports the browser's path in VARIABLE, unless that is set.
need_browser() {
  local variable=$1 package=$2 name names
  [ -z "${!variable:-}" ] || return 0
  case $variable in
    CHROMIUM) names=(chromium chromium-browser google-chrome "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome") ;;
    *) names=(firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox) ;;
  esac
  for name in "${names[@]}"; do
    if has "$name"; then
      export "$variable=$(command -v "$name")"
      return
    fi
  done
  apt_install "Install $package, or set $variable to its path." "$package" fonts-dejavu-core
  export "$variable=$(command -v "$package")"
}

# Exports WEBKIT, the path of WebKitGTK's driver. Only Linux has one; elsewhere its tests skip themselves.
need_webkit() {
  if [ "$(uname -s)" != Linux ]; then
    say "WebKitGTK's driver needs Linux, so the WebKit tests will be skipped."
    return
  fi
  local advice="Install WebKitGTK's WebKitWebDriver, or set WEBKIT to its path, and install Xvfb." missing=()
  has "${WEBKIT:-WebKitWebDriver}" || missing+=(webkit2gtk-driver)
  has Xvfb || missing+=(xvfb)
  [ ${#missing[@]} = 0 ] || apt_install "$advice" "${missing[@]}"
  WEBKIT=$(command -v "${WEBKIT:-WebKitWebDriver}") || fail "$advice"
  export WEBKIT
}

# Exports PYTHON, an interpreter with numba, for the study's baseline.
need_numba() {
  local venv=${CARGO_TARGET_DIR:-target}/venv
  for PYTHON in "${PYTHON:-python3}" "$venv/bin/python"; do
    export PYTHON
    "$PYTHON" -c 'import numba, scipy' 2>/dev/null && return
  done
  say "Installing numba in $venv."
  python3 -m venv "$venv" 2>/dev/null || { apt_install "Install Python 3 with venv." python3-venv && python3 -m venv "$venv"; }
  "$PYTHON" -m pip install --quiet numpy numba scipy >&2
}

# Finds or installs the tools that build.sh needs. Each `need_*` does nothing the second time.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/extragradient
wasm_target=wasm32-unknown-unknown
wasm_pack_version=0.15.1

say() { printf '==> %s\n' "$*" >&2; }
fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}
has() { command -v "$1" >/dev/null 2>&1; }

install_packages() {
  has apt-get || fail "please install these with your package manager, then run this again: $*"
  [[ $(id -u) == 0 ]] || fail "please run this, then try again: sudo apt-get install $*"
  say "Installing system packages: $*"
  apt-get update -qq >&2
  DEBIAN_FRONTEND=noninteractive apt-get install -qqy --no-install-recommends "$@" >&2
}

has_wasm_target() {
  has rustc && compgen -G "$(rustc --print target-libdir --target $wasm_target)/libstd-*" >/dev/null
}

need_rust() {
  has cargo || PATH=$HOME/.cargo/bin:$PATH
  has_wasm_target && return
  if [[ ! -e $cache/use-debian-rust ]] && has rustup; then
    say "Adding the $wasm_target target with rustup"
    rustup target add $wasm_target >&2 && return
  fi
  grep -qs '^VERSION_CODENAME=bookworm' /etc/os-release && { has rustup || [[ $(id -u) == 0 ]]; } ||
    fail "Rust with the $wasm_target target is needed. Install rustup, then run: rustup target add $wasm_target"
  [[ -e $cache/use-debian-rust ]] || say "rustup cannot supply the target, so Debian's Rust is used"
  local folder
  folder=$(bash .ci/debian-wasm.sh)
  PATH=$folder:$PATH
  mkdir -p "$cache" && touch "$cache/use-debian-rust"
}

need_rust_linters() {
  cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 && return
  say "Adding clippy and rustfmt with rustup"
  rustup component add clippy rustfmt
}

# need_crate COMMAND CRATE VERSION [FLAGS]: puts that version of COMMAND on PATH.
need_crate() {
  local command=$1 crate=$2 version=$3
  local root=$cache/$crate-$version
  shift 3
  has "$command" && [[ $("$command" --version) == "$command $version" ]] && return
  if [[ ! -x $root/bin/$command ]]; then
    say "Installing $crate $version into $root (a few minutes, once)"
    # These tools run for seconds, so optimising them fully costs more than it saves.
    env -u CARGO_TARGET_DIR CARGO_PROFILE_RELEASE_OPT_LEVEL=1 cargo install --quiet --root "$root" "$@" "$crate@$version"
  fi
  PATH=$root/bin:$PATH
}

need_wasm_bindgen() {
  need_crate wasm-bindgen wasm-bindgen-cli "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)"
}

need_wasm_pack() { need_crate wasm-pack wasm-pack $wasm_pack_version --locked; }

need_node_modules() {
  has npm && node -e 'process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)' ||
    fail "Node.js 20 or later is needed, with npm. Install it, then run this again."
  cmp -s "$1/package-lock.json" "$1/node_modules/.installed-lock" && return
  say "Installing the npm packages of $1/"
  (cd "$1" && npm ci --silent --no-audit --no-fund && cp package-lock.json node_modules/.installed-lock)
}

first_command() {
  local candidate
  for candidate in "$@"; do command -v "$candidate" 2>/dev/null && return; done
  return 1
}

find_chromium() {
  first_command "${CHROMIUM:-chromium}" chromium-browser google-chrome \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" "/Applications/Chromium.app/Contents/MacOS/Chromium"
}
find_firefox() { first_command "${FIREFOX:-firefox}" firefox-esr /Applications/Firefox.app/Contents/MacOS/firefox; }

need_chromium() {
  find_chromium >/dev/null || install_packages chromium
  CHROMIUM=$(find_chromium)
  export CHROMIUM
}

# Without apt, wasm-pack fetches a driver of its own.
need_chromedriver() { has chromedriver || ! has apt-get || install_packages chromium-driver; }

need_firefox() {
  find_firefox >/dev/null || install_packages firefox-esr
  FIREFOX=$(find_firefox)
  export FIREFOX
}

# R's glmnet is installed only where that needs no password. Its recipes are skipped otherwise.
need_glmnet() {
  Rscript -e 'library(glmnet)' >/dev/null 2>&1 || ! has apt-get || [[ $(id -u) != 0 ]] || install_packages r-cran-glmnet
}

# Sets BASELINE_PYTHON where NumPy and scikit-learn can be had; the benchmark and the tests do without them otherwise.
need_python_baselines() {
  local python=$cache/python/bin/python
  if has python3 && ! "$python" -c 'import sklearn' 2>/dev/null; then
    say "Installing NumPy and scikit-learn into $cache/python"
    python3 -m venv "$cache/python" && "$python" -m pip install --quiet numpy scikit-learn || return 0
  fi
  [[ ! -x $python ]] || export BASELINE_PYTHON=$python
}

# Finds or installs the tools that build.sh needs. Each `need_*` does nothing the second time.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/extragradient
wasm_target=wasm32-unknown-unknown
wasm_pack_version=0.15.1
debian_rust_packages=(rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web rust-web-llvm)

say() { printf '==> %s\n' "$*" >&2; }
fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}
has() { command -v "$1" >/dev/null 2>&1; }

is_root() { [[ $(id -u) == 0 ]]; }
can_install() { has apt-get && is_root; }

install_packages() {
  has apt-get || fail "please install these with your package manager, then run this again: $*"
  is_root || fail "please run this, then try again: sudo apt-get install $*"
  say "Installing system packages: $*"
  apt-get update -qq >&2
  DEBIAN_FRONTEND=noninteractive apt-get install -qqy --no-install-recommends "$@" >&2
}

os_release() { grep -qsE "$1" "${OS_RELEASE:-/etc/os-release}"; }
# package DEBIAN UBUNTU: the name on this system.
package() { if os_release '^ID(_LIKE)?=.*ubuntu'; then echo "$2"; else echo "$1"; fi; }

has_wasm_target() {
  has rustc && compgen -G "$(rustc --print target-libdir --target $wasm_target)/libstd-*" >/dev/null
}

# is_at_least VERSION LEAST
is_at_least() { [[ $(printf '%s\n' "$2" "$1" | sort -t. -k1,1n -k2,2n | head -1) == "$2" ]]; }

check_rust() {
  has cargo || PATH=$HOME/.cargo/bin:$PATH
  local least
  least=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
  if has rustc && ! is_at_least "$(rustc -V | cut -d' ' -f2)" "$least" && has rustup; then
    missing+=("Rust $least or later: rustup update")
    return
  fi
  has_wasm_target && return
  if [[ ! -e $cache/use-debian-rust ]] && has rustup; then
    say "Adding the $wasm_target target with rustup"
    rustup target add $wasm_target >&2 && return
  fi
  if os_release '^VERSION_CODENAME=bookworm' && { has rustup || is_root; }; then
    uses_debian_rust=yes
    dpkg -s "${debian_rust_packages[@]}" >/dev/null 2>&1 || packages+=("${debian_rust_packages[@]}")
  else
    missing+=("Rust $least or later from https://rustup.rs, and then: rustup target add $wasm_target")
  fi
}

# need_system NODE_VERSION [chromium] [chromedriver] [firefox]: installs what it may, or says at once all that is missing.
need_system() {
  local missing=() packages=() uses_debian_rust='' node_version=$1 tool
  has cc || packages+=(build-essential)
  # The distributions' own are too old.
  has npm && has node && is_at_least "$(node -p process.versions.node)" "$node_version" ||
    missing+=("Node.js $node_version or later, with npm, from https://nodejs.org")
  check_rust
  for tool in "${@:2}"; do
    case $tool in
    chromium) find_chromium >/dev/null || packages+=("$(package chromium chromium-browser)") ;;
    # Without apt, wasm-pack fetches a driver of its own.
    chromedriver) has chromedriver || ! has apt-get || packages+=("$(package chromium-driver chromium-chromedriver)") ;;
    firefox) find_firefox >/dev/null || packages+=("$(package firefox-esr firefox)") ;;
    esac
  done
  if ((${#packages[@]} > 0)) && ! can_install; then
    if has apt-get; then missing+=("System packages: sudo apt-get install ${packages[*]}"); else
      missing+=("From your package manager, what Debian calls: ${packages[*]}")
    fi
  fi
  ((${#missing[@]} == 0)) || fail "please install the following, then run this again.$(printf '\n  - %s' "${missing[@]}")"
  ((${#packages[@]} == 0)) || install_packages "${packages[@]}"
  [[ -z $uses_debian_rust ]] || use_debian_rust
  CHROMIUM=$(find_chromium) || true
  FIREFOX=$(find_firefox) || true
  export CHROMIUM FIREFOX
}

use_debian_rust() {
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

# For its test runner. The page is built without it.
need_wasm_bindgen() {
  need_crate wasm-bindgen wasm-bindgen-cli "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)"
}

need_wasm_pack() { need_crate wasm-pack wasm-pack $wasm_pack_version --locked; }

need_node_modules() {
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

# These two are installed only where that needs no password. Their tests are skipped otherwise.
need_glmnet() { Rscript -e 'library(glmnet)' >/dev/null 2>&1 || ! can_install || install_packages r-cran-glmnet; }
need_webkit() { { has WebKitWebDriver && has xvfb-run; } || ! can_install || install_packages webkit2gtk-driver xvfb xauth; }

# Sets BASELINE_PYTHON where NumPy, scikit-learn and PEPit can be had; the benchmark and the tests do without them otherwise.
need_python_baselines() {
  local python=$cache/python/bin/python
  if has python3 && ! "$python" -c 'import sklearn, pywt, PEPit, clarabel' 2>/dev/null; then
    say "Installing NumPy, scikit-learn, PyWavelets, PEPit and Clarabel into $cache/python"
    python3 -m venv "$cache/python" && "$python" -m pip install --quiet numpy scikit-learn PyWavelets PEPit==0.5.1 clarabel || return 0
  fi
  [[ ! -x $python ]] || export BASELINE_PYTHON=$python
}

# Sets PEERS_PYTHON, for the benchmark of native LASSO solvers. They get a Python of their own, as adelie needs an old NumPy.
need_python_peers() {
  local python=$cache/peers/bin/python
  if has python3 && ! "$python" -c 'import adelie, celer, skglm' 2>/dev/null; then
    say "Installing adelie, celer and skglm into $cache/peers"
    python3 -m venv "$cache/peers" && "$python" -m pip install --quiet adelie celer skglm scikit-learn || return 0
  fi
  [[ ! -x $python ]] || export PEERS_PYTHON=$python
}

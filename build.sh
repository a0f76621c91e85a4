#!/usr/bin/env bash
set -euo pipefail
called_from=$PWD
cd "$(dirname "$0")"
source .ci/tools.sh

usage="Usage: ./build.sh [command]
  (none)    build dist/index.html, and open it
  test      run every check
  bench     measure the speed in Chromium; add solver, sweeps or page for one part
  claims    judge the paper's claims over several seeds, and on each FILE:RESPONSE that follows
  package   make the npm tarball in dist/"

# build_wasm MODULE FOLDER FEATURES
build_wasm() {
  need_rust
  need_wasm_bindgen
  say "Compiling the $1 to WebAssembly"
  # The remapping keeps this machine's paths out of the page.
  cargo build --quiet --locked --release --bin "$1" --target $wasm_target --features "$3" \
    --config "target.$wasm_target.rustflags = ['--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}/registry/src=']"
  wasm-bindgen --target web --omit-default-module-path --remove-name-section --out-dir "$2" \
    "${CARGO_TARGET_DIR:-target}/$wasm_target/release/$1.wasm"
}

build_page() {
  need_node_modules www
  build_wasm solver www/generated wasm-solver
  build_wasm reader www/generated wasm-reader
  say "Bundling the page"
  node www/build/page.js
}

open_page() {
  [[ -z ${CI:-} ]] || return 0
  if [[ $(uname) == Darwin ]]; then
    open dist/index.html || true
  elif [[ -n ${DISPLAY:-}${WAYLAND_DISPLAY:-} ]] && has xdg-open; then
    xdg-open dist/index.html >/dev/null 2>&1 &
  fi
}

build_package() {
  need_node_modules tests
  say "Packing for npm"
  node www/build/package.js
}

lint() {
  need_rust_linters
  say "Checking format, lints and types"
  cargo fmt --check
  cargo clippy --quiet --locked --all-targets -- -D warnings
  cargo clippy --quiet --locked --all-targets --all-features --target $wasm_target -- -D warnings
  tests/node_modules/.bin/biome ci --error-on-warnings --colors=off .
  tests/node_modules/.bin/tsc -p www
}

run_tests() {
  need_wasm_pack
  need_chromium
  need_chromedriver
  need_firefox
  need_python_baselines
  need_glmnet
  say "Testing natively"
  cargo test --locked
  say "Testing the wasm in Chromium"
  WASM_BINDGEN_TEST_WEBDRIVER_JSON=$PWD/tests/webdriver.json wasm-pack test --headless --chrome
  say "Testing the page and the packages"
  (cd tests && node --import tsx --test --test-concurrency=1 --test-reporter=spec page/*.test.js browser/*.test.js outside/*.test.js)
}

case ${1:-page} in
page)
  build_page
  open_page
  echo "$PWD/dist/index.html"
  ;;
test)
  build_page
  build_package
  lint
  run_tests
  say "All checks passed"
  ;;
bench)
  build_page
  build_wasm solver target/bench bench
  need_node_modules tests
  need_chromium
  need_python_baselines
  node tests/bench/run.js "${@:2}"
  ;;
claims)
  build_page
  need_node_modules tests
  (cd tests && CALLED_FROM=$called_from node --import tsx bench/claims.js "${@:2}")
  ;;
package)
  build_page
  build_package
  ;;
-h | --help | help) echo "$usage" ;;
*) fail "there is no command '$1'. $usage" ;;
esac

#!/usr/bin/env bash
set -euo pipefail
called_from=$PWD
cd "$(dirname "$0")"
source .ci/tools.sh
source .ci/suites.sh

usage="Usage: ./build.sh [command]
  (none)    build dist/index.html, and open it
  check     run the linters, the types, and the tests that need no browser and no other project
  test      run every check; add suites (${suites[*]}) or parts of test files' paths for only those
  bench     measure the speed in Chromium; add solver, optimum, games, typed, pictures, sparse, worst, sweeps, opening, page or book for one part
  claims    judge the paper's claims over several seeds, and on each FILE:RESPONSE that follows
  package   make the npm tarball in dist/"

# Flags in the environment would replace those of .cargo/config.toml, and so SIMD.
without_rustflags() {
  env -u RUSTFLAGS -u CARGO_ENCODED_RUSTFLAGS -u CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS "$@"
}

# compile_wasm MODULE FEATURE: into target/modules/MODULE.wasm.
compile_wasm() {
  say "Compiling the $1 to WebAssembly"
  mkdir -p www/generated target/modules
  # The remapping keeps this machine's paths out of the page. The licence notices are made from the log.
  without_rustflags cargo rustc --quiet --locked --release --lib --crate-type bin --target $wasm_target --features "$2" \
    --message-format json-render-diagnostics >www/generated/build.jsonl \
    --config "target.$wasm_target.rustflags = ['--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}/registry/src=']"
  cp "${CARGO_TARGET_DIR:-target}/$wasm_target/release/extragradient.wasm" "target/modules/$1.wasm"
}

# bind_wasm MODULE FOLDER
bind_wasm() {
  without_rustflags cargo run --quiet --locked --package bindgen-for-page -- "target/modules/$1.wasm" "$2"
}

build_page() {
  [[ -z ${RUSTFLAGS:-}${CARGO_ENCODED_RUSTFLAGS:-} ]] || say "RUSTFLAGS is ignored: the WebAssembly has flags of its own"
  # The last half of compiling the wasm takes one core, so the tools give way until then, and are made on another.
  { need_node_modules www && without_rustflags nice -n 19 cargo build --quiet --locked --package bindgen-for-page; } &
  local tools=$!
  compile_wasm solver wasm-solver
  compile_wasm reader wasm-reader
  wait $tools
  say "Bundling the page"
  bind_wasm solver www/generated
  bind_wasm reader www/generated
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

case ${1:-page} in
page)
  need_system 20
  build_page
  open_page
  echo "$PWD/dist/index.html"
  ;;
check) run_tests lint rust project page ;;
test)
  shift
  (($# > 0)) || set -- "${suites[@]}"
  run_tests "$@"
  ;;
bench)
  need_system 20.19 chromium
  build_page
  compile_wasm solver bench
  bind_wasm solver target/bench
  need_node_modules tests
  need_python_baselines
  need_python_peers
  node tests/bench/run.js "${@:2}"
  ;;
claims)
  need_system 20.19
  build_page
  need_node_modules tests
  (cd tests && CALLED_FROM=$called_from node --import tsx bench/claims.js "${@:2}")
  ;;
package)
  need_system 20
  build_page
  build_package
  ;;
-h | --help | help) echo "$usage" ;;
*) fail "there is no command '$1'. $usage" ;;
esac

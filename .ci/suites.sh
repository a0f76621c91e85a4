# Chooses among the tests, runs them, and says what was left out. build.sh has the functions that build.

suites=(lint rust wasm project page outside browser)
results=$PWD/target/test-results

# files_of SUITE: its test files. A suite that can only be run whole has none.
files_of() {
  case $1 in
  lint | wasm) ;;
  rust) printf '%s\n' tests/*.rs src/*/tests.rs src/*/*/tests.rs src/*/*/*/tests.rs | grep -v '\*' ;;
  *) printf '%s\n' tests/"$1"/*.test.js ;;
  esac
}

# matching SUITE FILTER: a suite's name means that suite alone; anything else is part of a file's path.
matching() {
  if [[ " ${suites[*]} " != *" $2 "* ]]; then
    files_of "$1" | grep -F -- "$2" | sed "s/^/$1 /"
  elif [[ $1 == "$2" ]]; then
    echo "$1 whole"
  fi
}

# choose FILTER...: sets `chosen` to lines of "SUITE FILE" and "SUITE whole".
choose() {
  local filter suite found
  chosen=
  for filter in "$@"; do
    found=$(for suite in "${suites[@]}"; do matching "$suite" "$filter" || true; done)
    [[ -n $filter && -n $found ]] || fail "'$filter' is neither a suite (${suites[*]}) nor part of a test file's path"
    chosen+=$found$'\n'
  done
}

is_whole() { grep -qx "$1 whole" <<<"$chosen"; }

# is_chosen SUITE...: whether some part of any of them is.
is_chosen() {
  local suite
  for suite in "$@"; do grep -q "^$suite " <<<"$chosen" && return; done
  return 1
}

chosen_files() { if is_whole "$1"; then files_of "$1"; else sed -n "s/^$1 //p" <<<"$chosen" | sort -u; fi; }

# mentions PATTERN: whether a chosen Node test has it in its text, which is how a test shows what it needs.
mentions() {
  local suite file
  for suite in project page outside browser; do
    for file in $(chosen_files $suite); do grep -qE "$1" "$file" && return; done
  done
  return 1
}

install_for_tests() {
  local browsers=()
  if is_chosen wasm browser || mentions 'from "\.\./browser/'; then browsers+=(chromium); fi
  if is_chosen wasm; then browsers+=(chromedriver); fi
  if is_whole browser || mentions 'env\.FIREFOX'; then browsers+=(firefox); fi
  need_system 20.19 ${browsers[@]+"${browsers[@]}"}
  if is_chosen lint; then need_rust_linters; fi
  if is_chosen wasm; then
    need_wasm_pack
    need_wasm_bindgen
  fi
  if is_chosen lint project page outside browser; then need_node_modules tests; fi
  if mentions 'env\.BASELINE_PYTHON'; then need_python_baselines; fi
  if mentions 'library\(glmnet\)'; then need_glmnet; fi
  if is_whole browser || mentions WebKitWebDriver; then need_webkit; fi
}

lint_rust() {
  cargo fmt --all --check
  cargo clippy --quiet --locked --workspace --all-targets -- -D warnings
  without_rustflags cargo clippy --quiet --locked --all-targets --all-features --target $wasm_target -- -D warnings
}

lint_page() {
  tests/node_modules/.bin/biome ci --error-on-warnings --colors=off .
  tests/node_modules/.bin/tsc -p www
}

test_rust() {
  local file module
  if is_whole rust; then
    cargo test --quiet --locked --no-fail-fast
    return
  fi
  for file in $(chosen_files rust); do
    if [[ $file == tests/* ]]; then
      cargo test --locked --test "$(basename "$file" .rs)"
    else
      module=${file#src/}
      module=${module%.rs}
      cargo test --locked --lib "${module//\//::}::"
    fi
  done
}

test_wasm() {
  local file targets=(--lib)
  for file in $(grep -l wasm_bindgen_test tests/*.rs); do targets+=(--test "$(basename "$file" .rs)"); done
  node tests/webdriver.js >target/webdriver.json
  # These few tests take a moment, so optimising them costs more than it saves.
  CARGO_PROFILE_DEV_OPT_LEVEL=0 WASM_BINDGEN_TEST_WEBDRIVER_JSON=$PWD/target/webdriver.json \
    without_rustflags wasm-pack test --headless --chrome . --locked "${targets[@]}"
}

# test_in_node SUITE FILES_AT_ONCE
test_in_node() {
  local files
  files=$(chosen_files "$1" | sed 's|^tests/||')
  cd tests
  node --import tsx --test --test-concurrency="$2" \
    --test-reporter=spec --test-reporter-destination=stdout \
    --test-reporter=./skipped.js --test-reporter-destination="$results/$1.skipped" $files
}

# stage SUITE COMMAND...: runs it if the suite is chosen. A failure is noted for the last line, and the others go on.
stage() {
  is_chosen "$1" || return 0
  local start=$SECONDS status
  # After `if` or before `||`, the command would carry on past its own first error.
  set +e
  (
    set -e
    "${@:2}"
  )
  status=$?
  set -e
  if ((status == 0)); then
    say "$1: passed in $((SECONDS - start)) s"
  else
    say "$1: FAILED"
    echo "$1" >>"$results/failed"
  fi
}

# Holds a stage's output until it ends, so that two side by side do not mix.
held_stage() {
  local output
  output=$(stage "$@" 2>&1)
  [[ -z $output ]] || echo "$output" >&2
}

crate_stages() {
  held_stage lint lint_rust
  held_stage rust test_rust
  held_stage wasm test_wasm
}

page_stages() {
  if is_chosen lint project page outside browser; then build_page; fi
  if mentions '\.tgz'; then build_package; fi
  held_stage lint lint_page
  # It builds the page again, so nothing may read the page meanwhile.
  held_stage project test_in_node project 2
  held_stage page test_in_node page 2
  held_stage outside test_in_node outside 2
}

joined() { sed '$!s/$/; /' | tr -d '\n'; }

left_out() {
  local suite
  for suite in "${suites[@]}"; do
    if ! is_chosen "$suite"; then
      echo "the suite $suite"
    elif ! is_whole "$suite"; then
      echo "the rest of $suite"
    fi
  done
  cat "$results"/*.skipped 2>/dev/null || true
}

conclude() {
  local skipped ending="Nothing was skipped."
  skipped=$(left_out | joined)
  [[ -z $skipped ]] || ending="Skipped: $skipped."
  [[ ! -e $results/failed ]] || fail "failures in $(sort -u "$results/failed" | joined). $ending"
  say "Passed in $SECONDS s. $ending"
}

# run_tests FILTER...
run_tests() {
  choose "$@"
  install_for_tests
  rm -rf "$results"
  mkdir -p "$results"
  # Each mostly takes one core. A pipe runs them side by side and, unlike `&`, lets Ctrl-C end both.
  crate_stages | page_stages
  # These keep both cores busy by themselves.
  stage browser test_in_node browser 2
  conclude
}

#!/usr/bin/env bash
# A Rust toolchain for wasm32-unknown-unknown on Debian 12, where `rustup target add` cannot download:
# Debian's rustc-web, with a standard library built from rust-web-src. Prints a folder to put first on PATH.
set -euo pipefail

target=wasm32-unknown-unknown

source "$(dirname "$0")/tools.sh"
dpkg -s "${debian_rust_packages[@]}" >/dev/null 2>&1 || install_packages "${debian_rust_packages[@]}"
# rust-web-llvm links rust-lld to an lld-NN that it does not depend on.
[[ -e /usr/bin/rust-lld ]] || install_packages "$(readlink /usr/bin/rust-lld)"

version=$(/usr/bin/rustc -vV | sed -n 's/^release: //p')
host=$(/usr/bin/rustc -vV | sed -n 's/^host: //p')
root=${XDG_CACHE_HOME:-$HOME/.cache}/rust-wasm-$version

if [[ ! -e $root/ready ]]; then
  say "Building Rust's standard library for $target into $root (about a minute, once)"
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  mkdir -p "$work/src" "$root/bin" "$root/lib/rustlib/$target/lib"
  printf '[package]\nname = "empty"\nversion = "0.0.0"\nedition = "2021"\n' >"$work/Cargo.toml"
  : >"$work/src/lib.rs"
  # `test` and `proc_macro` are in the list because wasm-bindgen-test links them.
  (cd "$work" && env -u CARGO_TARGET_DIR RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
    RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
    /usr/bin/cargo build --release --target $target -Zbuild-std=std,panic_abort,test,proc_macro >&2)
  rm "$work/target/$target/release/deps"/libempty-*
  cp "$work/target/$target/release/deps"/*.{rlib,rmeta} "$root/lib/rustlib/$target/lib/"
  ln -sfn "/usr/lib/rustlib/$host" "$root/lib/rustlib/$host"

  for tool in rustc rustdoc; do
    printf '#!/bin/sh\nexec /usr/bin/%s --sysroot "%s" "$@"\n' $tool "$root" >"$root/bin/$tool"
  done
  printf '#!/bin/sh\nSYSROOT="%s" exec /usr/bin/cargo-clippy "$@"\n' "$root" >"$root/bin/cargo-clippy"
  chmod +x "$root"/bin/{rustc,rustdoc,cargo-clippy}
  for tool in cargo cargo-fmt rustfmt; do ln -sf /usr/bin/$tool "$root/bin/$tool"; done
  touch "$root/ready"
fi
echo "$root/bin"

//! The only place that knows JavaScript. Each shape that crosses is a `Ts`, whose TypeScript type is generated.

#[cfg(feature = "wasm-solver")]
mod api;
#[cfg(feature = "bench")]
mod bench;
#[cfg(any(test, feature = "wasm-solver"))]
mod canvas;
#[cfg(feature = "bindings")]
mod convert;
#[cfg(feature = "wasm-solver")]
mod figures;
#[cfg(feature = "wasm-solver")]
mod games;
#[cfg(feature = "bindings")]
mod input;
#[cfg(feature = "wasm-solver")]
mod instant;
#[cfg(feature = "wasm-reader")]
mod reader;
#[cfg(feature = "wasm-solver")]
mod runs;
#[cfg(feature = "wasm-solver")]
mod studies;
#[cfg(feature = "wasm-solver")]
mod worst;

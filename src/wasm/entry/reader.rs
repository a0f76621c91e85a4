//! Links the bindings of the feature `wasm-reader` into a module.

use extragradient as _;

fn main() {
    console_error_panic_hook::set_once();
}

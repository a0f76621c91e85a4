//! Links the bindings of the feature `wasm-solver` into a module.

use extragradient as _;

fn main() {
    #[cfg(target_arch = "wasm32")]
    console_error_panic_hook::set_once();
}

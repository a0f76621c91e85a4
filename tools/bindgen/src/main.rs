//! Writes a wasm module's bindings to JavaScript, and their types, into a folder.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, folder] = &arguments[..] else { return Err("usage: bindgen-for-page MODULE FOLDER".into()) };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen
        .input_path(module)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        // A profiler needs the names of the functions, but they make the file larger.
        .remove_name_section(std::env::var_os("KEEP_NAMES").is_none());
    Ok(bindgen.generate(folder)?)
}

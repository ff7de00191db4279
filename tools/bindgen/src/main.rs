//! Writes the JavaScript bindings of a WebAssembly module.
//!
//! Calling the library lets `Cargo.lock` keep it in step with `wasm-bindgen`.

use std::error::Error;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, folder] = arguments.as_slice() else {
        return Err("usage: proxlab-bindgen MODULE.wasm FOLDER".into());
    };
    // A classic script, because Chromium starts no module worker from a file.
    Bindgen::new().input_path(module).no_modules(true)?.remove_producers_section(true).generate(folder)?;
    Ok(())
}

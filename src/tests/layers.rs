//! The source keeps to the layers of `docs/architecture.md`.

use std::path::Path;

const LAYERS: [&str; 14] = [
    "error", "text", "kernels", "steps", "formula", "problems", "solver", "analysis", "tables", "settings",
    "work", "plots", "views", "browser",
];

/// The code under `path`, without its tests.
fn source(path: &Path) -> String {
    if path.file_stem().is_some_and(|name| name == "tests") {
        String::new()
    } else if path.is_dir() {
        path.read_dir().unwrap().map(|entry| source(&entry.unwrap().path())).collect()
    } else {
        std::fs::read_to_string(path.with_extension("rs"))
            .unwrap()
            .split("mod tests {")
            .next()
            .unwrap()
            .into()
    }
}

#[test]
fn no_layer_uses_a_later_one_and_only_the_last_knows_the_browser() {
    for (index, layer) in LAYERS[..LAYERS.len() - 1].iter().enumerate() {
        let code = source(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer));
        let later = LAYERS[index + 1..].iter().map(|later| format!("crate::{later}"));
        for name in later.chain(["web_sys", "js_sys", "wasm_bindgen"].map(String::from)) {
            assert!(!code.is_empty() && !code.contains(&name), "{layer} uses {name}");
        }
    }
}

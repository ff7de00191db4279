//! The source keeps to the layers of `docs/architecture.md`, and no files import each other in a circle.

mod imports;

use imports::Crate;
use std::path::Path;

/// Each may use only itself and those before it.
const LAYERS: &[&str] = &[
    "core::error",
    "core::text",
    "core::kernels",
    "core::steps",
    "core::oracle",
    "core::methods",
    "core::solver",
    "core::analysis",
    "inputs::formula",
    "inputs::schema",
    "inputs::whitened",
    "inputs::data",
    "inputs::tables",
    "problems",
    "settings",
    "page::work",
    "page::plots",
    "page::views",
    "page::slides",
    "page::state",
    BROWSER,
];
const BROWSER: &str = "page::browser";
const BROWSER_CRATES: [&str; 4] = ["web_sys", "js_sys", "wasm_bindgen", "wasm_bindgen_futures"];

/// Each file's path under `src` and its text, without the tests.
fn read_sources(folder: &Path, prefix: &str, sources: &mut Vec<(String, String)>) {
    for entry in folder.read_dir().unwrap().map(Result::unwrap) {
        let name = format!("{prefix}{}", entry.file_name().to_str().unwrap());
        if name.trim_end_matches(".rs").ends_with("tests") {
            continue;
        } else if entry.path().is_dir() {
            read_sources(&entry.path(), &format!("{name}/"), sources);
        } else if name.ends_with(".rs") {
            sources.push((name, std::fs::read_to_string(entry.path()).unwrap()));
        }
    }
}

fn proxlab() -> Crate {
    let mut sources = Vec::new();
    read_sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "", &mut sources);
    Crate::new(sources.iter().map(|(path, text)| (path.as_str(), text.as_str())))
}

/// None for a module that only gathers layers, such as the crate's root.
fn rank(module: &[String]) -> Option<usize> {
    let path = module.join("::");
    let rank = LAYERS.iter().position(|layer| format!("{path}::").starts_with(&format!("{layer}::")));
    assert!(rank.is_some() || LAYERS.iter().any(|layer| layer.starts_with(&path)), "{path} is in no layer");
    rank
}

fn violations(source: &Crate) -> Vec<String> {
    let mut found = Vec::new();
    for module in source.modules() {
        let Some(own_rank) = rank(module) else { continue };
        let uses = source.uses(module);
        let later = uses.iter().filter(|used| rank(used) > Some(own_rank));
        found.extend(later.map(|used| format!("{} uses {}", module.join("::"), used.join("::"))));
        let foreign =
            source.roots(module).filter(|root| BROWSER_CRATES.contains(root) && LAYERS[own_rank] != BROWSER);
        found.extend(foreign.map(|root| format!("{} uses {root}", module.join("::"))));
    }
    found
}

#[test]
fn no_layer_uses_a_later_one_and_only_the_last_knows_the_browser() {
    let source = proxlab();
    let run = ["core", "solver", "run"].map(String::from).to_vec();
    assert!(source.uses(&run).contains(["core", "methods", "method"].map(String::from).as_slice()));
    assert_eq!(violations(&source), [""; 0]);
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    assert_eq!(proxlab().circle(), None);
}

fn with_kernel(code: &str) -> Crate {
    Crate::new([
        ("lib.rs", "mod core; mod page; pub use page::views::Scene;"),
        ("core/mod.rs", "pub mod kernels; pub mod text;"),
        ("core/text.rs", "pub fn brief() {}"),
        ("core/kernels/mod.rs", "mod dot; mod norm; pub use dot::dot; pub use norm::*;"),
        ("core/kernels/dot.rs", &format!("pub fn dot() {{}} {code}")),
        ("core/kernels/norm.rs", "use super::dot; pub fn norm() { dot() }"),
        ("page/mod.rs", "pub mod views;"),
        ("page/views/mod.rs", "mod scene; pub use scene::Scene;"),
        ("page/views/scene.rs", "pub struct Scene;"),
    ])
}

#[test]
fn no_way_of_writing_an_import_hides_it() {
    assert_eq!(violations(&with_kernel("use crate::{core::text::brief}; // crate::page::views")), [""; 0]);
    for code in [
        "use crate::page::views::Scene;",
        "use crate::{core::text::brief, page::views::Scene};",
        "use crate::{core::{self}, {page::views::{self as v}}};",
        "use super::super::super::page::views::*;",
        "use crate::Scene;",
        "use crate as root; type T = root::page::views::Scene;",
        "use crate::*; type T = page::views::Scene;",
        "fn f() { vec![crate :: page :: views :: Scene]; }",
        "use {std::mem, web_sys::Element};",
    ] {
        assert!(!violations(&with_kernel(code)).is_empty(), "{code}");
    }
}

#[test]
fn a_circle_is_found_through_re_exports() {
    assert_eq!(with_kernel("use crate::core::text::brief;").circle(), None);
    for code in ["use super::{norm::norm};", "fn f() { crate::core::kernels::norm() }", "use super::*;"] {
        assert_eq!(with_kernel(code).circle().map(|files| files.len()), Some(2), "{code}");
    }
}

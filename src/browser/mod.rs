//! The only layer that knows the browser. `www/boot.js` and `www/worker.js` call the functions in [`entry`].
//!
//! Every listener, timer and worker posts to the [`inbox`]. What it holds becomes a message for the page's
//! state, whose effects the [`app`] carries out.

mod actions;
mod address;
#[cfg(all(target_arch = "wasm32", not(test)))]
mod allocator;
mod api;
mod app;
mod article;
mod article_links;
mod bars;
mod canvas;
mod clipboard;
mod control_list;
mod convert;
mod display;
mod dom;
mod entry;
mod events;
mod export;
mod failure;
mod fields;
mod files;
mod filming;
mod grid;
mod inbox;
mod keys;
mod lessons;
mod listeners;
mod markup;
mod overlay;
mod panel;
mod plot_canvas;
mod pointer;
mod pool;
mod preview;
mod print;
mod share;
mod shown;
mod steering;
mod upload;

//! The only layer that knows the browser. `www/boot.js` and `www/worker.js` call the functions in [`entry`].
//!
//! Every listener, timer and worker posts to the [`inbox`]. What it holds becomes a message for the page's
//! state, whose effects the [`app`] carries out.

mod actions;
mod address;
mod app;
mod article;
mod clipboard;
mod controls;
mod dialogs;
mod display;
mod dom;
mod entry;
mod events;
mod failure;
mod inbox;
mod keys;
mod links;
mod listeners;
mod panels;
mod pool;
mod print;
mod script;
mod shown;
mod slide_actions;
mod slides;

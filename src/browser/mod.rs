//! The only layer that knows the browser. `www/boot.js` and `www/worker.js` call the three functions here.

mod actions;
mod address;
mod api;
mod app;
mod canvas;
mod convert;
mod dom;
mod events;
mod export;
mod files;
mod lessons;
mod panel;
mod pointer;
mod pool;
mod share;
mod stage;
mod transport;
mod upload;
mod widgets;
mod worker;

use wasm_bindgen::prelude::*;

/// Starts the page. Workers run `worker_source` on `module`, and `page_source` is what Share downloads.
#[wasm_bindgen]
pub fn start(module: JsValue, worker_source: &str, page_source: JsValue) {
    console_error_panic_hook::set_once();
    pool::prepare(module, worker_source);
    app::start(page_source);
    events::listen();
}

/// Calls a function of `window.proxlab`.
#[wasm_bindgen]
pub async fn call(name: String, argument: JsValue) -> Result<JsValue, JsValue> {
    match api::call(&name, &argument).await {
        Ok(answer) => Ok(convert::to_js(&answer, convert::Form::Plain)),
        Err(error) => Err(js_sys::Error::new(&error.to_string()).into()),
    }
}

/// Answers a message in a worker.
#[wasm_bindgen]
pub fn perform(message: JsValue) -> JsValue {
    console_error_panic_hook::set_once();
    worker::answer(&message)
}

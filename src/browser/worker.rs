//! The messages between the page and a worker, and the worker's end of them.

use super::convert::{Form, from_js, to_js};
use crate::error::{Error, Result};
use crate::problems::Dataset;
use crate::settings::{Value, read_dataset, write_dataset};
use crate::views::saved::{read_settings, write_settings};
use crate::work::{Desk, Task};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::JsValue;

thread_local!(static STATE: RefCell<(Desk, Option<Rc<Dataset>>)> = RefCell::default());

/// If the worker `has_data` from its last task, the data is not sent again.
pub fn request(task: &Task, has_data: bool) -> JsValue {
    let data = match &task.settings.data {
        None => Value::Null,
        Some(_) if has_data => "same".into(),
        Some(data) => write_dataset(task.settings.kind(), data),
    };
    let fields = [
        ("name", task.name.into()),
        ("settings", write_settings(&task.settings)),
        ("data", data),
        ("input", task.input.clone()),
    ];
    to_js(&Value::record(fields), Form::Packed)
}

pub fn answer(message: &JsValue) -> JsValue {
    let result = STATE.with_borrow_mut(|(desk, data)| {
        let message = from_js(message, Form::Packed)?;
        let mut settings = read_settings(message.get("settings"))?;
        match message.get("data") {
            Value::Null => *data = None,
            Value::Text(_) => {}
            given => *data = Some(Rc::new(read_dataset(settings.kind(), given)?)),
        }
        settings.data.clone_from(data);
        desk.perform(message.get("name").text(), &settings, message.get("input"))
    });
    let reply = match result {
        Ok(value) => Value::record([("value", value)]),
        Err(error) => {
            Value::record([("field", error.field().into()), ("error", Value::Text(error.to_string()))])
        }
    };
    to_js(&reply, Form::Packed)
}

pub fn read_reply(reply: &JsValue) -> Result<Value> {
    match from_js(reply, Form::Packed)? {
        Value::Record(mut fields) if fields.len() == 1 => Ok(fields.remove(0).1),
        failure => Err(Error::new(failure.get("field").text(), failure.get("error").text())),
    }
}

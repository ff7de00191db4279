//! JavaScript values to and from [`Value`].

use crate::core::error::{Result, refuse};
use crate::inputs::schema::Value;
use crate::inputs::tables;
use js_sys::{Array, ArrayBuffer, Float64Array, JSON, Object, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

const DEEPEST: usize = 6;
const MOST_VALUES: u32 = 12_000_000;

/// Undefined for what is not an object.
pub fn property(object: &JsValue, key: &str) -> JsValue {
    if object.is_object() {
        Reflect::get(object, &key.into()).unwrap_or_default()
    } else {
        JsValue::UNDEFINED
    }
}

pub fn to_js(value: &Value) -> JsValue {
    let numbers = |numbers: &[f64]| match numbers.len() {
        0..16 => numbers.iter().map(|number| JsValue::from(*number)).collect::<Array>(),
        _ => Array::from(&Float64Array::from(numbers)),
    };
    match value {
        Value::Null => JsValue::NULL,
        Value::Flag(flag) => (*flag).into(),
        Value::Number(number) => (*number).into(),
        Value::Text(text) => text.into(),
        Value::Numbers(entries) => numbers(entries).into(),
        Value::Bytes(bytes) => Uint8Array::from(&bytes[..]).into(),
        Value::Matrix(matrix) => matrix.each_row().map(numbers).collect::<Array>().into(),
        Value::List(items) => items.iter().map(to_js).collect::<Array>().into(),
        Value::Record(fields) => {
            let object = Object::new();
            for (key, value) in fields {
                Reflect::set(&object, &key.into(), &to_js(value)).ok();
            }
            object.into()
        }
    }
}

pub fn to_json(value: &Value) -> String {
    JSON::stringify(&to_js(value)).map(String::from).unwrap_or_default()
}

pub fn from_json(text: &str) -> Result<Value> {
    match JSON::parse(text) {
        Ok(parsed) => from_js(&parsed),
        Err(_) => refuse!("file", "it is damaged, or is not JSON"),
    }
}

/// Refuses what is too large or too deep, a cycle included, before copying it.
pub fn from_js(value: &JsValue) -> Result<Value> {
    Reader { room: MOST_VALUES }.read(value, "the argument", 0)
}

struct Reader {
    room: u32,
}

impl Reader {
    fn reserve(&mut self, key: &str, count: u32) -> Result<()> {
        match self.room.checked_sub(count) {
            Some(room) => self.room = room,
            None => refuse!(key, "{key} is too large; a call takes at most 12,000,000 values"),
        }
        Ok(())
    }

    fn read(&mut self, value: &JsValue, key: &str, depth: usize) -> Result<Value> {
        if let Some(number) = value.as_f64() {
            return Ok(Value::Number(number));
        } else if value.is_null_or_undefined() {
            return Ok(Value::Null);
        } else if let Some(simple) =
            value.as_bool().map(Value::Flag).or_else(|| value.as_string().map(Value::Text))
        {
            return Ok(simple);
        } else if !value.is_object() {
            refuse!(
                key,
                "{key} must be plain data; got a {}",
                value.js_typeof().as_string().unwrap_or_default()
            );
        } else if depth > DEEPEST {
            refuse!(key, "{key} is nested too deeply");
        }
        let length = |name| property(value, name).as_f64().unwrap_or(0.0);
        let is_view = ArrayBuffer::is_view(value);
        if key == "bytes"
            && (is_view && length("BYTES_PER_ELEMENT") == 1.0 || value.is_instance_of::<ArrayBuffer>())
        {
            tables::check_size(length("byteLength") as usize)?;
            Ok(Value::Bytes(Uint8Array::new(value).to_vec().into()))
        } else if is_view && property(value, "0").as_f64().is_some() || value.is_instance_of::<Float64Array>()
        {
            self.reserve(key, length("length") as u32)?;
            Ok(Value::Numbers(Float64Array::new(value).to_vec()))
        } else if Array::is_array(value) {
            let array: &Array = value.unchecked_ref();
            self.reserve(key, array.length())?;
            Ok(Value::list(array.iter().map(|item| self.read(&item, key, depth + 1)).collect::<Result<_>>()?))
        } else {
            let keys = Object::keys::<JsValue>(value.unchecked_ref());
            self.reserve(key, keys.length().saturating_mul(100))?;
            let mut fields = Vec::new();
            for name in keys.iter().filter_map(|name| name.as_string()) {
                let field = property(value, &name);
                if !field.is_undefined() {
                    fields.push((name.clone(), self.read(&field, &name, depth + 1)?));
                }
            }
            Ok(Value::Record(fields))
        }
    }
}

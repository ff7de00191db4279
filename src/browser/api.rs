//! The functions of `window.proxlab`: those that compute, and those that read or steer the page.

use super::app::{self, App};
use super::convert::{Form, from_js, property};
use super::pool;
use crate::error::{Error, Result, refuse};
use crate::plots::Series;
use crate::settings::Value;
use crate::views::link;
use crate::work::script::Call;
use wasm_bindgen::JsValue;

pub async fn call(name: &str, argument: &JsValue) -> Result<Value> {
    let argument = from_js(argument, Form::Plain)?;
    let on_page: fn(&mut App, &Value) -> Result<Value> = match name {
        "state" => |app, _| Ok(state(app)),
        "figure" => figure,
        "open" => open,
        _ => {
            let call = Call::new(name, &argument)?;
            drop(argument);
            pool::complete(call.job()).await;
            return call.answer();
        }
    };
    app::with(|app| on_page(app, &argument))
        .unwrap_or_else(|| Err(Error::new(name, "the page has stopped; reload it")))
}

fn state(app: &App) -> Value {
    let playground = app.scene.playground();
    Value::record([
        ("link", Value::Text(link::write(&app.scene.settings))),
        ("panels", Value::List(app.scene.panels().into_iter().map(|panel| Value::Text(panel.id)).collect())),
        ("step", playground.map(|playground| playground.step() as f64).into()),
        ("steps", playground.map(|playground| playground.steps() as f64).into()),
        (
            "playing",
            Value::Flag(playground.is_some_and(|playground| playground.is_playing(&app.scene.settings))),
        ),
        ("busy", Value::Flag(app.is_busy())),
        ("memory", property(&property(&wasm_bindgen::memory(), "buffer"), "byteLength").as_f64().into()),
    ])
}

fn open(app: &mut App, fragment: &Value) -> Result<Value> {
    let Value::Text(fragment) = fragment else {
        refuse!("link", "link must be text such as \"d=10&m=30\"; got {}", fragment.described())
    };
    app.open_link(fragment.rsplit('#').next().unwrap_or_default());
    app.address.enter(&app.scene.settings, true);
    Ok(state(app))
}

/// What is on the panel's canvas, or what would be if it is not on show.
fn figure(app: &mut App, id: &Value) -> Result<Value> {
    let ids: Vec<String> = app.scene.panels().into_iter().map(|panel| panel.id).collect();
    if !ids.iter().any(|known| known == id.text()) {
        refuse!("panel", "panel must be one of {}; got {}", ids.join(", "), id.described());
    }
    let drawn =
        app.stage.panels.iter().find(|view| view.id == id.text()).and_then(|view| view.drawn.as_ref());
    let figure = drawn.map_or_else(|| app.scene.figure(id.text(), 1.5), |(figure, _)| figure.clone());
    let column =
        |rows: &[[f64; 2]], index: usize| Value::Numbers(rows.iter().map(|row| row[index]).collect());
    let series = |series: &Series| {
        let columns = [
            ("x", &series.points, 0),
            ("y", &series.points, 1),
            ("lower", &series.band, 0),
            ("upper", &series.band, 1),
        ];
        let label = ("label", series.label.as_deref().unwrap_or(&series.name).into());
        (
            series.name.clone(),
            Value::record(
                columns.map(|(name, rows, index)| (name, column(rows, index))).into_iter().chain([label]),
            ),
        )
    };
    let grids =
        figure.grids.iter().map(|grid| (grid.name.clone(), Value::Matrix(grid.values.clone().into())));
    let axis = |axis: &crate::plots::Axis| {
        Value::record([
            ("title", axis.title.as_str().into()),
            ("low", axis.low.into()),
            ("high", axis.high.into()),
            ("log", Value::Flag(axis.logarithmic)),
        ])
    };
    let area = drawn.map(|(_, frame)| {
        Value::Numbers(vec![frame.area.left, frame.area.top, frame.area.right, frame.area.bottom])
    });
    let (x, y) = drawn.map_or((&figure.x, &figure.y), |(_, frame)| (&frame.x, &frame.y));
    Ok(Value::record([
        ("title", figure.title.as_str().into()),
        ("x", axis(x)),
        ("y", axis(y)),
        ("area", area.unwrap_or_default()),
        ("series", Value::Record(figure.named_series().map(series).collect())),
        ("grids", Value::Record(grids.collect())),
    ]))
}

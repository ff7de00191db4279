//! The functions of `window.proxlab` that read or steer the page, or need no worker.

use super::convert::{from_js, property};
use crate::core::error::{Result, refuse};
use crate::core::text::quoted;
use crate::inputs::schema::Value;
use crate::page::browser::app::App;
use crate::page::plots::{Axis, Figure, Frame, Series};
use crate::page::slides::{document, packed};
use crate::page::state::{Message, Scene, SceneId, SlideCommand};
use crate::page::views::{Ending, RunLabel, Track};
use crate::settings::{Settings, formula_reading};
use wasm_bindgen::prelude::*;
use web_sys::Element;

/// The functions of `window.proxlab`.
#[derive(Clone, Copy, strum::EnumString)]
#[strum(serialize_all = "camelCase")]
pub enum Function {
    Run,
    Study,
    Fit,
    Suggest,
    Envelope,
    ReadTable,
    ReadFormula,
    State,
    Figure,
    Open,
    Slides,
    Mount,
    Unmount,
}

/// The scene that `{ mount }` names, or else the main one.
fn scene<'a>(app: &'a App, argument: &JsValue) -> Result<(SceneId, &'a Scene)> {
    let mount = from_js(&property(argument, "mount"))?;
    if mount == Value::Null {
        return Ok((SceneId::MAIN, app.page.main()));
    }
    let id = mount
        .as_number()
        .filter(|number| *number >= 1.0 && number.fract() == 0.0)
        .map(|number| SceneId(number as u32));
    match id.and_then(|id| Some((id, app.page.scene(id)?))) {
        Some(found) => Ok(found),
        None => refuse!("mount", "mount must be the number of a mounted scene; got {}", mount.described()),
    }
}

/// Refuses an object with any other field.
fn check_fields(call: &str, argument: &JsValue, names: &[&str]) -> Result<()> {
    if argument.is_object() && !js_sys::Array::is_array(argument) {
        let keys = js_sys::Object::keys::<JsValue>(argument.unchecked_ref());
        if let Some(key) =
            keys.iter().filter_map(|key| key.as_string()).find(|key| !names.contains(&key.as_str()))
        {
            refuse!(&key, "{} is not a field of {call}; it takes {}", quoted(&key), names.join(", "));
        }
    }
    Ok(())
}

/// The argument itself if it is text, or else its field `name`.
fn text(argument: &JsValue, name: &str) -> Result<Value> {
    let field = property(argument, name);
    from_js(if field.is_undefined() { argument } else { &field })
}

fn link(argument: &JsValue) -> Result<String> {
    match text(argument, "link")? {
        Value::Text(link) => Ok(link),
        other => refuse!("link", "link must be text such as \"d=10&m=30\"; got {}", other.described()),
    }
}

pub fn read_formula(argument: &JsValue) -> Result<Value> {
    check_fields("readFormula", argument, &["formula"])?;
    let reading = match text(argument, "formula")? {
        Value::Text(formula) => formula_reading::read_formula(&formula)?,
        other => refuse!("formula", "formula must be text such as \"|x^2 - 1|\"; got {}", other.described()),
    };
    let constants = reading.constants.into_iter().map(|(name, value)| (name, Value::Number(value)));
    Ok(Value::record([
        ("variables", Value::texts(&reading.variables)),
        ("constants", Value::Record(constants.collect())),
        ("warnings", Value::texts(&reading.warnings)),
    ]))
}

pub fn state(app: &mut App, argument: &JsValue) -> Result<Value> {
    let (id, _) = scene(app, argument)?;
    Ok(describe_state(app, id))
}

fn describe_state(app: &mut App, id: SceneId) -> Value {
    app.request_frame_if_wanted();
    let Some(scene) = app.page.scene(id) else { return Value::Null };
    let replay = scene.replay();
    let link = if id == SceneId::MAIN { app.page.link() } else { scene.settings.to_link() };
    Value::record([
        ("link", Value::Text(link)),
        ("panels", Value::List(scene.panels().into_iter().map(|panel| Value::Text(panel.name)).collect())),
        ("step", replay.map(|replay| replay.position() as f64).into()),
        ("steps", replay.map(|replay| replay.length() as f64).into()),
        ("tracks", describe_tracks(scene)),
        ("playing", Value::Flag(scene.is_playing())),
        ("busy", Value::Flag(app.is_busy())),
        ("memory", property(&property(&wasm_bindgen::memory(), "buffer"), "byteLength").as_f64().into()),
    ])
}

/// Under each run's id, the step sizes on its slider's track with their shades and endings, and the thumb's verdict.
fn describe_tracks(scene: &Scene) -> Value {
    let words = |ending: Option<Ending>| ending.map_or(Value::Null, |ending| Value::Text(ending.words()));
    let describe = |Track { shades, verdict }: Track| {
        Value::record([
            ("stepSizes", Value::Numbers(shades.iter().map(|shade| shade.step_size).collect())),
            ("shades", Value::Numbers(shades.iter().map(|shade| shade.ink).collect())),
            ("endings", Value::List(shades.iter().map(|shade| words(shade.ending)).collect())),
            ("verdict", words(verdict)),
        ])
    };
    let ids =
        scene.replay().into_iter().flat_map(|replay| &replay.traces).map(|trace| trace.label.id.clone());
    Value::Record(ids.zip(scene.tracks().into_iter().map(describe)).collect())
}

pub fn open(app: &mut App, argument: &JsValue) -> Result<Value> {
    check_fields("open", argument, &["link", "mount"])?;
    let (id, _) = scene(app, argument)?;
    app.try_send(Message::OpenLink(id, link(argument)?))?;
    Ok(describe_state(app, id))
}

pub fn slides(app: &mut App, argument: &JsValue) -> Result<Value> {
    let deck = document::read_from_script(&from_js(argument)?)?;
    let link = packed::add_to_link(&Settings::default().to_link(), &deck);
    app.try_send(Message::Slides(SlideCommand::Receive(deck)))?;
    Ok(Value::record([("link", Value::Text(link))]))
}

pub fn mount(app: &mut App, argument: &JsValue) -> Result<Value> {
    check_fields("mount", argument, &["element", "link"])?;
    let Ok(parent) = property(argument, "element").dyn_into::<Element>() else {
        refuse!("element", "element must be an element of this page, such as document.body");
    };
    if app.displays.iter().any(|display| display.root.contains(Some(&parent))) {
        refuse!("element", "element must lie outside the playground and the other mounted scenes");
    }
    let link = link(&property(argument, "link"))?;
    Ok(f64::from(app.mount(&parent, &link).0).into())
}

pub fn unmount(app: &mut App, argument: &JsValue) -> Result<Value> {
    check_fields("unmount", argument, &["mount"])?;
    match scene(app, argument)? {
        (SceneId::MAIN, _) => refuse!("mount", "unmount needs mount, the number that proxlab.mount gave"),
        (id, _) => app.unmount(id),
    }
    Ok(Value::Null)
}

/// What is on the panel's canvas, or what would be if it is not on show.
pub fn figure(app: &mut App, argument: &JsValue) -> Result<Value> {
    check_fields("figure", argument, &["panel", "mount"])?;
    let (id, scene) = scene(app, argument)?;
    let name = text(argument, "panel")?;
    let panels = scene.panels();
    let Some(panel) = panels.iter().find(|panel| panel.name == name.text()) else {
        let names: Vec<&str> = panels.iter().map(|panel| panel.name.as_str()).collect();
        refuse!("panel", "panel must be one of {}; got {}", names.join(", "), name.described());
    };
    let view = app
        .display(id)
        .and_then(|display| display.grid.panels.iter().find(|view| view.panel.name == panel.name));
    let runs = RunLabel::of_runs(&scene.settings.race_runs()?);
    Ok(match view.and_then(|view| view.drawn.as_ref()) {
        Some((figure, frame)) => describe_figure(figure, Some(frame), &runs),
        None => describe_figure(&scene.figure(panel.id, 1.5), None, &runs),
    })
}

/// A series' name for scripts, in which a run goes by its method even where the page says SGD.
fn script_name(name: &str, runs: &[RunLabel]) -> String {
    let run = runs.iter().filter(|run| name.starts_with(&run.name)).max_by_key(|run| run.name.len());
    run.map_or(name.into(), |run| name.replacen(&run.name, &run.script_name, 1))
}

fn describe_figure(figure: &Figure, frame: Option<&Frame>, runs: &[RunLabel]) -> Value {
    let grids = figure
        .named_grids()
        .map(|grid| (script_name(&grid.name, runs), Value::Matrix(grid.values.clone().into())));
    let series =
        figure.named_series().map(|series| (script_name(&series.name, runs), describe_series(series)));
    let part =
        |(index, part): (usize, &Figure)| describe_figure(part, frame.map(|frame| &frame.parts[index]), runs);
    let area =
        frame.map(|Frame { area, .. }| Value::Numbers(vec![area.left, area.top, area.right, area.bottom]));
    Value::record([
        ("title", figure.title.as_str().into()),
        ("status", figure.status.as_str().into()),
        ("x", describe_axis(frame.map_or(&figure.x, |frame| &frame.x))),
        ("y", describe_axis(frame.map_or(&figure.y, |frame| &frame.y))),
        ("area", area.unwrap_or_default()),
        ("series", Value::Record(series.collect())),
        ("grids", Value::Record(grids.collect())),
        ("parts", Value::List(figure.parts.iter().enumerate().map(part).collect())),
    ])
}

fn describe_series(series: &Series) -> Value {
    let column =
        |rows: &[[f64; 2]], index: usize| Value::Numbers(rows.iter().map(|row| row[index]).collect());
    Value::record([
        ("x", column(&series.points, 0)),
        ("y", column(&series.points, 1)),
        ("lower", column(&series.band, 0)),
        ("upper", column(&series.band, 1)),
        ("label", series.label.as_deref().unwrap_or(&series.name).into()),
    ])
}

fn describe_axis(axis: &Axis) -> Value {
    Value::record([
        ("title", axis.title.as_str().into()),
        ("low", axis.low.into()),
        ("high", axis.high.into()),
        ("log", Value::Flag(axis.logarithmic)),
    ])
}

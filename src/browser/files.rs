//! The user's files: tables, pictures and saved experiments, and a sample for each problem.

use super::canvas::Canvas;
use super::convert::{Form, from_js};
use super::upload::chosen_kind;
use super::{app, dom};
use crate::error::{Error, Result, refuse};
use crate::kernels::Matrix;
use crate::problems::{Dataset, KINDS, Kind};
use crate::settings::Settings;
use crate::tables;
use crate::text::{grouped, quoted};
use crate::views::saved;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{File, ImageBitmap, TextDecoder, TextDecoderOptions};

/// The problems that take a picture, with the longest side that each keeps.
const PICTURE_PROBLEMS: [(&str, f64); 2] = [("picture", 256.0), ("robust-pca", 96.0)];

pub fn takes_pictures(kind: &Kind) -> bool {
    PICTURE_PROBLEMS.iter().any(|(id, _)| *id == kind.id)
}

pub fn take_file(file: File) {
    spawn_local(async move {
        let name = file.name();
        let taken = match file.type_() {
            _ if name.to_lowercase().ends_with(".json") => open_experiment(&file).await,
            media_type if media_type.starts_with("image/") => take_picture(&file).await,
            _ => read_bytes(&file).await.map(|bytes| app::update(|app| app.take_table(&name, &bytes))),
        };
        if let Err(error) = taken {
            dom::tell(&[format!("{} was not opened: {error}", quoted(&name))]);
        }
    });
}

async fn settled(promise: js_sys::Promise, failure: &str) -> Result<JsValue> {
    JsFuture::from(promise).await.map_err(|_| Error::new("file", failure))
}

async fn read_bytes(file: &File) -> Result<Vec<u8>> {
    tables::check_size(file.size() as usize)?;
    Ok(js_sys::Uint8Array::new(&settled(file.array_buffer(), "it could not be read").await?).to_vec())
}

async fn open_experiment(file: &File) -> Result<()> {
    if file.size() > saved::MOST_BYTES as f64 {
        refuse!(
            "file",
            "it has {} bytes, and the limit is {}",
            grouped(file.size() as usize),
            grouped(saved::MOST_BYTES)
        );
    }
    let buffer = settled(file.array_buffer(), "it could not be read").await?;
    // An editor may have saved it again as UTF-16. The decoder drops the mark in either case.
    let mark = js_sys::Uint8Array::new(&buffer).slice(0, 2).to_vec();
    let encoding = match mark[..] {
        [0xff, 0xfe] => "utf-16le",
        [0xfe, 0xff] => "utf-16be",
        _ => "utf-8",
    };
    let strict = TextDecoderOptions::new();
    strict.set_fatal(true);
    let text = TextDecoder::new_with_label_and_options(encoding, &strict)
        .and_then(|decoder| decoder.decode_with_buffer_source(buffer.unchecked_ref()));
    let text = text.map_err(|_| Error::new("file", "it is not UTF-8 or UTF-16 text"))?;
    let document =
        js_sys::JSON::parse(&text).map_err(|_| Error::new("file", "it is damaged, or is not JSON"))?;
    let settings = saved::read(&from_js(&document, Form::Plain)?)?;
    app::with(|app| app.adopt(settings)).unwrap_or(Ok(()))
}

async fn take_picture(file: &File) -> Result<()> {
    const UNREADABLE: &str = "this browser cannot read it as a picture; try PNG or JPEG";
    tables::check_size(file.size() as usize)?;
    let decoding =
        dom::window().create_image_bitmap_with_blob(file).map_err(|_| Error::new("file", UNREADABLE))?;
    let bitmap: ImageBitmap = settled(decoding, UNREADABLE).await?.unchecked_into();
    let in_dialog = dom::by_id("data").has_attribute("open");
    let current =
        if in_dialog { Some(chosen_kind().id) } else { app::with(|app| app.scene.settings.kind().id) };
    let (problem, side) =
        PICTURE_PROBLEMS.into_iter().find(|(id, _)| Some(*id) == current).unwrap_or(PICTURE_PROBLEMS[0]);
    let grey = grey_levels(&bitmap, side).map_err(|_| Error::new("file", UNREADABLE))?;
    let kind = KINDS.iter().find(|kind| kind.id == problem).unwrap_or(&KINDS[0]);
    let data = Dataset::new(kind.layout, vec![Rc::new(grey)], Vec::new())?;
    app::with(|app| app.use_data(kind, &file.name(), data)).unwrap_or(Ok(()))
}

/// The picture over white, shrunk to fit a square of this side.
fn grey_levels(bitmap: &ImageBitmap, side: f64) -> std::result::Result<Matrix, JsValue> {
    let size = [bitmap.width(), bitmap.height()].map(f64::from);
    let [width, height] =
        size.map(|length| (length * (side / size[0].max(size[1])).min(1.0)).round().max(1.0));
    let canvas = Canvas::detached();
    canvas.resize([width as u32, height as u32]);
    canvas.context.set_fill_style_str("white");
    canvas.context.fill_rect(0.0, 0.0, width, height);
    js_sys::Reflect::set(&canvas.context, &"imageSmoothingQuality".into(), &"high".into())?;
    canvas.context.draw_image_with_image_bitmap_and_dw_and_dh(bitmap, 0.0, 0.0, width, height)?;
    bitmap.close();
    let pixels = canvas.context.get_image_data(0.0, 0.0, width, height)?.data();
    let luma = |pixel: &[u8]| {
        (0.299 * f64::from(pixel[0]) + 0.587 * f64::from(pixel[1]) + 0.114 * f64::from(pixel[2])).round()
            / 255.0
    };
    Ok(Matrix::new(height as usize, width as usize, pixels.chunks(4).map(luma).collect()))
}

/// The problem's default instance, as a file that it would take.
pub fn download_sample(kind: &Kind) {
    let Ok(instance) =
        Settings::parse(&format!("problem={}", kind.id)).and_then(|settings| settings.instance())
    else {
        return;
    };
    let (parts, name) = (instance.problem.data(), format!("{}-sample", kind.id));
    if kind.id != PICTURE_PROBLEMS[0].0 {
        return dom::download(
            &format!("{name}.csv"),
            "text/csv",
            &tables::sample_csv(kind.layout, &parts).into(),
        );
    }
    let greys: Vec<_> = parts[0]
        .entries()
        .iter()
        .map(|level| (255.0 * level).round() as u8)
        .map(|grey| (grey, grey, grey))
        .collect();
    let canvas = Canvas::detached();
    canvas.put_pixels(parts[0].columns(), &greys);
    canvas.download(format!("{name}.png"));
}

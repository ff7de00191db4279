//! The user's files: tables, pictures, saved experiments and slides, and a sample for each problem.

use crate::core::error::{Error, Result, refuse};
use crate::core::kernels::Matrix;
use crate::core::text::{grouped, quoted};
use crate::inputs::schema::{Choice, ProblemId, Setting};
use crate::inputs::tables;
use crate::page::browser::dom;
use crate::page::browser::inbox::{self, FileContent, Input};
use crate::page::browser::panels::canvas::Canvas;
use crate::page::browser::script::convert::from_json;
use crate::page::slides::document;
use crate::problems::PictureInput;
use crate::settings::{Settings, saved};
use std::cell::Cell;
use strum::VariantArray;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{File, ImageBitmap, TextDecoder, TextDecoderOptions};

// Counts the things that the user has offered. A file that is slow to read must not replace a later one.
thread_local!(static OFFERS: Cell<u32> = const { Cell::new(0) });

/// Drops any file that is still being read.
pub fn cancel() {
    OFFERS.set(OFFERS.get() + 1);
}

/// Posts the file's content to the inbox. A picture goes to `problem` if that takes one.
pub fn read(file: File, problem: ProblemId) {
    cancel();
    let offer = OFFERS.get();
    spawn_local(async move {
        let name = file.name();
        let content = if name.to_lowercase().ends_with(".json") || is_saved_by_proxlab(&file).await {
            read_document(&file).await
        } else if file.type_().starts_with("image/") {
            read_picture(&file, problem).await
        } else {
            read_bytes(&file).await.map(|bytes| FileContent::Table(bytes.into()))
        };
        match content {
            _ if offer != OFFERS.get() => {}
            Ok(content) => inbox::post(Input::FileRead(name, content)),
            Err(error) => dom::tell(&[format!("{} was not opened: {error}", quoted(&name))]),
        }
    });
}

async fn settled(promise: js_sys::Promise, failure: &str) -> Result<JsValue> {
    JsFuture::from(promise).await.map_err(|_| Error::new("file", failure))
}

/// Mail programs and editors may give such a file another name.
async fn is_saved_by_proxlab(file: &File) -> bool {
    let Ok(beginning) = file.slice_with_i32_and_i32(0, 200) else { return false };
    let text =
        JsFuture::from(beginning.text()).await.ok().and_then(|text| text.as_string()).unwrap_or_default();
    text.split_whitespace().collect::<String>().starts_with("{\"format\":\"proxlab")
}

async fn read_bytes(file: &File) -> Result<Vec<u8>> {
    tables::check_size(file.size() as usize)?;
    Ok(js_sys::Uint8Array::new(&settled(file.array_buffer(), "it could not be read").await?).to_vec())
}

async fn read_document(file: &File) -> Result<FileContent> {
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
    let saved = from_json(&text)?;
    Ok(match document::is_deck(&saved) {
        true => FileContent::Deck(document::read(&saved)?),
        false => FileContent::Experiment(Box::new(saved::read(&saved)?)),
    })
}

async fn read_picture(file: &File, preferred: ProblemId) -> Result<FileContent> {
    let unreadable = match &*file.type_() {
        "image/png" | "image/jpeg" => "it is damaged or was cut off",
        _ => "this browser cannot read it as a picture; try PNG or JPEG",
    };
    tables::check_size(file.size() as usize)?;
    let decoding =
        dom::window().create_image_bitmap_with_blob(file).map_err(|_| Error::new("file", unreadable))?;
    let bitmap: ImageBitmap = settled(decoding, unreadable).await?.unchecked_into();
    let mut problems = [&preferred].into_iter().chain(ProblemId::VARIANTS);
    let Some((problem, input)) = problems.find_map(|problem| Some((*problem, problem.kind().picture_input?)))
    else {
        refuse!("file", "no problem takes a picture");
    };
    let greys = grey_levels(&bitmap, input).map_err(|_| Error::new("file", unreadable))?;
    Ok(FileContent::Picture(problem, greys))
}

/// The picture over white, shrunk to fit the problem. One that must be square keeps its middle.
fn grey_levels(bitmap: &ImageBitmap, input: PictureInput) -> std::result::Result<Matrix, JsValue> {
    let (whole, side) = ([bitmap.width(), bitmap.height()].map(f64::from), input.longest_side as f64);
    let size = if input.is_square { [whole[0].min(whole[1]); 2] } else { whole };
    let [left, top] = [0, 1].map(|axis| ((whole[axis] - size[axis]) / 2.0).floor());
    let [width, height] =
        size.map(|length| (length * (side / size[0].max(size[1])).min(1.0)).round().max(1.0));
    let canvas = Canvas::detached();
    canvas.resize([width as u32, height as u32]);
    canvas.context.set_fill_style_str("white");
    canvas.context.fill_rect(0.0, 0.0, width, height);
    js_sys::Reflect::set(&canvas.context, &"imageSmoothingQuality".into(), &"high".into())?;
    canvas.context.draw_image_with_image_bitmap_and_sw_and_sh_and_dx_and_dy_and_dw_and_dh(
        bitmap, left, top, size[0], size[1], 0.0, 0.0, width, height,
    )?;
    bitmap.close();
    let pixels = canvas.context.get_image_data(0.0, 0.0, width, height)?.data();
    let luma = |pixel: &[u8]| {
        (0.299 * f64::from(pixel[0]) + 0.587 * f64::from(pixel[1]) + 0.114 * f64::from(pixel[2])).round()
            / 255.0
    };
    Ok(Matrix::new(height as usize, width as usize, pixels.chunks(4).map(luma).collect()))
}

/// The problem's default instance, as a file that it would take.
pub fn download_sample(problem: ProblemId) {
    let mut settings = Settings::default();
    let built = settings.choose(Setting::Problem(problem)).and_then(|()| settings.illustrated_instance());
    let Ok((_, illustrated)) = built else { return };
    let kind = problem.kind();
    let parts = illustrated.data();
    let name = format!("{}-sample", problem.id());
    if !kind.picture_input.is_some_and(|input| input.is_required) {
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

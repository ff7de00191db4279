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
use crate::settings::{Settings, saved};
use strum::VariantArray;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{File, ImageBitmap, TextDecoder, TextDecoderOptions};

/// Posts the file's content to the inbox. A picture goes to `problem` if that takes one.
pub fn read(file: File, problem: ProblemId) {
    spawn_local(async move {
        let name = file.name();
        let content = if name.to_lowercase().ends_with(".json") {
            read_document(&file).await
        } else if file.type_().starts_with("image/") {
            read_picture(&file, problem).await
        } else {
            read_bytes(&file).await.map(|bytes| FileContent::Table(bytes.into()))
        };
        match content {
            Ok(content) => inbox::post(Input::FileRead(name, content)),
            Err(error) => dom::tell(&[format!("{} was not opened: {error}", quoted(&name))]),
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
    const UNREADABLE: &str = "this browser cannot read it as a picture; try PNG or JPEG";
    tables::check_size(file.size() as usize)?;
    let decoding =
        dom::window().create_image_bitmap_with_blob(file).map_err(|_| Error::new("file", UNREADABLE))?;
    let bitmap: ImageBitmap = settled(decoding, UNREADABLE).await?.unchecked_into();
    let mut problems = [&preferred].into_iter().chain(ProblemId::VARIANTS);
    let Some((problem, input)) = problems.find_map(|problem| Some((*problem, problem.kind().picture_input?)))
    else {
        refuse!("file", "no problem takes a picture");
    };
    let greys =
        grey_levels(&bitmap, input.longest_side as f64).map_err(|_| Error::new("file", UNREADABLE))?;
    Ok(FileContent::Picture(problem, greys))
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

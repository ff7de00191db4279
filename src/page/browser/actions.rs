//! What each button does.

use super::app::App;
use super::dialogs::export::{self, PlotFormat};
use super::dialogs::{files, filming, gallery, share, upload};
use super::display::{SLIDES_TAB, is_dark};
use super::inbox::{self, Input};
use super::panels::steering;
use super::script::convert::property;
use super::{article, clipboard, dom, slide_actions};
use crate::inputs::schema::{Choice, ColourTheme, Setting, ViewId};
use crate::page::state::{Command, Effect, Message, SceneId, SlideCommand};
use crate::page::views::Action;
use strum::VariantArray;
use web_sys::Element;

/// Performs the action that the element names in this attribute. Returns whether it names one.
pub fn perform_named(app: &mut App, id: SceneId, element: &Element, attribute: &str) -> bool {
    let name = dom::attribute(element, attribute);
    match (name.parse(), name.parse()) {
        (Ok(action), _) => perform(app, id, action, element),
        (_, Ok(action)) => slide_actions::perform(app, action, element),
        _ => return false,
    }
    true
}

/// `source` is the button or field that asked, or whatever had the focus when a key did.
pub fn perform(app: &mut App, id: SceneId, action: Action, source: &Element) {
    let value = || dom::input(source).value();
    let command = |app: &mut App, command| app.send(Message::Command(id, command));
    let panel =
        app.display(id).and_then(|display| display.grid.panel_at(source)).map(|view| view.panel.name.clone());
    match action {
        Action::View if value() == SLIDES_TAB => app.send(Message::Slides(SlideCommand::Resume)),
        Action::View => {
            let view = ViewId::VARIANTS.iter().find(|view| view.id() == value());
            view.into_iter().for_each(|view| app.send(Message::OpenView(*view)));
        }
        Action::Theme => {
            let other = if is_dark(&app.page) { ColourTheme::Light } else { ColourTheme::Dark };
            command(app, Command::set(Setting::Theme(Some(other))));
        }
        Action::Gallery => gallery::open(is_dark(&app.page), &app.page.main().settings),
        Action::Example => {
            dom::close_dialogs();
            value().parse().into_iter().for_each(|index| app.send(Message::OpenCard(index)));
        }
        Action::Drawer if app.page.is_editing() => {
            app.send(Message::CloseEditor);
            dom::html(&dom::by_id("open-editor")).focus().ok();
        }
        Action::Drawer => {
            app.send(Message::SetDrawerOpen(!app.page.is_drawer_open()));
            dom::html(&dom::by_id("open-drawer")).focus().ok();
        }
        Action::Undo => app.send(Message::Undo),
        Action::Redo => app.send(Message::Redo),
        Action::Present => {
            let presenting = !app.page.is_presenting();
            slide_actions::enlarge_figure(app, source);
            set_presenting(app, presenting);
        }
        Action::Dismiss => dom::tell(&[]),
        Action::Close => dom::close_dialogs(),

        Action::Play => command(app, Command::PlayOrPause),
        // Steps come many in a row, so the address waits for a pause.
        Action::Step => app.send(Message::Gesture(id, Command::Step)),
        Action::StepBack => app.send(Message::Gesture(id, Command::StepBack)),
        Action::ZoomIn | Action::ZoomOut => {
            let factor = if action == Action::ZoomIn { 2.0 } else { 0.5 };
            let zoomed = app.display_with_scene(id).and_then(|(display, scene)| {
                steering::steer(display.grid.panel_at(source)?, scene, [0.0; 2], factor, None)
            });
            zoomed.into_iter().for_each(|zoomed| app.send(Message::Gesture(id, zoomed)));
        }
        Action::ResetView => command(app, Command::set(Setting::Camera(None))),
        Action::Reset => command(app, Command::Reset),
        Action::Cancel => command(app, Command::CancelOrRerun),
        Action::Seed => match getrandom::u32() {
            // Short enough to read out to a room.
            Ok(bits) => command(app, Command::set(Setting::Seed(u64::from(bits % 1_000_000)))),
            Err(_) => {
                let notice = "this browser gave no random seed; type one under Settings".into();
                app.carry_out(vec![Effect::Tell(id, vec![notice])]);
            }
        },
        Action::Enlarge => {
            let enlarged = panel.filter(|_| dom::attribute(source, "aria-pressed") != "true");
            command(app, Command::set(Setting::Panel(enlarged.map(Into::into))));
        }
        Action::BackToStudy => command(app, Command::BackToStudy),
        Action::Tab => {
            let grid = &app.displays[0].grid;
            grid.scroll_to(grid.panels.iter().position(|view| view.panel.name == value()).unwrap_or(0));
        }

        Action::Share => {
            app.exported = SceneId::MAIN;
            share::open(&app.page);
        }
        Action::ShareChoice => share::show(&app.page),
        // The page must be free to answer `beforeprint`, which this sends at once.
        Action::Print => dom::after(0, Box::new(|| drop(dom::window().print()))),
        Action::Copy => clipboard::copy_box(&dom::by_id(&value()), source.clone()),
        Action::DownloadPage => slide_actions::download_page(app),

        Action::Export => {
            let id = article::figure_box_beside(source)
                .and_then(|figure_box| app.mount_figure(&figure_box))
                .unwrap_or(id);
            app.exported = id;
            app.page.scene(id).inspect(|scene| export::open(scene, panel.as_deref()));
        }
        Action::Svg => export_plot(app, PlotFormat::Svg),
        Action::Png => export_plot(app, PlotFormat::Png),
        Action::Csv => export_plot(app, PlotFormat::Csv),
        Action::Gif => {
            _ = app.page.scene(app.exported).inspect(|scene| filming::start(scene, is_dark(&app.page)))
        }
        Action::CancelGif => filming::cancel(),
        Action::Save => {
            app.page.scene(app.exported).inspect(|scene| export::save(&scene.settings));
            if app.exported == SceneId::MAIN {
                app.send(Message::Saved);
            }
        }
        Action::SaveInstance => {
            _ = app.page.scene(app.exported).inspect(|scene| export::save_instance(&scene.settings))
        }
        Action::CopyTable | Action::DownloadTable => {
            let view = app.display(id).and_then(|display| display.grid.panel_at(source));
            let Some(table) = view.and_then(|view| view.drawn.as_ref()?.0.table.as_ref()) else { return };
            match action {
                Action::CopyTable => clipboard::copy_text(&table.delimited("\t"), source.clone()),
                _ => dom::download(
                    "proxlab-answer.csv",
                    "text/csv",
                    &format!("\u{feff}{}", table.delimited(",")).into(),
                ),
            }
        }

        Action::Data => app.upload.open_dialog(&app.page.main().settings),
        Action::Pick => dom::html(&dom::by_id("file")).click(),
        Action::File => {
            let file = dom::input(source).files().and_then(|files| files.get(0));
            file.into_iter().for_each(|file| inbox::post(Input::FileOffered(file)));
            dom::input(source).set_value("");
        }
        Action::TypedTable => app.upload.take_typed(&value()),
        Action::Sample => files::download_sample(upload::chosen_problem()),
        Action::TableProblem => app.upload.choose_problem(&value()),
        Action::Reread => app.upload.reread(),
        Action::Reinterpret => app.upload.reinterpret(),
        Action::Categories => app.upload.change_categories(),
        Action::Role => app.upload.change_role(source),
        Action::UseData => {
            if let Some(Err(error)) = app.upload.message().map(|message| app.adopt(message)) {
                dom::tell(&[error.to_string()]);
            }
        }
        Action::Restore => app.send(Message::RestoreData),
    }
}

fn export_plot(app: &App, format: PlotFormat) {
    app.page.scene(app.exported).inspect(|scene| export::plot(scene, format, is_dark(&app.page)));
}

/// Where full screen is not allowed, the large type and the keys still work.
fn set_presenting(app: &mut App, presenting: bool) {
    app.send(Message::SetPresenting(presenting));
    let document = dom::document();
    if presenting && document.fullscreen_enabled() {
        // Called through the object, because the typed call drops the promise and a refusal would go unhandled.
        let request = js_sys::Function::from(property(&dom::root(), "requestFullscreen"));
        if let Ok(promise) = request.call0(&dom::root()) {
            wasm_bindgen_futures::spawn_local(async {
                drop(wasm_bindgen_futures::JsFuture::from(js_sys::Promise::from(promise)).await)
            });
        }
    } else if document.fullscreen_element().is_some() {
        document.exit_fullscreen();
    }
    // Space should then play, and not press this button again.
    dom::html(&dom::by_id("present")).blur().ok();
}

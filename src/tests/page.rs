//! The page's state under its messages, and the frame loop under a clock that the test moves.

use crate::inputs::data::Dataset;
use crate::inputs::schema::{Key, ProblemId, Setting};
use crate::page::slides::{Deck, Slide};
use crate::page::state::Scene;
use crate::page::state::{Command, Decks, Effect, FrameLoop, Message, Page, SceneId, Screen};
use crate::page::views::{Action, Budget, Control, SlideAction};
use crate::page::work::Worker;
use crate::settings::Edit;
use std::cell::Cell;
use std::rc::Rc;

pub const MAIN: SceneId = SceneId::MAIN;

pub fn lessons() -> Deck {
    let lesson = |name: &str, link: &str, answer_link: &str| Slide {
        name: name.into(),
        link: link.into(),
        answer_link: answer_link.into(),
        ..Slide::default()
    };
    let slides =
        vec![lesson("first", "d=3&panel=gap", "stepSize=1"), lesson("second", "lambda=0.2", "lambda=0.7")];
    Deck::new("Lessons".into(), slides).unwrap()
}

pub fn open(link: &str) -> Page {
    Page::open(link, Decks::new(lessons(), Deck::default(), Deck::default()), true).0
}

pub fn link(page: &Page) -> String {
    page.main().settings.to_link()
}

pub fn addresses(effects: &[Effect]) -> Vec<&str> {
    effects
        .iter()
        .filter_map(
            |effect| if let Effect::WriteAddress { link, .. } = effect { Some(&**link) } else { None },
        )
        .collect()
}

pub fn set(page: &mut Page, id: SceneId, setting: Setting) -> Vec<Effect> {
    page.update(Message::Command(id, Command::set(setting))).unwrap()
}

#[test]
fn a_change_is_written_to_the_address_once_and_a_refusal_changes_nothing() {
    let mut page = open("#d=3");
    assert_eq!(addresses(&set(&mut page, MAIN, Setting::M(12))), ["v=1&d=3&m=12"]);
    assert_eq!(addresses(&set(&mut page, MAIN, Setting::M(12))), [""; 0]);
    let error = page.update(Message::Command(MAIN, Command::set(Setting::D(0)))).unwrap_err();
    assert_eq!((error.field(), link(&page).as_str()), ("d", "v=1&d=3&m=12"));
}

#[test]
fn a_gesture_writes_the_address_only_after_its_last_move() {
    let mut page = open("v=1");
    let mut timers = Vec::new();
    for step_size in [0.2, 0.3, 0.4] {
        let slide = Command::Edit(Edit::SetForRun(1, Setting::StepSize(step_size)));
        let effects = page.update(Message::Gesture(MAIN, slide)).unwrap();
        assert_eq!(addresses(&effects), [""; 0]);
        timers.extend(
            effects
                .iter()
                .filter_map(|effect| if let Effect::AwaitRest(n) = effect { Some(*n) } else { None }),
        );
    }
    let effects: Vec<Effect> =
        timers.into_iter().flat_map(|timer| page.update(Message::Rested(timer)).unwrap()).collect();
    assert_eq!(addresses(&effects), ["v=1&stepSize=0.4"]);
}

#[test]
fn the_transport_pauses_steps_and_rewinds() {
    let mut page = open("epochs=1&at=7");
    for (command, expected) in [
        (Command::Step, "&at=8"),
        (Command::Step, "&at=8"),
        (Command::PlayOrPause, ""),
        (Command::PlayOrPause, "&at=0"),
        (Command::Step, "&at=1"),
        (Command::Reset, "&at=0"),
    ] {
        page.update(Message::Command(MAIN, command.clone())).unwrap();
        assert_eq!(link(&page), format!("v=1&epochs=1{expected}"), "{command:?}");
    }
}

#[test]
fn data_outlives_a_change_of_problem_and_a_step_back() {
    let mut page = open("problem=robust-pca&rank=1");
    let matrix = crate::core::kernels::Matrix::new(2, 2, vec![1.0, 2.0, 3.0, 4.0]);
    let data = Dataset::new(ProblemId::RobustPca.kind().layout, vec![matrix.into()], Vec::new()).unwrap();
    page.update(Message::UseData { problem: ProblemId::RobustPca, file_name: "mine.csv".into(), data })
        .unwrap();
    let with_data = page.main().settings.clone();
    set(&mut page, MAIN, Setting::Problem(ProblemId::Cvar));
    page.update(Message::Navigated(with_data.to_link())).unwrap();
    assert_eq!(page.main().settings, with_data);
    set(&mut page, MAIN, Setting::Source(None));
    assert!(
        page.control_groups(MAIN).in_view.contains(&Control::Button("Return to your data", Action::Restore))
    );
    page.update(Message::RestoreData).unwrap();
    assert_eq!(page.main().settings.data, with_data.data);
}

#[test]
fn a_table_follows_to_a_problem_that_can_take_it_but_not_to_a_card() {
    let mut loaded = super::settings("problem=least-absolute-deviations&source=mine.csv");
    loaded.set_data(2, &[1.0, 2.0, 3.0, 5.0]).unwrap();
    let after = |problem| {
        let mut settings = loaded.clone();
        settings.edit(Edit::Set(Setting::Problem(problem))).unwrap();
        (settings.values().problem, settings.is_chosen(Key::Source), settings.data)
    };
    assert_eq!(after(ProblemId::SmoothRegression), (ProblemId::SmoothRegression, true, loaded.data.clone()));
    assert_eq!(after(ProblemId::Cvar), (ProblemId::Cvar, false, None));
    for card in crate::page::views::gallery::cards() {
        assert_eq!(card.applied_to(&loaded).unwrap().data, None, "{}", card.name);
    }
}

#[test]
fn numbers_become_classes_for_the_network_and_come_back() {
    let changed = |mut settings: crate::Settings, problem| {
        settings.edit(Edit::Set(Setting::Problem(problem))).unwrap();
        settings
    };
    let mut regression = super::settings("problem=least-absolute-deviations");
    regression.set_data(2, &[0.5, 7.0, 1.5, 4.0, 2.5, 7.0]).unwrap();
    let mut network = changed(regression.clone(), ProblemId::Network);
    let data = network.data.clone().unwrap();
    assert_eq!(data.classes, ["4", "7"]);
    assert_eq!(data.parts[1].entries(), [1.0, -1.0, 1.0]);
    assert_eq!(changed(network.clone(), ProblemId::LeastAbsoluteDeviations).data, regression.data);

    network.read_table(b"size,kind\n0.5,fig\n1.5,pear\n2.5,fig").unwrap();
    let saved = crate::settings::saved::write(&network);
    assert_eq!(crate::settings::saved::read(&saved).unwrap().data, network.data);
    assert_eq!(changed(network, ProblemId::LeastAbsoluteDeviations).data, None);
}

#[test]
fn mounted_scenes_change_neither_each_other_nor_the_address() {
    let mut page = open("m=5");
    let (first, _) = page.mount("d=3");
    let (second, effects) = page.mount("d=0&view=study");
    assert!(
        matches!(&effects[0], Effect::Tell(id, notices) if *id == second && notices[0].contains("d must"))
    );
    assert_eq!(addresses(&set(&mut page, first, Setting::Noise(0.5))), [""; 0]);
    let links = [MAIN, first, second].map(|id| page.scene(id).unwrap().settings.to_link());
    assert_eq!(links, ["v=1&m=5", "v=1&d=3&noise=0.5", "v=1&view=study"]);
    let job = Rc::downgrade(&page.scene(second).unwrap().jobs()[0]);
    page.unmount(second);
    assert!(job.upgrade().is_none() && page.scene(first).is_some());
}

#[test]
fn the_markup_names_only_actions_and_settings_that_exist() {
    let markup = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/index.html")).unwrap();
    let named = |attribute: &str| {
        let opening = format!(" {attribute}=\"");
        let values = markup.split(&opening).skip(1).map(|rest| rest.split('"').next().unwrap().to_string());
        values.collect::<Vec<_>>()
    };
    let actions = [named("data-action"), named("data-change")].concat();
    assert!(actions.len() > 30);
    for action in actions {
        assert!(action.parse::<Action>().is_ok() != action.parse::<SlideAction>().is_ok(), "{action}");
    }
    for key in named("data-key") {
        crate::inputs::schema::Key::named(&key).unwrap();
    }
}

/// Two live panels, each of which takes `draw_ms` on the test's clock.
struct FakeScreen {
    id: SceneId,
    in_view: bool,
    stale: usize,
    drawn: usize,
    summaries: usize,
    draw_ms: f64,
    clock: Rc<Cell<f64>>,
}

impl Screen for FakeScreen {
    fn scene(&self) -> SceneId {
        self.id
    }

    fn is_in_view(&self) -> bool {
        self.in_view
    }

    fn show_settings(&mut self, _: &Page, _: &Scene) {
        self.stale = 2;
    }

    fn show_control_groups(&mut self, _: &Page) {}

    fn is_live(&self) -> bool {
        true
    }

    fn mark_live_panels(&mut self) {
        self.stale = 2;
    }

    fn is_stale(&self) -> bool {
        self.stale > 0
    }

    fn draw(&mut self, _: &Scene, budget: Budget) -> bool {
        while self.stale > 0 {
            self.stale -= 1;
            self.drawn += 1;
            self.clock.set(self.clock.get() + self.draw_ms);
            if !budget() {
                return false;
            }
        }
        true
    }

    fn show_progress(&mut self, _: &Scene) {}

    fn write_summaries(&mut self, _: &Scene) {
        self.summaries += 1;
    }
}

struct FakeBrowser {
    page: Page,
    frames: FrameLoop,
    screens: Vec<FakeScreen>,
    clock: Rc<Cell<f64>>,
    /// What passes at each look at the clock, which stands for the solver's work between looks.
    tick_ms: f64,
}

impl FakeBrowser {
    /// The first link is the main scene's.
    fn new(links: &[&str], draw_ms: f64) -> Self {
        let mut page = open(links[0]);
        let ids: Vec<SceneId> =
            [MAIN].into_iter().chain(links[1..].iter().map(|link| page.mount(link).0)).collect();
        let clock = Rc::new(Cell::new(0.0));
        let mut frames = FrameLoop::default();
        ids.iter().for_each(|id| frames.note_settings(*id));
        let screen = |id| FakeScreen {
            id,
            in_view: true,
            stale: 0,
            drawn: 0,
            summaries: 0,
            draw_ms,
            clock: clock.clone(),
        };
        Self { page, frames, screens: ids.into_iter().map(screen).collect(), clock, tick_ms: 0.0 }
    }

    /// Grants up to this many frames at 60 a second, and returns the time that each took.
    fn play(&mut self, most: usize) -> Vec<f64> {
        let mut durations = Vec::new();
        while durations.len() < most && self.wait_for_request() {
            assert!(!self.frames.should_request_frame(&self.screens), "one request a frame");
            let begun = self.clock.get();
            let clock = || self.clock.replace(self.clock.get() + self.tick_ms);
            self.frames.frame(begun, &mut self.page, &mut self.screens, &clock);
            durations.push(self.clock.get() - begun);
            self.clock.set(self.clock.get().max(begun + 1000.0 / 60.0));
        }
        durations
    }

    fn wait_for_request(&mut self) -> bool {
        if self.frames.should_request_frame(&self.screens) {
            return true;
        }
        let Some(time) = self.frames.waking_time() else { return false };
        assert!(self.frames.is_busy());
        self.clock.set(self.clock.get().max(time));
        self.frames.wake();
        self.frames.should_request_frame(&self.screens)
    }

    fn position(&self, screen: usize) -> u64 {
        self.page.scene(self.screens[screen].id).unwrap().replay().unwrap().position()
    }
}

#[test]
fn a_run_plays_for_ten_seconds_and_then_asks_for_no_frame() {
    let mut browser = FakeBrowser::new(&["v=1"], 0.1);
    browser.play(2000);
    assert!((9800.0..=10_200.0).contains(&browser.clock.get()), "{:?}", browser.clock);
    assert!(browser.position(0) == 800 && !browser.frames.is_busy());
    assert_eq!(browser.screens[0].summaries, 2, "at the start and at rest");
}

#[test]
fn slow_playback_sleeps_between_steps_and_keeps_its_pace() {
    let mut browser = FakeBrowser::new(&["problem=formula&epochs=100"], 0.1);
    let frames = browser.play(2000).len();
    assert!(frames < 450 && browser.position(0) == 100, "{frames}");
    assert!((9000.0..=10_200.0).contains(&browser.clock.get()), "{:?}", browser.clock);
    assert_eq!(browser.screens[0].drawn, 2 * 100, "both panels, once for each step");
}

#[test]
fn a_heavy_run_slows_its_playhead_and_keeps_its_frames_short() {
    let mut browser = FakeBrowser::new(&["problem=picture&output=average"], 0.5);
    browser.tick_ms = 0.2;
    let durations = browser.play(60);
    assert!(durations[1..].iter().all(|duration| *duration < 6.5), "{durations:?}");
    let replay = browser.page.main().replay().unwrap();
    assert!(replay.reached() > 0 && replay.position() - replay.reached() < replay.length() / 100);
    assert!(browser.screens[0].drawn >= 29, "drawing gets every other frame");
}

#[test]
fn slow_scenes_take_turns_and_one_out_of_view_waits() {
    let mut browser = FakeBrowser::new(&["epochs=1000"; 5], 4.0);
    browser.screens[4].in_view = false;
    let durations = browser.play(42);
    assert!(durations.iter().all(|duration| *duration <= 12.0), "{durations:?}");
    let drawn: Vec<usize> = browser.screens.iter().map(|screen| screen.drawn).collect();
    assert!(drawn[..4].iter().all(|count| count.abs_diff(drawn[0]) <= 1 && *count > 15), "{drawn:?}");
    assert_eq!((drawn[4], browser.position(4)), (0, 0));
    browser.screens[4].in_view = true;
    browser.play(5);
    assert!(browser.position(4) > 0);
}

#[test]
fn partial_results_wait_for_one_timer_and_complete_ones_do_not() {
    let mut browser = FakeBrowser::new(&["view=study&rounds=2&stepCount=2", "at=0"], 0.1);
    browser.play(10);
    let job = browser.page.main().jobs().remove(0);
    let mut worker = Worker::for_test();
    for is_first in [true, false] {
        let index = job.borrow_mut().issue().unwrap();
        let reply = worker.answer(job.borrow().message(index, &mut Default::default()));
        job.borrow_mut().accept(index, Ok(reply));
        assert_eq!(browser.frames.note_results(&browser.page), is_first);
        assert_eq!(browser.play(10).len(), 0);
    }
    browser.frames.results_timer_ran_out(&browser.page);
    assert_eq!(browser.play(10).len(), 1);
    Worker::complete(&mut job.borrow_mut());
    let resting = browser.screens[1].drawn;
    assert!(!browser.frames.note_results(&browser.page));
    assert_eq!((browser.play(10).len(), browser.screens[1].drawn), (1, resting));
}

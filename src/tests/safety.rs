//! What keeps the page sound in front of a class: overflow, links written by hand, held keys and unsaved data.

use super::page::{MAIN, addresses, link, open, set};
use super::*;
use crate::core::kernels::Matrix;
use crate::inputs::data::Dataset;
use crate::inputs::schema::Choice;
use crate::page::plots::Axis;
use crate::page::state::{Command, Message};

#[test]
fn a_point_that_has_overflowed_is_never_placed_in_view() {
    let mut random = Random::for_test(1);
    for problem in ProblemId::VARIANTS {
        let (instance, illustrated) =
            settings(&format!("problem={}&d=10", problem.id())).illustrated_instance().unwrap();
        // In one or two dimensions a point is drawn as it is.
        let sizes = if instance.start.len() > 2 { &[1e160, 1e300, f64::INFINITY, f64::NAN][..] } else { &[] };
        for size in sizes {
            let x: Vec<f64> = random.normals(instance.start.len()).iter().map(|entry| entry * size).collect();
            let place = illustrated.project(&x);
            assert!(
                !place.iter().any(|coordinate| coordinate.abs() < 1e20),
                "{problem:?}, {size}: {place:?}"
            );
        }
    }
    let axis = Axis::log("gap", 1e-3, 1.0);
    assert!([f64::NAN, f64::INFINITY, f64::NEG_INFINITY].iter().all(|value| !axis.share(*value).is_finite()));
}

#[test]
fn a_link_written_by_hand_starts_from_its_lesson_and_the_pages_own_is_taken_as_it_is() {
    for (written, opened) in [
        ("#lesson=first&revealed=true", "v=1&lesson=first&revealed=true&d=3&stepSize=1&panel=gap"),
        ("#v=1&lesson=first&revealed=true", "v=1&lesson=first&revealed=true&d=3&stepSize=1&panel=gap"),
        ("#lesson=first&d=4&seed=7", "v=1&lesson=first&d=4&seed=7&panel=gap"),
        ("#v=1&lesson=first&d=3", "v=1&lesson=first&d=3"),
    ] {
        assert_eq!(
            open(written).main().settings,
            crate::settings::link::read_with_notices(opened).0,
            "{written}"
        );
    }
}

#[test]
fn a_decimal_comma_is_read_with_either_sign() {
    let read = settings("regularizer=box&lower=-0,125&upper=0,125");
    assert_eq!([read.values().lower, read.values().upper], [-0.125, 0.125]);
}

#[test]
fn a_held_key_leaves_the_address_for_later() {
    let mut page = open("at=0");
    page.update(Message::KeyHeld(true)).unwrap();
    for _ in 0..50 {
        assert_eq!(addresses(&page.update(Message::Command(MAIN, Command::Step)).unwrap()), [""; 0]);
    }
    page.update(Message::KeyHeld(false)).unwrap();
    assert_eq!(addresses(&set(&mut page, MAIN, Setting::M(12))), [link(&page)]);
}

#[test]
fn data_is_unsaved_until_an_experiment_holds_it_even_when_set_aside() {
    let mut page = open("problem=robust-pca&rank=1");
    assert!(!page.has_unsaved_data());
    let matrix = Matrix::new(2, 2, vec![1.0, 2.0, 3.0, 4.0]);
    let data = Dataset::new(ProblemId::RobustPca.kind().layout, vec![matrix.into()], Vec::new()).unwrap();
    page.update(Message::UseData { problem: ProblemId::RobustPca, file_name: "mine.csv".into(), data })
        .unwrap();
    set(&mut page, MAIN, Setting::Source(None));
    page.update(Message::Saved).unwrap();
    assert!(page.has_unsaved_data());
    page.update(Message::RestoreData).unwrap();
    page.update(Message::Saved).unwrap();
    assert!(!page.has_unsaved_data());
}

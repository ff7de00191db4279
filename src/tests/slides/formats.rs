//! A deck in a link and in a document, and the links that must survive a forum.

use super::{deck, slide};
use crate::core::kernels::Random;
use crate::inputs::schema::Value;
use crate::page::slides::{Deck, Slide, SlideField, document, packed};
use crate::settings::{Settings, link};
use crate::tests::settings;
use strum::VariantArray;

fn packed_field(deck: &Deck) -> String {
    link::take_field(&packed::add_to_link("v=1", deck), packed::FIELD).0.unwrap().into()
}

fn random_deck(random: &mut Random) -> Deck {
    const PIECES: [&str; 14] =
        ["a", " ", "\n", "\r", "&", "=", "%", "%0A", "#", "$x_1$", "é", "🙂", "<b>", "title="];
    let mut pick = |count| random.index(count);
    let mut slides = vec![Slide::default(); 1 + pick(4)];
    for (slide, field) in
        (0..slides.len()).flat_map(|index| SlideField::VARIANTS.iter().map(move |field| (index, *field)))
    {
        slides[slide].set(field, (0..pick(3) * pick(6)).map(|_| PIECES[pick(PIECES.len())]).collect());
    }
    Deck::new(slides[0].text.clone(), slides).unwrap()
}

#[test]
fn any_text_comes_back_from_a_link_and_from_a_document() {
    let mut random = Random::for_test(1);
    for _ in 0..300 {
        let deck = random_deck(&mut random);
        assert_eq!(packed::read(&packed_field(&deck)).unwrap(), deck);
        assert_eq!(document::read(&document::write(&deck)).unwrap(), deck);
    }
}

#[test]
fn a_link_that_is_cut_anywhere_is_refused_and_a_changed_one_never_gives_another_deck() {
    let deck = deck(vec![slide("One", "v=1&d=3"), slide("Two", "v=1&stepSize=1")]);
    let whole = packed_field(&deck);
    for end in 0..whole.len() {
        let message = packed::read(&whole[..end]).unwrap_err().to_string();
        assert!(message.contains("damaged or was cut off"), "{end}: {message}");
        let changed = format!("{}A{}", &whole[..end], &whole[end + 1..]);
        assert!(packed::read(&changed).ok().is_none_or(|read| read == deck), "{end}");
    }
}

#[test]
fn a_deck_past_a_limit_is_refused_by_name() {
    let wordy = |length| Slide { text: "é".repeat(length), ..Slide::default() };
    for (slides, words) in [
        (Vec::new(), "at least one slide"),
        (vec![Slide::default(); 101], "limited to 100 slides"),
        (vec![wordy(2000), wordy(2001)], "the text of slide 2 has 2,001 characters"),
        (vec![wordy(2000); 51], "102,000 characters, and the limit is 100,000"),
    ] {
        assert!(Deck::new(String::new(), slides).unwrap_err().to_string().contains(words), "{words}");
    }
    let largest = deck(vec![Slide { text: "🙂".repeat(1000), ..Slide::default() }; 100]);
    assert_eq!(packed::read(&packed_field(&largest)).unwrap(), largest);
    // A few kilobytes that would unpack to megabytes.
    let bomb = Deck { title: String::new(), slides: vec![wordy(2_000_000)] };
    assert!(
        packed::read(&packed_field(&bomb)).unwrap_err().to_string().contains("longer than a deck may be")
    );
}

#[test]
fn a_document_holds_each_table_once_and_refuses_a_newer_version() {
    let mut with_data = settings("problem=least-absolute-deviations&source=mine.csv");
    with_data.set_data(2, &[1.0, 2.0, 3.0, 5.0]).unwrap();
    let deck = deck(vec![Slide::of_figure(&with_data, "Fit", ""); 3]);
    let written = document::write(&deck);
    assert_eq!(written.get("data").items().len(), 1);
    let read = document::read(&written).unwrap();
    assert_eq!((&read, read.slides[2].figure(false).0.data), (&deck, with_data.data));

    let with = |name: &str, value: Value| {
        let others = written.fields().iter().filter(|field| field.0 != name).cloned();
        document::read(&Value::Record(others.chain([(name.into(), value)]).collect()))
            .unwrap_err()
            .to_string()
    };
    assert!(with("version", 2.0.into()).contains("from a newer proxlab"));
    assert!(with("data", Value::Null).contains("the data of the slide “Fit” is missing"));
}

#[test]
fn a_homework_holds_nothing_of_its_answers() {
    let asked = Slide { question: "Why?".into(), ..slide("One", "v=1&d=3") };
    let answered = Slide { answer: "Because.".into(), answer_link: "stepSize=7".into(), ..asked.clone() };
    let (homework, never_answered) = (deck(vec![answered]).without_answers(), deck(vec![asked]));
    assert_eq!(packed_field(&homework), packed_field(&never_answered));
    assert_eq!(document::write(&homework), document::write(&never_answered));
}

#[test]
fn an_answer_holds_only_what_changes_and_follows_the_rest() {
    let mut slide = Slide { question: "Why?".into(), ..slide("One", "v=1&d=3&x0=1,2,3&stepSize=0.1&at=5") };
    let answered = settings("d=3&stepSize=1&at=5");
    slide.set_figure(&answered, true);
    assert_eq!(slide.answer_link, "stepSize=1&at=5&without=x0");
    assert_eq!(slide.figure(true), (answered, Vec::new()));
    slide.set_figure(&settings("d=4&seed=9"), false);
    assert_eq!(slide.figure(true).0, settings("d=4&seed=9&stepSize=1&at=5"));
}

#[test]
fn a_link_has_nothing_that_ends_it_in_a_text_and_an_old_one_still_opens() {
    let cards = crate::page::views::gallery::cards().iter();
    let mut all: Vec<Settings> = cards.map(|card| card.applied_to(&Settings::default()).unwrap()).collect();
    for formula in ["|x|^2 + [y]*{x}*(y)", "x + 1.", "x,", "x_", "x -"] {
        all.push(Settings::default());
        all.last_mut().unwrap().set("formula", formula).unwrap();
    }
    for settings in all {
        let link = settings.to_link();
        assert!(link.chars().all(|c| c.is_ascii_alphanumeric() || "%&=+,-./:_".contains(c)), "{link}");
        assert!(link.ends_with(|c: char| c.is_ascii_alphanumeric()), "{link}");
        assert_eq!(Settings::from_link(&link).unwrap().to_link(), link);
    }
    let old = Settings::from_link("#v=1&formula=|x^2%20-%201|%20+%20(y)").unwrap();
    assert_eq!(old.values().formula, "|x^2 - 1| + (y)");
}

//! The gallery: a card for each example, the simplest first.

mod card;
mod races;

pub use card::Card;
pub use races::opening;

use crate::inputs::schema::{Choice, ProblemId, ViewId};
use crate::problems::{Example, Topic};
use crate::settings::Settings;
use std::sync::LazyLock;
use strum::VariantArray;

/// In the order in which they are shown.
pub fn cards() -> &'static [Card] {
    static CARDS: LazyLock<Vec<Card>> = LazyLock::new(|| {
        let mut cards = races::cards();
        cards.extend(ProblemId::VARIANTS.iter().flat_map(|problem| cards_of(*problem)));
        cards.push(races::flipped_labels());
        cards.sort_by_key(|card| card.topic as usize);
        cards
    });
    &CARDS
}

/// A problem with no examples still gets a card.
fn cards_of(problem: ProblemId) -> Vec<Card> {
    let plain = Example {
        topic: Topic::Applications,
        name: problem.label(),
        point: "The methods race on it at its defaults.",
        settings: &[],
    };
    let card = |&Example { topic, name, point, settings }: &Example| Card {
        topic,
        name,
        point,
        problem,
        settings: settings.to_vec(),
    };
    match problem.kind().examples {
        [] => vec![card(&plain)],
        examples => examples.iter().map(card).collect(),
    }
}

pub fn heading(topic: Topic) -> &'static str {
    match topic {
        Topic::Basics => "Start here",
        Topic::Networks => "Neural networks",
        Topic::Models => "Fitting a model to data",
        Topic::Applications => "The paper’s applications",
        Topic::Functions => "Classic functions, which you can edit",
        Topic::Rivals => "Other methods, and your own",
        Topic::Harder => "Larger, noisier and constrained",
        Topic::Studies => "Every step size at once",
    }
}

/// The card that the settings show, if they are one's.
pub fn loaded(settings: &Settings) -> Option<&'static Card> {
    let values = settings.values();
    let is_for_view = |card: &&Card| match values.view {
        ViewId::Playground => card.topic != Topic::Studies,
        view => view == ViewId::Study && card.topic == Topic::Studies,
    };
    let candidates = cards().iter().filter(|card| card.problem == values.problem && settings.data.is_none());
    candidates.filter(is_for_view).find(|card| card.is_loaded(settings))
}

/// What the gallery's button says.
pub fn title(settings: &Settings) -> &'static str {
    loaded(settings).map_or(settings.values().problem.label(), |card| card.name)
}

//! Tables of quotes, where Open, High, Low, Close and Volume describe one asset.

use super::names::{is_listed, words};
use crate::inputs::tables::cells::{Grid, displayed};
use crate::inputs::tables::notes::{Notes, counted};
use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq)]
enum Field {
    AdjustedClose,
    Close,
    /// The close, where no column is called so.
    Price,
    Open,
    High,
    Low,
    Volume,
    Change,
}

/// The first that a name has decides, so that "LOW Close" is a close and "Open Price" is not.
const FIELD_WORDS: [(Field, &str); 8] = [
    (Field::Volume, "volume volumen"),
    (Field::Change, "change chg prev previous"),
    (Field::Close, "close closing schluss schlusskurs clôture cierre"),
    (Field::Open, "open opening eröffnung erster ouverture apertura"),
    (Field::High, "high hoch haut máximo"),
    (Field::Low, "low tief bas mínimo"),
    (Field::AdjustedClose, "adjclose adjusted"),
    (Field::Price, "price last settle zuletzt dernier último"),
];

const CLOSES: [Field; 3] = [Field::AdjustedClose, Field::Close, Field::Price];

fn field(grid: &Grid, column: usize) -> Option<Field> {
    let words: Vec<String> = grid.headings(column).flat_map(words).collect();
    let has = |list: &str| words.iter().any(|word| is_listed(word, list));
    match FIELD_WORDS.iter().find(|(_, list)| has(list)) {
        Some((Field::Close, _)) if has("adj adjusted") => Some(Field::AdjustedClose),
        Some((field, _)) => Some(*field),
        // Beside other words it is volatility.
        None => (words == ["vol"]).then_some(Field::Volume),
    }
}

/// The words of a name that say whose quote it is, and not which.
fn asset_words(name: &str) -> Vec<String> {
    let is_field =
        |word: &str| is_listed(word, "adj vol") || FIELD_WORDS.iter().any(|(_, list)| is_listed(word, list));
    words(name).into_iter().filter(|word| !is_field(word)).collect()
}

pub fn is_close(grid: &Grid, column: usize) -> bool {
    field(grid, column).is_some_and(|field| CLOSES.contains(&field))
}

/// The `columns`, without those that only say more about an asset whose closing price is among them.
pub fn one_column_an_asset(grid: &Grid, columns: Vec<usize>, notes: &mut Notes) -> Vec<usize> {
    let fields: Vec<Option<Field>> = columns.iter().map(|&column| field(grid, column)).collect();
    let count = |wanted: Field| fields.iter().filter(|&&field| field == Some(wanted)).count();
    // Adjusted closes include dividends and splits, but must be there for every asset.
    let close = if count(Field::AdjustedClose) >= count(Field::Close).max(1) {
        Field::AdjustedClose
    } else if count(Field::Close) > 0 {
        Field::Close
    } else {
        Field::Price
    };
    let closes = columns.iter().zip(&fields).filter(|(_, field)| **field == Some(close));
    let closes: Vec<usize> = closes.map(|(&column, _)| column).collect();
    let Some(&first_close) = closes.first() else { return columns };
    let asset = |column: usize| grid.headings(column).flat_map(asset_words).collect::<Vec<_>>();
    let closed_assets: BTreeSet<Vec<String>> = closes.into_iter().map(asset).collect();
    // LOW is a ticker and "High Yield" an asset, so it takes all three to show that the rest are extras.
    let has_range = [Field::Open, Field::High, Field::Low].into_iter().all(|field| count(field) > 0);
    let is_extra = |column: usize, field: Option<Field>| match field {
        Some(field) if field == close => false,
        _ if has_range => true,
        Some(Field::Volume) => true,
        Some(_) => closed_assets.contains(&asset(column)),
        None => false,
    };
    let kept = columns.iter().zip(&fields).filter(|&(&column, &field)| !is_extra(column, field));
    let kept: Vec<usize> = kept.map(|(&column, _)| column).collect();
    if kept.len() < columns.len() {
        notes.add(format!(
            "Took one closing price for each asset, starting with {}, and skipped {} of other quotes.",
            grid.label(first_close),
            counted(columns.len() - kept.len(), "column")
        ));
    }
    kept
}

/// The ticker, if another row of the header has it and this one says only "Close".
pub fn asset_name(grid: &Grid, column: usize) -> String {
    let ticker =
        grid.headings(column).find(|name| !asset_words(name).is_empty()).filter(|_| is_close(grid, column));
    ticker.map_or_else(|| grid.name(column), displayed)
}

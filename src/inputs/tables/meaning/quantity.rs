//! Tells prices from returns, and percentages from fractions.

use super::gaps::is_code;
use super::names::{has_word, is_listed, words};
use super::quotes::is_close;
use crate::core::error::{Result, refuse};
use crate::core::kernels::Matrix;
use crate::inputs::tables::cells::Grid;
use crate::inputs::tables::choices::Choices;
use crate::inputs::tables::reading::Quantity;

const RETURN_WORDS: &str = "return returns ret rf rendite";
const PRICE_WORDS: &str = "price prices close closing nav kurs";

pub enum Found {
    Prices,
    /// For each asset, whether its numbers have yet to be divided by 100.
    Returns {
        in_percent: Vec<bool>,
    },
}

impl Found {
    pub fn quantity(&self) -> Quantity {
        match self {
            Self::Prices => Quantity::Prices,
            Self::Returns { in_percent } if in_percent.contains(&true) => Quantity::PercentReturns,
            Self::Returns { .. } => Quantity::Returns,
        }
    }
}

/// What the `values` are that were read from these `columns`.
pub fn find(grid: &Grid, columns: &[usize], values: &Matrix, choices: &Choices) -> Result<Found> {
    // A long title may mention percent in passing.
    let is_titled_prices = has_word(&grid.title, PRICE_WORDS)
        && !has_word(&grid.title, RETURN_WORDS)
        && !values.entries().iter().any(|&value| value <= 0.0);
    let title = if is_titled_prices { Wording::Prices } else { Wording::of(&grid.title) };
    let wording = |&column: &usize| Wording::of_column(grid, column).or(title);
    let wordings: Vec<Wording> = columns.iter().map(wording).collect();
    let are_prices = match (choices.prices, choices.percent) {
        (Some(prices), _) => prices,
        (None, Some(true)) => false,
        (None, _) => are_prices(grid, columns, values, &wordings)?,
    };
    if are_prices {
        return Ok(Found::Prices);
    }
    let in_percent = columns.iter().zip(wordings).map(|(&column, wording)| {
        !grid.columns[column].has_percent && choices.percent.unwrap_or(wording == Wording::Percent)
    });
    Ok(Found::Returns { in_percent: in_percent.collect() })
}

/// Whether the title or all of these `columns` speak of prices, returns or percentages.
pub fn is_named(grid: &Grid, columns: &[usize]) -> bool {
    let is_named = |&column: &usize| {
        grid.columns[column].has_percent || Wording::of_column(grid, column) != Wording::Nothing
    };
    Wording::of(&grid.title) != Wording::Nothing || columns.iter().all(is_named)
}

/// What a title or a name says of the numbers under it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Wording {
    Nothing,
    Prices,
    Returns,
    Percent,
}

impl Wording {
    fn of(text: &str) -> Self {
        // "Top 10%" and "5% VaR" state no unit, and pandas' pct_change gives fractions.
        let is_unit = |(at, _): (usize, &str)| {
            !text[..at].trim_end_matches(' ').ends_with(|symbol: char| symbol.is_ascii_digit())
        };
        let words = words(text);
        let has = |list: &str| words.iter().any(|word| is_listed(word, list));
        let says_percent = text.match_indices('%').any(is_unit)
            || has("percent percents percentage percentages prozent pourcentage porcentaje")
            || words.windows(2).any(|pair| pair == ["per", "cent"])
            || (has("pct") && !has("change"));
        if says_percent {
            Self::Percent
        } else if has(RETURN_WORDS) {
            Self::Returns
        } else if has(PRICE_WORDS) {
            Self::Prices
        } else {
            Self::Nothing
        }
    }

    fn of_column(grid: &Grid, column: usize) -> Self {
        let least = if is_close(grid, column) { Self::Prices } else { Self::Nothing };
        grid.headings(column).map(Self::of).fold(least, Self::max)
    }

    /// A column's own name comes first, but a title may add the unit.
    fn or(self, title: Self) -> Self {
        if self == Self::Nothing || title == Self::Percent { title } else { self }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Look {
    Prices,
    Returns,
    /// Positive, small and steady: a low price, or a risk-free return.
    Either,
}

/// Whether four in five of the `values` are within this factor of the one before, and all are positive.
pub fn is_steady(values: &[f64], factor: f64) -> bool {
    let is_small_step = |pair: &&[f64]| pair[1] < factor * pair[0] && pair[0] <= factor * pair[1];
    let small_steps = values.windows(2).filter(is_small_step).count();
    values.iter().all(|&value| value > 0.0) && 5 * small_steps >= 4 * values.len().saturating_sub(1)
}

fn look(grid: &Grid, column: usize, values: &[f64], wording: Wording) -> Look {
    let count = |condition: fn(f64) -> bool| values.iter().filter(|&&value| condition(value)).count();
    let mostly = |condition| 2 * count(condition) > values.len();
    let is_declared = grid.columns[column].has_percent
        || grid.heading(column).to_lowercase().starts_with("return")
        // Bond prices are quoted in percent too.
        || (wording == Wording::Percent && !mostly(|value| value >= 50.0));
    // A stray negative among prices is an error to report, and no reason to read them as returns.
    if is_declared || 10 * count(|value| value < 0.0) > values.len() {
        Look::Returns
    } else if mostly(|value| value >= 1.0) || (wording == Wording::Prices && count(|value| value <= 0.0) == 0)
    {
        Look::Prices
    } else if wording != Wording::Returns && is_steady(values, 2.0) {
        Look::Either
    } else {
        Look::Returns
    }
}

fn are_prices(grid: &Grid, columns: &[usize], values: &Matrix, wordings: &[Wording]) -> Result<bool> {
    let of_asset = |asset: usize| -> Vec<f64> {
        let mut column: Vec<f64> = values.each_row().map(|row| row[asset]).collect();
        column.retain(|&value| !value.is_nan() && !is_code(value));
        column
    };
    let assets = 0..columns.len();
    let look = |asset: usize| match of_asset(asset).as_slice() {
        [] => Look::Either,
        values => look(grid, columns[asset], values, wordings[asset]),
    };
    let looks: Vec<Look> = assets.clone().map(look).collect();
    let first =
        |wanted: Look| looks.iter().position(|&look| look == wanted).map(|asset| grid.label(columns[asset]));
    match (first(Look::Prices), first(Look::Returns)) {
        (Some(prices), Some(returns)) => refuse!(
            "data",
            "{prices} looks like prices but {returns} looks like returns; skip a column, or choose prices or returns"
        ),
        // Returns that are never negative are small, and do not follow each other closely for long.
        (None, None) => {
            let is_large = values.rows() > 2 && values.entries().iter().any(|&value| value > 0.2);
            Ok(is_large
                || (values.rows() > 4 && assets.clone().all(|asset| is_steady(&of_asset(asset), 1.25))))
        }
        (prices, _) => Ok(prices.is_some()),
    }
}

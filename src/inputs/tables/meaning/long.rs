//! Long tables, which have a row for each date and asset.

use super::labels::{self, is_identifier};
use super::names::{RETURNS, has_word};
use super::quotes;
use super::timeline::DateColumn;
use crate::core::error::{Result, refuse};
use crate::inputs::data::MOST_ENTRIES;
use crate::inputs::tables::cells::{Content, Grid, Levels, Rewrite};
use crate::inputs::tables::notes::{Notes, counted};

const ASSET_WORDS: &str = "ticker symbol asset stock security instrument isin permno code";

/// A column as its distinct cells, in the order in which they first appear.
struct Keys<'a> {
    distinct: Vec<&'a str>,
    /// For each row, an index into `distinct`.
    of_row: Vec<usize>,
}

impl<'a> Keys<'a> {
    fn of(grid: &Grid<'a>, column: usize) -> Self {
        let (mut levels, mut of_row) = (Levels::default(), Vec::new());
        grid.visit_rows(usize::MAX, |row| of_row.push(levels.index(row.cell(column))));
        Self { distinct: levels.distinct, of_row }
    }
}

struct Long<'a> {
    asset_column: usize,
    assets: Keys<'a>,
    dates: Keys<'a>,
    /// Whether no asset has two rows for one date.
    is_unique: bool,
}

impl<'a> Long<'a> {
    fn find(grid: &Grid<'a>, date_column: usize) -> Option<Self> {
        if grid.columns[date_column].is_strictly_ordered() {
            return None;
        }
        let is_named = |column: usize| has_word(grid.heading(column), ASSET_WORDS);
        let is_label = |&column: &usize| {
            grid.content(column) == Content::Words
                || is_identifier(grid, column)
                || (grid.columns[column].is_integers() && is_named(column))
        };
        let labels = (0..grid.width()).filter(is_label);
        let asset_column = labels.min_by_key(|&column| !is_named(column))?;
        let assets = Keys::of(grid, asset_column);
        if assets.distinct.len() == 1 || assets.distinct.len() == grid.row_count {
            return None;
        }
        let dates = Keys::of(grid, date_column);
        let pair =
            |(date, asset): (&usize, &usize)| *date as f64 * assets.distinct.len() as f64 + *asset as f64;
        let mut pairs: Vec<f64> = dates.of_row.iter().zip(&assets.of_row).map(pair).collect();
        pairs.sort_unstable_by(f64::total_cmp);
        let is_unique = pairs.windows(2).all(|two| two[0] != two[1]);
        // A column of weekdays or remarks is no list of assets, even if a date happens to come twice.
        let dates_repeat = 4 * grid.row_count >= 5 * dates.distinct.len();
        let is_certain = is_named(asset_column) && grid.content(asset_column) == Content::Words;
        let is_long =
            if is_certain { dates.distinct.len() < grid.row_count } else { is_unique && dates_repeat };
        is_long.then_some(Self { asset_column, assets, dates, is_unique })
    }
}

/// The table with a row for each date and a column for each asset, if it is long and has one value a row.
pub fn pivot(grid: &Grid, notes: &mut Notes) -> Option<Rewrite> {
    let date_column = DateColumn::find(grid, |_| true)?.column;
    let Long { asset_column, assets, dates, is_unique } = Long::find(grid, date_column)?;
    let unshown_notes = &mut Notes::default();
    let mut columns = labels::data_columns(grid, RETURNS, None, false, unshown_notes);
    columns.retain(|&column| column != asset_column);
    let [value_column] = quotes::one_column_an_asset(grid, columns, unshown_notes)[..] else { return None };
    let width = assets.distinct.len();
    if !is_unique || width.saturating_mul(dates.distinct.len()) > MOST_ENTRIES {
        return None;
    }
    let mut cells = vec!["NA"; width * dates.distinct.len()];
    let mut index = 0;
    grid.visit_rows(usize::MAX, |row| {
        cells[dates.of_row[index] * width + assets.of_row[index]] = row.cell(value_column);
        index += 1;
    });
    let mut rewrite = Rewrite::of(grid);
    rewrite.add_title(grid.heading(value_column));
    rewrite.add_row(["Date"].into_iter().chain(assets.distinct));
    for (date, row) in dates.distinct.into_iter().zip(cells.chunks(width)) {
        rewrite.add_row([date].into_iter().chain(row.iter().copied()));
    }
    notes.add(format!(
        "Spread {} over the {} in {}, one row per date. Row and column numbers from here on are those of the new table.",
        grid.label(value_column),
        counted(width, "asset"),
        grid.label(asset_column)
    ));
    Some(rewrite)
}

/// For a long table, whether the header calls its series assets, which countries or patients are not.
pub fn has_tickers(grid: &Grid, dates: Option<DateColumn>) -> Option<bool> {
    let long = Long::find(grid, dates?.column)?;
    let has = |column: usize, list: &str| has_word(grid.heading(column), list);
    let has_quotes = (0..grid.width()).any(|column| has(column, "close return returns ret"));
    Some(has_quotes || (has(long.asset_column, ASSET_WORDS) && !has(long.asset_column, "code")))
}

/// Refuses a long table that [`pivot`] could not spread, whose assets would run together as one.
pub fn check_one_row_a_date(grid: &Grid, dates: Option<DateColumn>) -> Result<()> {
    if let Some(long) = dates.and_then(|dates| Long::find(grid, dates.column)) {
        refuse!(
            "data",
            "the table is in long format, with several tickers in {}; keep only the date, the ticker and one value, with one row per date and ticker, or give each asset a column",
            grid.label(long.asset_column)
        );
    }
    Ok(())
}

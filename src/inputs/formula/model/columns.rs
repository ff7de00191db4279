//! Catches a misspelt column, which would otherwise be fitted as an unknown.

use crate::core::text::{listed, quoted};

/// The fewest insertions, deletions, changes and swaps of neighbours between two words, whatever their case.
fn edit_distance(first: &str, second: &str) -> usize {
    let [a, b] = [first, second].map(|word| word.to_lowercase().chars().take(60).collect::<Vec<_>>());
    let mut table: Vec<Vec<usize>> = (0..=a.len()).map(|i| (0..=b.len()).map(|j| i + j).collect()).collect();
    for i in 1..=a.len() {
        for j in 1..=b.len() {
            let changed = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            table[i][j] = changed.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                table[i][j] = table[i][j].min(table[i - 2][j - 2] + 1);
            }
        }
    }
    table[a.len()][b.len()]
}

/// The column that this name is most likely a slip for. Short names are only ever slips of case.
pub fn resembled<'a>(name: &str, columns: &[&'a str]) -> Option<&'a str> {
    let allowed = |column: &str| match column.chars().filter(|symbol| symbol.is_alphabetic()).count() {
        0..4 => 0,
        4..8 => 1,
        _ => 2,
    };
    // b_time is an unknown that is named after its column.
    let is_near = |column: &&str| {
        edit_distance(name, column) <= allowed(column) && !name.contains(&format!("_{column}"))
    };
    columns.iter().copied().filter(is_near).min_by_key(|column| edit_distance(name, column))
}

/// Says that a name is no column, and which it may be.
pub fn not_a_column(name: &str, columns: &[&str]) -> String {
    match resembled(name, columns) {
        Some(column) => format!("{} is not a column; did you mean {}?", quoted(name), quoted(column)),
        None => format!("{} is not a column; {}", quoted(name), listing(columns)),
    }
}

pub fn listing(columns: &[&str]) -> String {
    let mut shown: Vec<String> = columns.iter().take(12).map(|column| quoted(column)).collect();
    shown.extend((columns.len() > 12).then(|| "others".into()));
    format!("the table has {}", listed(&shown))
}

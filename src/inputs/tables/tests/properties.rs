//! Seeded random tables, dialects and damage.

use super::*;
use crate::core::kernels::{Matrix, Random};
use crate::inputs::tables::sample_csv;

const LAYOUTS: [&[Part]; 5] = [LINEAR, REGRESSION, BILINEAR, RETURNS, MATRIX];

fn pick<T: Copy>(random: &mut Random, options: &[T]) -> T {
    options[random.index(options.len())]
}

fn random_parts(random: &mut Random, layout: &[Part]) -> Vec<Matrix> {
    let (rows, width) = (3 + random.index(12), 2 + random.index(4));
    let largest_power = if layout[0].name == "returns" { -2 } else { 7 };
    let mut entry = |row, _| {
        let value = random.normal() * 10f64.powi(largest_power - random.index(9) as i32);
        if row == 0 { -value.abs() } else { value }
    };
    layout
        .iter()
        .map(|part| Matrix::from_fn(rows, if part.is_single() { 1 } else { width }, &mut entry))
        .collect()
}

fn bits(parts: impl IntoIterator<Item = impl AsRef<[f64]>>) -> Vec<Vec<u64>> {
    parts.into_iter().map(|part| part.as_ref().iter().copied().map(f64::to_bits).collect()).collect()
}

/// The clean file as some other program might have saved it.
fn in_random_dialect(random: &mut Random, clean: &str) -> Vec<u8> {
    let separator = pick(random, &[",", ", ", ";", "\t", " ", "   ", "|"]);
    let is_spaced = separator.starts_with(' ');
    let mark = pick(random, &[".", ","]);
    let quote = if random.index(4) == 0 || (mark == "," && separator.starts_with(',')) { "\"" } else { "" };
    let [has_header, has_index, has_percent] = [(); 3].map(|()| random.index(2) == 0);
    let padding = separator.repeat(random.index(3));
    // Between spaces, a title with a word for each column could not be told from a header.
    let title = "Run 12 of the kind that has a title with more words than there are columns";
    let mut lines = vec![pick(random, &["", "# made in 2024", "Résultats", title]).to_string()];
    for (row, line) in clean.lines().enumerate().skip(usize::from(!has_header)) {
        let respell = |cell: &str| match cell.parse::<f64>() {
            Ok(value) if has_percent => {
                let scientific = format!("{value:e}");
                let (digits, exponent) = scientific.split_once('e').unwrap();
                format!("{digits}E{}%", exponent.parse::<i32>().unwrap() + 2).replace('.', mark)
            }
            _ => cell.replace('.', mark),
        };
        let index = if row > 0 {
            row.to_string()
        } else if is_spaced {
            "index".into()
        } else {
            String::new()
        };
        let cells = has_index.then_some(index).into_iter().chain(line.split(',').map(respell));
        lines.push(
            cells.map(|cell| format!("{quote}{cell}{quote}")).collect::<Vec<_>>().join(separator) + &padding,
        );
        if random.index(8) == 0 {
            lines.push(pick(random, &["", "  ", "# 1, 2, 3", &padding]).into());
        }
    }
    let text = lines.join(pick(random, &["\n", "\r\n", "\r"]));
    match random.index(4) {
        0 => text.into_bytes(),
        1 => format!("\u{feff}{text}").into_bytes(),
        2 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => text.chars().map(|symbol| symbol as u8).collect(),
    }
}

#[test]
fn samples_and_their_dialects_give_the_same_bits() {
    for seed in 0..4000 {
        let random = &mut Random::for_test(seed);
        let layout = pick(random, &LAYOUTS);
        let parts = random_parts(random, layout);
        let clean = sample_csv(layout, &parts);
        for file in [in_random_dialect(random, &clean), clean.into_bytes()] {
            let (read, shown) = (reading(layout, &file), String::from_utf8_lossy(&file));
            assert!(read.dataset.is_ok(), "seed {seed}: {:?}\n{shown}", read.dataset);
            assert!(bits(read.parts()) == bits(parts.iter().map(Matrix::entries)), "seed {seed}:\n{shown}");
        }
    }
}

#[test]
fn any_bytes_give_an_error_or_a_consistent_reading() {
    let pieces: Vec<&str> = "0~1~23~456~2024~-~+~.~,~,~;~\t~ ~\n~\n~\r~\"~%~#~e~a1~b~é~−~(~)~:~/~Jan~sep=~Total~NA~ kg~ p~*~[~]~True~2024-01-02~Close~-999~i~...~9223372036854775807".split('~').collect();
    for seed in 0..40_000 {
        let random = &mut Random::for_test(seed);
        let layout = pick(random, &[LINEAR, BILINEAR, RETURNS, MATRIX, REGRESSION, REGRESSION, LABELLED]);
        let mut file: Vec<u8> = if seed % 4 == 0 {
            let clean = sample_csv(layout, &random_parts(random, layout));
            in_random_dialect(random, &clean)
        } else {
            (0..1 + random.index(40)).flat_map(|_| pick(random, &pieces).bytes()).collect()
        };
        for _ in 0..random.index(3) {
            let at = random.index(file.len());
            file[at] = random.index(256) as u8;
        }
        let mut flag = || pick(random, &[None, None, Some(true), Some(false)]);
        let choices = Choices {
            decimal_comma: flag(),
            transposed: flag(),
            header: flag(),
            missing_codes: flag(),
            prices: flag(),
            percent: flag(),
            classes: flag(),
            day_first: flag(),
            indicators: flag().is_some(),
            response: pick(random, &[None, None, Some(0), Some(2)]),
            ..Choices::default()
        };
        match read(layout, &file, &choices) {
            Err(error) => assert_eq!(error.field(), "bytes"),
            Ok(read) => {
                assert_eq!(read.preview.len(), read.rows.min(6), "seed {seed}");
                assert!(read.preview.iter().all(|row| row.len() == read.names.len()), "seed {seed}");
                assert_eq!(read.roles.len(), read.names.len(), "seed {seed}");
            }
        }
    }
}

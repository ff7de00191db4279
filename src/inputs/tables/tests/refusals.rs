//! Damaged tables and other kinds of file.

use super::*;
use crate::inputs::tables::read::{MOST_BYTES, check_size};

#[test]
fn a_bad_cell_is_reported_wherever_it_is() {
    let bad = ["-inf", "#DIV/0!", "#WERT!", "#####", "abc", "ca. 5", "1.2.3", "5 kg", "1e99", "--1"];
    for (header, cell) in ["", "x,y,z\n"].into_iter().flat_map(|header| bad.map(|cell| (header, cell))) {
        for (row, column) in (0..4).flat_map(|row| (0..3).map(move |column| (row, column))) {
            let mut cells = [["0.5", "-2", "3"]; 4];
            cells[row][column] = cell;
            let file = format!("{header}{}", cells.map(|row| row.join(",")).join("\n"));
            let place = format!("row {}, column {}", row + 1 + header.lines().count(), column + 1);
            assert_refused(LINEAR, file, &place);
        }
    }
}

#[test]
fn a_ragged_row_is_reported_by_its_line() {
    assert_refused(
        LINEAR,
        "# note\r\r\"x\ry\",z\r1,2\r3\r4,5",
        "row 6 has 1 cell but the table has 2 columns",
    );
    assert_refused(LINEAR, "x,y\n1,2\n3,4,5", "row 3 has 3 cells");
    assert_refused(LINEAR, "1 2\n3 4 5\n6 7 8", "row 1 has 2 cells");
    assert_refused(LINEAR, "x,y,z\n1,2\n3,4,5\n6,7,8", "row 2 has 2 cells");
    assert_refused(LINEAR, "x,y\n1,5,2,5\n3,5,4,5", "the header in row 1 has 2 names but row 2 has 4 cells");
    assert_refused(LINEAR, "a1,b\n0.5,1,2\n0.5,3,4", "the header in row 1 has 2 names");
    assert_refused(LINEAR, "x,y,z\n1,2\n3,4", "the header in row 1 has 3 names");
}

#[test]
fn damage_is_not_taken_for_layout() {
    assert_refused(LINEAR, "x,y,z\n1,2,\n3,4,", "every row has a gap, and column 3 (“z”)");
    assert_refused(LINEAR, "1,2,NaN\n3,4,NaN", "every row has a gap, and column 3");
    assert_refused(LINEAR, "1,2\nTotal,2\n3,4", "row 2, column 1");
    assert_refused(LINEAR, "1,2\n\"3,4\n5,6\n", "row 2, column 1");
    assert_refused(
        LINEAR,
        "0,5;1,5\n2.5;3,5",
        "row 2, column 1 holds “2.5”, which is not a number when the decimal mark is a comma",
    );
}

#[test]
fn a_bad_cell_leaves_the_preview() {
    let read = reading(LINEAR, "a,b\n1,2\n3e0,oops");
    assert_eq!(read.preview, [["1", "2"], ["3", "oops"]]);
    assert_eq!(read.dataset.unwrap_err().field(), "data");
}

#[test]
fn other_files_are_named() {
    assert_refused(LINEAR, b"PK\x03\x04\x14\0", "save the sheet as CSV");
    assert_refused(LINEAR, b"\xD0\xCF\x11\xE0\xA1\xB1", "workbook");
    assert_refused(LINEAR, b"1,2\n\0\0\x01", "binary");
    assert_refused(LINEAR, "\u{feff} \n", "empty");
    assert_refused(LINEAR, "a,b\n", "no rows of numbers");
    assert_refused(&[], "1,2", "takes no table");
}

#[test]
fn formats_that_look_like_tables_are_named() {
    assert_refused(MATRIX, "%%MatrixMarket matrix array real general\n2 1\n1.5\n2.5", "Matrix Market");
    let octave = |kind: &str| format!("# name: A\n# type: {kind}\n# rows: 2\n 1 1 5\n 2 2 6\n\n");
    assert_eq!(reading(MATRIX, octave("matrix")).rows, 2);
    assert_refused(MATRIX, octave("matrix").repeat(3), "3 Octave variables");
    assert_refused(MATRIX, octave("sparse matrix"), "sparse matrix");
}

#[test]
fn complex_numbers_are_named() {
    for file in [
        "a,b\n1+2i,3\n4-5i,6",
        "(1e-01-3e-01j) (2+0j)",
        "1.0000 + 2.0000i   3.0000 - 1.0000i",
        "[[1. +2.j 3.5-1.j]]",
        "1.0 + 2.0im\t3.0",
    ] {
        assert_refused(LINEAR, file, "complex numbers");
    }
    assert_eq!(reading(RETURNS, "3i,x-i\n0.1,-0.2").data_names(), ["3i", "x-i"]);
}

#[test]
fn limits_are_stated() {
    assert_eq!(check_size(MOST_BYTES), Ok(()));
    assert!(check_size(MOST_BYTES + 1).unwrap_err().to_string().contains("32.1 MB and the limit is 32 MB"));
    assert_refused(MATRIX, "1;".repeat(100_001), "more than 100,000 columns");
    let cluttered = format!("{}{}", "Title\n".repeat(100), format!("{}1,2\n", "word,".repeat(100)).repeat(2));
    assert!(reading(LINEAR, cluttered).notes.len() < 15);
}

#[test]
fn only_comments_may_fill_a_long_preamble() {
    let file = format!("{}1,2\n", "Some words\n".repeat(500));
    assert_refused(LINEAR, file, "in the first 200");
    assert_eq!(reading(LINEAR, format!("{}1,2\n", "# 3,4\n".repeat(500))).parts(), [[1.0], [2.0]]);
}

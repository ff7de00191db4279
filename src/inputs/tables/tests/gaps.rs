//! Missing values.

use super::*;

#[test]
fn a_row_with_a_gap_is_left_out_wherever_it_is() {
    let gaps = [
        "", "NA", "NaN", "n/a", "#N/A", "null", ".", "?", "***", ":", ": c", "-", "(D)", "-99.99", "-999",
        "-999.0", "-9999",
    ];
    let rows = [["0.5", "-2", "3"], ["1.5", "7", "4"], ["2.5", "9", "1"], ["3.5", "6", "8"]];
    let file = |header: &str, rows: &[[&str; 3]]| {
        header.to_string() + &rows.iter().map(|row| row.join(",") + "\n").collect::<String>()
    };
    for (header, gap) in ["", "x,y,z\n"].into_iter().flat_map(|header| gaps.map(|gap| (header, gap))) {
        for (row, column) in (0..4).flat_map(|row| (0..3).map(move |column| (row, column))) {
            let mut damaged = rows;
            damaged[row][column] = gap;
            let mut others = rows.to_vec();
            others.remove(row);
            let read = reading(LINEAR, file(header, &damaged));
            assert_eq!(read.parts(), reading(LINEAR, file(header, &others)).parts(), "{damaged:?}");
            assert_eq!((read.rows, read.rows_left_out), (4, 1), "{damaged:?}");
            read.assert_noted(&format!("row {}; column {}", row + 1 + header.lines().count(), column + 1));
        }
    }
}

#[test]
fn a_labelled_row_of_gaps_is_no_header() {
    let read = reading(LINEAR, "town,x,y\nAyr,NA,?\nBath,1,2\nCork,,\nDerry,3,4");
    assert_eq!(read.names, ["town", "x", "y"]);
    assert_eq!(read.rows_left_out, 2);
}

#[test]
fn gaps_in_skipped_columns_do_not_count() {
    let read = reading(LINEAR, "x,y,remark\n1,2,NA\n3,4,late\n5,6,NA\n7,8,");
    assert_eq!((read.parts()[1].len(), read.rows_left_out), (4, 0));
}

#[test]
fn a_column_without_values_is_skipped_unless_it_may_be_the_response() {
    assert_eq!(reading(RETURNS, "A,B,C\n0.1,NaN,\n-0.2,NaN,").parts(), [[0.1, -0.2]]);
    assert_eq!(reading(LINEAR, "p,q,r\n5,,2\n3,,4").roles, [Some(0), None, Some(1)]);
    assert_refused(LINEAR, "target,p,q\nNA,1,2\nNA,3,4", "every row has a gap");
}

#[test]
fn a_last_column_may_be_mostly_empty() {
    assert_eq!(reading(MATRIX, "5,2,\n3,4,\n7,8,9\n6,1,").parts(), [[7.0, 8.0, 9.0]]);
}

#[test]
fn a_code_among_its_like_is_a_number() {
    let spread = "-999\n-1200\n40";
    assert_eq!(reading(MATRIX, spread).rows_left_out, 0);
    let codes = |codes| Choices { missing_codes: Some(codes), ..Choices::default() };
    assert_eq!(chosen(MATRIX, spread, codes(true)).parts(), [[-1200.0, 40.0]]);
    assert_eq!(chosen(MATRIX, "-999\n40", codes(false)).parts(), [[-999.0, 40.0]]);
}

#[test]
fn faults_keep_their_rows_after_a_gap() {
    assert_refused(RETURNS, "A\n10\nNA\n12\n0", "row 5, column 1 (“A”) holds 0");
    let unsorted = "2024-01-02,10\n2024-01-03,.\n2024-01-05,11\n2024-01-04,12";
    assert_refused(RETURNS, unsorted, "row 4, column 1 is out of order");
}

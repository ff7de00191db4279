//! Long and transposed tables, and files with several tables.

use super::*;

const RETURNS_OF_A_AND_B: [[f64; 4]; 1] = [[0.25, -0.5, 1.0, 0.25]];

#[test]
fn a_long_table_is_spread_over_its_assets() {
    let files = [
        "symbol,date,price\nB0,2024-01-04,250\nB0,2024-01-03,125\nB0,2024-01-02,100\n\
         B1,2024-01-04,5\nB1,2024-01-03,4\nB1,2024-01-02,8\nB1,2023-12-29,7",
        "date;code;Close;Volume\n20240102;11;100,0;7\n20240102;12;8,0;7\n20240103;11;125,0;7\n\
         20240103;12;4,0;7\n20240104;11;250,0;7\n20240104;12;5,0;7",
        "Month,Fund,Return (%)\n2024-01,A,25\n2024-01,B,-50\n2024-02,A,100\n2024-02,B,25\n2024-03,A,5\n2024-03,B,",
    ];
    for file in files {
        assert_eq!(reading(RETURNS, file).parts(), RETURNS_OF_A_AND_B, "{file}");
    }
}

#[test]
fn a_long_table_that_cannot_be_spread_is_refused() {
    let two_values =
        "date,ticker,bid,ask\n2024-01-02,A,1,2\n2024-01-02,B,3,4\n2024-01-03,A,1,2\n2024-01-03,B,3,4";
    assert_refused(RETURNS, two_values, "long format");
    assert_refused(
        RETURNS,
        "date,ticker,close\n2024-01-02,A,1\n2024-01-02,B,3\n2024-01-02,A,2",
        "long format",
    );
}

#[test]
fn other_text_beside_the_dates_makes_no_long_table() {
    let renamed = "date,ticker,close\n2024-01-02,FB,100\n2024-01-03,FB,125\n2024-01-04,META,250";
    assert_eq!(reading(RETURNS, renamed).parts(), [[0.25, 1.0]]);
    reading(RETURNS, "2024-01-02,10\n2024-01-02,5\n2024-01-03,11\n2024-01-03,6").assert_noted("dates repeat");
}

#[test]
fn dates_across_the_top_are_transposed() {
    for top in [
        ",2024-01-02,2024-01-03,2024-01-04",
        "Fund,2021,2022,2023",
        "Fund,202311,202312,202401",
        ",45289,45293,45294",
    ] {
        let read = reading(RETURNS, format!("{top}\nA,100,125,250\nB,8,4,5"));
        assert_eq!(read.parts(), RETURNS_OF_A_AND_B, "{top}");
        assert_eq!(read.data_names(), ["A", "B"]);
        assert!(read.transposed);
    }
    let titled = "In percent\n,Jan-24,Feb-24,Mar-24\nA,25,NA,100\nB,-50,1,25";
    assert_eq!(reading(RETURNS, titled).parts(), RETURNS_OF_A_AND_B);
    assert!(!reading(RETURNS, "Date,Jan-25,Feb-25,Mar-25\n2024-01-02,1,2,3\n2024-01-03,1,2,3").transposed);
}

#[test]
fn transposing_can_be_chosen() {
    let transposed = |wanted| Choices { transposed: Some(wanted), ..Choices::default() };
    let read = chosen(LINEAR, "y;0,5;4;6\nx;7;3;5", transposed(true));
    assert_eq!(read.parts(), [[7.0, 3.0, 5.0], [0.5, 4.0, 6.0]]);
    assert_eq!(chosen(MATRIX, "[5 2 3]", transposed(true)).rows, 3);
    let dated = ",2024-01-02,2024-01-03,2024-01-04\nA,100,125,250\nB,8,4,5";
    assert_eq!(chosen(RETURNS, dated, transposed(false)).rows, 2);
    let ragged = chosen(MATRIX, "1,2,3\n4,5,6\n7,8", transposed(true));
    assert!(ragged.dataset.unwrap_err().to_string().contains("row 3 has 2 cells"));
}

#[test]
fn the_first_of_several_tables_is_read() {
    let wider = "5.5,6,7\n".repeat(9);
    let sequels = [
        "\nx,y\n5,6\n7,8".to_string(),
        "x,y\n5,6\n7,8".to_string(),
        "\nYearly,\nx,y\n5,6".to_string(),
        format!("\nTable 2\np,q,r\n{wider}"),
        format!("Total,3\n\n{wider}"),
        format!("\n\n{wider}"),
        format!("\n--- 2nd ---\n{wider}"),
    ];
    for rows in [3, 300] {
        for sequel in &sequels {
            let read = reading(LINEAR, format!("x,y\n{}{sequel}", "1.5,2\n".repeat(rows)));
            assert_eq!(read.parts(), [vec![1.5; rows], vec![2.0; rows]], "{sequel}");
            read.assert_noted("only the first table");
        }
    }
}

#[test]
fn an_empty_row_alone_ends_no_table() {
    assert_eq!(reading(LINEAR, "1,2\n3,4\n\n5,6\n7,8").rows, 4);
    assert_refused(LINEAR, "1,2\n3,4\n\n5\n7,8", "row 4 has 1 cell");
    assert_refused(LINEAR, "1,2\n3,4\nshut,shut\n7,8", "row 3, column 1");
}

#[test]
fn a_regression_asks_about_years_across_the_top() {
    let file = "Land,2021,2022,2023\nPeru,5.5,6.5,7.5\nChad,3.5,4.5,4.25";
    assert_refused(REGRESSION, file, "across the top");
    let response = |wanted| {
        chosen(REGRESSION, file, Choices { transposed: Some(wanted), ..Choices::default() }).parts().remove(1)
    };
    assert_eq!(reading(REGRESSION, file.rsplit_once('\n').unwrap().0).names, ["Period", "Peru"]);
    assert_eq!(response(true), [3.5, 4.5, 4.25]);
    assert_eq!(response(false), [7.5, 4.25]);
}

#[test]
fn labelled_numbers_above_the_header_are_a_preamble() {
    let data = "x,y\n5,2\n3,4\n7,6\n9,8";
    let read = reading(LINEAR, format!("Logger\nGain,1,2\nOffset,3,4\nDrift,5,6\n\n{data}"));
    assert_eq!(read.parts(), [[5.0, 3.0, 7.0, 9.0], [2.0, 4.0, 6.0, 8.0]]);
    read.assert_noted("up to row 4");
    let labelled = "Ayr,1,2\nBath,3,4\nCork,5,6\nDerry,7,9\n";
    assert_eq!(reading(LINEAR, format!("{labelled}\n{data}")).parts()[1], [2.0, 4.0, 6.0, 9.0]);
}

#[test]
fn a_line_that_gives_the_size_is_no_row() {
    assert_eq!(reading(LINEAR, "2,2,fig,pear\n5.5,6,0\n7.5,8,1").parts()[0], [5.5, 6.0, 7.5, 8.0]);
    assert_refused(LINEAR, "2,5,fig,pear\n5.5,6,0\n7.5,8,1", "row 1 has 4 cells");
}

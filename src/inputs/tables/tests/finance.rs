//! Returns, prices and their dates.

use super::*;

#[test]
fn dates_in_any_spelling_order_the_prices() {
    let spellings = [
        ["2023-12-29", "2024-01-02", "2024-01-15"],
        ["29/12/2023", "02/01/2024", "15/01/2024"],
        ["12/29/23", "1/2/24", "1/15/24"],
        ["29.12.2023", "02.01.2024", "15.01.2024"],
        ["29-Dec-23", "2-Jan-24", "15-Jan-24"],
        ["\"Fri, Dec 29, 2023\"", "\"Tue, Jan 2, 2024\"", "\"Mon, Jan 15, 2024\""],
        ["29 déc. 2023", "2 janv. 2024", "15 févr. 2024"],
        ["2023年12月29日", "2024年1月2日", "2024年1月15日"],
        ["2024-01-02T09:30:00-05:00", "2024-01-02T10:00:00-05:00", "2024-01-02T16:00:00-05:00"],
        ["1/2/2024 11:30 AM", "1/2/2024 12:30 PM", "1/2/2024 1:30 PM"],
        ["2023-12", "2024-01", "2024-02"],
        ["Dec-23", "Jan-24", "Feb-24"],
        ["2023Q4", "2024Q1", "2024Q2"],
        ["20231229", "20240102", "20240115"],
        ["202312", "202401", "202402"],
        ["45289", "45293", "45306"],
        ["1703808000", "1704153600", "1705276800"],
        ["1703808000000000000", "1704153600000000000", "1705276800000000000"],
    ];
    for [first, second, third] in spellings {
        let rows = [format!("{first},100,8\n"), format!("{second},125,4\n"), format!("{third},250,5\n")];
        let reversed: String = rows.iter().rev().map(String::as_str).collect();
        for file in [rows.concat(), format!("Date,A,B\n{reversed}"), reversed] {
            assert_eq!(reading(RETURNS, &file).parts(), [[0.25, -0.5, 1.0, 0.25]], "{file}");
        }
    }
}

#[test]
fn percentages_have_the_bits_of_the_decimals() {
    assert_ne!(0.07 / 100.0, 0.0007);
    let read = reading(RETURNS, "Datum;Fonds A;7203\n31.01.2024;0,07%;-1,1 %\n29.02.2024;1,5E-1%;(2,9%)");
    assert_eq!(read.parts(), [[0.0007, -0.011, 0.0015, -0.029]]);
    assert_eq!(read.dataset.unwrap().names, ["Fonds A", "7203"]);
}

#[test]
fn prices_are_told_from_returns() {
    reading(RETURNS, "0.01,0.0002\n-0.02,0.0002\n0.03,0.0002").assert_noted("as returns");
    reading(RETURNS, "0.01\n0.012\n0.015").assert_noted("as returns");
    reading(RETURNS, "0.85\n0.86\n0.84").assert_noted("as prices");
    reading(RETURNS, "2.96,-1.5\n-2.64,3.1").assert_noted("If they are percentages");
    assert_eq!(reading(RETURNS, "N225,X\n38000,1\n38010,2\n38020,3").roles, [Some(0); 2]);
    assert_refused(RETURNS, "A,B\n100,0.01\n101,-0.02", "choose prices or returns");
    let prices = |prices| Choices { prices: Some(prices), ..Choices::default() };
    assert_eq!(chosen(RETURNS, "2\n4", prices(false)).parts(), [[2.0, 4.0]]);
    assert_eq!(chosen(RETURNS, "0.01\n0.04", prices(true)).parts(), [[3.0]]);
}

#[test]
fn doubtful_prices_are_reported() {
    reading(RETURNS, "01/02/2024,10\n02/01/2024,11").assert_noted("Assumed that the oldest");
    assert_refused(RETURNS, "2024-01-02,10\n2024-01-05,11\n2024-01-03,12", "row 3, column 1 is out of order");
    assert_refused(RETURNS, "A\n10\n\n0\n12", "row 4, column 1 (“A”) holds 0, but a price must be positive");
    assert_refused(RETURNS, "A,B\n10,20", "one row of prices");
    assert_refused(
        RETURNS,
        "2024-01-02,0.1\n2024-01-03,-0.2\n,-0.1",
        "row 3, column 1 holds “”, which is not a date",
    );
}

#[test]
fn prices_below_one_are_prices() {
    for file in [
        "# Prices after a fee of one percent\nAAA\n0.02\n0.09\n0.03",
        "Close\n0.02\n0.09\n0.03",
        "Prices in dollars\n\nAAA,BBB\n0.02,0.5\n0.09,0.1\n0.03,0.3",
        "AAA\n0.051\n0.052\n0.049\n0.05\n0.053",
        "AAA\n0.31\n0.33\n0.15\n0.17\n0.24\n0.38",
    ] {
        assert_eq!(reading(RETURNS, file).quantity, Some(Quantity::Prices), "{file}");
    }
    for file in [
        "RF\n0.0051\n0.0052\n0.0049\n0.005\n0.0053",
        "Close\n0.02\n-0.01\n0.03",
        "AAA\n0.01\n0.018\n0.012\n0.02\n0.011",
    ] {
        assert_eq!(reading(RETURNS, file).quantity, Some(Quantity::Returns), "{file}");
    }
}

#[test]
fn percent_counts_in_a_title_a_name_or_a_unit() {
    for top in [
        "A (%),B %",
        "A_pct,B in percent",
        "A,B\n%,%",
        "Monthly returns (%)\nA,B",
        "Returns, in per cent\nA,B",
        "# all in percent\nA,B",
    ] {
        let read = reading(RETURNS, format!("{top}\n50,25\n-12.5,3.125\n25,6.25"));
        assert_eq!(read.parts(), [[0.5, 0.25, -0.125, 0.03125, 0.25, 0.0625]], "{top}");
        assert_eq!(read.quantity, Some(Quantity::PercentReturns));
    }
    for top in ["Top 10%,5 % VaR", "A_pct_change,90th percentile", "%% MATLAB cell\nA,B"] {
        assert_eq!(reading(RETURNS, format!("{top}\n0.5,-0.25")).parts(), [[0.5, -0.25]], "{top}");
    }
    assert_eq!(reading(RETURNS, "A (%),B,C (%)\n25,-0.25,25%").parts(), [[0.25, -0.25, 0.25]]);
    assert_eq!(reading(RETURNS, "Bond (% of par)\n80\n100").parts(), [[0.25]]);
    assert_eq!(reading(LINEAR, "share (%),y\n50,2").parts(), [[50.0], [2.0]]);
}

#[test]
fn percent_can_be_chosen() {
    let percent = |percent| Choices { percent: Some(percent), ..Choices::default() };
    assert_eq!(chosen(RETURNS, "A,B\n50,50%\n25,25%", percent(true)).parts(), [[0.5, 0.5, 0.25, 0.25]]);
    assert_eq!(chosen(RETURNS, "A (%)\n0.5\n-0.25", percent(false)).parts(), [[0.5, -0.25]]);
}

//! Open, High, Low, Close and Volume.

use super::*;

/// The names of the assets in a table of prices under this header.
#[track_caller]
fn assets(header: &str) -> Vec<String> {
    let width = header.lines().next().unwrap().matches(',').count();
    let file = format!("{header}\n2024-01-02{}\n2024-01-03{}", ",8".repeat(width), ",9".repeat(width));
    reading(RETURNS, file).data_names().to_vec()
}

#[test]
fn quotes_are_one_asset() {
    let cases = [
        ("Date,Open,High,Low,Close,Adj Close,Volume,Dividends,Stock Splits", "Adj Close"),
        ("Date,Close/Last,Volume,Open,High,Low", "Close/Last"),
        ("timestamp,1. open,2. high,3. low,4. close,5. volume", "4. close"),
        ("date,close,high,low,open,adjClose,adjHigh,adjVolume", "adjClose"),
        ("Date,Prev Close,Open Price,High Price,Low Price,Last Price,Close Price,Turnover", "Close Price"),
        ("Index,A.Open,A.High,A.Low,A.Close,A.Volume,A.Adjusted", "A.Adjusted"),
        ("Datum,Erster,Hoch,Tief,Schlusskurs,Stücke", "Schlusskurs"),
        ("Date,Close,Volume", "Close"),
        ("Date,Open,Close", "Close"),
        ("Date,Price,Vol.,Change %", "Price"),
    ];
    for (header, close) in cases {
        assert_eq!(assets(header), [close]);
    }
}

#[test]
fn tickers_are_found_among_several_header_rows() {
    for header in [
        "Price,Close,Close\nTicker,AAA,BBB\nDate,,",
        "Ticker,AAA,AAA,AAA,AAA,BBB,BBB,BBB,BBB\nPrice,Open,High,Low,Close,Open,High,Low,Close",
        ",AAA,,,BBB,,\nDate,Open,Close,Volume,Open,Close,Volume",
        ",Close,,Volume,\nDate,AAA,BBB,AAA,BBB",
    ] {
        assert_eq!(assets(header), ["AAA", "BBB"], "{header}");
    }
    assert_eq!(assets("Price,Close,High,Low,Open\nTicker,AAA,AAA,AAA,AAA\nDate,,,,"), ["AAA"]);
    assert_eq!(assets("Price,Close,Close,Open,Open\nTicker,HD,LOW,HD,LOW"), ["HD", "LOW"]);
}

#[test]
fn each_asset_keeps_its_close() {
    assert_eq!(
        assets("Date,AAA_Open,AAA_Close,BBB_Open,BBB_Close,SP500"),
        ["AAA_Close", "BBB_Close", "SP500"]
    );
}

#[test]
fn assets_may_be_named_like_quotes() {
    for header in ["Date,LOW,OPEN,HD", "Date,Gold Price,High Yield,Low Vol", "Date,Close_LOW,Close_HD,SP500"]
    {
        assert_eq!(assets(header).len(), 3, "{header}");
    }
}

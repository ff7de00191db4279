//! Which columns explain a response, and how categories and dates become numbers.

use super::*;

/// The names of the predictors and of the response, for six rows with these cells in the column `name`.
fn used(place: usize, name: &str, cells: &str) -> String {
    let row = |mut others: Vec<String>, cell: &str| {
        others.insert(place, cell.into());
        others.join(",") + "\n"
    };
    let body =
        cells.split(' ').enumerate().map(|(k, cell)| row(vec![format!("{k}.5"), format!("{k}.25")], cell));
    let file = row(vec!["p".into(), "q".into()], name) + &body.collect::<String>();
    let data = reading(REGRESSION, file).dataset.unwrap();
    format!("{} ~ {}", data.response_name.unwrap(), data.names.join(" "))
}

#[test]
fn columns_that_explain_nothing_are_left_out_wherever_they_are() {
    let columns = [
        ("site", "7 7 7 7 7 7"),
        ("remarks", "     "),
        ("remarks", "NA NA NA NA NA NA"),
        ("Sample no.", "1 2 3 1 2 3"),
        ("Zip code", "90210 10001 60601 10001 73301 94103"),
        ("ticket", "1601 A5 2666 PC17 C85 3101"),
        ("berth", "3A 12C 7F 9B 1A 22D"),
        ("Date", "44628 44631 44638 44644 44648 44656"),
    ];
    for (name, cells) in columns {
        for place in 0..3 {
            assert_eq!(used(place, name, cells), "q ~ p", "{name} at {place}");
        }
    }
    assert_eq!(used(2, "q_err", "0.1 0.3 0.2 0.1 0.4 0.2"), "q ~ p");
}

#[test]
fn columns_that_only_resemble_them_are_kept() {
    assert_eq!(used(0, "const", "1 1 1 1 1 1"), "q ~ const p");
    assert_eq!(used(0, "case", "0 1 0 1 1 0"), "q ~ case p");
    assert_eq!(used(0, "dose", "1 2 3 1 2 3"), "q ~ dose p");
    assert_eq!(used(0, "income", "90210 10001 60601 10002 73301 94103"), "q ~ income p");
    assert_eq!(used(2, "year", "2011 2011 2012 2012 2013 2013"), "q ~ p year");
    assert_eq!(reading(REGRESSION, "h,error\n0.1,5\n0.2,7\n0.3,8\n0.4,9").roles, [Some(0), Some(1)]);
}

#[test]
fn measurement_vectors_keep_their_constant_entries() {
    let file = "7,0.5,2\n7,1.5,3\n7,2.5,5\n7,3.5,4";
    assert_eq!(reading(LINEAR, file).roles, [Some(0), Some(0), Some(1)]);
    assert_eq!(reading(REGRESSION, file).roles, [None, Some(0), Some(1)]);
}

#[test]
fn categories_become_indicators_when_asked_or_needed() {
    let file = "size,soil,crop\n5,sand,1.5\n6,clay,2\n7,peat,\n8,loam,3\n9,sand,4\n3,,5\n4,clay,6\n2,clay,7";
    let skipped = reading(REGRESSION, file);
    assert!(skipped.has_categories && skipped.roles[1].is_none());
    let by_role = Choices { roles: Some(vec![Some(0), Some(0), Some(1)]), ..Choices::default() };
    for choices in [Choices { indicators: true, ..Choices::default() }, by_role] {
        let read = chosen(REGRESSION, file, choices);
        assert_eq!(read.data_names(), ["size", "soil = loam", "soil = sand"]);
        assert_eq!(read.parts()[0][..9], [5.0, 0.0, 1.0, 6.0, 0.0, 0.0, 8.0, 1.0, 0.0]);
        assert_eq!(read.rows_left_out, 2);
    }
    assert_eq!(
        reading(REGRESSION, "crop,soil\n1.5,sand\n2,clay\n3,sand").parts(),
        [[1.0, 0.0, 1.0], [1.5, 2.0, 3.0]]
    );
}

#[test]
fn a_column_of_names_makes_no_indicators() {
    let file: String = (0..60).map(|k| format!("Town{k},{k}.5,{}\n", k % 7)).collect();
    assert_eq!(chosen(REGRESSION, &file, Choices { indicators: true, ..Choices::default() }).roles[0], None);
    let forced = chosen(
        REGRESSION,
        &file,
        Choices { roles: Some(vec![Some(0), Some(0), Some(1)]), ..Choices::default() },
    );
    assert!(forced.dataset.unwrap_err().to_string().contains("column 1 has more than 50 categories"));
}

#[test]
fn a_date_in_any_spelling_counts_the_days_from_the_earliest() {
    let spellings = [
        "2024-03-01 2023-12-31 2024-02-28",
        "01/03/2024 31/12/2023 28/02/2024",
        "3/1/24 12/31/23 2/28/24",
        "1-Mar-24 31-Dec-23 28-Feb-24",
        "20240301 20231231 20240228",
        "45352 45291 45350",
    ];
    for dates in spellings {
        let rows: String =
            dates.split(' ').zip(5..).map(|(date, level)| format!("{level}.5,{date}\n")).collect();
        assert_eq!(
            reading(REGRESSION, format!("Level,Date\n{rows}")).parts(),
            [[61.0, 0.0, 59.0], [5.5, 6.5, 7.5]],
            "{dates}"
        );
    }
}

#[test]
fn the_user_is_asked_whether_the_day_comes_first() {
    let file = "Date,Level\n01/01/2023,5.5\n01/02/2023,6";
    assert_refused(REGRESSION, file, "“01/02/2023” may start with the day or the month");
    let days = |is_first| {
        chosen(REGRESSION, file, Choices { day_first: Some(is_first), ..Choices::default() }).parts()
    };
    assert_eq!([days(true)[0][1], days(false)[0][1]], [31.0, 1.0]);
    assert_eq!(reading(REGRESSION, file.replace('/', ".")).parts()[0], [0.0, 31.0]);
    assert_refused(
        REGRESSION,
        "Date,Level\n2023-01-01,5\nsoon,6\n2023-01-03,7\n2023-01-04,7",
        "row 3, column 1",
    );
}

#[test]
fn fewer_rows_than_unknowns_are_noted() {
    let is_noted =
        |file| reading(REGRESSION, file).notes.iter().any(|note| note.contains("fewer rows than unknowns"));
    assert!(is_noted("5,2,3\n4,7,6"));
    assert!(!is_noted("5,2,3\n4,7,6\n8,1,1"));
}

#[test]
fn unnamed_predictors_keep_their_places_in_the_file() {
    assert_eq!(reading(REGRESSION, "Ayr,0.5,2\nBath,1.5,3").data_names(), ["column 2"]);
    assert!(reading(REGRESSION, "0.5,2\n1.5,3").data_names().is_empty());
}

//! Responses that name classes.

use super::*;

/// A table whose last column holds these words.
fn labelled(labels: &str) -> String {
    let rows = labels.split(' ').enumerate().map(|(row, label)| format!("{row}.5,{label}\n"));
    format!("size,kind\n{}", rows.collect::<String>())
}

#[test]
fn classes_are_coded_in_the_order_of_their_names() {
    let cases: [(&str, &[&str], &[f64]); 6] = [
        ("pear fig pear", &["fig", "pear"], &[1.0, -1.0, 1.0]),
        ("pear none NA fig", &["fig", "none", "pear"], &[2.0, 1.0, 0.0]),
        ("True False", &["False", "True"], &[1.0, -1.0]),
        ("2 1 1.0", &["1", "2"], &[1.0, -1.0, -1.0]),
        ("10 9 2 2 2 2 2 2 2", &["2", "9", "10"], &[2.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]),
        ("10 9 2.5", &[], &[10.0, 9.0, 2.5]),
    ];
    for (labels, classes, response) in cases {
        let data = reading(LABELLED, labelled(labels)).dataset.unwrap();
        assert_eq!(data.classes, classes, "{labels}");
        assert_eq!(data.parts[1].entries(), response, "{labels}");
        assert_eq!(data.response_name.as_deref(), Some("kind"));
    }
}

#[test]
fn the_user_says_whether_numbers_are_classes() {
    let read =
        |labels, classes| chosen(LABELLED, labelled(labels), Choices { classes, ..Choices::default() });
    assert_eq!(read("3 5 3", Some(false)).parts()[1], [3.0, 5.0, 3.0]);
    assert_eq!(read("3 5 4", Some(true)).parts()[1], [0.0, 2.0, 1.0]);
}

#[test]
fn one_class_or_too_many_are_refused() {
    assert_refused(LABELLED, labelled("fig fig"), "column 2 (“kind”) has only one class, “fig”");
    assert_refused(
        LABELLED,
        labelled("a b c d e f g h i j k"),
        "(“kind”) has 11 classes and the limit is 10",
    );
}

#[test]
fn named_classes_must_match_the_response() {
    let named = |layout, classes: &[&str]| {
        let data = reading(LINEAR, labelled("1 -1")).dataset.unwrap();
        data.with_classes(layout, classes.iter().map(|&name| name.into()).collect())
    };
    assert_eq!(named(LABELLED, &["no", "yes"]).unwrap().classes, ["no", "yes"]);
    assert!(named(LABELLED, &["a", "b", "c"]).unwrap_err().to_string().contains("in row 2; with 3 classes"));
    assert!(named(LABELLED, &["a"]).unwrap_err().to_string().contains("2 to 10 classes"));
    assert!(named(LINEAR, &["no", "yes"]).is_err());
}

#[test]
fn the_classes_need_not_come_last() {
    let response = |header: &str, rows: [&str; 2]| {
        reading(LABELLED, format!("{header}\n{}", (rows.join("\n") + "\n").repeat(3))).response
    };
    assert_eq!(response("species,mass,sex", ["Gentoo,5.5,male", "Adelie,3.5,female"]), Some(0));
    assert_eq!(response("Survived,Passenger class,fare,port", ["0,3,7.5,S", "1,1,71.5,C"]), Some(0));
    assert_eq!(response("x,y,group", ["0.5,1.5,red", "2.5,3.5,blue"]), Some(2));
    assert_eq!(response("x,target,group", ["0.5,1.5,red", "2.5,3.5,blue"]), Some(1));
}
